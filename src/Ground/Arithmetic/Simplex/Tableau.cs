using System.Diagnostics;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// Expresses the basic unknowns by the others. Only the basic <em>structurals</em> have stored rows. The row of a slack
/// is derived from its definition at the moment it is needed, as in the revised simplex method. A formula has far more
/// sums than variables, so a pivot touches few rows, and a sum that is not in use costs nothing. The rows only relate changes
/// of values, so they leave out a slack that is fixed for good: its column, a part of the inverse of the basis, is often dense.
/// </summary>
internal sealed class Tableau
{
    /// <summary>Up to so many rows are taken out of a column one by one, each by a vectorised search.</summary>
    private const int FewLosses = 6;

    private readonly Row _derived = new();
    private readonly Row _combined = new();
    private readonly Row.Fill _fill = new();
    private Buffer<Unknown> _unknowns;
    private Buffer<Line> _lines;
    private bool[] _isLost = [];

    public ReadOnlySpan<Unknown> Unknowns => _unknowns.Items;

    /// <summary>Steps on machine words since this was last reset.</summary>
    public long Ticks { get; set; }

    /// <summary>Whether some slack has been left out, so that a row need not add up to zero.</summary>
    public bool HasConstants { get; private set; }

    public Unknown this[int index] => _unknowns[index];

    public void Add(Unknown unknown)
    {
        _unknowns.Add(unknown);
        _lines.Add(default);
    }

    /// <summary>Makes the slacks the basis again.</summary>
    public void Reset()
    {
        Ticks += 8 * _unknowns.Count;
        _lines.Items.Clear();
        foreach (var unknown in Unknowns)
        {
            unknown.IsBasic = unknown.IsSlack;
        }
    }

    public Row StoredRow(int basic) => _lines[basic].Row!;

    /// <summary>The equation between a basic unknown and non-basic ones. That of a slack lasts until the next call.</summary>
    public Row RowOf(Unknown basic)
    {
        if (basic.Definition is not { } definition)
        {
            return StoredRow(basic.Index);
        }

        _derived.CopyFrom(definition);
        foreach (var structural in definition.Unknowns[..^1])
        {
            if (_unknowns[structural].IsBasic)
            {
                Eliminate(_derived, StoredRow(structural), structural);
            }
        }

        return _derived;
    }

    /// <summary>The basic structurals whose rows mention a non-basic unknown.</summary>
    public ReadOnlySpan<int> Column(int unknown) => _lines[unknown].Column.Items;

    /// <summary>Exchanges a basic unknown for one in its row.</summary>
    public void Pivot(Unknown leaving, Unknown entering, Row row)
    {
        Debug.Assert(leaving.IsBasic && !entering.IsBasic && row.Find(entering.Index) >= 0, "A pivot is an entry of the row.");
        if (!leaving.IsSlack)
        {
            Delist(leaving.Index, row.Unknowns, except: leaving.Index);
            Sweep(row.Unknowns);
        }
        else if (leaving.IsConstant)
        {
            row.Remove(leaving.Index);
            HasConstants = true;
        }

        (leaving.IsBasic, entering.IsBasic) = (false, true);
        foreach (var basic in Column(entering.Index))
        {
            Eliminate(StoredRow(basic), row, entering.Index);
            Delist(basic, _fill.Lost.Items, except: entering.Index);
            Enlist(basic, _fill.Gained.Items);
        }

        Sweep(row.Unknowns);
        _lines[entering.Index].Column.Count = 0;
        if (!entering.IsSlack)
        {
            (_lines[entering.Index].Row ??= new()).CopyFrom(row);
            Enlist(entering.Index, row.Unknowns);
        }
    }

    /// <summary>Each stored row is sorted and has one basic unknown, its own, and the columns list just these entries.</summary>
    [Conditional("DEBUG")]
    public void CheckInvariants()
    {
        var unlisted = 0;
        foreach (var unknown in Unknowns)
        {
            unlisted -= Column(unknown.Index).Length;
            var previous = -1;
            foreach (var index in unknown is { IsBasic: true, IsSlack: false } ? StoredRow(unknown.Index).Unknowns : [])
            {
                Debug.Assert(index > previous, "A row is in the order of its unknowns.");
                Debug.Assert(this[index].IsBasic == (index == unknown.Index), "A row has one basic unknown.");
                Debug.Assert(index == unknown.Index || Column(index).Contains(unknown.Index), "A column lists its rows.");
                (previous, unlisted) = (index, unlisted + (index == unknown.Index ? 0 : 1));
            }
        }

        Debug.Assert(unlisted == 0, "A column lists no other rows.");
    }

    private void Eliminate(Row target, Row source, int unknown)
    {
        _combined.Combine(target, source, unknown, _fill);
        Ticks += 32 + (target.CostBeside(source) * (target.Count + source.Count));
        target.CopyFrom(_combined);
    }

    private void Enlist(int basic, ReadOnlySpan<int> unknowns)
    {
        Ticks += unknowns.Length;
        foreach (var unknown in unknowns)
        {
            if (unknown != basic)
            {
                _lines[unknown].Column.Add(basic);
            }
        }
    }

    /// <summary>Notes that a row has lost some unknowns. Their columns list it until they are swept.</summary>
    private void Delist(int basic, ReadOnlySpan<int> unknowns, int except)
    {
        foreach (var unknown in unknowns)
        {
            if (unknown != except)
            {
                _lines[unknown].Losses.Add(basic);
            }
        }
    }

    private void Sweep(ReadOnlySpan<int> unknowns)
    {
        foreach (var unknown in unknowns)
        {
            ref var line = ref _lines[unknown];
            Ticks += (4 * line.Losses.Count) + (Math.Min(line.Losses.Count, FewLosses) * line.Column.Count / 16);
            if (line.Losses.Count > FewLosses)
            {
                SweepInOnePass(ref line);
            }

            while (line.Losses.Count > 0)
            {
                line.Column[line.Column.Items.IndexOf(line.Losses.Pop())] = line.Column[line.Column.Count - 1];
                line.Column.Count--;
            }
        }
    }

    private void SweepInOnePass(ref Line line)
    {
        Growth.Reserve(ref _isLost, _lines.Count);
        while (line.Losses.Count > 0)
        {
            _isLost[line.Losses.Pop()] = true;
        }

        var column = line.Column.Items;
        var kept = 0;
        foreach (var basic in column)
        {
            column[kept] = basic;
            kept += _isLost[basic] ? 0 : 1;
            _isLost[basic] = false;
        }

        line.Column.Count = kept;
    }

    /// <summary>What the tableau knows of one unknown.</summary>
    private struct Line
    {
        public Row? Row;
        public Buffer<int> Column;
        public Buffer<int> Losses;
    }
}
