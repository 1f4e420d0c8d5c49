using System.Diagnostics;
using SmtRva.Logic;

namespace SmtRva.Search;

/// <summary>
/// A polyhedron that is not empty, as a closed cone in which linear programs find the extreme rays of its shadow.
/// The coordinates of the shadow are a scale, which multiplies the constants; the free variables; and, if some
/// constraints are strict, the margin by which they hold.
/// </summary>
internal sealed class LiftedCone
{
    private readonly FormulaFactory _factory;
    private readonly Statistics _statistics;
    private readonly List<Variable> _coordinates;
    private readonly List<LinearConstraint> _rows;
    private readonly Simplex _simplex = new();
    private readonly int _rowBounds;

    /// <summary>A term that is nowhere negative on the cone. Optima are sought where it is one.</summary>
    private LinearTerm _height;
    private bool _sectionIsProper;

    public LiftedCone(List<LinearConstraint> rows, VariableSet free, FormulaFactory factory, Statistics statistics)
    {
        (_factory, _statistics) = (factory, statistics);
        var images = free.ToDictionary(static Primary (variable) => variable, _ => NewReal());
        var (scale, margin) = (NewReal(), NewReal());
        _coordinates = [scale, .. images.Values];
        _height = LinearTerm.Of(scale);
        _rows = [.. rows.Select(Lift), new(-_height, Demand.NotPositive)];
        if (rows.Exists(static row => row.IsStrict))
        {
            _coordinates.Add(margin);
            _rows.Add(new(-LinearTerm.Of(margin), Demand.NotPositive));
            _rows.Add(new(LinearTerm.Of(margin) - _height, Demand.NotPositive));
        }

        _rows.ForEach(Assert);
        _rowBounds = _simplex.Asserted.Length;

        LinearConstraint Lift(LinearConstraint row) => new(
            LinearTerm.Of([
                .. row.Term.Monomials.Select(m => m with { Primary = images.GetValueOrDefault(m.Primary) ?? m.Primary }),
                new(row.Term.Constant, scale),
                new(row.IsStrict ? 1 : 0, margin)]),
            row.IsStrict ? Demand.NotPositive : row.Demand);
    }

    public int Dimension => _coordinates.Count;

    /// <summary>
    /// A ray of the shadow on which the normal is negative, as a rule an extreme one, and its opposite if the shadow
    /// holds that too. Nothing if there is no such ray.
    /// </summary>
    public Rational[][] Beyond(Rational[] normal, Budget budget)
    {
        _statistics.Add("hull-programs");
        var excess = Combination(index => -normal[index]);
        _simplex.Retract(_rowBounds);
        Restrict(_height - 1, budget);
        var optimum = Maximise(excess, budget);
        if (optimum is { Sign: <= 0 })
        {
            return [];
        }

        if (optimum is { } value && (MoveToCorner(excess - value, budget) || _sectionIsProper))
        {
            return [CurrentRay()];
        }

        if (!_sectionIsProper)
        {
            (_height, _sectionIsProper) = (ProperHeight(budget), true);
            return Beyond(normal, budget);
        }

        // A proper section is unbounded only along the lines that the shadow holds.
        _simplex.Retract(_rowBounds);
        Assert(new(_height, Demand.Zero));
        Restrict(excess - 1, budget);
        return [CurrentRay(), Array.ConvertAll(CurrentRay(), static x => -x)];
    }

    /// <summary>An optimum may be a whole face of the shadow. An irregular second objective picks a corner, if it is bounded.</summary>
    private bool MoveToCorner(LinearTerm face, Budget budget)
    {
        Restrict(face, budget);
        return Maximise(Combination(static index => (index * index * index) + 1), budget) is not null;
    }

    private Rational[] CurrentRay() => [.. _coordinates.Select(variable => _simplex.ValueOf(_simplex.UnknownFor(variable)).Real)];

    private Variable NewReal() => _factory.NewVariable("r", Sort.Real);

    private LinearTerm Combination(Func<int, Rational> weight) =>
        LinearTerm.Of(_coordinates.Select((variable, index) => new Monomial(weight(index), variable)));

    private void Assert(LinearConstraint row)
    {
        var isUpper = row.Term.Monomials[0].Coefficient.Sign > 0;
        var term = row.Term / (isUpper ? row.Term.Content : -row.Term.Content);
        var unknown = _simplex.UnknownFor(term.WithoutConstant);
        _simplex.TryAssert(new(unknown, isUpper, new(-term.Constant)));
        if (!row.IsBound)
        {
            _simplex.TryAssert(new(unknown, !isUpper, new(-term.Constant)));
        }
    }

    /// <summary>Moves to where a term is zero, and stays there.</summary>
    private void Restrict(LinearTerm zero, Budget budget)
    {
        Assert(new(zero, Demand.Zero));
        if (!_simplex.TryRepair(budget))
        {
            throw new UnreachableException("The cone is only cut where it is known to have a point.");
        }
    }

    private Rational? Maximise(LinearTerm objective, Budget budget) =>
        _simplex.Maximise(_simplex.UnknownFor(objective / objective.Content), budget)?.Real * objective.Content;

    /// <summary>
    /// A height that is zero only on the lines of the shadow: a sum of rows in which the bound variables cancel, and
    /// in which every row that can have a positive weight has one.
    /// </summary>
    private LinearTerm ProperHeight(Budget budget)
    {
        var dual = new GroundSolver(_factory, _statistics, null);
        var weights = _rows.ConvertAll(_ => (Share: LinearTerm.Of(NewReal()), Surplus: LinearTerm.Of(NewReal())));
        foreach (var (row, (share, surplus)) in _rows.Zip(weights))
        {
            dual.Assert(_factory.LessOrEqual(share, LinearTerm.Of(1)));
            dual.Assert(_factory.LessOrEqual(LinearTerm.Zero, share));
            dual.Assert(row.IsBound ? _factory.LessOrEqual(LinearTerm.Zero, surplus) : _factory.True);
        }

        var columns = _rows.Zip(weights).SelectMany(
            static pair => pair.First.Term.Monomials,
            static (pair, m) => (m.Primary, Term: m.Coefficient * (pair.Second.Share + pair.Second.Surplus)));
        foreach (var column in columns.GroupBy(static entry => entry.Primary).Where(column => !_coordinates.Contains(column.Key)))
        {
            dual.Assert(_factory.IsZero(LinearTerm.Sum(column.Select(static entry => entry.Term))));
        }

        var evaluator = new Evaluator(dual.Maximise(LinearTerm.Sum(weights.Select(static w => w.Share)), [], budget)!.Model);
        var sum = LinearTerm.Sum(_rows.Zip(weights, (row, w) => evaluator.ValueOf(w.Share + w.Surplus) * row.Term));
        return -sum / sum.Content;
    }
}
