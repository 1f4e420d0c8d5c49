using SmtRva.Cli;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Cli;

[Parallelizable(ParallelScope.Children)]
internal sealed class CommandLineTests
{
    [Test]
    public void A_file_gets_its_answer_and_nothing_else()
    {
        using var folder = new ScratchFolder();
        var result = ChildProcess.Run(Tools.ManagedSolver, [folder.Write("two words=é.smt2", Smtrva.Satisfiable)]);
        Assert.That(result, Is.EqualTo(new ProcessResult(0, "sat\n", "")));
    }

    [TestCase("")]
    [TestCase("-")]
    [TestCase("--engine automata --digit-order high --no-rewrite --check-models")]
    [TestCase("--engine=search --timeout 1 --timeout 100.5 --memory 2000")]
    [TestCase("--threads 2")]
    [TestCase("-smt2 -in -nw -T:100 smt.random_seed=1 --lang smt2 --incremental")]
    public void Standard_input_is_solved_under_any_flags(string flags) =>
        Assert.That(Smtrva.Run(flags, Smtrva.Unsatisfiable), Is.EqualTo(new ProcessResult(0, "unsat\n", "")));

    [Test]
    public void A_failed_command_sets_the_exit_code_and_the_script_goes_on()
    {
        var result = Smtrva.Run("", "(assert y)" + Smtrva.Satisfiable);
        Assert.That((result.ExitCode, result.Lines[^1], result.Error), Is.EqualTo((1, "sat", "")));
    }

    [TestCase("no-such-file.smt2", "cannot read 'no-such-file.smt2': there is no such file")]
    [TestCase(".", "cannot read '.': it is a folder")]
    [TestCase("--engin search", "unknown flag --engin")]
    [TestCase("--engine fast", "--engine takes auto, automata or search, not 'fast'")]
    [TestCase("--timeout 1,5", "--timeout takes a positive number of seconds, not '1,5'")]
    [TestCase("--memory", "--memory")]
    [TestCase("a.smt2 b.smt2", "b.smt2")]
    [TestCase("-T:soon", "-T:soon needs a number")]
    [TestCase("bench no-such-folder", "there is no such folder")]
    [TestCase("bench . --shard 5/4", "--shard takes a share such as 1/4")]
    public void Bad_usage_gets_one_line_that_names_the_cause(string arguments, string cause)
    {
        var result = Smtrva.Run(arguments);
        Assert.That((result.ExitCode, result.Output), Is.EqualTo((2, "")));
        Assert.That(result.Error, Does.Match("^smtrva: .*\n$").And.Contain(cause));
    }

    [Test]
    public void Help_fits_a_screen_and_names_every_flag()
    {
        var help = Smtrva.Run("--help").Output;
        Assert.That(help.Split('\n'), Has.Length.AtMost(24).And.All.Length.AtMost(80));
        Assert.That(
            SolveCommand.Create(new()).Options.Select(option => option.Name).Where(name => !help.Contains(name)), Is.Empty);
    }

    [TestCase("--version")]
    [TestCase("-version")]
    [TestCase("-V")]
    public void The_version_is_printed(string flag) =>
        Assert.That(Smtrva.Run(flag).Output, Does.Match(@"^SmtRva \d+\.\d+\.\d+\n$"));

    [TestCase("-v", @"^(; .*\n)+$")]
    [TestCase("--stats", @"^\((\s*:[\w-]+ \d+)+\)\n$")]
    public void Diagnostics_go_to_standard_error(string flag, string pattern)
    {
        var result = Smtrva.Run(flag, Smtrva.Satisfiable);
        Assert.That(result.Output, Is.EqualTo("sat\n"));
        Assert.That(result.Error, Does.Match(pattern));
    }

    [Test]
    public void The_locale_changes_nothing()
    {
        const string Script = "(declare-const |ÿİ| Real)(assert (= |ÿİ| 1.5))(check-sat)(get-value (|ÿİ|))";
        var result = Smtrva.Run("--timeout 100.5", Script, new() { ["LC_ALL"] = "tr_TR.ISO-8859-9", ["LANG"] = "de_DE" });
        Assert.That(result.Lines, Is.EqualTo(["sat", "((|ÿİ| (/ 3.0 2.0)))"]));
    }

    [Test]
    public void A_closed_output_pipe_ends_an_endless_script_quietly() =>
        Assert.That(Smtrva.RunNativeInShell("""yes '(check-sat)' 2>/dev/null | "$0" | head -n 1"""),
            Is.EqualTo(new ProcessResult(0, "sat\n", "")));

    [Test]
    public void A_full_disk_gets_a_message()
    {
        var result = Smtrva.RunNativeInShell("\"$0\" >/dev/full", Smtrva.Satisfiable);
        Assert.That(result, Is.EqualTo(new ProcessResult(1, "", "smtrva: cannot write the output: No space left on device\n")));
    }

    [Test]
    public void Both_streams_can_share_one_file()
    {
        using var folder = new ScratchFolder();
        Smtrva.RunNativeInShell($"\"$0\" --stats >'{folder.PathOf("log")}' 2>&1", Smtrva.Satisfiable);
        Assert.That(File.ReadAllText(folder.PathOf("log")), Does.StartWith("sat\n(:"));
    }
}
