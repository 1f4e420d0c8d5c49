using SmtRva.Ground.Domains;
using SmtRva.Ground.Encoding;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Solving;

/// <summary>
/// A second search, for problems that are combinatorial at heart: it tries whole values of finite range, in windows that widen
/// each time they prove empty. It can refute only what has no Real and needs no window.
/// </summary>
internal sealed class DomainSearch(IEnumerable<Formula> formulas, SearchContext context)
{
    private const int FirstRadius = 7, LastRadius = 1 << 12;

    // Any thread may ask how the search has fared.
    private volatile bool _isPartial;
    private volatile bool _hasReal;
    private volatile int _emptyWindows;

    /// <summary>Whether it has found that it can miss a model.</summary>
    public bool IsPartial => _isPartial;

    public bool HasReal => _hasReal;

    public int EmptyWindows => _emptyWindows;

    /// <summary>The verdict on arithmetic without quantifiers, with an empty core, or null if it has nothing to say.</summary>
    public Verdict? Decide(Budget budget)
    {
        // Short constraints come first, so that the order of the numbers reflects which belong together.
        List<Formula> conjuncts = [.. formulas.SelectMany(static formula => formula.Conjuncts()).OrderBy(RankOf)];
        var grid = new Grid(conjuncts, budget);
        (_isPartial, _hasReal) = (!grid.IsExhaustive, grid.HasReal);
        if (!grid.HasAtoms || (_isPartial && conjuncts.TrueForAll(IsConvex)))
        {
            return null;
        }

        for (var radius = FirstRadius; radius <= LastRadius; radius = (2 * radius) + 1)
        {
            var verdict = Search(conjuncts, grid, radius, budget);
            if (verdict is not Verdict.Unsat || !grid.HasWindows)
            {
                return verdict is Verdict.Sat || grid.IsExhaustive ? verdict : null;
            }

            _emptyWindows++;
        }

        return null;
    }

    private static int RankOf(Formula conjunct) => conjunct.Unsigned switch
    {
        Proposition => 0,
        Atom { Sum.Monomials.Length: var length } => length > 1 ? length : int.MaxValue,
        _ => 1,
    };

    private static bool IsConvex(Formula conjunct) => conjunct is Equation or Inequation or Not { Operand: Inequation }
        && ((Atom)conjunct.Unsigned).Sum.Monomials.All(static m => m.Primary is Variable);

    private Verdict? Search(List<Formula> conjuncts, Grid grid, int radius, Budget budget)
    {
        var core = new Core(context with { Style = context.Style with { SeeksModel = true } });
        var (sat, encoder, theory) = (core.Sat, core.Encoder, new DomainTheory(core, grid, radius));
        (sat.Theories, encoder.Budget) = ([theory], budget);
        conjuncts.FindAll(static conjunct => conjunct is not Equation).ForEach(encoder.Definitions.Propose);
        conjuncts.ForEach(conjunct => encoder.Assert(conjunct, Literal.True));
        context.Statistics.Add("domain-searches");
        try
        {
            return theory.IsTooLarge ? null
                : sat.Solve([], budget) ? new Verdict.Sat(encoder.Complete(sat.Model))
                : new Verdict.Unsat([]);
        }
        finally
        {
            context.Statistics.Add("domain-conflicts", sat.Conflicts);
        }
    }
}
