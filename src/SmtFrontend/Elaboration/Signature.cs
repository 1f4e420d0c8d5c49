using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>The sorts and symbols that a script has introduced, level by level.</summary>
internal sealed class Signature(FormulaFactory factory)
{
    public FormulaFactory Factory { get; } = factory;

    /// <summary>The one stack of levels, which the assertions and the engines follow too.</summary>
    public LevelStack Levels { get; } = new();

    public ScopedTable<Meaning> Symbols { get; } = new();

    /// <summary>For each name, its constructors and selectors, oldest first.</summary>
    public ScopedTable<Scoped<Member>> Members { get; } = new();

    public SortTable Sorts { get; } = new();

    public ForeignFunctions ForeignFunctions => field ??= new(Sorts);

    /// <summary>Is told of each operator that the engines know only in part, and where it stands.</summary>
    public Action<Lexeme>? OnWeakened { get; set; }

    /// <summary>Those of the symbols and of the members.</summary>
    public IEnumerable<string> Names => Symbols.Names.Union(Members.Names);

    /// <summary>The declared constants of sort Bool, Int or Real, oldest first.</summary>
    public IEnumerable<Variable> Constants => Symbols.Meanings.OfType<Meaning.Declared>().Select(static known => known.Variable)
        .Where(static constant => constant.Sort.IsArithmetic);

    /// <summary>The formulas with a <c>:named</c> attribute, oldest first.</summary>
    public IEnumerable<(string Name, Formula Formula)> NamedFormulas => Symbols.InOrder
        .Where(static symbol => symbol.Meaning is Meaning.Label { Value.IsBool: true })
        .Select(static symbol => (symbol.Name, ((Meaning.Label)symbol.Meaning).Value.Formula));

    /// <summary>What <see cref="FormulaFactory.Retain"/> must keep for the symbols.</summary>
    public IEnumerable<Node> Roots => Symbols.Meanings.OfType<Meaning.Constant>().SelectMany(static known => known.Value.Nodes);

    public static ScriptException AlreadyDeclared(Lexeme symbol) => new($"{symbol} is already declared", symbol.Position);

    public void Push(long count) => Levels.Push(count <= long.MaxValue - Levels.Depth
        ? count
        : throw new ScriptException("the assertion stack cannot have so many levels"));

    public void Pop(long count) => Levels.Pop(count <= Levels.Depth
        ? count
        : throw new ScriptException($"cannot pop {count} level{(count == 1 ? "" : "s")}: the stack has {Levels.Depth}"));

    /// <summary>The level of a new name. A global one outlives every pop.</summary>
    public Level LevelFor(bool isGlobal) => isGlobal ? Level.Permanent : Levels.Top;

    /// <summary>The declared constant of this name.</summary>
    public Variable ConstantNamed(Lexeme symbol) => Symbols.Find(symbol.Name) switch
    {
        Meaning.Declared { Variable.Sort.IsArithmetic: true } constant => constant.Variable,
        Meaning.Declared or Meaning.Symbol => throw NoNumberOrBool(symbol),
        null when Members.Find(symbol.Name) is not null => throw NoNumberOrBool(symbol),
        Meaning.Foreign foreign => throw foreign.Refuse(symbol),
        null => throw new ScriptException(
            $"unknown constant {symbol}{Spelling.Suggest(symbol.Name, Symbols.Names)}", symbol.Position),
        _ => throw new ScriptException($"{symbol} is defined, and a declared constant is needed here", symbol.Position),
    };

    public bool IsFresh(Lexeme symbol) => !Operators.IsCore(symbol.Word) && Symbols.Find(symbol.Name) is null;

    public void CheckFresh(Lexeme symbol)
    {
        if (!IsFresh(symbol))
        {
            throw AlreadyDeclared(symbol);
        }
    }

    /// <summary>Introduces a symbol that has passed <see cref="CheckFresh"/>.</summary>
    public void Add(string name, Meaning meaning, bool isGlobal) => Symbols.Add(name, meaning, LevelFor(isGlobal));

    private static ScriptException NoNumberOrBool(Lexeme symbol) =>
        new($"{symbol} is no constant of sort Bool, Int or Real, as is needed here", symbol.Position);
}
