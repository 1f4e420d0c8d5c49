using System.Text.RegularExpressions;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Cli;

/// <summary>
/// Why3 and Dafny themselves, with the native binary. In their programs a comment marks each line that is wrong.
/// </summary>
internal sealed partial class VerifierTests
{
    [TestCase("examples/stamps.dfy", 3)]
    [TestCase("tests/programs/right.dfy", 6)]
    [TestCase("tests/programs/wrong.dfy", 1)]
    public void Dafny_reports_the_wrong_lines_and_no_others(string program, int verified)
    {
        var result = ChildProcess.Run(
            Tools.Require("dafny"),
            ["verify", "--solver-path", Tools.RequireNativeSolver(), program],
            folder: Tools.Repository,
            environment: new() { ["DOTNET_ROLL_FORWARD"] = "Major" });
        var wrong = WrongLines(program);
        Assert.That(LinesIn(DafnyError(), result), Is.EqualTo(wrong), result.ToString());
        Assert.That(result.Output, Does.Contain($"finished with {verified} verified, {wrong.Count} error"));
    }

    [TestCase("smtrva")]
    [TestCase("smtrva-z3")]
    public void Why3_fails_on_the_wrong_line_and_no_other(string prover)
    {
        const string Program = "tests/programs/programs.mlw";
        var result = Why3($"-P {prover} -a split_vc -t 3 {Program}");
        Assert.That(LinesIn(Why3Failure(), result), Is.EqualTo(WrongLines(Program)), result.ToString());
        Assert.That(
            Why3Result().Matches(result.Output).Count(static goal => goal.Groups[2].Value == "Valid"), Is.GreaterThan(15));
    }

    [Test]
    public void Why3_gets_pure_arithmetic_decided_under_its_default_memory_limit()
    {
        var result = Why3("-P smtrva contrib/why3/example.mlw");
        string[] expected = ["parity Valid", "coins Valid", "slot Valid", "floor_is_additive Unknown (sat)", "double'vc Valid"];
        Assert.That(
            Why3Result().Matches(result.Output).Select(goal => goal.Result("$1 $2")), Is.EqualTo(expected), result.ToString());
    }

    private static ProcessResult Why3(string arguments)
    {
        var path = $"{Path.GetDirectoryName(Tools.RequireNativeSolver())}:{Environment.GetEnvironmentVariable("PATH")}";
        return ChildProcess.Run(
            Tools.Require("why3"),
            $"prove --extra-config contrib/why3/why3.conf {arguments}".Split(' '),
            folder: Tools.Repository,
            environment: new() { ["PATH"] = path });
    }

    private static List<string> WrongLines(string program) =>
    [
        .. File.ReadLines(Path.Combine(Tools.Repository, program)).Index()
            .Where(static line => line.Item.Contains(" wrong", StringComparison.Ordinal))
            .Select(static line => $"{line.Index + 1}"),
    ];

    private static IEnumerable<string> LinesIn(Regex report, ProcessResult result) =>
        report.Matches(result.Output).Select(static match => match.Groups[1].Value);

    [GeneratedRegex(@"\((\d+),\d+\): Error")]
    private static partial Regex DafnyError();

    [GeneratedRegex(@"line (\d+),.*\n.*\nProver result is: (?!Valid)")]
    private static partial Regex Why3Failure();

    [GeneratedRegex(@"[Gg]oal (\S+)\.\s+Prover result is: (.*?) \(\d")]
    private static partial Regex Why3Result();
}
