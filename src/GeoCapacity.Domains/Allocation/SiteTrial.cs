using GeoCapacity.Domains.Quality;
using GeoCapacity.Domains.Transport;
using GeoCapacity.Hydro.Transport;

namespace GeoCapacity.Domains.Allocation;

/// <summary>One pollutant of a relocation at one site. Loads are in t/a.</summary>
internal sealed record SiteTrial(Relocation Relocation, int Rank, Site Site, Plan Basis, double Moved, SpareLoad Allowable)
{
    /// <summary>Each of the basis's conditions in the forward run.</summary>
    public double[] Forward { get; private init; } = [];

    /// <summary>
    /// The water just outside the site's mixing zone that is nearest to a set limit in the forward run, with its value. The new outfall
    /// will get a control point there (the guide, §9.1 b), which the siting map cannot know of.
    /// </summary>
    public (Condition Condition, double Value)? Around { get; private init; }

    public bool Confirmed => Basis.Conditions.Zip(Forward).All(pair => pair.First.IsMetBy(pair.Second));

    /// <summary>The allowable load over the load that moves.</summary>
    public double Multiple => Moved > 0 ? Allowable.Load / Moved : double.PositiveInfinity;

    public Tracer[] Tracers()
    {
        var responses = Basis.Model.Responses;
        Emission Moving(Emission emission, int s) => Relocation.Sources.Contains(s) ? emission with { Cells = [(Site.Cell, 1)] } : emission;
        var moved = Array.ConvertAll(responses.Emissions, season => season.Select(Moving).ToArray());
        return (responses with { Emissions = moved }).Carrying(Basis.Loads);
    }

    /// <param name="field">The forward run of <see cref="Tracers"/>.</param>
    public SiteTrial JudgedBy(DayMeans field, ForwardRuns runs, ControlledWater water, double clearance)
    {
        Condition[] ring =
        [
            .. from cell in Checkpoint.Cells(water, [new(Site.Cell, Site.Position, 0)], clearance)
            where cell.Position.Distance(Site.Position) <= clearance + 2 * water.Grid.CellSize(Site.Cell)
            from condition in Basis.Model.At(cell)
            let limited = Basis.Model.Limited(condition, Basis.Proposal.Goal)
            where limited.IsSet
            select limited,
        ];
        var around = ring.Zip(runs.Values(Basis with { Conditions = ring }, field, null));
        return this with
        {
            Forward = runs.Values(Basis, field, null),
            Around = ring.Length == 0 ? null : around.MaxBy(pair => pair.Second / pair.First.Limit),
        };
    }
}
