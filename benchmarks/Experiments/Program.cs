// The experiments of section 7 of the paper. The sets are seeded and the figures are counts, so every run gives the same.
using SmtRva.Experiments;

const int Sets = 200;

if (args is not [var folder] || !Directory.Exists(folder))
{
    Console.Error.WriteLine("Give an existing folder for the plots, such as docs/images.");
    return 2;
}

var periodic = Draw(static set => set.Periodic());
var integers = Draw(static set => set.Integers());
Series projected = new("minimised", [.. periodic.Select(static run => (run.Before, run.After))]);
Series determinised = new("as determinised", [.. periodic.Select(static run => (run.Before, run.Determinised))]);
Series before = new("in three dimensions", [.. integers.Select(static run => (run.Ndd.Before, run.Rva.Before))]);
Series after = new("projected on two", [.. integers.Select(static run => (run.Ndd.After, run.Rva.After))]);
Series nddProjected = new("NDD", [.. integers.Select(static run => (run.Ndd.Before, run.Ndd.After))]);
Series rvaProjected = new("RVA", [.. integers.Select(static run => (run.Rva.Before, run.Rva.After))]);

Console.WriteLine("| ratio of states | sets | least | median | greatest | below 1 | above 1 |\n|---|---|---|---|---|---|---|");
Report("projection", "Periodic subsets of R³", "before projection", "after projection", projected, determinised);
Report("rva-ndd", "Subsets of Z³", "as an NDD", "as an RVA", before, after);
Report("rva-ndd-projection", "Subsets of Z³", "before projection", "after projection", nddProjected, rvaProjected);
return 0;

// Only a set that ignores the projected variable, or whose projection is everything, is left out.
static List<T> Draw<T>(Func<RandomSet, T?> measure)
    where T : class => [.. Enumerable.Range(0, int.MaxValue).Select(seed => measure(new(seed))).OfType<T>().Take(Sets)];

void Report(string name, string title, string x, string y, params Series[] series)
{
    using var svg = new StreamWriter(Path.Combine(folder, $"{name}.svg")) { NewLine = "\n" };
    new ScatterPlot(title, $"states {x}", $"states {y}", series).Write(svg);
    foreach (var (label, points) in series)
    {
        List<double> ratios = [.. points.Select(static point => (double)point.Y / point.X).Order()];
        Console.WriteLine($"| {title}, {y} / {x}, {label} | {ratios.Count} | {ratios[0]:F2} | {ratios[ratios.Count / 2]:F2} "
            + $"| {ratios[^1]:F2} | {ratios.Count(static ratio => ratio < 1)} | {ratios.Count(static ratio => ratio > 1)} |");
    }
}
