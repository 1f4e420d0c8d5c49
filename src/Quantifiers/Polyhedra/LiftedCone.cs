using SmtRva.Ground;
using SmtRva.Ground.Arithmetic;
using SmtRva.Ground.Solving;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// A polyhedron as a closed cone in which linear programs find the extreme rays of its shadow.
/// The coordinates of the shadow are a scale, which multiplies the constants; the free variables; and, if some
/// constraints are strict, the margin by which they hold.
/// </summary>
internal sealed class LiftedCone
{
    private readonly SearchContext _context;
    private readonly FormulaFactory _factory;
    private readonly List<Variable> _coordinates;
    private readonly List<LinearConstraint> _rows;

    /// <summary>A term that is nowhere negative on the cone. Optima are sought where it is one.</summary>
    private LinearTerm _height;
    private bool _sectionIsProper;
    private VertexWalk? _walk;

    public LiftedCone(List<LinearConstraint> rows, VariableSet free, SearchContext context)
    {
        (_context, _factory) = (context, context.Factory);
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
        _context.Statistics.Add("hull-programs");
        if ((_walk ??= StartWalk(budget)) is not { } walk)
        {
            return [];
        }

        var excess = Array.ConvertAll(normal, static weight => -weight);
        var endless = walk.Maximise(excess, null, budget);
        if (endless is null)
        {
            if (new Face(normal, []).At(walk.Point(Dimension)).Sign >= 0)
            {
                return [];
            }

            // The optimum may be a whole face of the shadow. An irregular second objective picks a corner of it.
            Rational[] tilt = [.. Enumerable.Range(1, Dimension).Select(static index => (Rational)index * index * index)];
            if (walk.Maximise(tilt, excess, budget) is null || _sectionIsProper)
            {
                return [walk.Point(Dimension)];
            }
        }
        else if (_sectionIsProper)
        {
            // A proper section is unbounded only along the lines that the shadow holds.
            var opposite = Array.ConvertAll(endless, static x => -x);
            return Contains(opposite, budget) ? [endless, opposite] : [endless];
        }

        (_height, _sectionIsProper, _walk) = (ProperHeight(budget), true, null);
        return Beyond(normal, budget);
    }

    private Variable NewReal() => _factory.NewVariable("r", Sort.Real);

    /// <summary>A walk on the section at height one, or null if the polyhedron is empty.</summary>
    private VertexWalk? StartWalk(Budget budget)
    {
        List<LinearConstraint> section = [.. _rows, new(_height - 1, Demand.Zero)];
        var variables = _coordinates.Union(_rows.SelectMany(static row => row.Term.Primaries).Cast<Variable>());
        return Solve(section, budget) is { } start ? new([.. variables], section, start, budget) : null;
    }

    /// <summary>Whether the shadow holds a ray.</summary>
    private bool Contains(Rational[] ray, Budget budget) => Solve(
        [.. _rows, .. _coordinates.Zip(ray, static (x, value) => new LinearConstraint(LinearTerm.Of(x) - value, Demand.Zero))],
        budget) is not null;

    private Model? Solve(List<LinearConstraint> rows, Budget budget)
    {
        var formulas = rows.ConvertAll(row => row.ToFormula(_factory));
        return (new GroundSolver(_context).Check(formulas, budget) as Verdict.Sat)?.Model;
    }

    /// <summary>
    /// A height that is zero only on the lines of the shadow: a sum of rows in which the bound variables cancel, and
    /// in which every row that can have a positive weight has one.
    /// </summary>
    private LinearTerm ProperHeight(Budget budget)
    {
        var dual = new GroundSolver(_context);
        var weighted = _rows.ConvertAll(row => (Row: row, Weight: NewReal()));
        var columns = weighted.SelectMany(
            static w => w.Row.Term.Monomials, static (w, m) => (m.Primary, Entry: m with { Primary = w.Weight }));
        foreach (var column in columns.GroupBy(static cell => cell.Primary).Where(column => !_coordinates.Contains(column.Key)))
        {
            dual.Assert(_factory.IsZero(LinearTerm.Of(column.Select(static cell => cell.Entry))));
        }

        List<LinearTerm> signed = [.. weighted.Where(static w => w.Row.IsBound).Select(static w => LinearTerm.Of(w.Weight))];
        signed.ForEach(weight => dual.Assert(_factory.LessOrEqual(LinearTerm.Zero, weight)));
        var wishes = signed.ConvertAll(weight => _factory.LessOrEqual(LinearTerm.Of(1), weight));
        Verdict verdict;
        while ((verdict = dual.Check(wishes, budget)) is Verdict.Unsat(var core))
        {
            wishes = [.. wishes.Except(core)];
        }

        var sum = LinearTerm.Sum(weighted.Select(w => ((Verdict.Sat)verdict).Model[w.Weight] * w.Row.Term));
        return -sum / sum.Content;
    }
}
