using SmtRva.Ground.Matching;
using SmtRva.Logic;

namespace SmtRva.Ground.Solving;

/// <summary>
/// Decides quantifier-free formulas incrementally, by clause learning over its theories. An <see cref="Exists"/> is an opaque
/// Boolean atom to it. A budget may stop any check; the solver stays usable, with its assertions and what it has learnt.
/// </summary>
internal sealed class GroundSolver(SearchContext context)
{
    private readonly Scoped<Formula> _assertions = new();
    private SearchState? _state;

    public IReadOnlyList<Formula> Assertions => _assertions;

    /// <summary>Asserts a formula for good.</summary>
    public void Assert(Formula formula) => Assert(formula, Level.Permanent);

    /// <summary>Asserts a formula until a level is popped. The next check translates it, under its budget.</summary>
    public void Assert(Formula formula, Level level) => _assertions.Add(formula, level);

    /// <summary>A model of the assertions and assumptions, or a core among those. Only a first check may share.</summary>
    public Verdict Check(IReadOnlyList<Formula> assumptions, Budget budget, ClauseExchange? exchange = null)
    {
        var state = Load(budget);
        var literals = state.Assume(assumptions);
        state.Core.Sat.Exchange = exchange?.Join(state.Core.Sat.VariableCount);
        return state.Solve(literals, budget)
            ? new Verdict.Sat(state.Core.Encoder.Complete(state.Core.Sat.Model))
            : Verdict.Unsat.Among(assumptions, literals, state.Core.Sat.Core);
    }

    /// <summary>A core, or null after finding an assignment that the theories have not yet tried to make a model of.</summary>
    public Verdict.Unsat? Sketch(IReadOnlyList<Formula> assumptions, Budget budget)
    {
        var state = Load(budget);
        var literals = state.Assume(assumptions);
        return state.Solve(literals, budget, buildsModel: false)
            ? null
            : Verdict.Unsat.Among(assumptions, literals, state.Core.Sat.Core);
    }

    /// <summary>What looks over the last assignment. The lemmas must always be the same list.</summary>
    public Matcher MatcherFor(Scoped<Lemma> lemmas)
    {
        _state!.Equality.IsMatched = true;
        return _state.Matcher ??= new(_state.Core, _state.Equality.Terms, lemmas);
    }

    /// <summary>The least upper bound of a term under the assertions and assumptions, or null if they have no model.</summary>
    public Supremum? Maximise(
        LinearTerm objective, IReadOnlyList<Formula> assumptions, Budget budget, Incumbent? incumbent = null)
    {
        var state = Load(budget);
        Optimiser optimiser = new(state, state.Assume(assumptions), state.Observe(objective), budget) { Incumbent = incumbent };
        return optimiser.Maximise();
    }

    private SearchState Load(Budget budget)
    {
        if (_state is null || _state.IsMostlyGarbage)
        {
            _state = new(context, _assertions);
            context.Statistics.Add("search-builds");
        }

        _state.Load(budget);
        return _state;
    }
}
