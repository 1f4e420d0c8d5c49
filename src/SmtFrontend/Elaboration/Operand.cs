using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>What a term means, with the sort that the script gives it. Equal operands have the same meaning.</summary>
internal readonly struct Operand : IEquatable<Operand>
{
    // A Formula, a LinearTerm, a DeferredSum, or a Primary of a sort beyond arithmetic.
    private readonly object _meaning;

    public Operand(Formula formula) => (_meaning, Sort) = (formula, Sort.Bool);

    public Operand(LinearTerm term, Sort sort) => (_meaning, Sort) = (term, sort);

    public Operand(DeferredSum sum, Sort sort) => (_meaning, Sort) = (sum, sort);

    public Operand(Node term, Sort sort) => (_meaning, Sort) = (sort.IsNumeric ? LinearTerm.Of((Primary)term) : term, sort);

    /// <summary>The sort of a term of numerals alone: a Real in the logics of the reals, otherwise an Int.</summary>
    public static Sort Numeral { get; } = new("Int");

    public Sort Sort { get; init; }

    public bool IsBool => Sort.IsBool;

    public bool IsNumber => _meaning is not Node;

    public Formula Formula => (Formula)_meaning;

    public LinearTerm Term => _meaning as LinearTerm ?? ((DeferredSum)_meaning).Evaluate();

    /// <summary>The sum that has yet to be added up, if this is one.</summary>
    public DeferredSum? Deferred => _meaning is DeferredSum { IsEvaluated: false } sum ? sum : null;

    public VariableSet FreeVariables => (_meaning as Node)?.FreeVariables ?? Term.FreeVariables;

    /// <summary>The nodes that the operand is known to consist of.</summary>
    public IEnumerable<Node> Nodes => _meaning is Node node ? [node] : Deferred is null ? Term.Primaries : [];

    /// <summary>The sort, with numerals as Ints.</summary>
    public Sort ProperSort => Sort == Numeral ? Sort.Int : Sort;

    public static Operand Of(Variable variable, FormulaFactory factory) => new(factory.Term(variable), variable.Sort);

    /// <summary>An operand of which only the sort matters.</summary>
    public static Operand Placeholder(Sort sort, FormulaFactory factory) =>
        sort.IsNumeric || sort == Numeral ? new(LinearTerm.Zero, sort) : new(factory.True, sort);

    /// <summary>The meaning as one node.</summary>
    public Node ToNode(FormulaFactory factory) => _meaning as Node ?? factory.Pack(Term);

    public bool Fits(Sort expected) => Sort == expected || expected.Includes(ProperSort);

    /// <summary>This operand where the sort is expected. The term is the one to blame if it does not fit.</summary>
    public Operand As(Sort expected, Term term) =>
        Fits(expected) ? this with { Sort = expected } : throw Mismatch($"sort {expected}", term, expected);

    /// <summary>With a sort of another theory on either side, the term may well be right, so it is no mere mistake.</summary>
    public ScriptException Mismatch(string expected, Term term, Sort? expectedSort = null)
    {
        var subject = term is Term.Leaf ? $"{term.Head}" : $"this {term.Head} term";
        var message = $"expected {expected} but {subject} {(Sort == Numeral ? "is a number" : $"has sort {Sort}")}";
        return ((Sort.Traits | (expectedSort?.Traits ?? Traits.None)) & Traits.Foreign) != 0
            ? new RefusalException(message, term.Position)
            : new ScriptException(message, term.Position);
    }

    public bool Equals(Operand other) => Sort == other.Sort && (IsNumber ? Term.Equals(other.Term) : _meaning == other._meaning);

    public override bool Equals(object? obj) => obj is Operand other && Equals(other);

    public override int GetHashCode() => IsNumber ? Term.GetHashCode() : _meaning.GetHashCode();
}
