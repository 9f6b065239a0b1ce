namespace GeoCapacity.IO.Tables;

/// <summary>
/// Brings tables of results to one layout: a row for each sample, with all its cells filled, and a column for each thing measured.
/// </summary>
internal static class Layouts
{
    private static readonly string[] Subjects =

        [
            "parameter",
            "pollutant",
            "analyte",
            "item",
            "variable",
            "项目",
            "监测项目",
            "检测项目",
            "分析项目",
            "指标",
            "监测指标",
            "参数",
            "要素",
            "污染物",
        ],
        Values =

        [
            "value",
            "result",
            "concentration",
            "load",
            "排放量",
            "入海量",
            "结果",
            "监测结果",
            "检测结果",
            "监测值",
            "测定值",
            "数值",
            "浓度",
        ],
        Units = ["unit", "units", "单位", "计量单位"];

    /// <summary>Columns that tell of one result and not of its sample, and so would part a sample's rows.</summary>
    private static readonly string[] Remarks =
    [
        "no",
        "序号",
        "method",
        "方法",
        "分析方法",
        "检测方法",
        "detection_limit",
        "检出限",
        "remark",
        "remarks",
        "note",
        "notes",
        "备注",
    ];

    /// <summary>
    /// Fills in the rows that go on from the one above, as a station's name is often written only once. Such a row has no name, and no
    /// position but the station's. It takes those cells from above that lie to the left of its own first.
    /// </summary>
    /// <param name="name">Null changes nothing.</param>
    /// <param name="isResult">A result is never repeated.</param>
    public static Table Continued(this Table table, Column? name, Predicate<Column> isResult, Findings findings)
    {
        if (name is null || table.Rows.All(row => row[name].Length > 0))
            return table;
        var (rows, positions) = (table.Rows.ToArray(), TablePositions.ColumnsOf(table));
        var labels = table.Columns.Where(column => !isResult(column) && !Values.Contains(column.Name)).ToList();
        for (var k = 1; k < rows.Length; k++)
        {
            var (above, row) = (rows[k - 1], rows[k]);
            if (
                row[name].Length > 0
                || above[name].Length == 0
                || positions.Any(column => row[column].Length > 0 && row[column] != above[column])
            )
                continue;
            string[] cells = [.. Enumerable.Range(0, table.Columns[^1].Index + 1).Select(row.At)];
            var own = labels.Find(column => row[column].Length > 0 && !positions.Contains(column) && !Remarks.Contains(column.Name))?.Index;
            // With nothing but results, it might as well be their mean or a limit.
            if (own is null)
                continue;
            foreach (
                var column in labels.Where(column =>
                    cells[column.Index].Length == 0 && (column.Index < own || column == name || positions.Contains(column))
                )
            )
                cells[column.Index] = above[column];
            rows[k] = row with { Cells = cells };
            findings.Note(table.Place, Say.Text("table.continued", name.Header));
        }

        return table with
        {
            Rows = rows,
        };
    }

    /// <summary>
    /// Where a column names what was measured and another holds its value, gives each such thing a column. Rows that agree in all else
    /// are one sample, which has the number of its first row. A result that is repeated starts another.
    /// </summary>
    /// <param name="identify">The id of what a name stands for, or null.</param>
    public static Table Widened(this Table table, Func<string, string?> identify, Findings findings)
    {
        // A table that is wide already may still have a column of projects, or of each source's chief pollutant.
        var present = table.Columns.Select(column => identify(column.Name)).Append(null).ToHashSet();
        var subject = table.Columns.FirstOrDefault(column =>
            Subjects.Contains(column.Name)
            && table.Rows.Select(row => row[column]).Distinct().Any(name => !present.Contains(identify(Column.Normalise(name))))
        );
        if (subject is null || table.Find(Values) is not { } value)
            return table;
        var (unit, flag) = (table.Find(Units), table.Find("flag", "qualifier", "标志"));
        var keys = table
            .Columns.Where(column => column != subject && column != value && column != unit && column != flag)
            .ToLookup(column => Remarks.Contains(column.Name));
        List<Column> columns = [.. keys[false].Select((column, index) => column with { Index = index })];
        var byHeader = new Dictionary<string, int>();
        var samples = new Dictionary<string, List<string>>();
        var rows = new List<TableRow>();
        static void Put(List<string> cells, int index, string text)
        {
            cells.AddRange(Enumerable.Repeat("", Math.Max(index + 1 - cells.Count, 0)));
            cells[index] = text;
        }

        foreach (var row in table.Rows.Where(row => !CellNumbers.IsBlank(row[value])))
        {
            if (row[subject].Length == 0)
                throw new InputException(table.PlaceOf(row), Say.Text("table.no-subject", subject.Header));
            var stated = unit is null || CellNumbers.IsBlank(row[unit]) ? value.Unit : row[unit];
            var hasUnit = Column.FromHeader(0, row[subject]).Unit is not null && identify(row[subject]) is null;
            var header = stated is null || hasUnit ? row[subject] : $"{row[subject]} ({stated})";
            if (!byHeader.TryGetValue(header, out var index))
            {
                columns.Add(Column.FromHeader(index = byHeader[header] = columns.Count, header));
                if (flag is not null)
                    columns.Add(Column.FromHeader(index + 1, columns[index].Name + "_flag"));
            }

            List<string> labels = [.. keys[false].Select(column => row[column])];
            var key = string.Join('\0', labels);
            if (!samples.TryGetValue(key, out var cells) || cells.ElementAtOrDefault(index) is [_, ..])
                rows.Add(new(row.Number, samples[key] = cells = labels));
            Put(cells, index, row[value]);
            if (flag is not null)
                Put(cells, index + 1, row[flag]);
        }

        findings.Note(table.Place, Say.Text("table.widened", subject.Header, value.Header, rows.Count));
        if (keys[true].Any())
            findings.Note(table.Place, Say.Text("table.remarks", Text.List(keys[true].Select(column => column.Header))));
        return table with { Columns = columns, Rows = rows };
    }
}
