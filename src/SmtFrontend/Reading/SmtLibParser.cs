using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Antlr4.Runtime;
using Antlr4.Runtime.Atn;

namespace SmtRva.SmtFrontend;

/// <summary>What the actions in the grammar call. The rest of the class is generated from grammar/SmtLib.g4.</summary>
internal partial class SmtLibParser
{
    private readonly List<Term> _held = [];
    private ATN? _network;

    /// <summary>Whether an assertion comes with its text, which only <c>get-assertions</c> needs.</summary>
    public bool KeepsAssertionText { get; set; }

    /// <summary>The types of the tokens that could come next. The build leaves the network packed until this needs it.</summary>
    public IList<int> ExpectedTypes =>
        (_network ??= new ATNDeserializer().Deserialize(_serializedATN)).GetExpectedTokens(State, Context).ToList();

    private int HeldCount => _held.Count;

    /// <summary>The command that the token stream holds, or null if this thread's stack is too small for it.</summary>
    public Command? ParseCommand()
    {
        _held.Clear();
        TokenStream.Seek(0);
        try
        {
            return command().v;
        }
        catch (InsufficientExecutionStackException)
        {
            return null;
        }
    }

    public override void EnterRule(ParserRuleContext localctx, int state, int ruleIndex)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        base.EnterRule(localctx, state, ruleIndex);
    }

    private static Lexeme Read(IToken token) => ((Token)token).Lexeme;

    private static Term.Leaf Leaf(IToken token) => new(Read(token));

    private static long Count(IToken? numeral, long absent = 0) => numeral switch
    {
        null => absent,
        _ when long.TryParse(numeral.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) => count,
        _ => throw new ScriptException($"the count {Read(numeral)} is too large", Read(numeral).Position),
    };

    private string TextOf(ParserRuleContext rule) => TokenStream.GetText(rule.Start, rule.Stop);

    private void Hold(Term term) => _held.Add(term);

    private Term[] Release(int start)
    {
        var terms = CollectionsMarshal.AsSpan(_held)[start..].ToArray();
        CollectionsMarshal.SetCount(_held, start);
        return terms;
    }
}
