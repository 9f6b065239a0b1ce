using System.ComponentModel;
using GeoCapacity.Tests.Support;
using Xunit.Sdk;

namespace GeoCapacity.Tests;

/// <summary>Only an absent judge skips a test: a fault of ours must not pass for one.</summary>
public class JudgeTests
{
    [SkippableTheory]
    [InlineData("json", "geocapacity.lost")]
    [InlineData("json", "json.lost")]
    [InlineData("geo", "geocapacity")]
    public void A_missing_module_that_is_not_the_judge_fails_the_test(string judge, string missing)
    {
        Judge.Run(Judge.Python, "--version");
        Assert.Contains("No module named", Assert.Throws<TrueException>(() => Judge.Ask(judge, "-I", "-c", $"import {missing}")).Message);
        Assert.Throws<TrueException>(() => Judge.Run(Judge.Python, "-I", "-c", $"import {missing}"));
    }

    [SkippableTheory]
    [InlineData("-c", "from absent_judge.core import verdict")]
    [InlineData("-m", "absent_judge.samples.validate")]
    public void The_judges_own_missing_module_skips_it(params string[] arguments)
    {
        Judge.Run(Judge.Python, "--version");
        Assert.Equal(
            "Needs the Python module absent_judge.",
            Assert.Throws<Xunit.SkipException>(() => Judge.Ask("absent_judge", arguments)).Message
        );
    }

    [Fact]
    public void A_missing_program_skips_it_unless_the_program_is_ours()
    {
        Assert.Throws<Xunit.SkipException>(() => Judge.Run("absent-judge"));
        Assert.Throws<Win32Exception>(() => Judge.Run(Daemon.Program + "-lost"));
    }
}
