using System.Diagnostics.CodeAnalysis;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// Counts, for each short definition of a slack and each direction, the summands that no bound stops from going that way. So the
/// few sums from which a bound can follow are found without reading the others. A <em>side</em> is an unknown's index, doubled,
/// and one more for its upper end. The sides of a slack also stand for the directions of its definition.
/// </summary>
internal sealed class OpenSums(Simplex simplex)
{
    /// <summary>A longer sum seldom has all its bounds, and would give long reasons.</summary>
    private const int LongestSum = 16;

    private readonly IndexQueue _touched = new();
    private Buffer<Side> _sides;

    // The side of each bound that has been counted.
    private Buffer<int> _counted;

    /// <summary>Takes in the unknowns and the bounds that are new.</summary>
    public void Update()
    {
        while (_sides.Count < 2 * simplex.Tableau.Unknowns.Length)
        {
            Add(simplex.Tableau[_sides.Count / 2]);
        }

        var sides = _sides.Items;
        foreach (var bound in simplex.Asserted[_counted.Count..])
        {
            _counted.Add(SideOf(bound.Unknown.Index, bound.IsUpper));
            ref var side = ref sides[_counted[_counted.Count - 1]];
            var closed = side.Bounds++ == 0 ? 1 : 0;
            simplex.Tableau.Ticks += side.Sums.Count;
            foreach (var sum in side.Sums.Items)
            {
                if ((sides[sum].OpenSummands -= closed) <= 1)
                {
                    _touched.Add(sum);
                }
            }
        }
    }

    /// <summary>Forgets the bounds that the simplex has retracted.</summary>
    public void Backtrack()
    {
        var sides = _sides.Items;
        while (_counted.Count > simplex.Asserted.Length)
        {
            ref var side = ref sides[_counted.Pop()];
            foreach (var sum in --side.Bounds == 0 ? side.Sums.Items : [])
            {
                sides[sum].OpenSummands++;
            }
        }
    }

    /// <summary>Takes a definition that a new bound has touched, with at most one summand free to go that way.</summary>
    public bool TryTake([NotNullWhen(true)] out Row? definition, out bool upward, out bool isClosed)
    {
        var found = _touched.TryTake(out var sum);
        (definition, upward) = (found ? simplex.Tableau[sum / 2].Definition : null, sum % 2 == 1);
        isClosed = found && _sides[sum].OpenSummands == 0;
        return found;
    }

    private static int SideOf(int unknown, bool upper) => (2 * unknown) + (upper ? 1 : 0);

    private void Add(Unknown unknown)
    {
        _sides.Add(default);
        _sides.Add(default);
        _touched.Reserve(_sides.Count);
        if (unknown.Definition is { Count: <= LongestSum + 1 } row)
        {
            for (var position = 0; position < row.Count; position++)
            {
                var (sum, side) = (SideOf(unknown.Index, upper: true), SideOf(row.Unknowns[position], row.IsPositive(position)));
                Link(sum, side);
                Link(sum ^ 1, side ^ 1);
            }
        }
    }

    private void Link(int sum, int side)
    {
        _sides[side].Sums.Add(sum);
        _sides[sum].OpenSummands += _sides[side].Bounds == 0 ? 1 : 0;
    }

    private struct Side
    {
        /// <summary>The directions of sums that a bound here holds back.</summary>
        public Buffer<int> Sums;

        public int Bounds;
        public int OpenSummands;
    }
}
