using SmtRva.Ground;
using SmtRva.Ground.Arithmetic;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// The primal simplex method for many objectives over one polyhedron, each starting at the last optimum. The tableau
/// is kept by columns: the present point and the edges that leave it, each a whole vector of the values of the
/// variables and then of the constraints. Cones are highly degenerate, so every inequation is relaxed by its own
/// infinitesimal (Charnes, Econometrica 1952).
/// </summary>
internal sealed class VertexWalk
{
    /// <summary>The infinitesimals are pseudo-random multiples, up to this, of one unit.</summary>
    private const uint Spread = 1 << 10;

    /// <summary>So many steps on the entries of a vector make a unit of work.</summary>
    private const int StepsPerUnit = 2;

    private readonly int _variables;
    private readonly List<Column> _edges;
    private readonly Column _point;
    private readonly Column _infinitesimalPart;
    private readonly Row.Fill _fill = new();
    private Row _spare = new();

    /// <summary>Starts at a solution of weak inequations and equations.</summary>
    public VertexWalk(List<Variable> variables, List<LinearConstraint> constraints, Model start, Budget budget)
    {
        _variables = variables.Count;
        var entries = constraints.SelectMany((c, index) => c.Term.Monomials.Select(m => (m, Place: _variables + index)))
            .ToLookup(static entry => entry.m.Primary, static entry => (entry.Place, entry.m.Coefficient));
        _edges = [.. variables.Select((variable, place) => Column.Of(place, entries[variable]))];

        var (evaluator, dice, denominator) = (new Evaluator(start), new Dice(), _variables + constraints.Count);
        var values = variables.Select(variable => start[variable]).Concat(constraints.Select(c => evaluator.ValueOf(c.Term)));
        _point = Column.Of(denominator, values.Index());
        var relaxations = constraints.Select(c => c.IsBound ? -Rational.One - dice.Next(Spread) : 0);
        _infinitesimalPart = Column.Of(denominator, relaxations.Select((value, index) => (_variables + index, value)));

        foreach (var place in constraints.Index().Where(static c => !c.Item.IsBound).Select(c => _variables + c.Index))
        {
            if (_edges.Find(edge => !edge[place].IsZero) is { } blocked)
            {
                Pivot(blocked, place, budget);
                _edges.Remove(blocked);
            }
        }
    }

    /// <summary>The first so many variables at the present point, up to a positive factor.</summary>
    public Rational[] Point(int count) => _point.Prefix(count, _point.Orientation);

    /// <summary>Walks to an optimum of a weighted sum of the first variables, keeping another such sum as it is.</summary>
    /// <returns>Null, or else those variables in a direction in which the sum grows for ever.</returns>
    public Rational[]? Maximise(Rational[] weights, Rational[]? constant, Budget budget)
    {
        while (SteepestEdge(weights, constant, budget) is var (edge, sign))
        {
            if (FirstObstacle(edge, sign, budget) is not { } place)
            {
                return edge.Prefix(weights.Length, sign);
            }

            Pivot(edge, place, budget);
        }

        return null;
    }

    private (Column Edge, int Sign)? SteepestEdge(Rational[] weights, Rational[]? constant, Budget budget)
    {
        budget.Spend(_edges.Count * (long)weights.Length);
        (Column Edge, int Sign)? steepest = null;
        var (bestGain, bestLength) = (Rational.Zero, Rational.One);
        foreach (var edge in _edges)
        {
            // An edge that leaves a constraint can be followed only away from it.
            var (gain, length) = edge.Measure(weights);
            var isAllowed = edge.Anchor < _variables || gain.Sign == -edge.Orientation;
            var isSteeper = gain.Abs() * bestLength > bestGain * length;
            if (isAllowed && isSteeper && (constant is null || edge.Measure(constant).Gain.IsZero))
            {
                (steepest, bestGain, bestLength) = ((edge, gain.Sign), gain.Abs(), length);
            }
        }

        return steepest;
    }

    /// <summary>The ratio test: the place of the first constraint to become tight along an edge.</summary>
    private int? FirstObstacle(Column edge, int sign, Budget budget)
    {
        var vector = edge.Vector;
        budget.Spend(2 * vector.Cost);
        (int Place, Rational Rate)? first = null;
        for (var position = 0; position < vector.Count; position++)
        {
            if (vector.Unknowns[position] >= _variables && vector.IsPositive(position) == sign > 0)
            {
                var candidate = (vector.Unknowns[position], vector.Coefficient(position).Abs());
                first = first is not { } rival || IsNearer(candidate, rival) ? candidate : first;
            }
        }

        return first?.Place;
    }

    private bool IsNearer((int Place, Rational Rate) a, (int Place, Rational Rate) b)
    {
        int Compare(Column values) => values.Orientation * (values[a.Place] * b.Rate).CompareTo(values[b.Place] * a.Rate);
        return Compare(_point) is not 0 and var order ? order > 0 : Compare(_infinitesimalPart) > 0;
    }

    /// <summary>Moves along the edge until a constraint is tight, and turns the other edges so that they keep it tight.</summary>
    private void Pivot(Column edge, int place, Budget budget)
    {
        foreach (var column in _edges.Append(_point).Append(_infinitesimalPart))
        {
            if (column != edge && column.Vector.Find(place) >= 0)
            {
                _spare.Combine(column.Vector, edge.Vector, place, _fill);
                (column.Vector, _spare) = (_spare, column.Vector);
                budget.Record(4 + (column.Vector.Cost / StepsPerUnit));
            }
        }

        edge.Anchor = place;
    }

    /// <summary>A vector up to a factor. Its entry at the anchor is not zero, and that of every other edge is.</summary>
    private sealed class Column(Row vector, int anchor)
    {
        public Row Vector { get; set; } = vector;

        public int Anchor { get; set; } = anchor;

        public int Orientation => this[Anchor].Sign;

        public Rational this[int place] => Vector.Find(place) is >= 0 and var position ? Vector.Coefficient(position) : 0;

        /// <summary>The vector with a one at the anchor, and the given entries.</summary>
        public static Column Of(int anchor, IEnumerable<(int Place, Rational Value)> entries)
        {
            List<(int Place, Rational Value)> all = [(anchor, 1), .. entries.Where(static entry => !entry.Value.IsZero)];
            var unit = all.Aggregate(Rational.Zero, static (gcd, entry) => Rational.Gcd(gcd, entry.Value));
            var vector = Row.Of([.. all.Select(static entry => entry.Place)], [.. all.Select(entry => entry.Value / unit)]);
            return new(vector, anchor);
        }

        public Rational[] Prefix(int count, int sign) => [.. Enumerable.Range(0, count).Select(place => sign * this[place])];

        /// <summary>The weighted sum of the first entries, and the sum of their sizes.</summary>
        public (Rational Gain, Rational Length) Measure(Rational[] weights)
        {
            var (gain, length) = (Rational.Zero, Rational.Zero);
            for (var position = 0; position < Vector.Count && Vector.Unknowns[position] < weights.Length; position++)
            {
                var entry = Vector.Coefficient(position);
                (gain, length) = (gain + (weights[Vector.Unknowns[position]] * entry), length + entry.Abs());
            }

            return (gain, length);
        }
    }
}
