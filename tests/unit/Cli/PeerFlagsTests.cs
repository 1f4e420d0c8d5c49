using SmtRva.Cli;

namespace SmtRva.Tests.Cli;

internal sealed class PeerFlagsTests
{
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
        yield return new("SMTLIB2_COMPLIANT=True", Default with { PrintSuccess = true });
        yield return new("--print-success", Default with { PrintSuccess = true });
    }

    [TestCaseSource(nameof(Cases))]
    public void Limits_take_effect_and_tuning_is_ignored(string flags, SolveRequest expected)
    {
        var (request, others) = PeerFlags.Extract(flags.Split(' '));
        Assert.That(request, Is.EqualTo(expected));
        Assert.That(others, Is.Empty);
    }

    [TestCase("-v --engine=search --timeout 3 n=3.smt2")]
    [TestCase("folder/n=3")]
    [TestCase("-- -in")]
    public void Other_arguments_pass_through(string arguments) =>
        Assert.That(PeerFlags.Extract(arguments.Split(' ')).Others, Is.EqualTo(arguments.Split(' ')));

    [Test]
    public void Another_language_is_refused() => Assert.Throws<UsageException>(() => PeerFlags.Extract(["--lang", "sygus2"]));

    private static TimeSpan Seconds(double seconds) => TimeSpan.FromSeconds(seconds);
}
