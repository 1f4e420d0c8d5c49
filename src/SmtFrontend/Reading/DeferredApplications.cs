using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>
/// Keeps the syntax tree of a large assertion from ever existing at once. Its short applications are only checked for
/// mistakes at first. Each is parsed when its arguments are asked for, and is garbage soon after.
/// </summary>
internal sealed class DeferredApplications(Tape tape)
{
    /// <summary>In tokens: enough for a clause or a constraint, and too few to nest deeply.</summary>
    public const int Longest = 512;

    /// <summary>In tokens. The tree of a smaller one takes a few megabytes, which cost less than parsing twice.</summary>
    public const int SmallestAssertion = Thresholds.AreLow ? 64 : 1 << 18;

    /// <summary>In tokens. From this size on, the garbage would fill the young generation more than once.</summary>
    private const int SmallestCollected = 1 << 20;

    /// <summary>So many tokens leave about 3 MB of new objects.</summary>
    private const int TokensPerCollection = 24 << 10;

    private readonly SmtLibParser _parser = new(tape);

    /// <summary>One is enough, since these applications do not nest, and a term is walked depth first.</summary>
    private (int Start, Term[] Arguments) _latest = (-1, []);

    /// <summary>How far the tape has been searched for plain applications. No token is looked at twice.</summary>
    private int _searched;

    /// <summary>Where on the tape the garbage was last collected.</summary>
    private int _collected;

    /// <param name="function">The head of the application.</param>
    /// <param name="start">Where its opening parenthesis is on the tape.</param>
    public Term.Application Create(Lexeme function, int start) => new Deferred(function, this, start);

    /// <summary>
    /// Where an application closes if it is short and plain: all symbols, numerals and other such applications. Then it can
    /// hold no mistake of syntax.
    /// </summary>
    public int? EndOfPlain(int open)
    {
        if (open < _searched)
        {
            return null;
        }

        var (depth, end) = (0, Math.Min(open + Longest - 1, tape.Count - 1));
        for (_searched = open; _searched < end; _searched++)
        {
            switch (tape.TypeAt(_searched))
            {
                case SmtLibParser.Open when tape.TypeAt(_searched + 1) == SmtLibParser.Symbol:
                    depth++;
                    break;
                case SmtLibParser.Close when --depth == 0:
                    return _searched;
                case not (SmtLibParser.Close or SmtLibParser.Symbol or SmtLibParser.Numeral or SmtLibParser.Decimal):
                    return null;
            }
        }

        return null;
    }

    private Term[] ArgumentsAt(int start)
    {
        if (_latest.Start != start)
        {
            CollectIfDue(start);
            _latest = (start, _parser.ParseApplication(start).Arguments);
        }

        return _latest.Arguments;
    }

    /// <summary>
    /// The runtime would wait until the new formulas have left the processor's cache, and then fetch them all again. Collecting
    /// early pays only here, where whatever is not garbage at once stays for good: between commands it slows reading down.
    /// </summary>
    private void CollectIfDue(int place)
    {
        if (tape.Count >= SmallestCollected && place - _collected >= TokensPerCollection)
        {
            _collected = place;
            GC.Collect(0);
        }
    }

    private sealed class Deferred(Lexeme function, DeferredApplications source, int start) : Term.Application(function, [])
    {
        public override Term[] Arguments => source.ArgumentsAt(start);
    }
}
