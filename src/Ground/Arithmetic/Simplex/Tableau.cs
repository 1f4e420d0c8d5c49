namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// Expresses the basic unknowns by the others. Only the basic <em>structurals</em> have stored rows. The row of a slack
/// is derived from its definition at the moment it is needed, as in the revised simplex method. A formula has far more
/// sums than variables, so a pivot touches few rows, and a sum that is not in use costs nothing.
/// </summary>
internal sealed class Tableau
{
    private readonly Row _derived = new();
    private readonly Row _combined = new();
    private readonly Row.Fill _fill = new();
    private Buffer<Unknown> _unknowns;
    private Buffer<Line> _lines;

    public ReadOnlySpan<Unknown> Unknowns => _unknowns.Items;

    /// <summary>Steps on machine words since this was last reset.</summary>
    public long Ticks { get; set; }

    public Unknown this[int index] => _unknowns[index];

    public void Add(Unknown unknown)
    {
        _unknowns.Add(unknown);
        _lines.Add(default);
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
        if (!leaving.IsSlack)
        {
            Delist(leaving.Index, row.Unknowns, except: leaving.Index);
        }

        (leaving.IsBasic, entering.IsBasic) = (false, true);
        foreach (var basic in Column(entering.Index))
        {
            Eliminate(StoredRow(basic), row, entering.Index);
            Delist(basic, _fill.Lost.Items, except: entering.Index);
            Enlist(basic, _fill.Gained.Items);
        }

        _lines[entering.Index].Column.Count = 0;
        if (!entering.IsSlack)
        {
            (_lines[entering.Index].Row ??= new()).CopyFrom(row);
            Enlist(entering.Index, row.Unknowns);
        }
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

    private void Delist(int basic, ReadOnlySpan<int> unknowns, int except)
    {
        foreach (var unknown in unknowns)
        {
            if (unknown != except)
            {
                ref var column = ref _lines[unknown].Column;
                Ticks += 4 + (column.Count / 16);
                column[column.Items.IndexOf(basic)] = column[column.Count - 1];
                column.Count--;
            }
        }
    }

    /// <summary>What the tableau knows of one unknown.</summary>
    private struct Line
    {
        public Row? Row;
        public Buffer<int> Column;
    }
}
