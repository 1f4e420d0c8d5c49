using SmtRva.Ground.Encoding;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

// The primal simplex method, with Bland's rule: from values that satisfy all bounds to the best such values.
internal sealed partial class Simplex
{
    /// <summary>Raises an unknown as far as the bounds allow, and returns its value, or null if nothing stops it.</summary>
    public DeltaRational? Maximise(Unknown objective, Budget budget)
    {
        while (true)
        {
            Charge(budget);
            if (ImprovingMove(objective) is not var (entering, rises))
            {
                return ValueOf(objective);
            }

            if (FirstObstacle(entering, rises) is not { } obstacle)
            {
                return null;
            }

            if (obstacle.Unknown == entering)
            {
                Move(entering, obstacle.Value - entering.Value);
            }
            else
            {
                PivotTo(obstacle, entering, Tableau.RowOf(obstacle.Unknown));
            }
        }
    }

    private (Unknown Entering, bool Rises)? ImprovingMove(Unknown objective)
    {
        if (!objective.IsBasic)
        {
            return objective.Upper?.Value.CompareTo(objective.Value) == 0 ? null : (objective, true);
        }

        var row = Tableau.RowOf(objective);
        return ChooseEntering(row, objective, raise: true, byBland: true) is { } entering
            ? (entering, row.IsPositive(row.Find(entering.Index)) != row.IsPositive(row.Find(objective.Index)))
            : null;
    }

    /// <summary>The ratio test: the bound that is reached first as a non-basic unknown moves.</summary>
    private Bound? FirstObstacle(Unknown entering, bool rises)
    {
        (Bound? Bound, DeltaRational Distance) first = default;
        foreach (var (index, rate) in RatesBy(entering))
        {
            if (!rate.IsZero && Tableau[index].BoundOn(upper: (rate.Sign > 0) == rises) is { } bound)
            {
                var distance = (rises ? rate : -rate).Reciprocal() * (bound.Value - ValueOf(bound.Unknown));
                first = first.Bound is null || distance.CompareTo(first.Distance) < 0 ? (bound, distance) : first;
            }
        }

        return first.Bound;
    }

    /// <summary>How fast the structurals and the bounded slacks change with a non-basic unknown, by index.</summary>
    private SortedDictionary<int, Rational> RatesBy(Unknown entering)
    {
        var rates = new SortedDictionary<int, Rational>();
        Spread(entering, Rational.One);
        foreach (var basic in Tableau.Column(entering.Index))
        {
            var row = Tableau.StoredRow(basic);
            Spread(Tableau[basic], row.Rate(of: row.Find(basic), by: row.Find(entering.Index)));
        }

        return rates;

        void Spread(Unknown unknown, Rational rate)
        {
            rates[unknown.Index] = rate;
            Tableau.Ticks += 40 * (1 + unknown.Users.Count);
            foreach (var user in unknown.Users.Items)
            {
                if (Tableau[user] is { IsBasic: true, Definition: { } definition })
                {
                    var coefficient = definition.Coefficient(definition.Find(unknown.Index));
                    rates[user] = rates.GetValueOrDefault(user) + (rate * coefficient);
                }
            }
        }
    }
}
