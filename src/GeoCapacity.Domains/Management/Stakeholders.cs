using GeoCapacity.Core.Statistics;
using GeoCapacity.Domains.Allocation;
using GeoCapacity.Domains.Inputs;
using GeoCapacity.IO.Tables;
using GeoCapacity.IO.Writing;

namespace GeoCapacity.Domains.Management;

/// <summary>Interest and influence are shares of the scale.</summary>
internal sealed record Stakeholder(string Name, string Category, double Interest, double Influence)
{
    /// <summary>Its quarter of the matrix, in reading order with influence upward. The middle of the scale counts as low.</summary>
    public int Quarter => (Influence > 0.5 ? 0 : 2) + (Interest > 0.5 ? 1 : 0);
}

internal sealed record Meeting(Place Place, DateTime? Date, string Plan, string Version, string Participants, string Topic, string Outcome);

/// <summary>The register of stakeholders, their ties and the record of coordination (the guide, §12 and Appendix D).</summary>
internal sealed record Stakeholders(List<Stakeholder> Register, double Scale, SocialNetwork Network, List<Meeting> Meetings)
{
    private static readonly Form RegisterForm = new("register", "name category interest: influence:"),
        TiesForm = new("ties", "one other");

    public static Form Coordination { get; } = new("coordination", "date plan version participants topic outcome");

    public static byte[] Template(Language language) =>
        PlainWorkbook.Of(new[] { RegisterForm, TiesForm, Coordination }.Select(form => form.Template(language)));

    public static Stakeholders? Of(StudyInputs inputs) =>
        inputs.Study.Get<StakeholderSection>() is { Files: [_, ..] } section
            ? inputs.Findings.AllOrNothing(() => Read(section, inputs.Files, inputs.Record))
            : null;

    private static Stakeholders Read(StakeholderSection section, InputFiles files, StudyRecord record)
    {
        record.Use(section);
        var rows = Form.Read(section.Files, [RegisterForm, TiesForm, Coordination], files, record.Findings)
            .SelectMany(sheet => sheet.Table.Rows, (sheet, row) => (sheet, row))
            .ToLookup(item => item.sheet.Form);
        var register = new List<Stakeholder>();
        foreach (var (sheet, row) in rows[RegisterForm])
        {
            double Score(string key) =>
                sheet.Number(row, key) / section.Scale is var share && share > 1
                    ? sheet.Refuse(row, Say.Text("stakeholders.over_scale", Form.Named(key), section.Scale))
                    : share;
            var name = sheet.RequiredText(row, "name");
            if (register.Exists(other => other.Name == name))
                sheet.Refuse(row, Say.Text("stakeholders.twice", name));
            register.Add(new(name, sheet.Text(row, "category"), Score("interest"), Score("influence")));
        }

        int Member(FilledForm sheet, TableRow row, string key)
        {
            var name = sheet.RequiredText(row, key);
            if (register.FindIndex(member => member.Name == name) is >= 0 and var found)
                return found;
            sheet.Refuse(
                row,
                Say.Text("stakeholders.unknown", name, Spelling.Nearest(name, register.Select(member => member.Name)) ?? "—")
            );
            return 0;
        }

        return new(
            register,
            section.Scale,
            new(
                register.Count,
                rows[TiesForm].Select(item => (Member(item.sheet, item.row, "one"), Member(item.sheet, item.row, "other")))
            ),
            [.. rows[Coordination].Select(item => MeetingOf(item.sheet, item.row))]
        );
    }

    public static Meeting MeetingOf(FilledForm sheet, TableRow row) =>
        new(
            sheet.Table.PlaceOf(row),
            sheet.Date(row, "date", required: true),
            sheet.Text(row, "plan"),
            sheet.Text(row, "version"),
            sheet.RequiredText(row, "participants"),
            sheet.RequiredText(row, "topic"),
            sheet.Text(row, "outcome")
        );
}

/// <summary>The consultation beside the plans as they now stand.</summary>
/// <param name="Versions">See <see cref="PlanVersion"/>.</param>
internal sealed record Consultation(Stakeholders? Stakeholders, Dictionary<string, string> Versions)
{
    public static Consultation Review(Stakeholders? stakeholders, AllocationResult? allocation, StudyInputs inputs)
    {
        var versions = allocation is null ? [] : PlanVersion.All(allocation.Sources, allocation.Plans);
        foreach (
            var plan in (stakeholders?.Meetings ?? []).Where(met => met.Version.Length > 0 && versions.Count > 0).GroupBy(met => met.Plan)
        )
            if (versions.GetValueOrDefault(plan.Key, "—") is var now && !plan.Any(met => met.Version == now))
                inputs.Findings.Warn(plan.Last().Place, Say.Text("stakeholders.plan_changed", plan.Key, plan.Last().Version, now));
        return new(stakeholders, versions);
    }
}
