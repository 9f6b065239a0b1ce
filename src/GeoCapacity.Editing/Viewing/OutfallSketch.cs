using GeoCapacity.Core.Geodesy;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.Domains.Outfalls;
using GeoCapacity.Editing.Changing;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Editing.Viewing;

/// <summary>How an outfall would stand at a position. With a fault there is no site, and the findings say why.</summary>
internal sealed record SiteVerdict(Screening? Site, List<Ruling> Rulings, Findings Findings);

/// <summary>Judges an outfall that is not in the study yet, or is being moved, by all that needs no run.</summary>
internal sealed class OutfallSketch(StepResults study)
{
    private readonly Surroundings around = study.Find<Surroundings>() ?? (Surroundings)study.Call(Surroundings.Of)!;
    private readonly CrsTransform toDegrees = CrsTransform.Between(study.Get<StudyInputs>().Crs, CrsCatalogue.Wgs84, [], null);

    /// <summary>An outfall's keys with their position changed.</summary>
    public NodeTable Moved(NodeTable keys, Coordinate position)
    {
        var degrees = toDegrees.Apply(position);
        return TomlValues.Table(
            keys.Where(key => key.Key != "position_crs")
                .Select(key => (key.Key, (object?)key.Value.Value))
                .Append(("position", TomlValues.List([Math.Round(degrees.X, 7), Math.Round(degrees.Y, 7)])))
        );
    }

    public SiteVerdict Judge(NodeTable keys)
    {
        var inputs = around.Inputs with { Record = new StudyRecord([]) };
        var (findings, folder) = (inputs.Findings, Path.GetDirectoryName(inputs.Study.Place!.File)!);
        var others = study.Find<OutfallRequest>()?.All.ToList() ?? [];
        if (
            findings.AllOrNothing(() => new Binder(folder, findings).Bind(typeof(OutfallSection), TomlValues.Node(keys))!)
                is not OutfallSection section
            || findings.AllOrNothing(() => Outfall.Read(section, inputs)) is not { } outfall
            || findings.Attempt(() => Screening.Of(outfall, others, around, findings)) is not { } site
        )
            return new(null, [], findings);
        site.Advise(inputs.Study.Assessment.Margin / 100, findings);
        return new(site, SitingRules.Of(site, around, outfall.Beside(others)), findings);
    }
}
