using GeoCapacity.IO.Inspection;
using GeoCapacity.IO.Tables;
using GeoCapacity.Standards.Monitoring;

namespace GeoCapacity.Domains.Inputs;

/// <summary>How a file is read, with what a study would make of its columns: the parameter, and a unit written as a suffix.</summary>
internal static class Inspection
{
    public static FileDescription Of(string path, Findings findings) => Explain(FileInspector.Inspect(path, findings));

    private static FileDescription Explain(FileDescription file) => file with
    {
        Parts = file.Parts?.Select(Explain).ToList(),
        Columns = [.. file.Columns.Select(column =>
        {
            var heading = Heading.Of(new Column(0, column.Header, column.Name, column.Unit));
            return column with { Unit = heading.Unit, Parameter = Parameter.Find(heading.Name)?.Id };
        })],
    };
}
