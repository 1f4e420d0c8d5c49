using SmtRva.Ground.Encoding;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// A variable of the simplex: a <em>structural</em> one of the problem, or a <em>slack</em> that names a sum of those.
/// </summary>
internal sealed class Unknown(int index, LinearTerm term, Row? definition)
{
    /// <summary>Always up to date, except in a basic slack: see <see cref="Simplex.ValueOf"/>.</summary>
    public DeltaRational Value;

    /// <summary>By the count of moves: when a structural last changed, or when a slack was last known to be up to date.</summary>
    public long Moment;

    /// <summary>Of a structural, the indices of the slacks that mention it and have a bound now.</summary>
    public Buffer<int> Users;

    public int Index { get; } = index;

    /// <summary>The variable or sum that this stands for, with whole coefficients.</summary>
    public LinearTerm Term { get; } = term;

    /// <summary>Of a slack, the equation sum − slack = 0, in which the slack comes last.</summary>
    public Row? Definition { get; } = definition;

    /// <summary>Of a slack, the indices of the structurals in its sum.</summary>
    public ReadOnlySpan<int> Summands => Definition is { } sum ? sum.Unknowns[..^1] : [];

    public bool IsInteger { get; } = !term.HasReal;

    /// <summary>About the binary logarithm of the length of the coefficient vector.</summary>
    public int Scale { get; } = definition is null ? 0 : Math.Min(definition.Bits - 1 + (int.Log2(definition.Count) / 2), 60);

    /// <summary>The reduced cost under the objective that a long repair invents.</summary>
    public (long Repair, long Value) Reluctance { get; set; }

    /// <summary>The last repair in which this left the basis.</summary>
    public long LastRepair { get; set; }

    public bool IsSlack => Definition is not null;

    public Variable Variable => (Variable)Term.Monomials[0].Primary;

    public bool IsBasic { get; set; } = definition is not null;

    public Bound? Lower { get; set; }

    public Bound? Upper { get; set; }

    public bool IsBounded => Lower is not null || Upper is not null;

    public bool IsFixed => Lower is not null && Upper is not null && Lower.Value.CompareTo(Upper.Value) == 0;

    /// <summary>Whether this is a slack that can never move again.</summary>
    public bool IsConstant => IsSlack && Lower is { IsPermanent: true } && Upper is { IsPermanent: true } && IsFixed;

    /// <summary>Of a structural, whether the present assertions and assumptions depend on it.</summary>
    public bool IsRelevant { get; set; }

    /// <summary>Of a structural that stands for a floor or an ite, the literals of the clauses that define it.</summary>
    public Literal[]? DefiningLiterals { get; set; }

    public bool IsAuxiliary => DefiningLiterals is not null;

    /// <summary>The upper bounds that have a literal, in ascending order.</summary>
    public List<Bound> Atoms => field ??= [];

    public Bound? BoundOn(bool upper) => upper ? Upper : Lower;

    public void SetBound(bool upper, Bound? bound) => _ = upper ? Upper = bound : Lower = bound;

    /// <summary>The bound that the value has reached, if any.</summary>
    public Bound? TightBound() => Lower?.Value.CompareTo(Value) == 0 ? Lower : Upper?.Value.CompareTo(Value) == 0 ? Upper : null;

    /// <summary>The place of the first atom whose bound is not below the limit.</summary>
    public int FirstAtomFrom(in DeltaRational limit)
    {
        var (low, high) = (0, Atoms.Count);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = Atoms[middle].Value.CompareTo(limit) < 0 ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}

/// <summary>A lower or upper bound on an unknown, which holds when its literal does.</summary>
internal sealed class Bound(Unknown unknown, bool isUpper, DeltaRational value, Literal literal = default)
{
    public readonly DeltaRational Value = value;

    public Unknown Unknown { get; } = unknown;

    public bool IsUpper { get; } = isUpper;

    public Literal Literal { get; } = literal;

    /// <summary>While this bound is asserted, the weaker one that it replaced.</summary>
    public Bound? Replaced { get; set; }

    /// <summary>Whether it will hold whenever values are repaired, so that no conflict needs to name it.</summary>
    public bool IsPermanent { get; set; }

    public bool Admits(in DeltaRational value) => IsUpper ? value.CompareTo(Value) <= 0 : value.CompareTo(Value) >= 0;

    public Formula ToFormula(FormulaFactory factory) =>
        factory.BelowZero(IsUpper ? Unknown.Term - Value.Real : -(Unknown.Term - Value.Real), isStrict: !Value.Delta.IsZero);
}
