using System.Diagnostics;
using SmtRva.Ground.Sat;

namespace SmtRva.Ground.Domains;

/// <summary>A whole variable or its negative, so that every bound is a lower one. Number zero is no variable.</summary>
internal readonly record struct View(int Code)
{
    public int Variable => Code >> 1;

    public bool IsNegated => (Code & 1) != 0;

    public static View operator -(View view) => new(view.Code ^ 1);
}

/// <summary>
/// Whole variables of finite range, with a literal for each bound that has been needed so far (Feydy and Stuckey, CP 2009).
/// Binary clauses chain the literals of one variable. It follows the trail, and remembers each bound that has been replaced.
/// </summary>
internal sealed class Bounds(SatSolver sat)
{
    // By view: the bound for good, the present one, and one more than the place of its change.
    private long[] _floors = new long[2];
    private long[] _least = new long[2];
    private int[] _latest = new int[2];

    // By variable: the literals for variable ≤ limit, in ascending order.
    private Buffer<(long Limit, Literal Literal)>[] _ladders = [];

    // By literal.
    private (View View, long Least)[] _meanings = [];
    private Buffer<Change> _changes;

    public int VariableCount { get; private set; } = 1;

    /// <summary>A number for the present state, good until that is taken back.</summary>
    public int Moment => _changes.Count;

    /// <summary>The present lower bounds, by the code of the view.</summary>
    public ReadOnlySpan<long> Least => _least;

    /// <summary>How far a view is from being fixed.</summary>
    public long Width(View view) => -_least[view.Code ^ 1] - _least[view.Code];

    public View Add(long least, long greatest)
    {
        var view = new View(2 * VariableCount++);
        Growth.Reserve(ref _floors, 2 * VariableCount);
        Growth.Reserve(ref _least, 2 * VariableCount);
        Growth.Reserve(ref _latest, 2 * VariableCount);
        Growth.Reserve(ref _ladders, VariableCount);
        (_floors[view.Code], _floors[view.Code + 1]) = (_least[view.Code], _least[view.Code + 1]) = (least, -greatest);
        return view;
    }

    public Literal AtLeast(View view, long value) =>
        value <= _floors[view.Code] ? Literal.True
        : value > -_floors[view.Code ^ 1] ? Literal.False
        : view.IsNegated ? AtMost(-view, -value)
        : !AtMost(view, value - 1);

    /// <summary>Takes in a literal of the trail. Gives the view whose bound it has raised, or else the default.</summary>
    public View Read(Literal literal, int trailIndex)
    {
        var (view, least) = literal.Code < _meanings.Length ? _meanings[literal.Code] : default;
        if (least <= _least[view.Code])
        {
            return default;
        }

        if (sat.Level == 0)
        {
            _floors[view.Code] = least;
        }
        else
        {
            _changes.Add(new(view, literal, trailIndex, _latest[view.Code], least - _least[view.Code]));
            _latest[view.Code] = _changes.Count;
        }

        _least[view.Code] = least;
        Debug.Assert(Width(view) >= 0, "The chain of literals refutes an empty range first.");
        return view;
    }

    public void Backtrack(int trailSize)
    {
        while (_changes.Count > 0 && _changes[_changes.Count - 1].TrailIndex >= trailSize)
        {
            var change = _changes.Pop();
            _least[change.View.Code] -= change.Rise;
            _latest[change.View.Code] = change.Previous;
        }
    }

    /// <summary>
    /// Adds the literal for the bound that a view had at some moment, or for an older one as far as a margin pays for the loss.
    /// </summary>
    public void Explain(View view, long weight, int moment, ref long margin, ref Buffer<Literal> premises)
    {
        for (var place = _latest[view.Code]; place > 0; place = _changes[place - 1].Previous)
        {
            if (place <= moment)
            {
                var loss = weight * _changes[place - 1].Rise;
                if (loss > margin)
                {
                    premises.Add(_changes[place - 1].Literal);
                    return;
                }

                margin -= loss;
            }
        }
    }

    private Literal AtMost(View variable, long limit)
    {
        ref var ladder = ref _ladders[variable.Variable];
        var rungs = ladder.Items;
        var (place, high) = (0, rungs.Length);
        while (place < high)
        {
            var middle = (place + high) >>> 1;
            (place, high) = rungs[middle].Limit < limit ? (middle + 1, high) : (place, middle);
        }

        if (place < rungs.Length && rungs[place].Limit == limit)
        {
            return rungs[place].Literal;
        }

        var literal = sat.NewVariable();
        Growth.Reserve(ref _meanings, literal.Code + 2);
        (_meanings[literal.Code], _meanings[literal.Code + 1]) = ((-variable, -limit), (variable, limit + 1));
        ladder.Add(default);
        ladder.Items[place..^1].CopyTo(ladder.Items[(place + 1)..]);
        ladder[place] = (limit, literal);
        sat.SetRelevant(literal, true);
        if (place > 0)
        {
            sat.AddImplication(ladder[place - 1].Literal, literal);
        }

        if (place + 1 < ladder.Count)
        {
            sat.AddImplication(literal, ladder[place + 1].Literal);
        }

        return literal;
    }

    private readonly record struct Change(View View, Literal Literal, int TrailIndex, int Previous, long Rise);
}
