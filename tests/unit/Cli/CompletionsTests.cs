using SmtRva.Cli;

namespace SmtRva.Tests.Cli;

internal sealed class CompletionsTests
{
    [TestCase("(", "get-q", "get-qe")]
    [TestCase("(check-sat)(", "assert", "assert assert-soft")]
    [TestCase("(", "declare-so", "declare-sort declare-sort-parameter")]
    [TestCase("(assert (", "s", "speed select store")]
    public void The_words_suit_the_place(string before, string typed, string expected) =>
        Assert.That(Completions.For(before, typed, ["time", "speed"]), Is.EqualTo(expected.Split(' ')));
}
