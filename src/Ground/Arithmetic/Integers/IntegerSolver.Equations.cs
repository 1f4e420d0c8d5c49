using System.Numerics;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

// The equations among the bounds may have no integer solution, or leave a sum only the values of one residue class, to which
// its bounds can be rounded (Griggio, JSAT 2012). The usual gcd test is the case of a single equation.
internal sealed partial class IntegerSolver
{
    /// <summary>Says whether the equations were refuted or a bound was tightened.</summary>
    private bool UseEquations(List<Unknown> component, Budget budget)
    {
        List<Unknown> equations = [.. component.Where(static u => u.IsFixed).OrderBy(static u => u.Term.Monomials.Length)];
        var system = new DiophantineSystem(context.Factory, budget);
        foreach (var equation in equations)
        {
            if (system.Add(equation.Term - equation.Lower!.Value.Real) is { } proof)
            {
                context.Statistics.Add("diophantine-conflicts");
                sat.Refute([.. LiteralsOf(equations, proof.Premises)]);
                return true;
            }
        }

        var hasTightened = false;
        foreach (var unknown in component.Where(u => equations.Count > 0 && u.IsBounded && !u.IsFixed))
        {
            var (term, premises) = system.Reduce(unknown.Term);
            foreach (var bound in new Constraint(unknown, unknown.Lower, unknown.Upper).Bounds)
            {
                if (Rounded(bound, term) is { } excess)
                {
                    hasTightened = true;
                    Derive(excess, [bound.Literal, .. LiteralsOf(equations, premises)]);
                }

                if (sat.HasConflict)
                {
                    return true;
                }
            }
        }

        return hasTightened;
    }

    /// <summary>If the unknown, which equals the given term, cannot reach its bound: the tighter one, as a term ≤ 0.</summary>
    private static LinearTerm? Rounded(Bound bound, LinearTerm equal)
    {
        if (equal.IsConstant || equal.HasReal)
        {
            return null;
        }

        var steps = equal.Content.Reciprocal() * (bound.Value - new DeltaRational(equal.Constant));
        var limit = equal.Constant + (equal.Content * (bound.IsUpper ? steps.Floor() : steps.Ceiling()));
        return steps.IsInteger ? null : (bound.IsUpper ? 1 : -1) * (bound.Unknown.Term - limit);
    }

    private static IEnumerable<Literal> LiteralsOf(List<Unknown> equations, BigInteger bits) => equations
        .Where((_, index) => !(bits >> index).IsEven)
        .SelectMany(static unknown => new[] { unknown.Lower!.Literal, unknown.Upper!.Literal });
}
