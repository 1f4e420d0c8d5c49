using SmtRva.Logic;

namespace SmtRva.Search;

/// <summary>
/// Decides quantifier-free formulas incrementally, by clause learning over the simplex. An <see cref="Exists"/> is an opaque
/// Boolean atom to it. A budget may stop any check; the solver stays usable, with its assertions and what it has learnt.
/// </summary>
internal sealed class GroundSolver(FormulaFactory factory, Statistics statistics, IAutomatonOracle? oracle)
{
    private readonly List<Formula> _assertions = [];

    // How many assertions lie below each pushed level.
    private readonly List<int> _levels = [];
    private SearchState? _state;

    public void Push() => _levels.Add(_assertions.Count);

    public void Pop()
    {
        _assertions.RemoveRange(_levels[^1], _assertions.Count - _levels[^1]);
        _levels.RemoveAt(_levels.Count - 1);
        _state?.PopTo(_levels.Count);
    }

    /// <summary>Only notes the formula: the next check translates it, under its budget.</summary>
    public void Assert(Formula formula) => _assertions.Add(formula);

    /// <summary>A model of the assertions and assumptions, or a core among the assumptions.</summary>
    public Verdict Check(IReadOnlyList<Formula> assumptions, Budget budget)
    {
        var state = Load(budget);
        var literals = state.Assume(assumptions);
        if (state.Solve(literals, budget))
        {
            return new Verdict.Sat(state.Encoder.ModelFrom(state.Theory.Solution()));
        }

        // Of several assumptions with one literal, the first is enough.
        var core = state.Sat.Core.ToHashSet();
        return new Verdict.Unsat([.. assumptions.Where((_, index) => core.Remove(literals[index]))]);
    }

    /// <summary>The least upper bound of a term under the assertions and assumptions, or null if they have no model.</summary>
    public Supremum? Maximise(LinearTerm objective, IReadOnlyList<Formula> assumptions, Budget budget)
    {
        var state = Load(budget);
        return new Optimiser(state, state.Assume(assumptions), state.Observe(objective), budget).Maximise();
    }

    private SearchState Load(Budget budget)
    {
        if (_state is null || _state.IsMostlyGarbage)
        {
            _state = new(factory, statistics, oracle);
            statistics.Add("search-builds");
        }

        _state.Load(_assertions, _levels, budget);
        return _state;
    }
}
