namespace SmtRva.Search;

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
    private long _stamp;

    public ReadOnlySpan<Unknown> Unknowns => _unknowns.Items;

    /// <summary>Steps on machine words since this was last reset.</summary>
    public long Ticks { get; set; }

    public Unknown this[int index] => _unknowns[index];

    public void Add(Unknown unknown)
    {
        _unknowns.Add(unknown);
        _lines.Add(default);
    }

    /// <summary>How many stored rows mention a non-basic unknown.</summary>
    public int ColumnSize(int unknown) => _lines[unknown].ColumnSize;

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
    public ReadOnlySpan<int> Column(int unknown)
    {
        ref var line = ref _lines[unknown];
        if (line.Column.Count != line.ColumnSize)
        {
            Ticks += 4 * line.Column.Count;
            _stamp++;
            var kept = 0;
            foreach (var basic in line.Column.Items)
            {
                if (_lines[basic].Stamp != _stamp && basic != unknown && _unknowns[basic].IsBasic
                    && StoredRow(basic).Find(unknown) >= 0)
                {
                    _lines[basic].Stamp = _stamp;
                    line.Column[kept++] = basic;
                }
            }

            line.Column.Count = kept;
        }

        return line.Column.Items;
    }

    /// <summary>Exchanges a basic unknown for one in its row.</summary>
    public void Pivot(Unknown leaving, Unknown entering, Row row)
    {
        if (!leaving.IsSlack)
        {
            _derived.CopyFrom(row);
            row = _derived;
            foreach (var unknown in row.Unknowns)
            {
                _lines[unknown].ColumnSize -= unknown == leaving.Index ? 0 : 1;
            }
        }

        leaving.IsBasic = false;
        foreach (var basic in Column(entering.Index))
        {
            Eliminate(StoredRow(basic), row, entering.Index);
            foreach (var unknown in _fill.Lost.Items)
            {
                _lines[unknown].ColumnSize--;
            }

            Enter(basic, _fill.Gained.Items);
        }

        _lines[entering.Index].Column.Count = 0;
        entering.IsBasic = true;
        if (!entering.IsSlack)
        {
            (_lines[entering.Index].Row ??= new()).CopyFrom(row);
            Enter(entering.Index, row.Unknowns);
        }
    }

    private void Eliminate(Row target, Row source, int unknown)
    {
        _combined.Combine(target, source, unknown, _fill);
        target.CopyFrom(_combined);
        Ticks += 16 + target.Cost + source.Cost;
    }

    /// <summary>Lists a row in the columns of unknowns that it has gained.</summary>
    private void Enter(int basic, ReadOnlySpan<int> unknowns)
    {
        foreach (var unknown in unknowns)
        {
            if (unknown == basic)
            {
                continue;
            }

            ref var line = ref _lines[unknown];
            line.ColumnSize++;
            line.Column.Add(basic);
            if (line.Column.Count > (4 * line.ColumnSize) + 16)
            {
                Column(unknown);
            }
        }
    }

    /// <summary>What the tableau knows of one unknown.</summary>
    private struct Line
    {
        public Row? Row;

        /// <summary>Rows are struck out lazily, so this may hold stale and repeated entries beyond the true size.</summary>
        public Buffer<int> Column;
        public int ColumnSize;
        public long Stamp;
    }
}
