namespace SmtRva.Experiments;

internal sealed record Series(string Label, List<(int X, int Y)> Points);

/// <summary>Pairs of counts on two equal logarithmic axes, with the diagonal on which they would be the same.</summary>
internal sealed class ScatterPlot(string title, string xLabel, string yLabel, Series[] series)
{
    private const int Side = 400, Left = 76, Top = 36, Bottom = Top + Side, Width = Left + Side + 28, Height = Bottom + 52;

    private static readonly string[] Colours = ["#0072b2", "#d55e00"];

    private readonly int _decades =
        (int)Math.Ceiling(Math.Log10(series.SelectMany(static each => each.Points).Max(static p => Math.Max(p.X, p.Y))));

    public void Write(TextWriter svg)
    {
        svg.WriteLine($"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{Width}" height="{Height}" font-family="sans-serif" font-size="13">
            <rect width="{Width}" height="{Height}" fill="white"/>
            <text x="{Left + (Side / 2)}" y="22" text-anchor="middle" font-size="15">{title}</text>
            <text x="{Left + (Side / 2)}" y="{Bottom + 40}" text-anchor="middle">{xLabel}</text>
            <text transform="translate(18 {Top + (Side / 2)}) rotate(-90)" text-anchor="middle">{yLabel}</text>
            """);
        foreach (var count in Enumerable.Range(0, _decades + 1).Select(static power => Math.Pow(10, power)))
        {
            svg.WriteLine($"""
                <path d="M{X(count):F1} {Top}V{Bottom}M{Left} {Y(count):F1}h{Side}" stroke="#e4e4e4"/>
                <text x="{X(count):F1}" y="{Bottom + 18}" text-anchor="middle">{count}</text>
                <text x="{Left - 8}" y="{Y(count) + 4:F1}" text-anchor="end">{count}</text>
                """);
        }

        svg.WriteLine($"""<path d="M{Left} {Top}V{Bottom}h{Side}M{Left} {Bottom}l{Side} -{Side}" fill="none" stroke="#444"/>""");
        foreach (var (index, (label, points)) in series.Index())
        {
            var legend = Top + 20 + (20 * index);
            svg.WriteLine($"""
                <text x="{Left + 28}" y="{legend + 4}">{label}</text>
                <g fill="{Colours[index]}" fill-opacity="0.6">
                <circle cx="{Left + 16}" cy="{legend}" r="4"/>
                """);
            points.ForEach(point => svg.WriteLine($"""<circle cx="{X(point.X):F1}" cy="{Y(point.Y):F1}" r="2.5"/>"""));
            svg.WriteLine("</g>");
        }

        svg.WriteLine("</svg>");
    }

    private double X(double count) => Left + (Side * Math.Log10(count) / _decades);

    private double Y(double count) => Bottom - (Side * Math.Log10(count) / _decades);
}
