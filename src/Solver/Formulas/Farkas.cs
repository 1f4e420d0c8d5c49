using SmtRva.Ground;
using SmtRva.Ground.Solving;
using SmtRva.Logic;
using SmtRva.Quantifiers;

namespace SmtRva.Solver;

/// <summary>
/// Separates two polyhedra by one half-space. By Farkas' lemma, some positive combination of all their bounds is a false
/// comparison of numbers; the share of the first polyhedron in it is the half-space (McMillan, TCS 2005).
/// </summary>
internal static class Farkas
{
    /// <summary>
    /// A bound that the first cube implies and the second contradicts, or null if their bounds meet over the Reals.
    /// </summary>
    public static Formula? Separate(IEnumerable<Formula> first, IEnumerable<Formula> second, SearchContext context, Budget budget)
    {
        var (factory, own) = (context.Factory, Rows(first, context.Factory));
        List<Row> all = [.. own, .. Rows(second, factory)];
        var cancellations = all.SelectMany(static row => row.Bound.Term.Monomials, static (row, m) => (row.Weight, Monomial: m))
            .GroupBy(static use => use.Monomial.Primary, static use => new Monomial(use.Monomial.Coefficient, use.Weight))
            .Select(column => factory.IsZero(LinearTerm.Of(column)));
        var constant = LinearTerm.Of(all.Select(static row => new Monomial(row.Bound.Term.Constant, row.Weight)));
        var strict = all.Where(static row => row.Bound.IsStrict);
        var strictness = LinearTerm.Of(strict.Select(static row => new Monomial(1, row.Weight)));
        var nonnegative = all.Select(static row => LinearTerm.Of(row.Weight)).Append(constant);
        var signs = nonnegative.Select(term => factory.BelowZero(-term, isStrict: false));
        Formula[] conditions = [.. cancellations, .. signs, factory.BelowZero(-constant - strictness + 1, isStrict: false)];
        if (new GroundSolver(context).Check(conditions, budget) is not Verdict.Sat(var weights))
        {
            return null;
        }

        var used = own.FindAll(row => !weights[row.Weight].IsZero);
        var sum = LinearTerm.Sum(used.Select(row => weights[row.Weight] * row.Bound.Term));
        return factory.BelowZero(sum, used.Exists(static row => row.Bound.IsStrict));
    }

    private static List<Row> Rows(IEnumerable<Formula> cube, FormulaFactory factory) =>
    [
        .. Cubes.SplitEquations(cube, factory).Select(LinearConstraint.Convex).OfType<LinearConstraint>()
            .Select(bound => new Row(bound.Normalised()!.Value, factory.NewVariable("weight", Sort.Real))),
    ];

    private sealed record Row(LinearConstraint Bound, Variable Weight);
}
