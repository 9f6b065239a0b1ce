namespace GeoCapacity.IO.Reading.Depths;

/// <summary>Turns a file's values into metres, and weeds out those that no sea bed has.</summary>
internal sealed class DepthValues
{
    private const double DeepestTrench = 11_000;

    private readonly Place place;
    private readonly Findings findings;
    private readonly double metresPerUnit;
    private int marks;
    private double lastMark;

    public DepthValues(string? unit, Place place, Findings findings)
    {
        (this.place, this.findings) = (place, findings);
        double? factor = unit?.ToLowerInvariant() switch
        {
            null or "m" or "ｍ" or "metre" or "metres" or "meter" or "meters" or "米" => 1,
            "cm" or "厘米" => 0.01,
            "dm" or "分米" => 0.1,
            "mm" or "毫米" => 0.001,
            "ft" or "foot" or "feet" or "us survey foot" or "英尺" => 0.3048,
            "fm" or "fathom" or "fathoms" => 1.8288,
            _ => null,
        };
        if (factor is null) findings.Warn(place, Say.Text("depth.unknown-unit", unit));
        else if (factor != 1) findings.Note(place, Say.Text("depth.converted", unit));
        metresPerUnit = factor ?? 1;
    }

    /// <summary>NaN for a mark of "no data".</summary>
    public double InMetres(double value)
    {
        if (Math.Abs(value) != 9999 && !(Math.Abs(value * metresPerUnit) > DeepestTrench)) return value * metresPerUnit;
        (marks, lastMark) = (marks + 1, value);
        return double.NaN;
    }

    public void ReportMarks()
    {
        if (marks > 0) findings.Warn(place, Say.Text("depth.marks", marks, lastMark));
    }
}
