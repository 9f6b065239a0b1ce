using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Publishing.Outputs;
using GeoCapacity.Publishing.Running;

namespace GeoCapacity.Catalogue.Processes;

[Clause("the guide, §6.1, §9, §11, §13 and Appendix A", "指南 6.1、9、11、13 及附录 A"), Lengthy]
internal sealed class RunStudy : Process<RunStudy.ResultPaths>
{
    [Holds(FileKind.Study)]
    public required FilePath Study { get; init; }

    [Holds(FileKind.Folder, Written = true)]
    public required FilePath Out { get; init; }

    public StudyStep? Until { get; init; }

    protected override ResultPaths Run(Findings findings, RunOptions options)
    {
        var report = new StudyRunner(Study.Resolved, options with { Folder = Out.Resolved }) { Until = Until }.Run();
        findings.AddRange(report.Record.Findings);
        var lines = report.Headlines.Where(line => line.Key != "headline.written" && !StandingOutputs.IsCaution(line));
        return new(
            Path.Combine(Out.Resolved, ResultFiles.Project),
            Path.Combine(Out.Resolved, ResultFiles.Summary),
            [.. lines.Select(line => new Headline(line))],
            report.Publication!.Standing.Status,
            report.Publication.Caution
        );
    }

    /// <param name="Caution">Front ends show an output of this name as a warning.</param>
    internal sealed record ResultPaths(
        [property: Holds(FileKind.Project)] string Project,
        [property: Holds(FileKind.Json)] string Summary,
        Headline[] Headlines,
        StandingStatus Standing,
        Text? Caution
    );

    internal sealed record Headline(Text Text);
}
