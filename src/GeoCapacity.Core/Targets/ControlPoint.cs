namespace GeoCapacity.Core.Targets;

internal enum PointOrigin
{
    /// <summary>From the planner's own file.</summary>
    Given,

    /// <summary>A national or provincial monitoring station (§9.1 d).</summary>
    Station,

    /// <summary>Proposed for a function zone (§9.1 a).</summary>
    Zone,

    /// <summary>Proposed near a source (§9.1 b).</summary>
    Source,

    /// <summary>Proposed between waters with different requirements (§9.1 c).</summary>
    Border,

    /// <summary>Proposed to make up the number (§9.1 e).</summary>
    Spread,
}

/// <summary>A place where the water must meet the strictest requirement of <paramref name="Zones"/> (the guide, §9.1).</summary>
internal sealed record ControlPoint(string Name, Coordinate Position, int Cell, int[] Zones, PointOrigin Origin);

/// <summary>How a set of points stands against one rule of §9.1: how many things it asks for, and the names of those not served.</summary>
internal sealed record RuleCheck(char Rule, int Required, int Met, string[] Missing);

/// <summary>Something named that lies in a cell: a source, a station or a given point.</summary>
internal sealed record Landmark(string Name, Coordinate Position, int Cell);
