using System.Text.RegularExpressions;

namespace SmtRva.Cli;

/// <param name="Name">The path from the top of the collection, with forward slashes: suite, family, file.</param>
/// <param name="Indexed">The answers that the index expects, if it lists the file.</param>
internal sealed record Benchmark(string Name, string Path, IReadOnlyList<Answer>? Indexed);

/// <summary>One of so many equal shares of a campaign, counted from 1.</summary>
internal readonly record struct Shard(int Number, int Count)
{
    public static Shard? Parse(string text) =>
        text.Split('/') is [var first, var second] && int.TryParse(first, out var number) && int.TryParse(second, out var count)
        && number >= 1 && number <= count
            ? new(number, count)
            : null;
}

/// <summary>Finds the scripts of a campaign, and their expected answers.</summary>
internal static class BenchmarkSet
{
    private const string IndexName = "index.tsv";

    /// <param name="folder">Or a single script.</param>
    /// <param name="index">By default the nearest index in or above the folder. Names start from where it lies.</param>
    /// <param name="warnings">Hears of the rows of the index that match no file.</param>
    public static List<Benchmark> Find(string folder, string? index, Regex filter, Shard shard, TextWriter warnings)
    {
        if (!Path.Exists(folder))
        {
            throw new UsageException($"cannot read '{folder}': there is no such folder");
        }

        var full = Path.GetFullPath(folder);
        var (top, files) = File.Exists(full)
            ? (Path.GetDirectoryName(full)!, [full])
            : (full, Directory.GetFiles(full, "*.smt2", SearchOption.AllDirectories));
        index ??= NearestIndex(top);
        var expected = index is null ? [] : AnswerIndex.Read(index, warnings);
        top = index is null ? top : Path.GetDirectoryName(Path.GetFullPath(index))!;

        var selected = files
            .Select(path => (Path: path, Name: AnswerIndex.NameOf(path, top)))
            .Where(file => filter.IsMatch(file.Name))
            .OrderBy(static file => file.Name, StringComparer.Ordinal)
            .Select(file => new Benchmark(file.Name, file.Path, expected.GetValueOrDefault(file.Name)))
            .ToList();

        // Dealing the files out in turn spreads each family, and so the hard ones, over all shards.
        return selected.Count > 0
            ? [.. selected.Where((_, position) => position % shard.Count == shard.Number - 1)]
            : throw new UsageException($"no .smt2 file under '{folder}'{(files.Length == 0 ? "" : " matches the filter")}");
    }

    private static string? NearestIndex(string? folder) =>
        folder is null ? null
        : Path.Combine(folder, IndexName) is var path && File.Exists(path) ? path
        : NearestIndex(Path.GetDirectoryName(folder));
}
