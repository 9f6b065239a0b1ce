namespace GeoCapacity.Standards.Outfalls;

/// <summary>The size of a discharge (污水量等级).</summary>
internal enum FlowClass
{
    I = 1,
    II,
    III,
    IV,
    V,
}

/// <summary>What an outfall is graded by.</summary>
/// <param name="Flow">In its greatest hour, m³/h.</param>
/// <param name="SensitiveDistance">m; null if there is no sensitive area.</param>
internal sealed record Discharge(SewageClass[] Classes, double Flow, double? SensitiveDistance, Enclosure Enclosure);

/// <summary>How much work an outfall's assessment needs, from grade 1 (most) to 3 (the outfall guideline, §5.2, tables 1 to 3).</summary>
/// <param name="Adjacent">Whether a sensitive area is within the flow class's distance.</param>
/// <param name="Sediment">Null for class C sewage alone, since table 3 has no such grade.</param>
/// <param name="Prohibited">Class A sewage in enclosed water, which §4.3.4 forbids.</param>
/// <param name="Notes">Each reading that was needed where the tables are silent or odd.</param>
internal sealed record WorkGrades(
    FlowClass FlowClass,
    bool Adjacent,
    int Water,
    int? Sediment,
    int Ecology,
    bool Prohibited,
    IReadOnlyList<Text> Notes
)
{
    /// <summary>The grade of the assessment as a whole: the highest of the three.</summary>
    public int Overall => Math.Min(Math.Min(Water, Ecology), Sediment ?? 3);

    /// <summary>The distance (m) up to which a sensitive area is adjacent (table 1, note c).</summary>
    public static double AdjacentWithin(FlowClass size) => ((double[])[2500, 4000, 6000, 9000, 12000])[(int)size - 1];

    /// <param name="flow">The outfall's whole flow in its greatest hour, m³/h (table 1, note b).</param>
    /// <param name="sensitiveDistance">To the edge of the nearest sensitive area, m; null if there is none.</param>
    public static WorkGrades Of(SewageClass sewage, double flow, double? sensitiveDistance, Enclosure enclosure)
    {
        double[] least = sewage == SewageClass.C ? [14500, 56000, 92000, 167000, 250000] : [20, 40, 200, 1000, 4000];
        // A flow on a threshold may fall short of it by rounding when it is converted from m³/s or m³/d.
        var reached = least.Count(threshold => flow >= threshold * (1 - 1e-9));
        var size = (FlowClass)Math.Max(reached, 1);
        var adjacent = sensitiveDistance <= AdjacentWithin(size);
        var prohibited = sewage == SewageClass.A && enclosure == Enclosure.Enclosed;
        var grade = sewage switch
        {
            SewageClass.A => prohibited ? 1 : Table1(adjacent, size),
            SewageClass.B => Table2(adjacent, size, enclosure),
            _ => Table3(adjacent, size, enclosure),
        };
        var uneven = (sewage, adjacent, size, enclosure) is (SewageClass.C, false, FlowClass.IV, Enclosure.Open);

        var notes = new List<Text>();
        if (prohibited)
            notes.Add(Say.Text("grade.prohibited"));
        if (reached == 0)
            notes.Add(Say.Text("grade.below_class_one", flow, least[0], sewage));
        if (sewage == SewageClass.A && enclosure == Enclosure.SemiEnclosed)
            notes.Add(Say.Text("grade.semi_enclosed"));
        if (sewage == SewageClass.B && enclosure != Enclosure.Open)
            notes.Add(Say.Text("grade.strict_control"));
        if (uneven)
            notes.Add(Say.Text("grade.uneven_row"));
        return new(size, adjacent, grade, sewage == SewageClass.C ? null : grade, uneven ? 1 : grade, prohibited, notes);
    }

    /// <summary>The grades of one outfall.</summary>
    public static WorkGrades Of(IEnumerable<SewageClass> sewage, double flow, double? sensitiveDistance, Enclosure enclosure) =>
        Of([new Discharge([.. sewage], flow, sensitiveDistance, enclosure)]);

    /// <summary>
    /// Each grade is the highest over the classes (§5.2.2). Table 3 has flow classes of its own, so the flow class and adjacency are
    /// those of the sewage that sets the overall grade, and of several such the largest. Outfalls that are assessed together (§5.2.3)
    /// count as one for each class that they discharge, with the sum of their flows and the worst of their surroundings.
    /// </summary>
    public static WorkGrades Of(IEnumerable<Discharge> outfalls)
    {
        var each = (
            from outfall in outfalls
            from sewage in outfall.Classes.Distinct()
            group outfall by sewage into same
            orderby same.Key
            select Of(same.Key, same.Sum(one => one.Flow), same.Min(one => one.SensitiveDistance), same.Max(one => one.Enclosure))
        ).ToList();
        return each.OrderBy(grades => grades.Overall).ThenByDescending(grades => grades.FlowClass).First() with
        {
            Water = each.Min(grades => grades.Water),
            Sediment = each.Min(grades => grades.Sediment),
            Ecology = each.Min(grades => grades.Ecology),
            Prohibited = each.Exists(grades => grades.Prohibited),
            Notes = [.. each.SelectMany(grades => grades.Notes)],
        };
    }

    /// <summary>The grades of an outfall that is rebuilt or enlarged with no more flow and no more load (§5.2.5).</summary>
    public WorkGrades RebuiltWithoutAddedLoad(bool waterComplies) =>
        !waterComplies ? this with { Notes = [.. Notes, Say.Text("grade.rebuilt_in_failing_water")] }
        : Prohibited ? this with { Notes = [.. Notes, Say.Text("grade.rebuilt_but_prohibited")] }
        : this with
        {
            Water = 3,
            Sediment = Sediment is null ? null : 3,
            Ecology = 3,
            Notes = [.. Notes, Say.Text("grade.rebuilt", Overall)],
        };

    /// <summary>With the grades that the assessor has chosen for special water (§5.2.6). A null one stays as it is.</summary>
    /// <exception cref="InputException">One is more than a step away.</exception>
    public WorkGrades Adjusted(int? water, int? sediment, int? ecology, string reason)
    {
        var notes = Notes.ToList();
        int Moved(int own, int? chosen, Text subject)
        {
            if (chosen is not { } grade || grade == own)
                return own;
            if (Math.Abs(grade - own) > 1)
                throw new InputException(null, Say.Text("grade.too_far", subject, grade, own));
            notes.Add(Say.Text("grade.adjusted", subject, grade, own, reason));
            return grade;
        }

        return this with
        {
            Water = Moved(Water, water, Say.Text("grade.of_water")),
            Sediment =
                Sediment is { } bed ? Moved(bed, sediment, Say.Text("grade.of_sediment"))
                : sediment is null ? null
                : throw new InputException(null, Say.Text("grade.no_sediment")),
            Ecology = Moved(Ecology, ecology, Say.Text("grade.of_ecology")),
            Notes = notes,
        };
    }

    private static int Table1(bool adjacent, FlowClass size) =>
        (adjacent, size) switch
        {
            (_, >= FlowClass.IV) or (true, FlowClass.III) => 1,
            (true, _) or (false, FlowClass.III) => 2,
            _ => 3,
        };

    private static int Table2(bool adjacent, FlowClass size, Enclosure enclosure) =>
        (adjacent, size) switch
        {
            (_, FlowClass.V) or (true, FlowClass.IV) => 1,
            (true, FlowClass.III) => enclosure != Enclosure.Open ? 1 : 2,
            (false, FlowClass.IV) => enclosure == Enclosure.Enclosed ? 1 : 2,
            (false, FlowClass.III) => enclosure == Enclosure.Enclosed ? 2 : 3,
            _ => 3,
        };

    private static int Table3(bool adjacent, FlowClass size, Enclosure enclosure) =>
        (adjacent, size) switch
        {
            (_, FlowClass.V) or (true, >= FlowClass.III) => 1,
            (true, FlowClass.II) or (false, FlowClass.IV) => enclosure != Enclosure.Open ? 1 : 2,
            (true, _) => enclosure == Enclosure.Enclosed ? 1 : 2,
            (false, FlowClass.III) => 2,
            (false, FlowClass.II) => enclosure == Enclosure.Enclosed ? 2 : 3,
            _ => 3,
        };
}
