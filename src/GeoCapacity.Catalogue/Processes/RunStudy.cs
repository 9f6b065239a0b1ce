using GeoCapacity.Catalogue.Declaring;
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
        return new(
            Path.Combine(Out.Resolved, ResultFiles.Project),
            Path.Combine(Out.Resolved, ResultFiles.Summary),
            [.. report.Headlines.Where(line => line.Key != "headline.written").Select(line => new Headline(line))]
        );
    }

    internal sealed record ResultPaths(
        [property: Holds(FileKind.Project)] string Project,
        [property: Holds(FileKind.Json)] string Summary,
        Headline[] Headlines
    );

    internal sealed record Headline(Text Text);
}
