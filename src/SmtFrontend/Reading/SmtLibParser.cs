using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Antlr4.Runtime;
using Antlr4.Runtime.Atn;
using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>What the actions in the grammar call. The rest of the class is generated from grammar/SmtLib.g4.</summary>
internal partial class SmtLibParser
{
    private readonly List<Term> _held = [];
    private ATN? _network;
    private DeferredApplications? _deferred;

    public SmtLibParser(Tape lexemes)
        : this(new LexemeStream(lexemes), TextWriter.Null, TextWriter.Null) =>
        (Lexemes, BuildParseTree, ErrorHandler) = ((LexemeStream)TokenStream, false, new FirstErrorStrategy());

    /// <summary>An assertion of up to so many tokens comes with its text, which only <c>get-assertions</c> needs.</summary>
    public int TextLimit { get; set; }

    /// <summary>What the parsing of the command may use, if it is large enough for that to matter.</summary>
    public Budget? Budget { get; set; }

    /// <summary>The lexeme that has yet to be matched.</summary>
    public Lexeme Next => Lexemes.Next;

    /// <summary>The types of the tokens that could come next. The build leaves the network packed until this needs it.</summary>
    public IList<int> ExpectedTypes =>
        (_network ??= new ATNDeserializer().Deserialize(_serializedATN)).GetExpectedTokens(State, Context).ToList();

    private Lexeme Last => Lexemes.Last;

    private LexemeStream Lexemes { get; } = null!;

    private int HeldCount => _held.Count;

    /// <summary>The command that the token stream holds, or null if this thread's stack is too small for it.</summary>
    /// <param name="deferred">If given, it stands in for the short applications.</param>
    public Command? ParseCommand(DeferredApplications? deferred)
    {
        _deferred = deferred;
        TokenStream.Seek(0);
        try
        {
            return command().v;
        }
        catch (InsufficientExecutionStackException)
        {
            return null;
        }
        finally
        {
            _held.Clear();
            _deferred = null;
        }
    }

    /// <summary>Parses once more an application whose opening parenthesis has this index.</summary>
    public Term.Application ParseApplication(int open)
    {
        TokenStream.Seek(open);
        return (Term.Application)compound().v;
    }

    // With no parse tree and no listener these four have little to do, and nobody looks at the tokens that they return.
    public override void EnterRule(ParserRuleContext localctx, int state, int ruleIndex)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        (State, Context) = (state, localctx);
    }

    public override void ExitRule() => (State, Context) = (Context.invokingState, (ParserRuleContext)Context.Parent);

    public override IToken? Match(int ttype) => Lexemes.NextType == ttype ? Consume() : ErrorHandler.RecoverInline(this);

    public override IToken? Consume()
    {
        Budget?.Spend();
        Lexemes.Consume();
        return null;
    }

    /// <summary>The value of the optional numeral that ends a command.</summary>
    private long LastCount(long absent = 0) => Last switch
    {
        { Word.IsNumeral: false } => absent,
        var numeral when long.TryParse(numeral.Name, NumberStyles.None, CultureInfo.InvariantCulture, out var count) => count,
        var numeral => throw new ScriptException($"the count {numeral} is too large", numeral.Position),
    };

    private Lexeme NameAt(List<Lexeme> datatypes, int index) => index < datatypes.Count
        ? datatypes[index]
        : throw new ScriptException("this datatype has no name", Next.Position);

    private string TextFrom(int start) => Lexemes.GetText(interval: new(start, Lexemes.Index - 1));

    /// <summary>The term of an assertion starts after the parenthesis and the name.</summary>
    private string? AssertionText() => Lexemes.Size <= TextLimit ? TextFrom(2) : null;

    private void Hold(Term term) => _held.Add(term);

    /// <summary>Moves to the end of the application that opens at this index, if its arguments need no parsing now.</summary>
    private void SkipIfDeferred(int open)
    {
        if (_deferred?.EndOfPlain(open) is { } close)
        {
            Budget?.Spend(close - Lexemes.Index);
            Lexemes.Seek(close);
        }
    }

    /// <param name="function">Its head.</param>
    /// <param name="start">The index of its first argument among those that are held.</param>
    /// <param name="open">The index of its opening parenthesis.</param>
    private Term.Application Application(Lexeme function, int start, int open)
    {
        var application = _deferred is not null && Lexemes.Index - open < DeferredApplications.Longest
            ? _deferred.Create(function, open)
            : new(function, CollectionsMarshal.AsSpan(_held)[start..].ToArray());
        CollectionsMarshal.SetCount(_held, start);
        return application;
    }
}
