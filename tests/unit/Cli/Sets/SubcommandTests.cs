using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Cli;

internal sealed class SubcommandTests
{
    private const string Plane = "(declare-const x Real)(declare-const y Real)";
    private const string Awkward = "</text>\" &amp; <b>]\n{é}\t";
    private const string AwkwardAsShown = "</text>\" &amp; <b>]␊{é}␉";
    private const string AwkwardScript = $"(declare-const |{Awkward}| Int)(assert (< 0 |{Awkward}| 3))";

    private static readonly string Tiling = Path.Combine(Tools.Repository, "examples", "tiling.smt2");

    [TestCase("(assert (< 0 x 1))", "(assert (and (> (* 2 x) 0) (= (to_int x) 0)))", "", "equal")]
    [TestCase("(assert (< 0 x 1))", "(assert (and (<= 0 x) (< x 1)))", "--on x", "subset", "only in B: ((x 0.0))")]
    [TestCase("(assert (<= 0 y x 1))", "(assert (and (< 0 x) (<= x 1)))", "--on x", "superset", "only in A: ((x 0.0))")]
    [TestCase(
        "(assert (= x y 1))",
        "(assert (= x y 2))",
        "",
        "incomparable",
        "only in A: ((x 1.0) (y 1.0))",
        "only in B: ((x 2.0) (y 2.0))")]
    [TestCase(
        "(assert (= x y 1))",
        "(declare-const p Bool)(assert (and p (= x y 1)))",
        "",
        "superset",
        "only in A: ((x 1.0) (y 1.0) (p false))")]
    public void Compare_gives_the_relation_and_a_witness_of_each_difference(
        string a, string b, string flags, params string[] expected)
    {
        using var folder = new ScratchFolder();
        var result = Smtrva.Run($"compare {folder.Write("a.smt2", Plane + a)} - {flags}", Plane + b);
        Assert.That((result.ExitCode, result.Error), Is.EqualTo((0, "")));
        Assert.That(result.Lines, Is.EqualTo(expected));
    }

    [Test]
    public void The_picture_in_the_docs_is_what_plot_draws() => Assert.That(
        Smtrva.Run($"plot {Tiling} --x x --y y --x-range -4.5:3.5 --y-range -2.5:3.5").Output,
        Is.EqualTo(File.ReadAllText(Path.Combine(Tools.Repository, "docs", "images", "tiling.svg"))));

    [Test]
    public void A_lone_point_is_drawn_where_it_is()
    {
        var svg = XElement.Parse(
            Smtrva.Run("plot - --x x --y y --x-range 0:1 --y-range 0:3000", $"{Plane}(assert (= (* 3000 x) y 1000))").Output);
        var (dot, frame) = (Elements(svg, "circle").Single(), Elements(svg, "rect").Last());
        Assert.That(Number(dot, "cx"), Is.EqualTo(Number(frame, "x") + (Number(frame, "width") / 3)).Within(1.5));
        Assert.That(Number(dot, "cy"), Is.EqualTo(Number(frame, "y") + (Number(frame, "height") * 2 / 3)).Within(1.5));

        static double Number(XElement element, string name) =>
            double.Parse(element.Attribute(name)!.Value, CultureInfo.InvariantCulture);
    }

    [Test]
    public void Names_stay_text_in_every_format()
    {
        var plot = ChildProcess.Run(Tools.ManagedSolver, ["plot", "-", "--x", Awkward], AwkwardScript).Output;
        Assert.That(Texts(plot), Has.Member(AwkwardAsShown));
        Assert.That(Texts(Render(Smtrva.Run("export -", AwkwardScript).Output)), Has.Member($"digits of ({AwkwardAsShown})"));
        Assert.That(
            Smtrva.Run("export - --format hoa", AwkwardScript).Output,
            Does.Contain("AP: 2 \"</text>\\\" &amp; <b>]\n{é}\t\" \"|separator|\"\n"));
    }

    [Test]
    public void Graphviz_draws_the_sixteen_states_of_the_tiling() => Assert.That(
        Elements(XElement.Parse(Render(Smtrva.Run($"export {Tiling}").Output)), "g")
            .Count(static g => (string?)g.Attribute("class") == "node"),
        Is.EqualTo(16 + 1));

    // The last digit of a word repeats for ever.
    [TestCase("Real", "(= v 0.5)", "0*10 0*01 000*10", "*10 0*0 0*1 1*10 0*10*0")]
    [TestCase("Int", "(= v (- 2))", "10*0 110*0 101*1", "10*1 010*0 10*10")]
    [TestCase("Bool", "v", "01*0 0*1", "0*0 1*0 010*0")]
    [TestCase("Real", "true", "0*0 10*1", "*0 0 0**0")]
    [TestCase("Real", "false", "", "0*0")]
    public void The_HOA_automaton_accepts_every_encoding_and_nothing_else(
        string sort, string assertion, string accepted, string rejected)
    {
        var hoa = Smtrva.Run("export - --format hoa", $"(declare-const v {sort})(assert {assertion})").Output;
        var states = hoa.Split("State: ")[1..];
        Assert.That(hoa, Does.StartWith("HOA: v1\n").And.Contain($"\nStates: {states.Length}\n").And.EndWith("--END--\n"));
        Assert.That(accepted.Split(' ', StringSplitOptions.RemoveEmptyEntries).All(Accepts));
        Assert.That(rejected.Split(' ').Where(Accepts), Is.Empty);

        bool Accepts(string word) =>
            word.PadRight(word.Length + states.Length, word[^1]).Aggregate((int?)0, Step) is { } end
                && states[end].Contains("{0}");

        int? Step(int? state, char letter)
        {
            string[] truths = [letter == '1' ? "0" : "!0", letter == '*' ? "1" : "!1"];
            return state is null ? null : Regex.Matches(states[state.Value], @"\[(.*)\] (\d+)")
                .Where(edge => edge.Groups[1].Value.Split(" | ").Any(cube => cube.Split('&').All(truths.Contains)))
                .Select(static edge => (int?)int.Parse(edge.Groups[2].Value, CultureInfo.InvariantCulture)).SingleOrDefault();
        }
    }

    [TestCase("plot - --x z", "", 2, "no constant is called 'z'")]
    [TestCase("plot - --x x --y x", "", 2, "must differ")]
    [TestCase("plot - --x p", "(declare-const p Bool)", 2, "is a Bool")]
    [TestCase("plot - --x x --x-range 2:1", "", 2, "two increasing numbers")]
    [TestCase("export - --format png", "", 2, "dot or hoa")]
    [TestCase("export -", "\n(assert (< (* x y) 1))", 1, "-: line 2")]
    [TestCase("export - --timeout 0.2", "(assert (= (* 1000000007 x) (* 998244353 y)))", 1, "stopped by the limit")]
    [TestCase("compare - -", "", 2, "only one")]
    public void A_failure_is_one_line_and_no_output(string arguments, string script, int code, string message)
    {
        var result = Smtrva.Run(arguments, Plane + script);
        Assert.That((result.ExitCode, result.Output), Is.EqualTo((code, "")));
        Assert.That(result.Error.TrimEnd(), Does.Contain(message).And.Not.Contain("\n"));
    }

    private static IEnumerable<XElement> Elements(XElement svg, string name) => svg.Descendants(svg.Name.Namespace + name);

    private static IEnumerable<string> Texts(string svg) =>
        Elements(XElement.Parse(svg), "text").Select(static text => text.Value);

    private static string Render(string dot)
    {
        var result = ChildProcess.Run(Tools.Require("dot"), ["-Tsvg"], dot);
        Assert.That((result.ExitCode, result.Error), Is.EqualTo((0, "")));
        return result.Output[result.Output.IndexOf("<svg", StringComparison.Ordinal)..];
    }
}
