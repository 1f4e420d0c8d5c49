using SmtRva.Ground.Encoding;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Domains;

/// <summary>
/// Arithmetic at the whole points of a <see cref="Grid"/>, without a simplex: bounds are propagated, and the search goes on until
/// every number is fixed. This part follows the search.
/// </summary>
internal sealed partial class DomainTheory : ITheory
{
    /// <summary>Fixing the numbers in turn often succeeds at once. After so many conflicts, activity knows better.</summary>
    private const int Opening = Thresholds.AreLow ? 10 : 1000;

    private readonly Core _core;
    private readonly Grid _grid;
    private readonly int _radius;
    private readonly int _opening;
    private readonly Bounds _bounds;
    private readonly Propagators _propagators;

    // The numbers in the order in which they are fixed, each with the value that it had last. Those before the cursor are fixed.
    private Buffer<(View View, long Last)> _numbers;
    private int _cursor;

    public DomainTheory(Core core, Grid grid, int radius)
    {
        (_core, _grid, _radius, _bounds) = (core, grid, radius, new(core.Sat));
        _opening = grid.HasWindows ? 0 : Opening;
        (_terms, _propagators) = (new(core.Encoder, Define), new(core.Sat, _bounds));
    }

    /// <summary>Whether some sum could overflow a machine word. If so, the translation is void.</summary>
    public bool IsTooLarge { get; private set; }

    private SatSolver Sat => _core.Sat;

    public void Propagate(Budget budget) => _propagators.Propagate(budget);

    public void Backtrack()
    {
        _propagators.Backtrack();
        _cursor = 0;
    }

    public Literal? Suggest(Budget budget) => Sat.Conflicts < _opening ? NextStep(budget) : null;

    public bool TryExtend(Model model, Budget budget)
    {
        if (NextStep(budget) is { } literal)
        {
            Sat.Decide(literal);
            return false;
        }

        foreach (var (variable, view) in _views)
        {
            model[variable] = _bounds.Least[view.Code];
        }

        return true;
    }

    /// <summary>A step towards the value that the first open number had last, or null if all are fixed.</summary>
    private Literal? NextStep(Budget budget)
    {
        for (; _cursor < _numbers.Count; _cursor++)
        {
            ref var number = ref _numbers[_cursor];
            var (least, greatest) = (_bounds.Least[number.View.Code], -_bounds.Least[(-number.View).Code]);
            var aim = Math.Clamp(number.Last, least, greatest);
            if (least < greatest)
            {
                return aim < greatest ? _bounds.AtLeast(-number.View, -aim) : _bounds.AtLeast(number.View, aim);
            }

            budget.Record(_cursor % 8 == 0 ? 1 : 0);
            number.Last = aim;
        }

        return null;
    }
}
