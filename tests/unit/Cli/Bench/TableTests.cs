using System.Text;
using SmtRva.Cli;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Cli;

/// <summary>The two tables that <c>bench</c> reads: the index, and its own results.</summary>
internal sealed class TableTests
{
    private const string Header = "path\texpected\n";

    private const string ResultsHeader =
        "file,solver,outcome,wall_seconds,cpu_seconds,limit_seconds,peak_megabytes,expected,answers,note\n";

    [TestCase(Header + "a/é.smt2\tSAT,Unsat\n")]
    [TestCase(Header + "./a/é.smt2\tsat unsat")]
    [TestCase(Header + ".\\a\\é.smt2\tsat; unsat\r\n")]
    [TestCase(Header + "a//../a/é.smt2\tsat,unsat\r\r\t\r")]
    [TestCase(" Path \t EXPECTED\u00A0\n a/é.smt2 \t sat, unsat \n")]
    [TestCase("\"path\"\t\"expected\"\n\"a/é.smt2\"\t \"sat,unsat\" \n")]
    [TestCase("Answers, \"checked\"\n\n\tpath\t\texpected\t\t\n1\ta/é.smt2\t\tsat,unsat\t\t\n")]
    [TestCase("path,expected\na/é.smt2,\"sat,unsat\"\n")]
    [TestCase("sep=;\npath;expected\na/é.smt2;sat,unsat\n")]
    [TestCase("note\t" + Header + "\"two\nlines\"\ta/é.smt2\tsat,unsat\n")]
    [TestCase("note\t" + Header + "\"\ta/é.smt2\tsat,unsat\n\"\ta/é.smt2\t\n")]
    [TestCase(Header + "a/é.smt2\tsat,?\n# checked\tlater\n" + Header + "a/é.smt2\t-,unsat\n")]
    public void An_index_reads_the_same_however_it_was_typed(string text) => AssertIsUnderstood(Encoding.UTF8.GetBytes(text));

    [Test]
    public void An_index_reads_the_same_however_it_was_saved([Values("utf-8", "utf-16", "utf-16BE", "latin1")] string name)
    {
        var encoding = Encoding.GetEncoding(name);
        AssertIsUnderstood([.. encoding.Preamble, .. encoding.GetBytes(Header + "a/é.smt2\tsat,unsat\n")]);
    }

    [TestCase(Header + "\na/é.smt2\tunsta\n", "line 3: 'unsta' is no answer")]
    [TestCase(Header + "a/é.smt2\tsat\n./a/é.smt2\tunsat\n", "line 3: line 2 expects the opposite")]
    [TestCase("path,expected\na/é.smt2,sat,unsat\n", "line 2: more cells than the header has")]
    [TestCase("file\tanswer\n", "needs the tab-separated columns")]
    public void A_row_that_cannot_be_understood_is_named(string text, string message) => Assert.That(
        Assert.Throws<UsageException>(() => Find(Encoding.UTF8.GetBytes(text)))!.Message, Does.Contain(message));

    [TestCase("A/é.smt2\tsat")]
    [TestCase("a/é\tsat")]
    [TestCase("a/é.smt2 sat")]
    [TestCase("\tsat")]
    public void A_row_that_matches_no_file_is_reported(string row)
    {
        var (answers, warnings) = Find(Encoding.UTF8.GetBytes(Header + row));
        Assert.That(answers, Is.Null);
        Assert.That(warnings, Does.Match("line 2: '.*' matches no file"));
    }

    [Test]
    public void An_empty_cell_leaves_the_answer_to_the_script() =>
        Assert.That(Find(Encoding.UTF8.GetBytes(Header + "a/é.smt2\t\n")), Is.EqualTo(((IReadOnlyList<Answer>?)null, "")));

    [Test]
    public void Results_of_the_first_release_are_read()
    {
        using var folder = new ScratchFolder();
        var results = ResultsFile.Read(folder.Write("old.csv", ResultsHeader + """"
            =1+1.smt2,smtrva --engine search,wrong,0.012894,0.011613,10,,unsat,sat,"check 1 is unsat, not sat"
            "s/a, ""b"".smt2",z3,solved,0.011423,0.010944,2.5,31,unknown unsat,sat unsat,

            """"));
        Assert.That(results.Select(run => (run.File, run.Solver, run.Outcome, run.Note)), Is.EqualTo([
            ("=1+1.smt2", "smtrva --engine search", Outcome.Wrong, "check 1 is unsat, not sat"),
            ("s/a, \"b\".smt2", "z3", Outcome.Solved, ""),
        ]));
        var last = results[1];
        Assert.That((last.WallSeconds, last.CpuSeconds, last.LimitSeconds), Is.EqualTo((0.011423, 0.010944, 2.5)));
        Assert.That(results.Select(run => run.PeakMegabytes), Is.EqualTo(new long?[] { null, 31 }));
        Assert.That(last.Expected.Concat(last.Given), Is.EqualTo([Answer.Unknown, Answer.Unsat, Answer.Sat, Answer.Unsat]));
    }

    [TestCase("f,z3,solved,\"0,5\",0.5,10,,sat,sat,", "line 2: wall_seconds is '0,5'")]
    [TestCase("f,z3,1,0.5,0.5,10,,sat,sat,", "line 2: outcome is '1'")]
    public void A_damaged_result_is_named(string row, string message)
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("runs.csv", ResultsHeader + row);
        Assert.That(Assert.Throws<UsageException>(() => ResultsFile.Read(path))!.Message, Does.Contain(message));
    }

    [Test]
    public void A_name_is_no_formula_in_the_CSV([Values("=1+1", "+1", "-1", "@a", "'=1", "\t=1\n2", " a")] string name)
    {
        using var folder = new ScratchFolder();
        var path = folder.PathOf("runs.csv");
        using (var csv = new ResultsFile(path))
        {
            csv.Write([new(name, name, Outcome.Error) { Note = name }]);
        }

        Assert.That(File.ReadAllText(path), Does.Not.Match("(\n|,)\"?[ \t]*[-=+@]"));
        var run = ResultsFile.Read(path).Single();
        Assert.That(new[] { run.File, run.Solver, run.Note }, Is.All.EqualTo(name));
    }

    [Test]
    public void A_name_is_no_markup_in_Markdown()
    {
        const string Name = "<b>*a*_b_|[c](d)`e`\\\nQF_LIA";
        const string Escaped = @"\<b\>\*a\*\_b\_\|\[c\](d)\`e\`\\␊QF_LIA";
        using var text = new StringWriter();
        RunResult[] results = [new($"{Name}/f", Name, Outcome.Wrong), new($"{Name}/f", "z3", Outcome.Solved)];
        new Report(new(results, Clock.Wall), text).Write(asMarkdown: true, listsUnsolved: true);
        Assert.That(text.ToString(), Does.Contain($"| {Escaped} | 1 |").And.Contain($"| {Escaped}: solved |"));
        Assert.That(text.ToString(), Does.Contain($"- {Escaped}/f: {Escaped}: wrong").And.Contain($"the time of {Escaped} over"));
    }

    private static void AssertIsUnderstood(byte[] index)
    {
        var (answers, warnings) = Find(index);
        Assert.That(answers, Is.EqualTo([Answer.Sat, Answer.Unsat]));
        Assert.That(warnings, Is.Empty);
    }

    private static (IReadOnlyList<Answer>? Answers, string Warnings) Find(byte[] index)
    {
        using var folder = new ScratchFolder();
        using var warnings = new StringWriter();
        folder.Write("a/é.smt2", "");
        File.WriteAllBytes(folder.PathOf("index.tsv"), index);
        return (BenchmarkSet.Find(folder.Root, null, new(""), new(1, 1), warnings).Single().Indexed, warnings.ToString());
    }
}
