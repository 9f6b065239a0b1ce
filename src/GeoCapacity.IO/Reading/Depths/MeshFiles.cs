namespace GeoCapacity.IO.Reading.Depths;

/// <summary>Reads the nodes and elements of other models' meshes. Their boundaries and materials are passed over.</summary>
internal static class MeshFiles
{
    /// <summary>A title, the counts of elements and nodes, the nodes with their depths, and the elements.</summary>
    public static PointDepths ReadAdcirc(TextLines lines)
    {
        var mesh = new MeshBuilder(lines);
        lines.ReadLine();
        lines.Expect(2);
        var (elements, nodes) = (lines.Whole(0), lines.Whole(1));
        Repeat(lines, nodes, () => mesh.AddNode(0));
        Repeat(lines, elements, () => mesh.AddElement(2, lines.Whole(1)));
        return mesh.Finish("ADCIRC fort.14") with { PositiveDown = true };
    }

    /// <summary>One card a line. Of a quadratic element, only the corners are used.</summary>
    public static PointDepths ReadSms(TextLines lines)
    {
        var mesh = new MeshBuilder(lines);
        while (lines.MoveNext(4))
        {
            var card = lines.Fields[0].ToUpperInvariant();
            if (card == "ND") mesh.AddNode(1);
            else if (card is "E3T" or "E4Q" or "E6T" or "E8Q" or "E9Q") mesh.AddElement(2, card[2] == 'T' ? 3 : 4, card[1] > '4' ? 2 : 1);
        }

        return mesh.Finish("SMS 2dm");
    }

    /// <summary>
    /// The header is the count of nodes and the projection, in newer files after the codes of the quantity and its unit.
    /// In a mesh with quadrilaterals, a triangle's fourth corner is 0.
    /// </summary>
    public static PointDepths ReadMike(TextLines lines, Func<Func<Crs?>, Crs?> resolveCrs)
    {
        var mesh = new MeshBuilder(lines);
        var header = lines.ReadLine().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        var numbers = header.TakeWhile(field => field.All(char.IsAsciiDigit)).ToList();
        if (numbers.Count is not (1 or 3)) throw lines.Refuse(Say.Text("depth.mike-header"));
        Repeat(lines, int.Parse(numbers[^1], CultureInfo.InvariantCulture), () => mesh.AddNode(0));
        lines.Expect(3);
        var (elements, corners) = (lines.Whole(0), lines.Whole(1));
        Repeat(lines, elements, () => mesh.AddElement(1, corners == 4 && (lines.Fields.Length < 5 || lines.Whole(4) == 0) ? 3 : corners));
        return mesh.Finish("MIKE mesh") with
        {
            PositiveDown = false,
            Unit = numbers is [_, not "1000" and var unit, _] ? $"EUM {unit}" : null,
            Crs = resolveCrs(() => MikeCrs(string.Join(' ', header.Skip(numbers.Count)))),
        };
    }

    private static Crs? MikeCrs(string name) => name.ToUpperInvariant() switch
    {
        "" or "NON-UTM" => null,
        "LONG/LAT" => CrsCatalogue.Wgs84,
        ['U', 'T', 'M', '-', .. var digits] when int.TryParse(digits, CultureInfo.InvariantCulture, out var zone)
            && zone is >= 1 and <= 60 =>
            CrsCatalogue.FromEpsg(32600 + zone),
        _ => CrsCatalogue.Parse(name),
    };

    private static void Repeat(TextLines lines, int count, Action read)
    {
        for (var i = 0; i < count; i++)
        {
            lines.Expect(4);
            read();
        }
    }
}
