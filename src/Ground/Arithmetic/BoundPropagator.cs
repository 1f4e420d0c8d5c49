using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// Interval propagation on the definitions of slacks: when all unknowns of an equation but one are bounded on the right
/// side, so is the last, and that may settle some of its atoms. The definitions are short and never change, which makes
/// this much cheaper than propagation on the rows of a tableau.
/// </summary>
internal sealed class BoundPropagator(SatSolver sat, Simplex simplex)
{
    /// <summary>So many atoms are looked at sooner than a bound is worked out.</summary>
    private const int FewAtoms = 4;

    private readonly OpenSums _sums = new(simplex);
    private Buffer<Literal> _premises;

    public void Backtrack() => _sums.Backtrack();

    /// <summary>Implies the open atoms that follow from the bounds asserted since the last call. All bounds must hold.</summary>
    public void Propagate()
    {
        _sums.Update();
        while (_sums.TryTake(out var row, out var upward, out var isClosed))
        {
            Propagate(row, upward, isClosed);
        }
    }

    /// <summary>The bound that keeps a summand of the equation from going up, or from going down.</summary>
    private Bound? LimitOf(Row row, int position, bool upward) =>
        simplex.Tableau[row.Unknowns[position]].BoundOn(upper: row.IsPositive(position) == upward);

    private void Propagate(Row row, bool upward, bool isClosed)
    {
        DeltaRational? extreme = null;
        simplex.Tableau.Ticks += 4 * row.Count;
        for (var position = row.Count - 1; position >= 0; position--)
        {
            var (unknown, isUpper) = (simplex.Tableau[row.Unknowns[position]], row.IsPositive(position) != upward);
            var opposite = LimitOf(row, position, upward);
            if ((isClosed || opposite is null) && MayHaveOpenAtom(unknown, isUpper))
            {
                extreme ??= Extreme(row, upward);
                var limit = (opposite?.Value ?? default).PlusMultiple(-row.Coefficient(position).Reciprocal(), extreme.Value);
                Settle(unknown, isUpper, limit, row, position, upward);
            }

            if (opposite is null)
            {
                return;
            }
        }
    }

    /// <summary>Whether a new bound might rule out a literal that some formula could ask for.</summary>
    private bool MayHaveOpenAtom(Unknown unknown, bool isUpper)
    {
        if (unknown.Atoms.Count > FewAtoms)
        {
            return !unknown.IsFixed;
        }

        foreach (var atom in unknown.Atoms)
        {
            if (sat.IsOpen(atom.Literal) && sat.IsRelevant(atom.Literal.Signed(!isUpper)))
            {
                return true;
            }
        }

        return false;
    }

    private DeltaRational Extreme(Row row, bool upward)
    {
        DeltaRational sum = default;
        simplex.Tableau.Ticks += 8 * row.Count;
        for (var position = 0; position < row.Count; position++)
        {
            sum = LimitOf(row, position, upward) is { } bound ? sum.PlusMultiple(row.Coefficient(position), bound.Value) : sum;
        }

        return sum;
    }

    /// <summary>Implies the strongest literal that a derived bound decides; the chain of atoms does the rest.</summary>
    private void Settle(Unknown unknown, bool isUpper, DeltaRational limit, Row row, int place, bool upward)
    {
        simplex.Tableau.Ticks += 32;
        if (unknown.BoundOn(isUpper)?.Value.CompareTo(limit) * (isUpper ? 1 : -1) <= 0)
        {
            return;
        }

        limit = !unknown.IsInteger ? limit : new(isUpper ? limit.Floor() : limit.Ceiling());
        var index = unknown.FirstAtomFrom(limit) - (isUpper ? 0 : 1);
        if (index < 0 || index == unknown.Atoms.Count || !sat.IsOpen(unknown.Atoms[index].Literal))
        {
            return;
        }

        _premises.Count = 0;
        for (var position = 0; position < row.Count; position++)
        {
            if (position != place)
            {
                _premises.Add(LimitOf(row, position, upward)!.Literal);
            }
        }

        sat.Imply(unknown.Atoms[index].Literal.Signed(isUpper), _premises.Items);
    }
}
