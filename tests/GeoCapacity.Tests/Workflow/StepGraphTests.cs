using GeoCapacity.Core.Diagnostics;
using GeoCapacity.Tests.Support;
using GeoCapacity.Workflow.Steps;

namespace GeoCapacity.Tests.Workflow;

public sealed class StepGraphTests : IDisposable
{
    private readonly Scratch files = new();
    private readonly Findings findings = [];

    private enum Stage
    {
        Mill,
        Bake,
        Toast,
    }

    public void Dispose() => files.Dispose();

    [Fact]
    public void A_step_comes_after_what_it_needs_however_they_are_listed()
    {
        var graph = new StepGraph(
            [],
            Step.Running(Stage.Bake, (Flour flour) => new Loaf(flour.Grams)),
            Step.Running(Stage.Mill, (Wheat wheat) => new Flour(wheat.Grams)),
            Step.Reading(() => new Wheat(5))
        );
        Assert.Equal([typeof(Wheat), typeof(Flour), typeof(Loaf)], graph.Steps.Select(step => step.Result));
        Assert.Equal([Stage.Mill, Stage.Bake], graph.Stages);
    }

    [Fact]
    public void A_cycle_a_need_that_nothing_gives_and_a_check_that_needs_a_run_are_refused()
    {
        var mill = Step.Running(Stage.Mill, (Loaf crumbs) => new Flour(crumbs.Grams));
        Assert.Throws<InvalidOperationException>(() =>
            new StepGraph([], mill, Step.Running(Stage.Bake, (Flour flour) => new Loaf(flour.Grams)))
        );
        Assert.Throws<InvalidOperationException>(() => new StepGraph([], mill));
        Assert.Throws<InvalidOperationException>(() =>
            new StepGraph([], Step.Running(Stage.Bake, () => new Loaf(1)), Step.Checking((Loaf crumbs) => new Flour(crumbs.Grams)))
        );
    }

    [Fact]
    public void What_a_study_lacks_passes_down_the_steps_that_need_it_but_not_to_one_that_can_do_without()
    {
        var lack = Text.Verbatim("wheat");
        var run = Checked(
            Step.Reading(OrLack<Wheat> () => lack),
            Step.Running(Stage.Mill, (Wheat wheat) => new Flour(wheat.Grams), () => 100.0),
            Step.Running(Stage.Bake, (Flour flour) => new Loaf(flour.Grams)),
            Step.Running(Stage.Toast, (Loaf? loaf) => new Toast(loaf?.Grams ?? -1), () => 7.0)
        );
        Assert.Equal([lack, lack, null], Enum.GetValues<Stage>().Select(stage => run.Lack(stage)));
        Assert.Equal(7, run.Seconds([Stage.Toast]));
        run.Run([Stage.Toast]);
        Assert.Equal(-1, run.Results.Get<Toast>().Grams);
        Assert.Equal([Stage.Toast], run.Begun);
    }

    [Fact]
    public void Every_fault_is_found_before_any_is_thrown()
    {
        static InputException Refusal(string why) => new(null, Text.Verbatim(why));
        var refusal = Assert.Throws<InputException>(() =>
            Checked(
                Step.Reading(Wheat () => throw Refusal("damp")),
                Step.Checking(Flour (Wheat wheat) => throw Refusal($"{wheat} is never reached")),
                Step.Checking(Loaf () => throw Refusal("no oven"))
            )
        );
        Assert.Equal(["damp", "no oven"], refusal.Findings.Select(finding => finding.Text.En));
    }

    [Fact]
    public void Cached_work_is_done_again_only_when_its_input_or_an_earlier_one_changes()
    {
        (bool Milled, bool Baked, int Grams) Run(int wheat, int water)
        {
            var run = Checked(
                Step.Running(Stage.Mill, (RunContext context) =>
                    context.Compute("mill", Text.Verbatim(""), new Milling(wheat))
                ) with
                { IsCached = true },
                Step.Running(Stage.Bake, (Cached<Flour> flour, RunContext context) =>
                    context.Compute("bake", Text.Verbatim(""), new Baking(flour, water)).Value
                ) with
                { IsCached = true }
            );
            run.Run([Stage.Mill, Stage.Bake]);
            return (!run.IsReused(Stage.Mill), !run.IsReused(Stage.Bake), run.Results.Get<Loaf>().Grams);
        }

        Assert.Equal((true, true, 8), Run(5, 3));
        Assert.Equal((false, false, 8), Run(5, 3));
        Assert.Equal((false, true, 9), Run(5, 4));
        Assert.Equal((true, true, 10), Run(6, 4));
    }

    [Fact]
    public void A_study_s_steps_begin_in_the_order_that_users_know() =>
        Assert.Equal(Enum.GetValues<StudyStep>().Cast<Enum>(), StudySteps.Graph.Stages);

    private StepRun Checked(params Step[] steps)
    {
        var run = new StepRun(new([typeof(RunContext)], steps), new(), findings);
        run.Read();
        run.Check(new(new(), new(Directory.CreateDirectory(files["cache"]).FullName, findings)));
        return run;
    }

    private sealed record Wheat(int Grams);

    private sealed record Flour(int Grams);

    private sealed record Loaf(int Grams);

    private sealed record Toast(int Grams);

    private sealed record Milling(int Wheat) : StepInput<Flour>
    {
        public override Flour Compute(StepJob job) => new(Wheat);
    }

    private sealed record Baking(Cached<Flour> Flour, int Water) : StepInput<Loaf>
    {
        public override Loaf Compute(StepJob job) => new(Flour.Value.Grams + Water);
    }
}
