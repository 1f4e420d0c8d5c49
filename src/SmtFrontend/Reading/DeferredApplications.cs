using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>
/// Keeps the syntax tree of a large assertion from ever existing at once. Its short applications are parsed, to find any
/// mistake, and then dropped. Each is parsed again when its arguments are asked for, and is garbage soon after.
/// </summary>
internal sealed class DeferredApplications(Tape tape)
{
    /// <summary>In tokens: enough for a clause or a constraint, and too few to nest deeply.</summary>
    public const int Longest = 512;

    /// <summary>In tokens. The tree of a smaller one takes a few megabytes, which cost less than parsing twice.</summary>
    public const int SmallestAssertion = Thresholds.AreLow ? 64 : 1 << 18;

    private readonly SmtLibParser _parser = new(tape);

    /// <summary>One is enough, since these applications do not nest, and a term is walked depth first.</summary>
    private (int Start, Term[] Arguments) _latest = (-1, []);

    /// <param name="function">The head of the application.</param>
    /// <param name="start">Where its opening parenthesis is on the tape.</param>
    public Term.Application Create(Lexeme function, int start) => new Deferred(function, this, start);

    private Term[] ArgumentsAt(int start)
    {
        if (_latest.Start != start)
        {
            _latest = (start, _parser.ParseApplication(start).Arguments);
        }

        return _latest.Arguments;
    }

    private sealed class Deferred(Lexeme function, DeferredApplications source, int start) : Term.Application(function, [])
    {
        public override Term[] Arguments => source.ArgumentsAt(start);
    }
}
