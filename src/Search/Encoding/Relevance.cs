using SmtRva.Logic;

namespace SmtRva.Search;

/// <summary>
/// The cone of influence of the present assertions and assumptions, with polarities: the literals whose truth they may
/// depend on, and the variables in those. The search ignores everything else, such as what was popped or assumed earlier.
/// Marks are taken back in the reverse of their order.
/// </summary>
internal sealed class Relevance(SatSolver sat, ArithmeticTheory theory, Circuit circuit)
{
    private readonly Dictionary<Unknown, Literal[]> _definitions = [];
    private Buffer<Literal> _literals;
    private Buffer<Unknown> _variables;
    private Buffer<Literal> _pending;

    public Extent Current => new(_literals.Count, _variables.Count);

    /// <summary>Records the literals of the clauses that give an auxiliary variable its meaning.</summary>
    public void Define(Unknown variable, Literal[] definition) =>
        (_definitions[variable], variable.IsAuxiliary) = (definition, true);

    public void Mark(ReadOnlySpan<Literal> roots, Budget budget)
    {
        var before = _literals.Count;
        Schedule(roots, sign: true);
        while (_pending.Count > 0)
        {
            var literal = _pending.Pop();
            if (!sat.IsRelevant(literal))
            {
                sat.SetRelevant(literal, true);
                _literals.Add(literal);
                ScheduleInputs(literal);
            }
        }

        budget.Record(2 * (_literals.Count - before));
    }

    public void Mark(Unknown unknown, Budget budget)
    {
        MarkVariables(unknown);
        Mark([], budget);
    }

    public void ShrinkTo(Extent extent)
    {
        while (_literals.Count > extent.Literals)
        {
            sat.SetRelevant(_literals.Pop(), false);
        }

        while (_variables.Count > extent.Variables)
        {
            theory.SetRelevant(_variables.Pop(), false);
        }
    }

    private void Schedule(ReadOnlySpan<Literal> literals, bool sign)
    {
        for (var index = literals.Length - 1; index >= 0; index--)
        {
            _pending.Add(literals[index].Signed(sign));
        }
    }

    private void ScheduleInputs(Literal literal)
    {
        if (theory.BoundOf(literal) is { } bound)
        {
            MarkVariables(bound.Unknown);
            return;
        }

        var gate = circuit.GateOf(literal);
        Schedule(gate.Inputs, !literal.IsNegated);
        if (gate.IsIte)
        {
            Schedule(gate.Inputs.AsSpan(0, 1), literal.IsNegated);
        }
    }

    private void MarkVariables(Unknown unknown)
    {
        if (unknown.Definition is { } sum)
        {
            foreach (var index in sum.Unknowns[..^1])
            {
                MarkVariables(theory.Simplex.Tableau[index]);
            }
        }
        else if (!unknown.IsRelevant)
        {
            theory.SetRelevant(unknown, true);
            _variables.Add(unknown);
            Schedule(_definitions.GetValueOrDefault(unknown), sign: true);
        }
    }

    /// <summary>How much was marked at some moment.</summary>
    internal readonly record struct Extent(int Literals, int Variables);
}
