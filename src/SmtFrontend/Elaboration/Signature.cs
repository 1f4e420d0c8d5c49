using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>The sorts and symbols that a script has introduced, level by level.</summary>
internal sealed class Signature(FormulaFactory factory)
{
    private readonly Stack<(int Symbols, int Sorts, int ZeroDivisions)> _levels = [];

    /// <summary>So many divisions by zero may be part of a global definition, and outlive their level with it.</summary>
    private int _globalZeroDivisions;

    public FormulaFactory Factory { get; } = factory;

    public ScopedTable<Meaning> Symbols { get; } = new();

    public SortTable Sorts { get; } = new();

    public ZeroDivisions ZeroDivisions { get; } = new(factory);

    /// <summary>The declared constants of sort Bool, Int or Real, oldest first.</summary>
    public IEnumerable<Variable> Constants => Symbols.Meanings.OfType<Meaning.Declared>().Select(static known => known.Variable);

    /// <summary>The formulas with a <c>:named</c> attribute, oldest first.</summary>
    public IEnumerable<(string Name, Formula Formula)> NamedFormulas => Symbols.InOrder
        .Where(static symbol => symbol.Meaning is Meaning.Label { Value.IsBool: true })
        .Select(static symbol => (symbol.Name, ((Meaning.Label)symbol.Meaning).Value.Formula));

    /// <summary>What <see cref="FormulaFactory.Retain"/> must keep for the symbols.</summary>
    public IEnumerable<Node> Roots => Symbols.Meanings.OfType<Meaning.Constant>().SelectMany(static known => known.Value.Nodes);

    public void Push() => _levels.Push((Symbols.Mark, Sorts.Symbols.Mark, ZeroDivisions.Count));

    public void Pop() => Restore(_levels.Pop());

    /// <summary>Drops all levels and everything that is not global.</summary>
    public void Clear()
    {
        _levels.Clear();
        Restore(default);
    }

    /// <summary>The declared constant of this name.</summary>
    public Variable ConstantNamed(Lexeme symbol) => Symbols.Find(symbol.Name) switch
    {
        Meaning.Declared constant => constant.Variable,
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

    public static ScriptException AlreadyDeclared(Lexeme symbol) => new($"{symbol} is already declared", symbol.Position);

    /// <summary>Introduces a symbol that has passed <see cref="CheckFresh"/>. A global one outlives its level.</summary>
    public void Add(string name, Meaning meaning, bool isGlobal)
    {
        Symbols.Add(name, meaning, isGlobal);
        _globalZeroDivisions = isGlobal ? ZeroDivisions.Count : _globalZeroDivisions;
    }

    private void Restore((int Symbols, int Sorts, int ZeroDivisions) level)
    {
        Symbols.Restore(level.Symbols);
        Sorts.Symbols.Restore(level.Sorts);
        ZeroDivisions.Truncate(Math.Max(level.ZeroDivisions, _globalZeroDivisions));
    }
}
