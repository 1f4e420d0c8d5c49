using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>The sort of a term. Each numeric sort is accepted where a later one is expected.</summary>
internal enum TermSort
{
    Bool,

    /// <summary>Made of numerals alone: a Real in the logics of the reals, otherwise an Int.</summary>
    Numeral,
    Int,
    Real,
}

/// <summary>What a term means: a formula, or a linear term of some sort. Equal values have the same meaning.</summary>
internal readonly struct Value : IEquatable<Value>
{
    // A Formula, a LinearTerm or a DeferredSum.
    private readonly object _meaning;

    public Value(Formula formula) => (_meaning, Sort) = (formula, TermSort.Bool);

    public Value(LinearTerm term, TermSort sort) => (_meaning, Sort) = (term, sort);

    public Value(DeferredSum sum, TermSort sort) => (_meaning, Sort) = (sum, sort);

    public TermSort Sort { get; init; }

    public bool IsBool => Sort == TermSort.Bool;

    public Formula Formula => (Formula)_meaning;

    public LinearTerm Term => _meaning as LinearTerm ?? ((DeferredSum)_meaning).Evaluate();

    /// <summary>The sum that has yet to be added up, if this is one.</summary>
    public DeferredSum? Deferred => _meaning is DeferredSum { IsEvaluated: false } sum ? sum : null;

    public VariableSet FreeVariables => IsBool ? Formula.FreeVariables : Term.FreeVariables;

    /// <summary>The nodes that the value is known to consist of.</summary>
    public IEnumerable<Node> Nodes => IsBool ? [Formula] : Deferred is null ? Term.Primaries : [];

    public static Value Of(Variable variable, FormulaFactory factory) => variable.Sort == Logic.Sort.Bool
        ? new(factory.Proposition(variable))
        : new(LinearTerm.Of(variable), SortOf(variable.Sort));

    public static TermSort SortOf(Sort sort) => sort switch
    {
        { IsBool: true } => TermSort.Bool,
        { IsInt: true } => TermSort.Int,
        _ => TermSort.Real,
    };

    /// <summary>A value of which only the sort matters.</summary>
    public static Value Placeholder(TermSort sort, FormulaFactory factory) =>
        sort == TermSort.Bool ? new(factory.True) : new(LinearTerm.Zero, sort);

    /// <summary>This value where the sort is expected. The term is the one to blame if it does not fit.</summary>
    public Value As(TermSort expected, Term term) => IsBool == (expected == TermSort.Bool) && Sort <= expected
        ? this with { Sort = expected }
        : throw Mismatch($"sort {expected}", term);

    public ScriptException Mismatch(string expected, Term term)
    {
        var subject = term is Term.Leaf ? $"{term.Head}" : $"this {term.Head} term";
        var actual = Sort == TermSort.Numeral ? "is a number" : $"has sort {Sort}";
        return new($"expected {expected} but {subject} {actual}", term.Position);
    }

    public bool Equals(Value other) => Sort == other.Sort && (IsBool ? Formula == other.Formula : Term.Equals(other.Term));

    public override bool Equals(object? obj) => obj is Value other && Equals(other);

    public override int GetHashCode() => IsBool ? Formula.GetHashCode() : Term.GetHashCode();
}
