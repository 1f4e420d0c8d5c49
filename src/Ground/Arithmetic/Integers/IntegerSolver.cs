using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// What one search does when the simplex gives an Int a fractional value, in layers from cheap to complete: round, solve
/// the equations, look for a cube, branch and cut, reduce the lattice, and ask the automata when all that stalls. Branches and
/// cuts are new atoms for the <see cref="SatSolver"/>, which learns from them as from any other.
/// </summary>
internal sealed partial class IntegerSolver(SatSolver sat, ArithmeticTheory theory, SearchContext context)
{
    /// <summary>Equations change with the Boolean choices, so they are never ignored for longer than this.</summary>
    private const int LongestEquationPause = 16;

    /// <summary>Most problems are over within so many steps, and need nothing heavier.</summary>
    private const int StepsBeforeReduction = Thresholds.AreLow ? 2 : 8;
    private const int StepsBeforeAutomata = Thresholds.AreLow ? 3 : 64;
    private const int StepsBeforeWidening = Thresholds.AreLow ? 10 : 96;

    /// <summary>For so many steps a problem on zeros and ones is left to branches and cuts.</summary>
    private const int PlainSteps = Thresholds.AreLow ? 24 : 4096;

    /// <summary>A basis reduction may always take a few milliseconds.</summary>
    private const long ReductionAllowance = 100_000;

    private readonly Backoff _rounding = new(firstStep: 1, LongestEquationPause);
    private readonly Backoff _equations = new(firstStep: 1, LongestEquationPause);
    private readonly Backoff _centre = new(firstStep: 1, firstPause: 16);
    private readonly Backoff _cube = new(firstStep: 2);
    private readonly Backoff _reduction = new(StepsBeforeReduction);
    private readonly Backoff _widening = new(StepsBeforeWidening, firstPause: StepsBeforeWidening);
    private readonly Backoff _automata = new(StepsBeforeAutomata);
    private long _steps;

    // A slice is tested if it fixes at least so many directions, or else once the other work has come this far.
    private int _deepestSlice;
    private long _nextSlice;

    // What the budget had spent at the first step, and what attempts with an allowance have spent since.
    private long? _spentAtStart;
    private long _spentOnAttempts;

    private Simplex Simplex => theory.Simplex;

    /// <summary>Values that replace the fractional ones, or null if the search has instead been refuted or extended.</summary>
    public Model? Step(List<Unknown> fractional, Budget budget)
    {
        _steps++;
        _spentAtStart ??= budget.Spent;
        var component = new Lazy<List<Unknown>>(() => ConnectedTo(fractional, budget), LazyThreadSafetyMode.None);
        Model? point = null;
        if (_rounding.Attempt(_steps, () => (point = Rounding.FindPoint(fractional, Simplex, budget)) is not null))
        {
            return point;
        }

        if (_steps <= PlainSteps && IsKnapsack(component.Value))
        {
            Exclude(fractional, component, mayProve: false, budget);
            return null;
        }

        if (_equations.Attempt(_steps, () => UseEquations(component.Value, budget))
            || _centre.Attempt(_steps, () => (point = FindCentralPoint(component.Value, budget)) is not null)
            || _cube.Attempt(_steps, () => (point = CubeTest.FindPoint(Needed(), context.Factory, budget)) is not null)
            || (point = FindCubeInSlice(Needed, budget)) is not null
            || _automata.Attempt(_steps, () => AskAutomata(Needed(), budget, out point)))
        {
            return point;
        }

        if ((_directions.Count == 0 ? _reduction : _widening).IsDue(_steps))
        {
            FindThinDirections(Needed(), budget);
        }

        Exclude(fractional, component, mayProve: true, budget);
        return null;

        List<Constraint> Needed() => component.Value.ConvertAll(theory.NeededBounds);
    }

    /// <summary>
    /// Whether nearly all variables are zero or one, and no equation is on those alone. Then no direction is thinner than a
    /// variable, and there is no room for a cube.
    /// </summary>
    private bool IsKnapsack(List<Unknown> component) =>
        16 * component.Count(static u => !u.IsSlack && !IsBinary(u)) <= component.Count(static u => !u.IsSlack)
        && component.TrueForAll(u => !u.IsSlack || !u.IsFixed || Simplex.AnyVariable(u, static variable => !IsBinary(variable)));

    private static bool IsBinary(Unknown unknown) =>
        unknown is { IsInteger: true, Lower: { } lower, Upper: { } upper } && upper.Value.Real - lower.Value.Real <= 1;

    /// <summary>The given structurals, and all relevant unknowns that a chain of bounded sums joins to them.</summary>
    private List<Unknown> ConnectedTo(List<Unknown> structurals, Budget budget)
    {
        var (component, isSeen) = (new List<Unknown>(structurals), new bool[Simplex.Tableau.Unknowns.Length]);
        structurals.ForEach(structural => isSeen[structural.Index] = true);
        for (var next = 0; next < component.Count; next++)
        {
            var unknown = component[next];
            budget.Spend(unknown.Users.Count + unknown.Term.Monomials.Length);
            foreach (var user in unknown.Users.Items)
            {
                Visit(Simplex.Tableau[user]);
            }

            foreach (var index in unknown.Definition is { } definition ? definition.Unknowns : [])
            {
                Visit(Simplex.Tableau[index]);
            }
        }

        return component;

        void Visit(Unknown unknown)
        {
            if (!isSeen[unknown.Index] && !Simplex.AnyVariable(unknown, static variable => !variable.IsRelevant))
            {
                component.Add(unknown);
            }

            isSeen[unknown.Index] = true;
        }
    }

    private Model? FindCentralPoint(List<Unknown> component, Budget budget) =>
        CentralPoints.AllowanceFor(component.Count(static unknown => !unknown.IsSlack)) is > 0 and var allowance
            ? Attempt(
                allowance + (2 * OtherWork(budget)),
                () => CentralPoints.FindPoint(component.ConvertAll(theory.NeededBounds), budget),
                budget)
            : null;

    /// <summary>
    /// Thin directions leave no room for a cube, but a slice across them may (Bromberger, IJCAR 2018). So once branching has
    /// made the thinnest ones whole, they are fixed for the test.
    /// </summary>
    private Model? FindCubeInSlice(Func<List<Constraint>> constraints, Budget budget)
    {
        var whole = _directions.TakeWhile(direction => Simplex.ValueOf(direction).IsInteger).ToList();
        if (whole.Count == 0 || (whole.Count < _deepestSlice && OtherWork(budget) < _nextSlice))
        {
            return null;
        }

        // A direction may date from a larger component, whose other variables must keep their values.
        var needed = constraints();
        var variables = needed.Select(static constraint => constraint.Unknown).ToHashSet();
        whole.RemoveAll(direction => Simplex.AnyVariable(direction, variable => !variables.Contains(variable)));
        var slice = whole.Select(static d => new Constraint(d, new(d, isUpper: false, d.Value), new(d, isUpper: true, d.Value)));
        var before = budget.Spent;
        var point = CubeTest.FindPoint([.. needed, .. slice], context.Factory, budget);
        _deepestSlice = Math.Max(_deepestSlice, whole.Count + 1);
        _nextSlice = OtherWork(budget) + (2 * (budget.Spent - before));
        return point;
    }

    /// <summary>Says whether the automata found a point or refuted the constraints.</summary>
    private bool AskAutomata(List<Constraint> constraints, Budget budget, out Model? point)
    {
        point = null;
        if (context.Oracle is not { } oracle)
        {
            return false;
        }

        var bounds = constraints.SelectMany(static constraint => constraint.Bounds).ToList();
        var conjuncts = bounds.ConvertAll(bound => bound.ToFormula(context.Factory));
        var allowance = Shares.ForIntegerConstraints(OtherWork(budget), conjuncts);
        switch (Attempt(allowance, () => oracle.Decide(conjuncts, budget), budget))
        {
            case Verdict.Sat(var model):
                point = new();
                point.CopyFrom(model, constraints.Where(static c => !c.Unknown.IsSlack).Select(static c => c.Unknown.Variable));
                return true;
            case Verdict.Unsat(var core):
                var isInCore = core.ToHashSet().Contains;
                sat.Refute([.. bounds.Where((_, index) => isInCore(conjuncts[index])).Select(static bound => bound.Literal)]);
                return true;
            default:
                return false;
        }
    }

    private long OtherWork(Budget budget) => budget.Spent - _spentAtStart!.Value - _spentOnAttempts;

    /// <summary>The result of a computation that may take so much work, or null if that was too little.</summary>
    private T? Attempt<T>(long allowance, Func<T?> computation, Budget budget)
        where T : class
    {
        var before = budget.Spent;
        budget.TryWithin(allowance, computation, out var result);
        _spentOnAttempts += budget.Spent - before;
        return result;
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
