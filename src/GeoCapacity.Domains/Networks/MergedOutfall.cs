using GeoCapacity.Standards.Inland;

namespace GeoCapacity.Domains.Networks;

/// <summary>Outfalls that act as one for a pollutant (the network standard, §5.2.3). Their load is in t/a.</summary>
internal sealed record MergedOutfall(RiverOutfall[] Members, int Reach, double Along, double Load)
{
    /// <summary>A treatment plant, and any outfall with over a tenth of the load, stands alone.</summary>
    public static MergedOutfall[] All(RiverNetwork network, int pollutant)
    {
        var (groups, total) = (new List<List<RiverOutfall>>(), network.Outfalls.Sum(outfall => outfall.Loads[pollutant]));
        List<RiverOutfall>? open = null;
        foreach (
            var outfall in network
                .Outfalls.Where(outfall => outfall.Loads[pollutant] > 0)
                .OrderBy(outfall => (outfall.Site.Reach, outfall.Site.Along))
        )
        {
            var site = outfall.Site;
            if (outfall.IsPlant || outfall.Loads[pollutant] > total / 10)
                groups.Add([outfall]);
            else if (
                open?[0].Site is { } first
                && first.Reach == site.Reach
                && site.Along - first.Along <= network.Section.MergeDistance
                && !network
                    .Controls.Concat(network.Gates)
                    .Any(between => between.Reach == site.Reach && between.Along > first.Along && between.Along <= site.Along)
            )
                open.Add(outfall);
            else
                groups.Add(open = [outfall]);
        }

        return
        [
            .. groups.Select(group => new MergedOutfall(
                [.. group],
                group[0].Site.Reach,
                Allowances
                    .Merged([.. group.Select(one => (Term)one.Loads[pollutant])], [.. group.Select(one => (Term)one.Site.Along)])
                    .Value,
                group.Sum(one => one.Loads[pollutant])
            )),
        ];
    }
}
