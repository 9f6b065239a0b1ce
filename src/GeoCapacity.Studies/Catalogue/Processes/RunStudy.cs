using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Studies.Outputs;
using GeoCapacity.Studies.Running;
using GeoCapacity.Studies.Settings;

namespace GeoCapacity.Studies.Catalogue.Processes;

[Clause("the guide, §6.1, §9, §11, §13 and Appendix A", "指南 6.1、9、11、13 及附录 A")]
internal sealed class RunStudy : Process<RunStudy.ResultPaths>
{
    public required FilePath Study { get; init; }

    public required FilePath Out { get; init; }

    public Step? Until { get; init; }

    protected override ResultPaths Run(Findings findings, RunOptions options)
    {
        findings.AddRange(StudyRunner.Run(Study.Resolved, options with { Folder = Out.Resolved, Until = Until }).Findings);
        return new(Path.Combine(Out.Resolved, ResultFiles.Project), Path.Combine(Out.Resolved, ResultFiles.Summary));
    }

    internal sealed record ResultPaths(string Project, string Summary);
}
