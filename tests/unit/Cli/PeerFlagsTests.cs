using SmtRva.Cli;
using static SmtRva.Tests.Solver.Scripts;

namespace SmtRva.Tests.Cli;

internal sealed class PeerFlagsTests
{
    private const string Contradiction = "(assert (! false :named a))(check-sat)";
    private const string OneModel = "(declare-const q Bool)(assert q)(check-sat)";

    private static readonly SolveRequest Default = new();

    private static IEnumerable<TestCaseData> Cases()
    {
        yield return new("-smt2 -nw -v:0 sat.random_seed=42 model.compact=false", Default);
        yield return new("--lang smt2 --lang=smt2.6 --incremental -i -q --quiet --produce-models --seed 3", Default);
        yield return new("-T:0 -t:0 -memory:0 --tlimit=0 --rlimit=0", Default);
        yield return new("-in", Default with { AllowsPrompt = false });
        yield return new("--no-interactive", Default with { AllowsPrompt = false });
        yield return new("-st -v:10", Default with { PrintStatistics = true, IsVerbose = true });
        yield return new("-T:5 -t:250", Default with { TotalTime = Seconds(5), TimePerCheck = Seconds(0.25) });
        yield return new("--tlimit=5000 --tlimit-per 250", Default with { TotalTime = Seconds(5), TimePerCheck = Seconds(0.25) });
        yield return new("timeout=2000 rlimit=7", Default with { TimePerCheck = Seconds(2), WorkPerCheck = 7 });
        yield return new("-memory:100 --rlimit=7", Default with { Memory = 100 << 20, WorkPerCheck = 7 });
        yield return new("--strict-parsing --verbosity=0 --verbosity -1 -s 1 nlsat.randomize=false opt.priority=lex", Default);
        yield return new("pp.decimal=false proof=false --no-produce-proofs", Default);
        yield return new("stats=true verbose=2", Default with { PrintStatistics = true, IsVerbose = true });
        yield return new("model_validate=true", Default with { Settings = new() { CheckModels = true } });
    }

    [TestCaseSource(nameof(Cases))]
    public void Limits_take_effect_and_tuning_is_ignored(string flags, SolveRequest expected)
    {
        var (request, others) = PeerFlags.Extract(flags.Split(' '));
        Assert.That(request with { Presets = Default.Presets }, Is.EqualTo(expected));
        Assert.That(others, Is.Empty);
    }

    [TestCase("-v --engine=search --timeout 3 n=3.smt2")]
    [TestCase("folder/n=3")]
    [TestCase("-- -in")]
    public void Other_arguments_pass_through(string arguments) =>
        Assert.That(PeerFlags.Extract(arguments.Split(' ')).Others, Is.EqualTo(arguments.Split(' ')));

    [TestCase("-file:a.smt2", "a.smt2")]
    [TestCase("-file:-a", "./-a")]
    public void A_file_may_be_given_as_a_flag(string flag, string file) =>
        Assert.That(PeerFlags.Extract([flag]).Others, Is.EqualTo([file]));

    [TestCase("--lang sygus2")]
    [TestCase("opt.priority=fastest")]
    [TestCase("proof=true")]
    [TestCase("--produce-proofs")]
    [TestCase("smt.arith.ignore-int=TRUE")]
    [TestCase("model.v1=true")]
    [TestCase("solver.smtlib2_log=log.txt")]
    [TestCase("unsat_core=yes")]
    public void A_flag_that_cannot_take_effect_is_refused(string flags) =>
        Assert.Throws<UsageException>(() => PeerFlags.Extract(flags.Split(' ')));

    [TestCase("SMTLIB2_COMPLIANT=True", "(push)", "success")]
    [TestCase("--print-success", "(push)", "success")]
    [TestCase("unsat_core=true", Contradiction + "(get-unsat-core)", "unsat (a)")]
    [TestCase("--produce-unsat-cores", Contradiction + "(get-unsat-core)", "unsat (a)")]
    [TestCase("--dump-unsat-cores", Contradiction, "unsat (a)")]
    [TestCase("--produce-unsat-cores --no-produce-unsat-cores", "(get-option :produce-unsat-cores)", "false")]
    [TestCase("--produce-assertions", "(get-option :produce-assertions)", "true")]
    [TestCase("--global-declarations", "(push)(declare-const q Bool)(pop)(check-sat q)", "sat")]
    [TestCase("dump_models=true", OneModel + "(check-sat false)", "sat ( (define-fun q () Bool true) ) unsat")]
    [TestCase("--dump-models", OneModel, "sat ( (define-fun q () Bool true) )")]
    [TestCase("smt.mbqi=false", "(get-option :smt.mbqi)", "false")]
    [TestCase("--force-logic QF_LRA", "(set-logic QF_LIA)(check-sat)(get-value (1))", "sat ((1 1.0))")]
    public void A_flag_presets_an_option_that_outlives_a_reset(string flags, string script, string replies)
    {
        var request = PeerFlags.Extract(flags.Split(' ')).Request;
        var lines = Run($"{script}(reset){script}", new() { Presets = request.Presets, Logic = request.Logic });
        Assert.That(
            string.Join(' ', lines.Select(static line => line.Trim())),
            Is.EqualTo(replies == "success" ? "success success success" : $"{replies} {replies}"));
    }

    [TestCase(OneModel + "(echo \"end\")(exit)", "sat\n\"end\"\n(\n  (define-fun q () Bool true)\n)\n")]
    [TestCase(OneModel + Contradiction, "sat\nunsat\n")]
    public void The_last_model_ends_the_output(string script, string output) =>
        Assert.That(Smtrva.Run("-model -in", script), Is.EqualTo(new Support.ProcessResult(0, output, "")));

    private static TimeSpan Seconds(double seconds) => TimeSpan.FromSeconds(seconds);
}
