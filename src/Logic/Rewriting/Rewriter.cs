namespace SmtRva.Logic;

/// <summary>
/// Applies the rules bottom up until none fires. Algebra removes the large coefficients and the many variables that automata
/// are bad at, as Habermehl, Havlena, Hečko, Holík and Lengál showed for integers (CAV 2024). The result is equivalent.
/// </summary>
/// <remarks>Rewriting is only ever a help, so once its allowance of work is spent the rules stop firing.</remarks>
internal sealed class Rewriter : Transformer
{
    /// <summary>Work for any formula, some tens of milliseconds, and for each node of it.</summary>
    private const long BaseAllowance = 2_000_000, AllowancePerNode = 500;

    /// <summary>Simplifying a shared subformula for each of its contexts can copy it; past this factor it did harm.</summary>
    private const int MostGrowth = 3;

    /// <summary>So many Bools make more cases than the rules can follow.</summary>
    private const int ManyBools = Thresholds.AreLow ? 2 : 8;

    private readonly long _end;
    private readonly IRewriteRule[] _rules;

    public Rewriter(FormulaFactory factory, Budget budget, long allowance)
        : base(factory, budget)
    {
        _end = budget.Spent + allowance;

        // Earlier rules are cheaper, or prepare the later ones.
        _rules =
        [
            new NestedRemainder(),
            new NestedFloor(),
            new IntrinsicRange(),
            new RemainderToCongruence(),
            new FloorToBounds(),
            new LiftChoice(),
            new MergeBounds(),
            new PropagateFacts(),
            new Subsumption(),
            new DistributeExists(),
            new Miniscope(),
            new MergeBlocks(),
            new EliminateVariable(),
            new CaseSplit(Apply),
            new CommonFloor(),
        ];
    }

    public bool IsExhausted => Budget.Spent > _end;

    public static long AllowanceFor(int size) => BaseAllowance + (AllowancePerNode * size);

    /// <summary>
    /// Whether the formula is better searched as it stands, until the search stalls. With many Bools and nothing rounded, the
    /// difficulty lies in its clauses, and the rules would cost several times the search.
    /// </summary>
    public static bool CanWait(Formula formula) => formula is { HasQuantifier: true, HasRounding: false, HasApplication: false }
        && Node.Reachable([formula]).OfType<Proposition>().Skip(ManyBools - 1).Any();

    public static Formula Rewrite(Formula formula, FormulaFactory factory, Budget budget)
    {
        var size = SizeOf(formula);
        var result = new Rewriter(factory, budget, AllowanceFor(size)).Apply(formula);
        return SizeOf(result) <= MostGrowth * (size + 100) ? result : formula;
    }

    public static int SizeOf(Formula formula) => Node.Reachable([formula]).Count(static node => node is not Not);

    public static int AtomsIn(Formula formula) => Node.Reachable([formula]).Count(static node => node is Atom);

    protected override Formula Transform(Formula formula)
    {
        var result = base.Transform(formula);
        for (var next = 0; result == formula && next < _rules.Length && !IsExhausted; next++)
        {
            result = _rules[next].Rewrite(formula, Factory, Budget) ?? formula;
        }

        return result == formula || IsExhausted ? result : Apply(result);
    }

    protected override LinearTerm Transform(Primary primary)
    {
        var (same, result) = (LinearTerm.Of(primary), base.Transform(primary));
        for (var next = 0; result.Equals(same) && next < _rules.Length && !IsExhausted; next++)
        {
            result = _rules[next].Rewrite(primary, Factory) ?? same;
        }

        return result.Equals(same) || IsExhausted ? result : Apply(result);
    }
}
