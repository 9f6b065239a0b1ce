using GeoCapacity.Tests.Support;
using GeoCapacity.Workflow.Settings;

namespace GeoCapacity.Tests.Studies;

public class StudyRecordTests
{
    [Theory]
    [InlineData("rivers.gdb", "rivers.gdb/a00000009.gdbtable")]
    [InlineData("rivers.tab", "rivers.DAT")]
    [InlineData("depths.bil", "depths.hdr")]
    public void A_change_in_any_part_of_a_dataset_changes_its_hashes(string named, string part)
    {
        using var files = new Scratch();
        Directory.CreateDirectory(Path.GetDirectoryName(files[part])!);
        if (!Directory.Exists(files[named]))
            files.Write(named, "header");
        string[] Hashes(string content)
        {
            files.Write(part, content);
            return new StudyRecord([]).Hash(new(named, files[named]));
        }

        Assert.NotEqual(Hashes("one"), Hashes("another"));
    }
}
