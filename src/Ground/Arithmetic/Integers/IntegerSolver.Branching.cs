using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

// Ways to exclude the present values: a branch on a variable, on a thin direction or on a proof, or a cut.
internal sealed partial class IntegerSolver
{
    /// <summary>Cuts and proofs take turns, once in so many steps; plain branching is cheaper and often enough.</summary>
    private const int CutPeriod = 4;

    /// <summary>A new sum may have coefficients this many times the largest of the formulas'. Beyond, numbers snowball.</summary>
    private const int CoefficientGrowth = 64;

    /// <summary>A constraint with one bound at first counts as this many times wider than its largest coefficient.</summary>
    private const int FirstOpenWidth = Thresholds.AreLow ? 16 : 1 << 20;

    /// <summary>On so few variables it pays to find the bounds that the others imply before the first reduction.</summary>
    private const int FewVariables = 32;

    // Sums to branch on, good for as long as the two-sided constraints that they were found for hold.
    private List<Unknown> _directions = [];
    private Literal[] _directionsNeed = [];
    private Rational _openWidth = FirstOpenWidth;
    private Dice _dice;

    private void Exclude(List<Unknown> fractional, Lazy<List<Unknown>> component, bool mayProve, Budget budget)
    {
        var isExcluded = BranchAcrossThinDirection(budget) || (_steps % (2 * CutPeriod)) switch
        {
            0 => Cut(fractional, component.Value, budget),
            var turn => turn == CutPeriod && mayProve && BranchOnProof(component.Value, budget),
        };
        if (!isExcluded)
        {
            // The side towards zero comes first, lest the search drift away.
            var variable = ChooseVariable(fractional);
            Branch(variable, downFirst: variable.Value.Sign > 0);
        }
    }

    /// <summary>
    /// If the last directions still hold and have not ended the search, it may be drifting along a ray. Then the open sides
    /// count as ever wider, so that in the end the bounded directions come first.
    /// </summary>
    private void FindThinDirections(List<Constraint> constraints, Budget budget)
    {
        var isDrifting = _directions.Count > 0;
        if (isDrifting && constraints.TrueForAll(static c => c.Unknown.IsSlack || c is { Lower: not null, Upper: not null }))
        {
            return;
        }

        var openWidth = isDrifting ? _openWidth * FirstOpenWidth : _openWidth;
        var seeksWalls = isDrifting || constraints.Count(static c => !c.Unknown.IsSlack) <= FewVariables;
        if (Attempt(ReductionAllowance + (isDrifting ? OtherWork(budget) / 4 : 3 * OtherWork(budget)), Find, budget) is { } sums)
        {
            (_directions, _openWidth) = (sums.ConvertAll(Simplex.UnknownFor), openWidth);
            _deepestSlice = isDrifting ? 0 : _deepestSlice;
            _directionsNeed = [.. constraints.Where(static constraint => constraint is { Lower: not null, Upper: not null })
                .SelectMany(static constraint => constraint.Bounds).Select(static bound => bound.Literal)];
        }

        List<LinearTerm> Find()
        {
            constraints = seeksWalls ? RecessionCone.Close(constraints, budget) : constraints;
            return BasisReduction.Directions(constraints, openWidth, context.Factory, budget);
        }
    }

    private bool BranchAcrossThinDirection(Budget budget)
    {
        budget.Spend(_directionsNeed.Length / 8);
        if (!Array.TrueForAll(_directionsNeed, sat.IsTrue))
        {
            (_directions, _directionsNeed) = ([], []);
        }

        if (_directions.Find(direction => !Simplex.ValueOf(direction).IsInteger) is not { } thinnest)
        {
            return false;
        }

        Branch(thinnest, downFirst: 2 * (thinnest.Value.Real - thinnest.Value.Floor()) < 1);
        return true;
    }

    private bool Cut(List<Unknown> fractional, List<Unknown> component, Budget budget)
    {
        var cut = GomoryCut.From(fractional[(int)_dice.Next((uint)fractional.Count)], Simplex.Tableau, budget);

        // If every unknown that could make the row whole is fixed, the cut is a constant, and refutes those bounds.
        if (cut is null || !(cut.Term.IsConstant || IsModest(cut.Term, component)))
        {
            return false;
        }

        context.Statistics.Add("cuts");
        Derive(cut.Term, cut.Premises);
        return true;
    }

    /// <summary>
    /// Cuts from proofs (Dillig, Dillig and Aiken, CAV 2009): if the bounds that the values have reached have no integer
    /// solution as equations, a branch on the sum that proves it removes their whole intersection.
    /// </summary>
    private bool BranchOnProof(List<Unknown> component, Budget budget)
    {
        var system = new DiophantineSystem(context.Factory, budget);
        var point = new Evaluator(Simplex.Solution());
        foreach (var unknown in component.Where(IsTight).OrderBy(static unknown => !unknown.IsFixed))
        {
            if (system.Add(unknown.Term - point.ValueOf(unknown.Term)) is { Term: var sum } && IsModest(sum, component))
            {
                var proof = Simplex.UnknownFor(sum.Monomials[0].Coefficient.Sign * sum);
                Branch(proof, downFirst: Simplex.ValueOf(proof).Sign > 0);
                return true;
            }
        }

        return false;

        bool IsTight(Unknown unknown)
        {
            Simplex.ValueOf(unknown);
            return unknown.TightBound() is not null;
        }
    }

    private bool IsModest(LinearTerm term, List<Unknown> component)
    {
        var least = term.Monomials.Max(static m => m.Coefficient.Abs()) / (term.Content * CoefficientGrowth);
        return (least <= 1 || component.Exists(HasSuchCoefficient))
            && term.Monomials.All(m => Simplex.UnknownFor(m.Primary).IsRelevant);

        bool HasSuchCoefficient(Unknown unknown) =>
            unknown.Term.Monomials.Any(m => m.Coefficient.Abs() >= least) && theory.NeededBounds(unknown).Bounds.Any();
    }

    /// <summary>Mostly the variable with the narrowest range, and otherwise any, so that each has its turn.</summary>
    private Unknown ChooseVariable(List<Unknown> fractional)
    {
        var boxed = fractional.FindAll(static unknown => unknown is { Lower: not null, Upper: not null });
        return boxed.Count > 0 && _dice.Next(8) > 0
            ? boxed.MinBy(static unknown => unknown.Upper!.Value.Real - unknown.Lower!.Value.Real)!
            : fractional[(int)_dice.Next((uint)fractional.Count)];
    }

    /// <summary>Splits around the value of a whole sum, which is fractional and up to date.</summary>
    private void Branch(Unknown unknown, bool downFirst)
    {
        context.Statistics.Add("branches");
        var below = theory.AtMost(unknown, unknown.Value);
        theory.Expose(below);
        if (sat.IsOpen(below))
        {
            sat.Decide(below.Signed(downFirst));
        }
    }
}
