using SmtRva.AutomataTheory;

namespace SmtRva.Cli;

/// <summary>
/// A raster as SVG with axes. Cells that the set fills are light. Those that it only meets, such as boundaries, lines and
/// points, are dark and drawn larger than they are, so that nothing is too thin to see. Integers are dots or bars.
/// </summary>
internal sealed class SetPicture
{
    private const int Width = 640, FullHeight = 480, StripHeight = 48;
    private const int Top = 16, BottomMargin = 52;

    /// <summary>The room for one character of a label, and for one label on the vertical axis.</summary>
    private const int CharacterWidth = 8, LineRoom = 40;

    /// <summary>The size of an integer's mark, as a share of the distance to the next and at most in pixels.</summary>
    private const double MarkShare = 0.7, LargestMark = 9;

    private const string Light = "#a9d0ea", Dark = "#005b91";

    private readonly Scale _x;
    private readonly Scale? _y;
    private readonly Coverage[][] _rows;
    private readonly List<(double Place, string Label)> _xTicks, _yTicks;
    private readonly int _left, _right, _height;

    public SetPicture(Scale x, Scale? y, Coverage[][] rows)
    {
        (_x, _y, _height) = (x, y, y is null ? StripHeight : FullHeight);
        _rows = HasMarks ? rows : Outlined(rows);
        _xTicks = x.Ticks(static length => Width / (CharacterWidth * (length + 4)));
        _yTicks = y?.Ticks(static _ => FullHeight / LineRoom) ?? [];
        _right = 12 + (LabelWidth(_xTicks) / 2);
        _left = Math.Max(_right, y is null ? 0 : 44 + LabelWidth(_yTicks));

        static int LabelWidth(List<(double Place, string Label)> ticks) =>
            CharacterWidth * ticks.Select(static tick => tick.Label.Length).DefaultIfEmpty().Max();
    }

    private int Bottom => Top + _height;

    private bool HasMarks => _x.IsDiscrete || _y is { IsDiscrete: true };

    public void Write(TextWriter svg)
    {
        var (width, height) = (_left + Width + _right, Bottom + BottomMargin);
        svg.WriteLine($"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"
                 font-family="sans-serif" font-size="13">
            <title>Values of {Markup.Xml(_y is null ? _x.Name : $"{_x.Name} and {_y.Name}")}</title>
            <rect width="{width}" height="{height}" fill="white"/>
            """);
        WriteAxes(svg);
        WriteBlocks(svg, Blocks(Coverage.Whole), $"""class="whole" fill="{(HasMarks ? Dark : Light)}" """);
        var parts = Blocks(Coverage.Part).ToLookup(IsLonePoint);
        WriteBlocks(svg, parts[false], $"""class="part" fill="{Dark}" stroke="{Dark}" stroke-linejoin="round" """);
        foreach (var (left, top, right, bottom) in parts[true].Select(Extent))
        {
            svg.WriteLine($"""<circle cx="{(left + right) / 2:0.#}" cy="{(top + bottom) / 2:0.#}" r="3" fill="{Dark}"/>""");
        }

        svg.WriteLine("</svg>");
    }

    /// <summary>A boundary along the grid meets no cell in part, but should look like any other.</summary>
    private static Coverage[][] Outlined(Coverage[][] rows)
    {
        return [.. rows.Select((cells, row) => cells.Select((cell, column) => Shade(cell, row, column)).ToArray())];

        Coverage Shade(Coverage cell, int row, int column) => cell == Coverage.Whole
            && (IsOutside(row - 1, column) || IsOutside(row + 1, column)
                || IsOutside(row, column - 1) || IsOutside(row, column + 1))
            ? Coverage.Part
            : cell;

        bool IsOutside(int row, int column) =>
            (uint)row < rows.Length && (uint)column < rows[row].Length && rows[row][column] == Coverage.None;
    }

    private void WriteAxes(TextWriter svg)
    {
        foreach (var (place, label) in _xTicks)
        {
            svg.WriteLine($"""<path d="M{X(place):0.#} {Top}V{Bottom + 4}" stroke="#ddd"/>""");
            svg.WriteLine($"""<text x="{X(place):0.#}" y="{Bottom + 19}" text-anchor="middle">{label}</text>""");
        }

        foreach (var (place, label) in _yTicks)
        {
            svg.WriteLine($"""<path d="M{_left - 4} {Y(place):0.#}H{_left + Width}" stroke="#ddd"/>""");
            svg.WriteLine($"""<text x="{_left - 8}" y="{Y(place) + 4:0.#}" text-anchor="end">{label}</text>""");
        }

        svg.WriteLine($"""
            <rect x="{_left}" y="{Top}" width="{Width}" height="{_height}" fill="none" stroke="#444"/>
            <text x="{X(0.5)}" y="{Bottom + 41}" text-anchor="middle" font-size="15">{Markup.Xml(_x.Name)}</text>
            """);
        if (_y is not null)
        {
            var name = Markup.Xml(_y.Name);
            svg.WriteLine(
                $"""<text transform="translate(22 {Y(0.5)}) rotate(-90)" text-anchor="middle" font-size="15">{name}</text>""");
        }
    }

    // One path for all, or the seams between the blocks would show.
    private void WriteBlocks(TextWriter svg, IEnumerable<Block> blocks, string attributes)
    {
        var outlines = blocks.Select(Extent)
            .Select(static e => $"M{e.Left:0.#} {e.Top:0.#}H{e.Right:0.#}V{e.Bottom:0.#}H{e.Left:0.#}z");
        if (string.Join('\n', outlines.Chunk(4).Select(static line => string.Concat(line))) is { Length: > 0 } data)
        {
            svg.WriteLine($"""<path {attributes}d="{data}"/>""");
        }
    }

    /// <summary>The cells of one kind, joined into runs along a row, and equal runs of adjacent rows into one block.</summary>
    private List<Block> Blocks(Coverage kind)
    {
        var blocks = new List<Block>();
        var latest = new Dictionary<(int Start, int End), int>();
        foreach (var (row, cells) in _rows.Index())
        {
            for (var (start, end) = (Array.IndexOf(cells, kind), 0); start >= 0; start = Array.IndexOf(cells, kind, end))
            {
                end = start + 1;
                while (!_x.IsDiscrete && end < cells.Length && cells[end] == kind)
                {
                    end++;
                }

                if (_y is { IsDiscrete: false } && latest.TryGetValue((start, end), out var below) && blocks[below].EndRow == row)
                {
                    blocks[below] = blocks[below] with { EndRow = row + 1 };
                }
                else
                {
                    latest[(start, end)] = blocks.Count;
                    blocks.Add(new(start, end, row, row + 1));
                }
            }
        }

        return blocks;
    }

    /// <summary>A single cell with nothing around it. The next integer does not count as near.</summary>
    private bool IsLonePoint(Block block)
    {
        var (reach, height) = (_x.IsDiscrete ? 0 : 2, _y is { IsDiscrete: false } ? 2 : 0);
        return _rows[Math.Max(block.Row - height, 0)..Math.Min(block.EndRow + height, _rows.Length)]
            .SelectMany(cells => cells[Math.Max(block.Column - reach, 0)..Math.Min(block.EndColumn + reach, cells.Length)])
            .Count(static cell => cell != Coverage.None) == 1;
    }

    private (double Left, double Top, double Right, double Bottom) Extent(Block block)
    {
        var (left, right) = Narrowed(X(_x.Edge(block.Column)), X(_x.Edge(block.EndColumn)), _x.IsDiscrete);
        var (top, bottom) =
            Narrowed(Y(_y?.Edge(block.EndRow) ?? 0.75), Y(_y?.Edge(block.Row) ?? 0.25), _y is { IsDiscrete: true });
        return (left, top, right, bottom);

        static (double Start, double End) Narrowed(double start, double end, bool isMark)
        {
            var inset = isMark ? (end - start - Math.Min((end - start) * MarkShare, LargestMark)) / 2 : 0;
            return (start + inset, end - inset);
        }
    }

    private double X(double place) => _left + (Width * place);

    private double Y(double place) => Bottom - (_height * place);

    private readonly record struct Block(int Column, int EndColumn, int Row, int EndRow);
}
