using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Core.Threads;
using GeoCapacity.Workflow.Steps;

namespace GeoCapacity.Tests.Workflow;

public class SideBySideTests
{
    [Fact]
    public void Parts_that_finish_out_of_turn_are_told_in_turn()
    {
        var (findings, told) = (new Findings(), new List<string>());
        var context = new RunContext(new() { Threads = 2, Progress = one => told.Add($"{one.Work.En} {one.Share}") }, new(null, findings));
        using var secondDone = new ManualResetEventSlim();
        var results = context.Each("parts", ["a", "b"], (name, number, own) =>
        {
            Assert.True(number == 1 || secondDone.Wait(TimeSpan.FromMinutes(1)));
            own.Cache.Findings.Note(null, Text.Verbatim(name));
            own.Options.Progress(new(Text.Verbatim(name), 0));
            own.Options.Progress(new(Text.Verbatim(name), 1));
            secondDone.Set();
            return name + own.Options.Threads;
        });
        Assert.Equal(["a1", "b1"], results);
        Assert.Equal(["a", "b"], findings.Select(finding => finding.Text.En));
        Assert.Equal(["a 0", "a 1", "b 1"], told);
    }

    [Theory]
    [InlineData(2, "1 1 2")]
    [InlineData(4, "1 1 1 1 2 2")]
    [InlineData(4, "2 2")]
    [InlineData(1, "1 1 1")]
    public void Parts_that_are_left_over_share_all_the_threads(int threads, string shares)
    {
        var context = new RunContext(new() { Threads = threads }, new(null, []));
        Assert.Equal(shares, string.Join(' ', context.Each("parts", shares.Split(' '), (_, _, own) => own.Options.Threads)));
    }

    [Fact]
    public void The_earliest_piece_s_failure_is_thrown_as_it_was_and_no_more_are_begun()
    {
        var begun = 0;
        using var both = new Barrier(2);
        var failure = Assert.Throws<FormatException>(() =>
            SideBySide.Run<int>(9, 2, (piece, _) =>
            {
                Interlocked.Increment(ref begun);
                both.SignalAndWait(TimeSpan.FromMinutes(1));
                throw new FormatException($"{piece}");
            })
        );
        Assert.Equal(("0", 2), (failure.Message, begun));
    }

    [Theory]
    [InlineData(1, 8, 8)]
    [InlineData(2, 8, 4)]
    [InlineData(20, 8, 1)]
    public void Pieces_share_the_threads(int pieces, int threads, int each) =>
        Assert.All(SideBySide.Run(pieces, threads, (_, own) => own), own => Assert.Equal(each, own));
}
