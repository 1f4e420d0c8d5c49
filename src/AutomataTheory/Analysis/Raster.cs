using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>How much of a cell a set covers.</summary>
internal enum Coverage : byte
{
    None,
    Part,
    Whole,
}

/// <summary>
/// Which cells of a grid a set meets, exactly: nothing is sampled, so no point or line is too thin to be found. A cell fixes
/// the high digits of its points and leaves the low ones open. Reading that pattern leads to a subset of the states, which
/// says all about the cell. Cells share most subsets, so the transitions between subsets are remembered.
/// </summary>
internal sealed class Raster
{
    /// <summary>The digit of a pattern that stands for both 0 and 1.</summary>
    private const int Open = 2;

    private readonly Automaton _automaton;
    private readonly Budget _budget;
    private readonly GridAxis _x;
    private readonly List<(int Place, bool IsSeparator)> _places;
    private readonly List<HashSet<StateId>> _subsets = [];
    private readonly Dictionary<HashSet<StateId>, int> _ids = new(HashSet<StateId>.CreateSetComparer());
    private readonly TripleTable _transitions;
    private readonly List<Coverage> _coverages = [];

    private Raster(Automaton automaton, GridAxis x, GridAxis? y, Budget budget)
    {
        (_automaton, _x, _budget, _transitions) = (automaton, x, budget, new(budget));
        var (sign, lowest) =
            (Math.Max(Math.Max(x.SignPlace, y?.SignPlace ?? 0), 0), Math.Min(Math.Min(x.Scale, y?.Scale ?? 0), 0));
        var integers = Enumerable.Range(0, sign + 1).Select(static place => (place, false));
        _places =
        [
            .. automaton.Encoding.Order == DigitOrder.HighFirst ? integers.Reverse() : integers,
            (sign, true),
            .. Enumerable.Range(1, -lowest).Select(static place => (-place, false)),
        ];
    }

    /// <summary>
    /// The cells row by row, for an automaton with no tracks but the axes. Without a second axis there is one row.
    /// </summary>
    public static Coverage[][] Of(Automaton automaton, GridAxis x, GridAxis? y, Budget budget)
    {
        var raster = new Raster(automaton, x, y, budget);
        var (columns, start) = (raster.Patterns(x), raster.Intern([automaton.Initial]));
        var rows = y is null ? [new byte[raster._places.Count]] : raster.Patterns(y);
        return Array.ConvertAll(rows, row => Array.ConvertAll(columns, column => raster.Read(start, column, row)));
    }

    private byte[][] Patterns(GridAxis axis) => [.. Enumerable.Range(0, axis.Count).Select(cell =>
    {
        _budget.Spend(_places.Count * (2L + (_places.Count / 512)));
        var index = axis.First + cell;
        return _places
            .Select(at => (byte)(at.Place < axis.Scale ? Open : (index >> (at.Place - axis.Scale)).IsEven ? 0 : 1))
            .ToArray();
    })];

    private Coverage Read(int subset, byte[] column, byte[] row)
    {
        _budget.Spend(1 + (_places.Count / 2));
        for (var step = 0; step < _places.Count; step++)
        {
            var (letter, side) = ((3 * column[step]) + row[step], _places[step].IsSeparator ? 1 : 0);
            subset = _transitions.TryGet(subset, letter, side, out var next)
                ? next
                : _transitions.GetOrAdd(subset, letter, side, Successor(subset, column[step], row[step], side == 1));
        }

        return _coverages[subset];
    }

    private int Successor(int subset, int xDigit, int yDigit, bool isSeparator)
    {
        var targets = new HashSet<StateId>();
        _budget.Spend(20 + (8L * _subsets[subset].Count));
        foreach (var state in _subsets[subset])
        {
            Collect(isSeparator ? _automaton[state].Separator : _automaton[state].Digits);
        }

        return Intern(targets);

        void Collect(Diagram diagram)
        {
            if (diagram.IsLeaf)
            {
                targets.Add(diagram.Target);
                return;
            }

            var (track, low, high) = _automaton[diagram];
            var digit = _automaton.Tracks[track] == _x.Variable ? xDigit : yDigit;
            Collect(digit == 1 ? high : low);
            if (digit == Open)
            {
                Collect(high);
            }
        }
    }

    // The automaton is minimal, so only its sinks accept nothing or everything.
    private int Intern(HashSet<StateId> states)
    {
        if (_ids.TryAdd(states, _subsets.Count))
        {
            _subsets.Add(states);
            _coverages.Add(states.Count > 1 || !states.First().IsSink ? Coverage.Part
                : states.Contains(StateId.Accept) ? Coverage.Whole : Coverage.None);
        }

        return _ids[states];
    }
}
