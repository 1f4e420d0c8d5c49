using System.Xml.Linq;
using SmtRva.Cli;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Cli;

internal sealed class ScoreboardTests
{
    private const string Peer = "<peer>, \"b\"";

    private static readonly RunResult[] Results =
    [
        Run("s/f/1", "a", 1), Run("s/f/1", Peer, 2),
        Run("s/f/2", "a", 1), Run("s/f/2", Peer, 8),
        Run("s/g/3", "a", 3), Run("s/g/3", Peer, 10, Outcome.Timeout),
        Run("t/h/4", "a", 1, Outcome.Wrong), Run("t/h/4", Peer, 1),
    ];

    [Test]
    public void Families_suites_and_the_whole_are_scored()
    {
        var rows = new Scoreboard(Results, Clock.Wall).Rows().ToList();
        Assert.That(rows.Select(row => $"{row.Name} {row.Files}"), Is.EqualTo(["f 2", "g 1", "s 3", "h 1", "t 1", "all 4"]));
        Assert.That(
            rows[^1].Scores.Select(score => (score.Solved, score.Wrong, score.Par2)), Is.EqualTo([(3, 1, 25.0), (3, 0, 31.0)]));
        Assert.That(rows[^1].Scores[1].Ratio, Is.EqualTo(0.25).Within(1e-9));
        Assert.That(rows[1].Scores[1].Ratio, Is.Null);
    }

    [Test]
    public void A_later_result_replaces_an_earlier_and_partial_files_are_left_out()
    {
        var board = new Scoreboard([.. Results, Run("t/h/4", "a", 1), Run("t/h/5", "a", 1)], Clock.Wall);
        Assert.That((board.IsSound, board.FilesLeftOut, board.Rows().Last().Files), Is.EqualTo((true, 1, 4)));
    }

    [Test]
    public void Solvers_that_contradict_each_other_are_reported()
    {
        var first = Run("1", "a", 1) with { Given = [Answer.Unknown, Answer.Sat] };
        var second = Run("1", "b", 1) with { Given = [Answer.Sat, Answer.Unsat] };
        var board = new Scoreboard([first, second], Clock.Wall);
        Assert.That(board.Disagreements, Is.EqualTo(["1: check 2: a says sat, b says unsat"]));
        Assert.That(board.IsSound, Is.False);
    }

    [TestCase(false, @"\nall +4 \| +3 +1 +25.00 \| +3 +0 +31.00 +0.250\n")]
    [TestCase(true, @"\n\| f \| 2 \| 2 \| 0 \| 2.00 \| 2 \| 0 \| 10.00 \| 0.250 \|\n")]
    public void The_report_survives_the_CSV(bool asMarkdown, string row)
    {
        using var folder = new ScratchFolder();
        using (var csv = new ResultsFile(folder.PathOf("results.csv")))
        {
            csv.Write(Results);
        }

        using var text = new StringWriter { NewLine = "\n" };
        new Report(new(ResultsFile.Read(folder.PathOf("results.csv")), Clock.Wall), text).Write(asMarkdown, listsUnsolved: true);
        var peer = asMarkdown ? Markup.Markdown(Peer) : Peer;
        Assert.That(
            text.ToString(), Does.Match(row).And.Contain($"s/g/3: {peer}: timeout").And.Contain("Wrong answers:\n- t/h/4: a"));
    }

    [TestCase("")]
    [TestCase("(check-sat)")]
    [TestCase("a,b\n1,2\n")]
    [TestCase("file,solver\n1\n")]
    public void Another_CSV_is_refused(string text)
    {
        using var folder = new ScratchFolder();
        Assert.Throws<UsageException>(() => ResultsFile.Read(folder.Write("other.csv", text)));
    }

    [Test]
    public void The_cactus_plot_has_a_point_for_each_solved_file_and_keeps_names_as_text()
    {
        using var text = new StringWriter();
        CactusPlot.Write(new(Results, Clock.Wall), text);
        var svg = XElement.Parse(text.ToString());
        var curves = svg.Elements(svg.Name.Namespace + "polyline").Select(curve => curve.Attribute("points")!.Value.Split(' '));
        Assert.That(curves.Select(points => points.Length), Is.EqualTo([3, 3]));
        Assert.That(svg.Value, Does.Contain($"{Peer} (3)"));
    }

    private static RunResult Run(string file, string solver, double seconds, Outcome outcome = Outcome.Solved) =>
        new(file, solver, outcome) { WallSeconds = seconds, LimitSeconds = 10 };
}
