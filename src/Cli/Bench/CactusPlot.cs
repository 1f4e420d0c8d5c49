
namespace SmtRva.Cli;

/// <summary>Draws, for each solver, how many files it solves within a given time each: the further right, the better.</summary>
internal sealed class CactusPlot
{
    private const int Width = 760;
    private const int Height = 460;
    private const int Left = 72;
    private const int Right = Width - 24;
    private const int Top = 20;
    private const int Bottom = Height - 52;
    private const int LegendLineHeight = 20;
    private const int MostTicks = 10;

    /// <summary>Okabe and Ito's palette, which readers with any colour vision can tell apart.</summary>
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

    private static readonly string[] Dashes = ["none", "8 3", "2 3"];

    private readonly Scoreboard _board;
    private readonly TextWriter _svg;
    private readonly List<List<double>> _times;
    private readonly int _fileStep;
    private readonly int _mostFiles;
    private readonly int _lowestPower;
    private readonly int _highestPower;

    private CactusPlot(Scoreboard board, TextWriter svg)
    {
        (_board, _svg) = (board, svg);
        _times = [.. Enumerable.Range(0, board.Solvers.Count).Select(board.SolvedTimes)];
        var solved = _times.Select(static times => times.Count).Append(1).Max();
        _fileStep = RoundNumbers().First(step => step * MostTicks >= solved);
        _mostFiles = (solved + _fileStep - 1) / _fileStep * _fileStep;
        var powers = _times.SelectMany(static times => times).DefaultIfEmpty(1).Select(Math.Log10).ToList();
        _lowestPower = (int)Math.Floor(powers.Min());
        _highestPower = Math.Max((int)Math.Ceiling(powers.Max()), _lowestPower + 1);
    }

    public static void Write(Scoreboard board, TextWriter svg) => new CactusPlot(board, svg).Write();

    private static IEnumerable<int> RoundNumbers()
    {
        for (var power = 1; ; power *= 10)
        {
            yield return power;
            yield return 2 * power;
            yield return 5 * power;
        }
    }

    private double X(int files) => Left + ((double)(Right - Left) * files / _mostFiles);

    private double Y(double power) => Bottom - ((Bottom - Top) * (power - _lowestPower) / (_highestPower - _lowestPower));

    private void Write()
    {
        _svg.WriteLine($"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{Width}" height="{Height}" viewBox="0 0 {Width} {Height}"
                 font-family="sans-serif" font-size="13">
            <title>Files solved within a given time</title>
            <rect width="{Width}" height="{Height}" fill="white"/>
            """);
        WriteAxes();
        for (var solver = 0; solver < _times.Count; solver++)
        {
            WriteCurve(solver);
        }

        _svg.WriteLine("</svg>");
    }

    private void WriteAxes()
    {
        for (var files = 0; files <= _mostFiles; files += _fileStep)
        {
            _svg.WriteLine($"""<path d="M{X(files):F1} {Top}V{Bottom}" stroke="#e4e4e4"/>""");
            _svg.WriteLine($"""<text x="{X(files):F1}" y="{Bottom + 18}" text-anchor="middle">{files}</text>""");
        }

        for (var power = _lowestPower; power <= _highestPower; power++)
        {
            var seconds = Math.Pow(10, power);
            _svg.WriteLine($"""<path d="M{Left} {Y(power):F1}H{Right}" stroke="#e4e4e4"/>""");
            _svg.WriteLine($"""<text x="{Left - 8}" y="{Y(power) + 4:F1}" text-anchor="end">{seconds:0.######}</text>""");
        }

        var clock = _board.ClockName;
        _svg.WriteLine($"""
            <path d="M{Left} {Top}V{Bottom}H{Right}" fill="none" stroke="#444"/>
            <text x="{(Left + Right) / 2}" y="{Height - 12}" text-anchor="middle">files solved</text>
            <text transform="translate(18 {(Top + Bottom) / 2}) rotate(-90)" text-anchor="middle">{clock} seconds per file</text>
            """);
    }

    private void WriteCurve(int solver)
    {
        var (times, colour) = (_times[solver], Colours[solver % Colours.Length]);
        var stroke = $"""fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{Dashes[solver % Dashes.Length]}" """;
        var points = times.Select((seconds, rank) => $"{X(rank + 1):F1},{Y(Math.Log10(seconds)):F1}");
        var legend = Top + (LegendLineHeight * (solver + 1));
        _svg.WriteLine($"""
            <polyline {stroke}points="{string.Join(' ', points)}"/>
            <path {stroke}d="M{Left + 14} {legend - 4}h30"/>
            <text x="{Left + 52}" y="{legend}">{Markup.Xml(_board.Solvers[solver])} ({times.Count})</text>
            """);
        if (times is [.., var longest])
        {
            _svg.WriteLine($"""<circle cx="{X(times.Count):F1}" cy="{Y(Math.Log10(longest)):F1}" r="3.5" fill="{colour}"/>""");
        }
    }
}
