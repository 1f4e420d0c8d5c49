using SmtRva.Solver;

namespace SmtRva.Tests.Solver;

/// <summary>Every script in tests/smtlib-benchmarks, against every engine, with rewriting and without.</summary>
internal sealed class KnownAnswerTests
{
    private const string Status = "(set-info :status ";

    /// <summary>Far more than any script needs: it turns a hang into an <c>unknown</c>.</summary>
    private const long Work = 200_000_000;

    [Test]
    public void A_script_gets_its_stated_answers(
        [ValueSource(typeof(Scripts), nameof(Scripts.Known))] string name, [Values] Engine engine, [Values] bool rewrite)
    {
        var lines = Scripts.Text(name).Split('\n').ToLookup(static line => line.StartsWith(Status, StringComparison.Ordinal));
        var expected = lines[true].Select(static line => line[Status.Length..].TrimEnd(')', '\r')).ToList();
        var options = new InterpreterOptions
        {
            Settings = new() { Engine = engine, Rewrite = rewrite, CheckModels = true },
            Limits = new() { Work = Work },
        };

        Assert.That(expected, Is.Not.Empty);
        Assert.That(Scripts.Run(string.Join('\n', lines[false]), options), Is.EqualTo(expected));
    }
}
