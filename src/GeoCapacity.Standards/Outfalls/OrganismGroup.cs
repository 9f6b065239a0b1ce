namespace GeoCapacity.Standards.Outfalls;

/// <summary>The groups of the outfall guideline's §6.5.2.2, with its shellfish split, as GB 18421 limits only bivalves.</summary>
internal enum OrganismGroup
{
    Bivalve,
    OtherMollusc,
    Fish,
    Crustacean,
    Alga,
}

/// <summary>Tells an organism's group from how its common name ends: 文蛤 and "Manila clam" are bivalves.</summary>
internal static class OrganismGroups
{
    private const string Oysters = "牡蛎 蛎 蚝 蠔 oyster";

    /// <summary>The first match holds, so that 章鱼 and "crayfish" are not fish.</summary>
    private static readonly (OrganismGroup Group, string Endings)[] Names =
    [
        (
            OrganismGroup.Bivalve,
            $"{Oysters} 双壳 双壳贝 贻贝 扇贝 珠母贝 江珧 蛤 蛤仔 蛤蜊 蚶 蛏 蚬 bivalve bivalvia mussel clam scallop cockle"
        ),
        (
            OrganismGroup.OtherMollusc,
            "腹足 头足 螺 鲍 鲍鱼 章鱼 鱿鱼 墨鱼 乌贼 蛸 gastropod cephalopod snail whelk abalone octopus squid cuttlefish"
        ),
        (OrganismGroup.Crustacean, "甲壳 虾 蟹 蟳 虾蛄 crustacean crustacea shrimp prawn crab lobster crayfish"),
        (OrganismGroup.Alga, "藻 海带 紫菜 海草 alga algae seaweed kelp seagrass"),
        (OrganismGroup.Fish, "鱼 鲷 鲈 鲻 鳗 鲆 鲽 鳎 鲳 fish"),
    ];

    /// <summary>From the name of a species or a group. Null if it does not tell, as 贝类 and "shellfish" do not.</summary>
    public static OrganismGroup? Of(string name) =>
        EndsIn(name, "shellfish jellyfish starfish")
            ? null
            : Names.Where(row => EndsIn(name, row.Endings)).Select(row => (OrganismGroup?)row.Group).FirstOrDefault();

    public static bool IsOyster(string name) =>
        EndsIn(name, Oysters)
        || name.ToLowerInvariant().Split(' ', '(', '（').Intersect(["crassostrea", "magallana", "ostrea", "saccostrea"]).Any();

    /// <summary>How many of §6.5.2.2's groups there are, all molluscs being one.</summary>
    public static int Count(IEnumerable<OrganismGroup> groups) =>
        groups.Select(group => group == OrganismGroup.OtherMollusc ? OrganismGroup.Bivalve : group).Distinct().Count();

    public static Text Name(OrganismGroup group) => Say.Text($"organism_group.{(int)group}");

    private static bool EndsIn(string name, string endings)
    {
        var common = name.Split('(', '（')[0].Trim().TrimEnd('类').ToLowerInvariant();
        return endings
            .Split(' ')
            .Any(ending => common.EndsWith(ending, StringComparison.Ordinal) || common.EndsWith($"{ending}s", StringComparison.Ordinal));
    }
}
