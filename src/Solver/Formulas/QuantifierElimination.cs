using SmtRva.Ground;
using SmtRva.Logic;
using SmtRva.Quantifiers;

namespace SmtRva.Solver;

/// <summary>
/// Finds a short equivalent of a formula. Three ways to eliminate its quantifiers take turns: <see cref="InsideOut"/>, which
/// gives the best results; one <see cref="CaseCover"/> of the whole, which looks only at the inner cases that matter; and the
/// deciding engines themselves, which may show the formula to be a constant or, on one number, a few intervals.
/// </summary>
internal sealed class QuantifierElimination(SolverContext context, Budget budget)
{
    /// <summary>The first turn of each way, about a tenth of a second. Most formulas need no other than the first.</summary>
    private const long FirstTurn = Thresholds.AreLow ? 2_000 : 5_000_000;

    /// <summary>A set of more intervals than this is better described by its period.</summary>
    private const int MostBoundaries = 200;

    private readonly FormulaFactory _factory = context.Factory;
    private readonly SearchContext _search = context.ForSearch();

    /// <summary>An equivalent without quantifiers. Axioms stay as they are.</summary>
    public Formula Eliminate(Formula formula) => formula.HasApplication
        ? new Blocks(this, _factory, budget).Apply(AroundApplications(formula, Eliminate))
        : Checked(formula, Shorten(WithoutQuantifiers(formula)));

    /// <summary>An equivalent that is no longer. It keeps its quantifiers unless they go easily.</summary>
    public Formula Simplify(Formula formula)
    {
        if (formula.HasApplication)
        {
            return AroundApplications(formula, Simplify);
        }

        var rewritten = Rewriter.Rewrite(formula, _factory, budget);
        var isFree = budget.TryWithin(Shortening.Thorough, () => WithoutQuantifiers(rewritten), out var free);
        Formula[] candidates = [isFree ? Shorten(free!) : formula, rewritten, formula];
        return Checked(formula, candidates.MinBy(Length.Of)!);
    }

    /// <summary>An equal term, with the conditions in it simplified.</summary>
    public LinearTerm Simplify(LinearTerm term)
    {
        var result = new Conditions(this, _factory, budget).Apply(term);
        var standIns = new StandIns(SharedTerms.IsBeyondArithmetic, _factory, budget);
        var pure = standIns.Apply(result);
        result = new Rewriter(_factory, budget, Rewriter.AllowanceFor(Node.Reachable(pure.Primaries).Count())).Apply(pure);
        result = standIns.Restore(result);
        WrongFormulaException.ThrowIfSatisfiable([!_factory.Equal(term, result)], context, budget);
        return result;
    }

    /// <summary>An application has no variable that a quantifier of arithmetic binds, so it can pass for a constant.</summary>
    private Formula AroundApplications(Formula formula, Func<Formula, Formula> onArithmetic)
    {
        var standIns = new StandIns(SharedTerms.IsBeyondArithmetic, _factory, budget);
        return standIns.Restore(onArithmetic(standIns.Apply(formula)));
    }

    private Formula WithoutQuantifiers(Formula formula)
    {
        if (!formula.HasQuantifier || (formula = Rewriter.Rewrite(formula, _factory, budget)) is { HasQuantifier: false })
        {
            return formula;
        }

        var insideOut = new InsideOut(_search, budget);
        var scan = IntervalScan.AppliesTo(formula) ? new IntervalScan(formula, context) : null;
        var decider = new Decider(context);
        CaseCover? whole = null;
        return Turns.FirstOf(
            FirstTurn,
            budget,
            () => insideOut.Apply(formula),
            () => scan is null ? Constant() : scan.Complete(MostBoundaries, budget),
            () => (whole ??= new(formula.Unsigned, _search, budget)).Complete(budget).Signed(formula is not Not));

        Formula? Constant() => decider.Check([formula], budget) is Verdict.Unsat ? _factory.False
            : formula.FreeVariables.Count == 0 || decider.Check([!formula], budget) is Verdict.Unsat ? _factory.True
            : null;
    }

    private Formula Shorten(Formula formula)
    {
        formula = new Shortening(_search, Shortening.Thorough, budget).Apply(formula);

        // Floors may hide a few plain intervals.
        var limit = Math.Min(Length.Of(formula) / 2, MostBoundaries);
        return IntervalScan.AppliesTo(formula)
            && Node.Reachable([formula]).Any(static node => node is Floor or Remainder or Congruence)
            && budget.TryWithin(Shortening.Thorough, Scan, out var union)
            && union is not null && Length.Of(union) <= Length.Of(formula)
            ? union
            : formula;

        Formula? Scan() => new IntervalScan(formula, context).Complete(limit, budget);
    }

    private Formula Checked(Formula formula, Formula result)
    {
        WrongFormulaException.ThrowIfSatisfiable([formula, !result], context, budget);
        WrongFormulaException.ThrowIfSatisfiable([!formula, result], context, budget);
        return result;
    }

    /// <summary>Reaches the quantifiers in the arguments of functions.</summary>
    private sealed class Blocks(QuantifierElimination owner, FormulaFactory factory, Budget budget) : Transformer(factory, budget)
    {
        protected override Formula Transform(Formula formula) =>
            formula is Exists ? owner.Eliminate(formula) : formula.HasQuantifier ? base.Transform(formula) : formula;
    }

    private sealed class Conditions(QuantifierElimination owner, FormulaFactory factory, Budget budget)
        : Transformer(factory, budget)
    {
        protected override Formula Transform(Formula formula) => owner.Simplify(formula);
    }
}
