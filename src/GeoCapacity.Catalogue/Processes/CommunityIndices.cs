using GeoCapacity.Catalogue.Declaring;
using GeoCapacity.Domains.Outfalls;
using GeoCapacity.Domains.Surveys;

namespace GeoCapacity.Catalogue.Processes;

[Clause("the outfall guideline, §6.5.1.3", "排污口导则 6.5.1.3")]
internal sealed class CommunityIndices : Process<CommunityStatistics>
{
    public required FilePath Table { get; init; }

    public string? Sheet { get; init; }

    protected override CommunityStatistics Run(Findings findings, RunOptions options) =>
        CommunityStatistics.Of(EcologySurvey.Read(new DataFile { File = Table, Sheet = Sheet }, null, new(new(findings)), findings));
}
