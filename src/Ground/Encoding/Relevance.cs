using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Encoding;

/// <summary>
/// The cone of influence of the present assertions and assumptions, with polarities: the literals whose truth they may
/// depend on, and whatever the theories say that those depend on. The search ignores everything else, such as what was popped
/// or assumed earlier. Marks are taken back in the reverse of their order.
/// </summary>
internal sealed class Relevance(SatSolver sat, Circuit circuit)
{
    private Buffer<Literal> _literals;
    private Buffer<Action> _undoings;
    private Buffer<Literal> _pendingLiterals;
    private Buffer<Variable> _pendingVariables;

    public Extent Current => new(_literals.Count, _undoings.Count);

    /// <summary>Makes some literals relevant, with all that is scheduled and all that any of it depends on.</summary>
    public void Mark(ReadOnlySpan<Literal> roots, Budget budget)
    {
        var before = _literals.Count;
        Schedule(roots);
        while (_pendingLiterals.Count + _pendingVariables.Count > 0)
        {
            if (_pendingVariables.Count > 0)
            {
                Attend(_pendingVariables.Pop());
            }
            else if (_pendingLiterals.Pop() is var literal && !sat.IsRelevant(literal))
            {
                Attend(literal, Need.Full);
            }
            else if (sat.NeedFor(literal) == Need.Implied)
            {
                Promote(literal);
            }
        }

        budget.Record(2 * (_literals.Count - before));
    }

    public void Schedule(ReadOnlySpan<Literal> literals, bool sign = true)
    {
        for (var index = literals.Length - 1; index >= 0; index--)
        {
            _pendingLiterals.Add(literals[index].Signed(sign));
        }
    }

    /// <summary>Schedules literals that matter only where clauses imply them.</summary>
    public void ScheduleImplied(ReadOnlySpan<Literal> literals)
    {
        foreach (var literal in literals)
        {
            if (circuit.GateOf(literal).Inputs is not null)
            {
                _pendingLiterals.Add(literal);
            }
            else if (!sat.IsRelevant(literal))
            {
                Attend(literal, Need.Implied);
            }
        }
    }

    /// <summary>Schedules the variables of a translated term.</summary>
    public void Schedule(LinearTerm term)
    {
        foreach (var (_, primary) in term.Monomials)
        {
            _pendingVariables.Add((Variable)primary);
        }
    }

    /// <summary>Notes how a theory takes back the mark that it has just made.</summary>
    public void OnShrink(Action undo) => _undoings.Add(undo);

    public void ShrinkTo(Extent extent)
    {
        while (_literals.Count > extent.Literals)
        {
            sat.SetRelevant(_literals.Pop(), false);
        }

        while (_undoings.Count > extent.Undoings)
        {
            _undoings.Pop()();
        }
    }

    private void Promote(Literal literal)
    {
        sat.SetNeed(literal, Need.Full);
        OnShrink(() => sat.SetNeed(literal, sat.IsRelevant(literal) ? Need.Implied : Need.None));
    }

    private void Attend(Literal literal, Need need)
    {
        sat.SetNeed(literal, need);
        _literals.Add(literal);
        foreach (var theory in sat.Theories)
        {
            theory.Attend(literal);
        }

        var gate = circuit.GateOf(literal);
        Schedule(gate.Inputs, !literal.IsNegated);
        if (gate.IsIte)
        {
            Schedule(gate.Inputs.AsSpan(0, 1), literal.IsNegated);
        }
    }

    private void Attend(Variable variable)
    {
        foreach (var theory in sat.Theories)
        {
            theory.Attend(variable);
        }
    }

    /// <summary>How much was marked at some moment.</summary>
    internal readonly record struct Extent(int Literals, int Undoings);
}
