using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.Search;

/// <summary>
/// What to do when the simplex gives an Int a fractional value, in layers from cheap to complete (after Griggio, JSAT 2012):
/// solve the equations and tighten bounds by them, look for a cube, cut, branch, and ask the automata when all that stalls.
/// Branches and cuts are new atoms for the <see cref="SatSolver"/>, which learns from them as from any other.
/// </summary>
internal sealed class IntegerSolver(
    SatSolver sat, ArithmeticTheory theory, FormulaFactory factory, Statistics statistics, IAutomatonOracle? oracle)
{
    /// <summary>Cuts and proofs have their turn once in so many steps; plain branching is cheaper and often enough.</summary>
    private const int CutPeriod = 4;

    /// <summary>A new sum may have coefficients this many times the largest of the formulas'. Beyond, numbers snowball.</summary>
    private const int CoefficientGrowth = 64;

    /// <summary>The automata are first asked after so many steps.</summary>
    private const int StepsBeforeOracle = 64;

    private readonly Backoff _equations = new(firstStep: 1, longestPause: 16);
    private readonly Backoff _cube = new(firstStep: 2);
    private readonly Backoff _automata = new(StepsBeforeOracle);
    private long _steps;
    private long? _spentAtStart;
    private long _spentOnAutomata;
    private Dice _dice;

    private Simplex Simplex => theory.Simplex;

    /// <summary>Says whether integer values were found; otherwise the search has been refuted or extended.</summary>
    public bool Step(List<Unknown> fractional, Budget budget)
    {
        _steps++;
        _spentAtStart ??= budget.Spent;
        List<Unknown>? component = null;
        if (_equations.Attempt(_steps, () => UseEquations(Component(), budget))
            || _cube.Attempt(_steps, () => FindCube(Component(), budget))
            || _automata.Attempt(_steps, () => AskAutomata(Component(), budget)))
        {
            return theory.Correction is not null;
        }

        var phase = _steps % (2 * CutPeriod);
        if (!(phase == 0 && Cut(fractional, Component(), budget)) && !(phase == CutPeriod && BranchOnProof(Component(), budget)))
        {
            Branch(ChooseBranch(fractional));
        }

        return false;

        List<Unknown> Component() => component ??= ConnectedTo(fractional, budget);
    }

    /// <summary>The given structurals, and all unknowns that a chain of bounded sums joins to them.</summary>
    private List<Unknown> ConnectedTo(List<Unknown> structurals, Budget budget)
    {
        var (component, seen) = (new List<Unknown>(structurals), new HashSet<Unknown>(structurals));
        for (var next = 0; next < component.Count; next++)
        {
            var unknown = component[next];
            budget.Spend(unknown.Users.Count + unknown.Term.Monomials.Length);
            foreach (var user in unknown.Users.Items)
            {
                Visit(user);
            }

            foreach (var index in unknown.Definition is { } definition ? definition.Unknowns : [])
            {
                Visit(Simplex.Tableau[index]);
            }
        }

        return component;

        void Visit(Unknown unknown)
        {
            if (seen.Add(unknown))
            {
                component.Add(unknown);
            }
        }
    }

    /// <summary>Refutes the equations, or rounds the bounds of sums to the values that the equations leave them.</summary>
    private bool UseEquations(List<Unknown> component, Budget budget)
    {
        List<Unknown> equations = [.. component.Where(static u => u.IsFixed).OrderBy(static u => u.Term.Monomials.Length)];
        var system = new DiophantineSystem(factory, budget);
        foreach (var equation in equations)
        {
            if (system.Add(equation.Term - equation.Lower!.Value.Real) is { } proof)
            {
                statistics.Add("diophantine-conflicts");
                sat.Refute([.. Premises(proof.Premises)]);
                return true;
            }
        }

        var progress = false;
        foreach (var unknown in component.Where(u => equations.Count > 0 && u.IsBounded && !u.IsFixed))
        {
            var (term, premises) = system.Reduce(unknown.Term);
            if (term.IsConstant || term.HasReal)
            {
                continue;
            }

            foreach (var bound in new Constraint(unknown, unknown.Lower, unknown.Upper).Bounds)
            {
                var steps = term.Content.Reciprocal() * (bound.Value - new DeltaRational(term.Constant));
                var limit = term.Constant + (term.Content * (bound.IsUpper ? steps.Floor() : steps.Ceiling()));
                if (!new Bound(unknown, bound.IsUpper, new(limit)).Admits(bound.Value))
                {
                    var excess = bound.IsUpper ? unknown.Term - limit : -(unknown.Term - limit);
                    progress = true;
                    Derive(excess, [bound.Literal, .. Premises(premises)]);
                    if (sat.HasConflict)
                    {
                        return true;
                    }
                }
            }
        }

        return progress;

        IEnumerable<Literal> Premises(BigInteger bits) => equations.Where((_, index) => !(bits >> index).IsEven)
            .SelectMany(static unknown => new[] { unknown.Lower!.Literal, unknown.Upper!.Literal });
    }

    private bool FindCube(List<Unknown> component, Budget budget)
    {
        theory.Correction = CubeTest.FindPoint(component.ConvertAll(theory.NeededBounds), factory, budget);
        return theory.Correction is not null;
    }

    /// <summary>Gives the automata as much work as the search has had, less what they have wasted before.</summary>
    private bool AskAutomata(List<Unknown> component, Budget budget)
    {
        if (oracle is null)
        {
            return false;
        }

        var bounds = component.SelectMany(unknown => theory.NeededBounds(unknown).Bounds).ToList();
        var conjuncts = bounds.ConvertAll(bound => bound.ToFormula(factory));
        var before = budget.Spent;
        statistics.Add("oracle-calls");
        if (!budget.TryWithin((before - _spentAtStart!.Value - _spentOnAutomata) / 2, () => oracle.Decide(conjuncts, budget), out var verdict))
        {
            _spentOnAutomata += budget.Spent - before;
            return false;
        }

        if (verdict is Verdict.Sat(var model))
        {
            theory.Correction = new();
            theory.Correction.CopyFrom(model, component.Where(static u => !u.IsSlack).Select(static u => u.Variable));
        }
        else
        {
            var core = ((Verdict.Unsat)verdict).Core.ToHashSet();
            sat.Refute([.. bounds.Where((_, index) => core.Contains(conjuncts[index])).Select(static bound => bound.Literal)]);
        }

        return true;
    }

    private bool Cut(List<Unknown> fractional, List<Unknown> component, Budget budget)
    {
        var cut = GomoryCut.From(fractional[(int)_dice.Next((uint)fractional.Count)], Simplex.Tableau, budget);
        if (cut is null || !IsModest(cut.Term, component))
        {
            return false;
        }

        statistics.Add("cuts");
        Derive(cut.Term, cut.Premises);
        return true;
    }

    /// <summary>
    /// Cuts from proofs (Dillig, Dillig and Aiken, CAV 2009): if the bounds that the values have reached have no integer
    /// solution as equations, a branch on the sum that proves it removes their whole intersection.
    /// </summary>
    private bool BranchOnProof(List<Unknown> component, Budget budget)
    {
        var system = new DiophantineSystem(factory, budget);
        var point = new Evaluator(Simplex.Solution());
        foreach (var unknown in component.Where(IsTight).OrderBy(static unknown => !unknown.IsFixed))
        {
            if (system.Add(unknown.Term - point.ValueOf(unknown.Term)) is { Term: var sum } && IsModest(sum, component))
            {
                Branch(Simplex.UnknownFor(sum.Monomials[0].Coefficient.Sign * sum));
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
        var largest = component.Where(unknown => theory.NeededBounds(unknown).Bounds.Any())
            .SelectMany(static unknown => unknown.Term.Monomials)
            .Aggregate(Rational.One, static (max, m) => Rational.Max(max, m.Coefficient.Abs()));
        var limit = term.Content * largest * CoefficientGrowth;
        return term.Monomials.All(m => m.Coefficient.Abs() <= limit);
    }

    /// <summary>The variable with the narrowest range, or any if none has two bounds.</summary>
    private Unknown ChooseBranch(List<Unknown> fractional)
    {
        var boxed = fractional.FindAll(static unknown => unknown is { Lower: not null, Upper: not null });
        return boxed.Count > 0 && _dice.Next(8) > 0
            ? boxed.MinBy(static unknown => unknown.Upper!.Value.Real - unknown.Lower!.Value.Real)!
            : fractional[(int)_dice.Next((uint)fractional.Count)];
    }

    /// <summary>Splits around a fractional value. The side towards zero comes first, lest the search drift away.</summary>
    private void Branch(Unknown unknown)
    {
        statistics.Add("branches");
        var value = Simplex.ValueOf(unknown);
        var below = theory.AtMost(unknown, value);
        theory.Expose(below);
        if (sat.IsOpen(below))
        {
            sat.Decide(below.Signed(value.Sign > 0));
        }
    }

    /// <summary>Asserts term ≤ 0 as a consequence of true literals.</summary>
    private void Derive(LinearTerm term, ReadOnlySpan<Literal> premises)
    {
        if (term.IsConstant)
        {
            sat.Refute(premises);
            return;
        }

        var literal = theory.BelowZero(term, isStrict: false);
        sat.Imply(literal, premises);
        theory.Expose(literal);
    }
}
