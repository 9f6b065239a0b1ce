using GeoCapacity.Core.Targets;
using GeoCapacity.Standards.Outfalls;
using NetTopologySuite.Geometries;

namespace GeoCapacity.Domains.Outfalls;

/// <summary>One of an outfall's effects, against the water at its site.</summary>
/// <param name="Typed">The background that the study gives in place of the monitored one.</param>
/// <param name="Monitored">By season; null where it is not known.</param>
/// <param name="Ceiling">Null where no limit is set.</param>
/// <param name="FailingStation">See <see cref="Surroundings.FailingStation"/>.</param>
internal sealed record Exposure(Effect Effect, Background? Typed, Background?[] Monitored, Ceiling? Ceiling, Overrun? FailingStation)
{
    /// <summary>The backgrounds on which the mixing zone is drawn.</summary>
    public Background?[] Seasons => Array.ConvertAll(Monitored, own => Typed ?? own);

    /// <summary>The worst of those.</summary>
    public Background? Background => Seasons.MaxBy(one => one?.Value);

    /// <summary>The worst that stations give, whatever was typed.</summary>
    public Background? Measured => Monitored.Where(one => one?.IsMeasured == true).MaxBy(one => one!.Value);

    public double Present => Background?.Value ?? 0;

    /// <summary>Whether the water at the site is over its limit, as typed or as measured.</summary>
    public bool FailsAlready => Ceiling?.Room(Math.Max(Present, Measured?.Value ?? 0)) < 0;
}

/// <summary>What can be said of a site with no model run: its depth, its grades (the outfall guideline, §5.2) and its water.</summary>
/// <param name="Depth">Below mean sea level (m).</param>
/// <param name="LowWater">The nearest point of the low-water line.</param>
internal sealed record Screening(
    Outfall Outfall,
    int Cell,
    double Depth,
    Coordinate? LowWater,
    (Enclosure Kind, Text Evidence) Enclosure,
    List<(Zone Zone, double Distance)> Sensitive,
    Exposure[] Exposures,
    WorkGrades Grades
)
{
    /// <summary>A pipe that ends on the shore may be drawn this far (m) inside the land.</summary>
    private const double OnShore = 10;

    /// <summary>Our reading of §9.2.2.2's "near the shore": closer to the low-water line than §4.3.3 lets a diffuser begin (m).</summary>
    private const double Nearshore = 200;

    public Coordinate Position => Outfall.Position;

    /// <summary>To the low-water line (m).</summary>
    public double? Offshore => LowWater?.Distance(Position);

    public IEnumerable<SewageClass> Classes => Exposures.Select(exposure => exposure.Effect.Class).Distinct().Order();

    /// <summary>D.3's N must be 1 beside highly sensitive water. Elsewhere it is the most allowed, as the radius is a bound.</summary>
    public int DepthFactor => Grades.Adjacent ? 1 : 10;

    /// <summary>The radius that §9.2.2.2 chooses.</summary>
    public MixingRadius Radius => MixingRadius.Choose(Kind, Outfall.Flow, Depth, DepthFactor, Outfall.Section.EstuaryWidth, Offshore);

    private MixingWaters Kind =>
        Outfall.Section.EstuaryWidth is not null ? MixingWaters.Estuary
        : Offshore < Nearshore ? MixingWaters.Nearshore
        : MixingWaters.Offshore;

    /// <exception cref="InputException">The site is not in water that stays wet.</exception>
    /// <param name="all">The study's outfalls, some of which may be graded with it.</param>
    public static Screening Of(Outfall outfall, IEnumerable<Outfall> all, Surroundings around, Findings findings)
    {
        var (section, position) = (outfall.Section, outfall.Position);
        InputException Refusal(Text why) =>
            new([new(Severity.Error, section.PlaceOf(nameof(section.Position)), why) { At = (position.X, position.Y) }]);
        if (around.Locator.Nearest(position, OnShore) is not { } spot)
        {
            throw Refusal(
                around.Bay.Waters.Domain.Intersects(new Point(position)) && around.Locator.Nearest(position, 20000) is { } nearest
                    ? Say.Text("outfall.on_land", outfall.Name, nearest.Moved)
                    : Say.Text("outfall.outside", outfall.Name)
            );
        }

        var depth = section.Depth ?? around.Grid.Cells[spot.Cell].Depth;
        if (depth <= around.LowestTide)
        {
            var wet = around.Locator.Nearest(position, 20000, cell => cell.Depth > around.LowestTide);
            throw Refusal(Say.Text("outfall.dries", outfall.Name, depth, around.LowestTide, wet?.Moved ?? double.NaN));
        }

        if (section.PortHeight >= depth)
            throw new InputException(
                section.PlaceOf(nameof(section.PortHeight)),
                Say.Text("outfall.port_in_air", outfall.Name, section.PortHeight, depth)
            );
        var zones = around.Limits.ZonesAt(spot.Position);
        var given = Outfall.ById(section.Backgrounds, null, []);
        var exposures = Array.ConvertAll(outfall.Effects, effect =>
        {
            if (effect.Listed is not { } listed)
                findings.Warn(section.Place, Say.Text("outfall.unlisted", effect.Parameter.Name));
            else if (listed.Note is { } note)
                findings.Note(section.Place, note);
            Background? In(OutfallSeason season) =>
                effect.IsChange ? null : around.Backgrounds.At(position, effect.Parameter, season.Samples);
            return new Exposure(
                effect,
                !effect.IsChange && given.TryGetValue(effect.Id, out var value) ? new(value, Say.Text("background.given")) : null,
                Array.ConvertAll(around.Seasons, In),
                around.Limits.Of(zones, effect),
                around.FailingStation(effect)
            );
        });
        var complies = !exposures.Any(one => one.FailsAlready || one.FailingStation is not null);
        outfall = outfall with { Position = spot.Position };
        return new(
            outfall,
            spot.Cell,
            depth,
            around.LowWaterLine(spot.Position),
            around.EnclosureAt(spot.Position),
            around.SensitiveAreas(spot.Position),
            exposures,
            Grade(outfall, [.. all.Where(outfall.IsJointWith)], around, complies)
        );
    }

    /// <summary>Tells what will keep an effect out of the mixing zone's reckoning.</summary>
    public void Advise(double margin, Findings findings)
    {
        var (place, at) = (Outfall.Section.Place, (Position.X, Position.Y));
        foreach (var exposure in Exposures)
        {
            var (effect, background, ceiling) = (exposure.Effect, exposure.Background, exposure.Ceiling);
            var (name, unit) = (effect.Parameter.Name, effect.Parameter.Unit);
            var present = Figure.Rounded(background?.Value ?? 0);
            if (ceiling is not { } limit)
                findings.Warn(place, Say.Text("outfall.no_limit", Outfall.Name, name, effect.Id), at);
            else if (background is null && !limit.OnChange)
                findings.Error(place, Say.Text("outfall.no_background", Outfall.Name, name, effect.Id));
            else if (limit.Room(background?.Value ?? 0) < 0)
                findings.Warn(place, Say.Text("outfall.over_already", Outfall.Name, name, present, limit.Value, unit), at);
            else if (limit.Room(background?.Value ?? 0, margin) <= 0)
                findings.Warn(place, Say.Text("outfall.within_margin", Outfall.Name, name, present, limit.Value, unit, 100 * margin), at);
            if (exposure is { Typed: { } typed, Measured: { } measured } && measured.Value > typed.Value)
                findings.Warn(
                    place, Say.Text("outfall.typed_below", Outfall.Name, name, typed.Value, Figure.Rounded(measured.Value), unit), at
                );
        }

        foreach (var note in Grades.Notes)
            findings.Note(place, Say.Text("layer.of_outfall", Outfall.Name, note));
    }

    private static WorkGrades Grade(Outfall outfall, Outfall[] partners, Surroundings around, bool waterComplies)
    {
        Discharge Of(Outfall one) =>
            new(
                [.. one.Effects.Select(effect => effect.Class)],
                one.Section.PeakFlow ?? one.Section.Flow / 24,
                around.SensitiveAreas(one.Position).Min(area => (double?)area.Distance),
                around.EnclosureAt(one.Position).Enclosure
            );
        var own = Of(outfall);
        var grades = WorkGrades.Of([own, .. partners.Select(Of)]);
        var section = outfall.Section;
        // The ban is on the outfall that carries class A into enclosed water, and not on its partners.
        if (partners.Length > 0)
            grades = grades with
            {
                Prohibited = WorkGrades.Of([own]).Prohibited,
                Notes = [Say.Text("outfall.graded_jointly", Text.List(partners.Select(other => other.Name))), .. grades.Notes],
            };
        if (
            section.NoAddedLoad
            && partners.All(other => other.Section.NoAddedLoad || other.Section.Status == OutfallStatus.Existing)
        )
            grades = grades.RebuiltWithoutAddedLoad(waterComplies);
        return InputException.At(section.Place, () =>
            grades.Adjusted(section.WaterGrade, section.SedimentGrade, section.EcologyGrade, section.GradeReason ?? "")
        );
    }
}
