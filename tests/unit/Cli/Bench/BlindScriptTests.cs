using SmtRva.Cli;

namespace SmtRva.Tests.Cli;

internal sealed class BlindScriptTests
{
    private const string Begin = $"(echo \"{BlindScript.AsideBegins}\")";
    private const string End = $"(echo \"{BlindScript.AsideEnds}\")";

    [TestCase("(set-info :status sat)(check-sat)", "(check-sat)", "sat")]
    [TestCase("( set-info ; why\n :status\nunsat )(check-sat)", "\n\n(check-sat)", "unsat")]
    [TestCase("(set-info :status sat)(check-sat)(check-sat-assuming (a))", "(check-sat)(check-sat-assuming (a))", "sat unknown")]
    [TestCase("(check-sat)(exit)(check-sat)", "(check-sat)(exit)", "unknown")]
    [TestCase("(get-model)(get-proof) (push)", $"{Begin}(get-model)(get-proof) {End}(push)", "")]
    [TestCase("(set-option :x y)(assert (", $"{Begin}(set-option :x y){End}(assert (", "")]
    public void Status_is_hidden_and_asides_are_marked(string source, string text, string stated)
    {
        var script = new BlindScript(source);
        Assert.That((script.Text, Answers.Format(script.Stated)), Is.EqualTo((text, stated)));
    }

    [TestCase("; (check-sat)\r(assert |)(check-sat)|)")]
    [TestCase("(set-info :source \"\"\")(set-info :status sat)(check-sat)\")")]
    [TestCase(")) (assert \"open")]
    public void Comments_strings_and_symbols_hold_no_commands(string source)
    {
        var script = new BlindScript(source);
        Assert.That((script.Text, script.Stated.Count), Is.EqualTo((source, 0)));
    }

    [Test]
    public void Only_replies_outside_the_marks_and_before_a_refusal_count()
    {
        var transcript = Transcript.Read(
        [
            "success", "sat", BlindScript.AsideBegins, "unsat", "(error \"no model\")", $"\"{BlindScript.AsideEnds}\"", "unknown",
            "(error \"no such name\")", "sat",
        ]);
        Assert.That(
            (Answers.Format(transcript.Answers), transcript.Refusal), Is.EqualTo(("sat unknown", "(error \"no such name\")")));
    }
}
