namespace GeoCapacity.Hydro.Plumes;

/// <summary>The outfall guideline's E.5: Taylor's entrainment by shear, and the current through the projected area.</summary>
internal static class Entrainment
{
    // The guideline gives no coefficient, and no one value suits both jets and plumes. These are for a uniform profile, and follow from
    // its tables: the jets' from the mean dilutions of E.2, the round plume's from E.3 (0.125) and E.4 (0.118), and the line plume's
    // from E.3 (0.196), lowered because other sources give less.
    private const double RoundJet = 0.08,
        PlaneJet = 0.096,
        RoundPlume = 0.12,
        LinePlume = 0.18;

    /// <summary>
    /// Growth and curvature feed on the entrainment that causes them, and run away where a plume is much slower than the current. They
    /// may multiply the rest by this at most. In a bent-over plume they double it.
    /// </summary>
    private const double MostGain = 4;

    /// <summary>m³/s for each metre of one port's plume.</summary>
    /// <param name="frontage">The width (m) that it shows to the current.</param>
    /// <param name="constant">Taylor's coefficient, or null for one that goes from a jet's to a plume's with the Richardson number.</param>
    public static double Of(in PlumeState plume, double frontage, double? constant)
    {
        var (speed, axis) = (plume.Speed, 1 / plume.Speed * plume.Element.Velocity);
        var along = plume.Sea.Current.Dot(axis);
        var across = plume.Sea.Current - along * axis;
        var slip = Math.Abs(speed - along);
        var shear = (constant ?? Coefficient(plume, slip)) * slip * plume.Section.Perimeter;

        // The cylinder term. Water enters each part of the edge at the greater of the two speeds, Taylor's or the current's, since the
        // current brings what shear would have drawn in. It is the greater over an arc on the upstream side.
        var sideways = axis.Level > 1e-6 ? Math.Abs(across.East * axis.North - across.North * axis.East) / axis.Level : 0;
        var cylinder = Math.Sqrt(Math.Max(across.Dot(across) - sideways * sideways, 0)) * frontage;
        var arc = Math.PI * cylinder > shear ? Math.Acos(shear / (Math.PI * cylinder)) : 0;
        var side = shear * (1 - arc / Math.PI) + cylinder * Math.Sin(arc);
        // As in UM3, a current across the vertical plane of the path counts in full, until the plumes shelter one another.
        side += sideways * frontage * (1 - plume.Section.Flatness);

        // The growth term is u·(dA/ds)/2, and the curvature term U·(d axis/ds)·A/2, for a section of area A. By continuity and E.6 each
        // is a share of the whole entrainment plus a part due to buoyancy, so the whole can be solved for, without lagging a step.
        var ratio = Math.Max(along, 0) / speed;
        var lift = plume.Flow * plume.Buoyancy / (2 * speed * speed);
        var (growthShare, growthLift) = (ratio * (2 - ratio) / 2, -ratio * lift * axis.Up);
        var curveShare = across.Dot(across) / (2 * speed * speed);
        var curveLift = lift * across.Up / speed;
        var whole = (side + growthLift + curveLift) / Math.Max(1 - growthShare - curveShare, 1 / MostGain);
        if (growthShare * whole + growthLift < 0)
            whole = (side + curveLift) / Math.Max(1 - curveShare, 1 / MostGain);
        return Math.Min(Math.Max(whole, shear), MostGain * side);
    }

    /// <summary>
    /// Linear in the Richardson number g′·b/u², which in a pure plume is 1.6 α if it is round and α if it is a sheet. Water cannot pass
    /// round a sheet, so only the part of its buoyancy that lies along it stirs it.
    /// </summary>
    private static double Coefficient(in PlumeState plume, double slip)
    {
        var drive = Math.Abs(plume.Buoyancy) * plume.Section.Radius;
        double Share(double pure) => drive < pure * slip * slip ? drive / (pure * slip * slip) : 1;
        var round = double.Lerp(RoundJet, RoundPlume, Share(1.6 * RoundPlume));
        var sheet = double.Lerp(PlaneJet, LinePlume, Share(LinePlume) * Math.Abs(plume.Element.Velocity.Up) / plume.Speed);
        return double.Lerp(round, sheet, plume.Section.Flatness);
    }
}
