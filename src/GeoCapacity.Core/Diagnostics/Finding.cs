namespace GeoCapacity;

public enum Severity
{
    /// <summary>How the input was understood, or what was skipped.</summary>
    Note,

    /// <summary>A repair or a doubt. The work goes on, and the planner should look.</summary>
    Warning,

    /// <summary>The work cannot go on.</summary>
    Error,
}

/// <summary>Where in the user's files something is. Rows and lines count as an editor shows them, features from 1.</summary>
public sealed record Place(string File, string? Sheet = null, int? Row = null, int? Line = null, int? Feature = null)
{
    public Text Describe()
    {
        var text = Text.Verbatim(File);
        if (Sheet is not null)
            text = Core.Say.Text("place.sheet", text, Sheet);
        if (Row is not null)
            text = Core.Say.Text("place.row", text, Row);
        if (Line is not null)
            text = Core.Say.Text("place.line", text, Line);
        if (Feature is not null)
            text = Core.Say.Text("place.feature", text, Feature);
        return text;
    }
}

/// <summary>One thing to tell the planner: its cause and, where there is one, its cure.</summary>
public sealed record Finding(Severity Severity, Place? Place, Text Text)
{
    /// <summary>Where it is on the map, in the study's CRS, for one that no row or feature locates.</summary>
    internal (double X, double Y)? At { get; init; }

    public Text Describe() => Place is null ? Text : Core.Say.Text("place.finding", Place.Describe(), Text);

    public override string ToString() => $"{Severity}: {Describe()}";
}
