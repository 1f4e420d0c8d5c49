using SmtRva.Logic;

namespace SmtRva.Ground.Sat;

// What a decision makes of a variable: the value that it last had (Pipatsrisawat and Darwiche, SAT 2007), for an atom the one
// that the Phasing picks, and for a gate what those give it. A search that seeks a model returns instead to the longest trail
// that it has had without a conflict (target phases: Biere and Fleury, POS 2020).
internal sealed partial class SatSolver
{
    // By variable. A target is 1, -1, or 0 if there is none yet.
    private bool[] _phases = [];
    private sbyte[] _targets = [];
    private int _targetLength;

    /// <summary>The value that the preferred inputs give to the output of a gate, or null for any other variable.</summary>
    public Func<int, bool?>? PreferredOutput { get; set; }

    private bool FollowsTargets => _style.SeeksModel && _restarts.IsStable;

    /// <summary>Whether a literal is true, or would be made so if it were decided now.</summary>
    public bool Prefers(Literal literal) => IsOpen(literal) ? PhaseOf(literal.Variable) != literal.IsNegated : IsTrue(literal);

    /// <summary>The decision to take when a variable has its turn.</summary>
    private Literal DecisionFor(int variable, Budget budget)
    {
        foreach (var theory in _order.IsIdle(variable) ? Theories : [])
        {
            if (theory.Suggest(budget) is { } literal)
            {
                return literal;
            }
        }

        return Literal.Of(variable).Signed(PhaseOf(variable));
    }

    private bool PhaseOf(int variable)
    {
        if (_style.Phasing == Phasing.Saved && !_order.IsIdle(variable))
        {
            return SavedPhaseOf(variable);
        }

        foreach (var theory in Theories)
        {
            if (theory.CurrentValue(variable) is { } value)
            {
                var literal = Literal.Of(variable).Signed(value);
                return value != (_style.Phasing == Phasing.Harmless && IsRelevant(literal) && !IsRelevant(!literal));
            }
        }

        return (FollowsTargets ? null : PreferredOutput?.Invoke(variable)) ?? SavedPhaseOf(variable);
    }

    private bool SavedPhaseOf(int variable) =>
        FollowsTargets && _targets[variable] != 0 ? _targets[variable] > 0 : _phases[variable];

    /// <summary>At a conflict, aims at the levels below it if they are the longest since the last reduction.</summary>
    private void UpdateTarget()
    {
        if (FollowsTargets && _levels[Level - 1].Trail > _targetLength)
        {
            _targetLength = _levels[Level - 1].Trail;
            _ticks += _targetLength / 2;
            foreach (var literal in Trail[.._targetLength])
            {
                _targets[literal.Variable] = (sbyte)(literal.IsNegated ? -1 : 1);
            }
        }
    }
}
