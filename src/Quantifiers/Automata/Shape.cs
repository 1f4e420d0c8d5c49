using SmtRva.Ground;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>A cube in which a block or a shape has one truth value throughout.</summary>
internal sealed record Cell(Formula Cube, bool IsInside);

/// <summary>
/// A narrow quantified formula over parameters, which many blocks may be instances of. Once its automaton is built, the
/// search uses it as a constraint: a point is widened to a box that the automaton wholly accepts or wholly rejects.
/// </summary>
internal sealed class Shape(Formula formula, FormulaFactory factory, IAutomatonOracle oracle)
{
    /// <summary>A set that takes more boxes than this is likely periodic, and projection may describe it better.</summary>
    private const int FewCells = 32;

    private readonly List<Cell> _cells = [];
    private int _cellsAtReview;

    public bool IsCompiled { get; private set; }

    /// <summary>Whether new blocks of this shape are left to the automaton.</summary>
    public bool IsInUse { get; private set; }

    /// <summary>The work lost on attempts to compile.</summary>
    public long Wasted { get; private set; }

    public void TryCompile(long work, Budget budget)
    {
        IsCompiled = budget.TryWithin(work, () => FindCell(new(), budget), out _);
        Wasted += IsCompiled ? 0 : work;
    }

    /// <summary>
    /// Decides whether to use the automaton from now on, and says whether that is a change. Boxes may never cover the
    /// set, so a shape that keeps needing new ones takes turns with projection, which does end.
    /// </summary>
    public bool Review()
    {
        var isFragmented = _cells.Count > Math.Max(_cellsAtReview, FewCells);
        var wasInUse = IsInUse;
        (IsInUse, _cellsAtReview) = (IsCompiled && !isFragmented, _cells.Count);
        return IsInUse != wasInUse;
    }

    /// <summary>A box around some values of the parameters.</summary>
    public Cell CellAt(Model point, Budget budget)
    {
        budget.Spend(_cells.Count * (long)formula.FreeVariables.Count);
        var evaluator = new Evaluator(point);
        return _cells.FindLast(cell => evaluator.Holds(cell.Cube)) ?? FindCell(point, budget);
    }

    /// <summary>Moves each wall of the box in turn, up to the nearest point where the formula has the other value.</summary>
    private Cell FindCell(Model point, Budget budget)
    {
        List<Formula> flags = [.. Parameters(isFlag: true).Select(flag => factory.Proposition(flag).Signed(point.IsTrue(flag)))];
        var directions = Parameters(isFlag: false).Select(LinearTerm.Of).SelectMany(static p => new[] { p, -p }).ToList();
        var evaluator = new Evaluator(point);
        var walls = directions.ConvertAll(term => factory.BelowZero(term - evaluator.ValueOf(term), isStrict: false));
        var isInside = oracle.Decide([formula, .. flags, .. walls], budget) is Verdict.Sat;
        foreach (var (index, direction) in directions.Index())
        {
            walls[index] = factory.True;
            var search = new WallSearch(direction, [formula.Signed(!isInside), .. flags, .. walls], factory, oracle, budget);
            walls[index] = search.From(evaluator.ValueOf(direction));
        }

        _cells.Add(new(factory.And([.. flags, .. walls]), isInside));
        return _cells[^1];
    }

    private IEnumerable<Variable> Parameters(bool isFlag) => formula.FreeVariables.Where(p => p.Sort == Sort.Bool == isFlag);
}
