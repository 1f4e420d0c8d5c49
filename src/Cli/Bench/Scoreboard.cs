namespace SmtRva.Cli;

/// <param name="Par2">Seconds on the solved files, plus twice the limit for each other file.</param>
/// <param name="Ratio">The geometric mean of the first solver's time over this one's, on the files that both solved.</param>
internal sealed record Score(int Solved, int Wrong, double Par2, double? Ratio);

/// <summary>A family, a suite or everything, with a score for each solver.</summary>
internal sealed record ScoreRow(string Name, bool IsTotal, int Files, IReadOnlyList<Score> Scores);

/// <summary>
/// Compares solvers on the files that all of them ran. A file's folder is its family, and its top folder its suite.
/// </summary>
internal sealed class Scoreboard
{
    /// <summary>The resolution of the CSV. It keeps a time of zero out of the logarithms.</summary>
    private const double ShortestTime = 1e-6;

    /// <summary>For each file, the results in the order of <see cref="Solvers"/>.</summary>
    private readonly List<RunResult[]> _files;
    private readonly Clock _clock;

    /// <param name="results">Of two results of one solver on one file, the later counts.</param>
    public Scoreboard(IReadOnlyList<RunResult> results, Clock clock)
    {
        _clock = clock;
        Solvers = [.. results.Select(static result => result.Solver).Distinct()];
        var files = results.GroupBy(static result => result.File).OrderBy(static file => file.Key, StringComparer.Ordinal)
            .Select(file => Solvers.Select(name => file.LastOrDefault(result => result.Solver == name)).OfType<RunResult>())
            .Select(static file => file.ToArray())
            .ToList();
        _files = files.FindAll(file => file.Length == Solvers.Count);
        FilesLeftOut = files.Count - _files.Count;
        Results = [.. files.SelectMany(static file => file)];
        Disagreements = [.. files.Select(Disagreement).OfType<string>()];
    }

    public string ClockName => _clock == Clock.Cpu ? "CPU" : "wall";

    public IReadOnlyList<string> Solvers { get; }

    /// <summary>All results that count, by file and then by solver.</summary>
    public IReadOnlyList<RunResult> Results { get; }

    /// <summary>How many files only some of the solvers ran.</summary>
    public int FilesLeftOut { get; }

    /// <summary>The files on which solvers contradict each other where no answer is expected, with who said what.</summary>
    public IReadOnlyList<string> Disagreements { get; }

    public bool IsSound => Disagreements.Count == 0 && Results.All(static result => result.Outcome != Outcome.Wrong);

    /// <summary>The times of the files that a solver solved, shortest first.</summary>
    public List<double> SolvedTimes(int solver) =>
        [.. _files.Select(file => file[solver]).Where(static result => result.IsSolved).Select(Seconds).Order()];

    public IEnumerable<ScoreRow> Rows()
    {
        var suites = _files.GroupBy(static file => Folders(file[0].File) is [var suite, _, ..] ? suite : "").ToList();
        foreach (var suite in suites)
        {
            var below = suite.Key == "" ? 0 : 1;
            foreach (var family in suite.GroupBy(file => string.Join('/', Folders(file[0].File)[below..])))
            {
                yield return Row(family.Key == "" ? "." : family.Key, isTotal: false, [.. family]);
            }

            if (suite.Key != "")
            {
                yield return Row(suite.Key, isTotal: true, [.. suite]);
            }
        }

        if (suites is not [{ Key: not "" }])
        {
            yield return Row("all", isTotal: true, _files);
        }
    }

    private static string[] Folders(string file) => file.Split('/')[..^1];

    private ScoreRow Row(string name, bool isTotal, List<RunResult[]> files) =>
        new(name, isTotal, files.Count, [.. Enumerable.Range(0, Solvers.Count).Select(solver => ScoreOf(solver, files))]);

    private Score ScoreOf(int solver, List<RunResult[]> files)
    {
        var results = files.ConvertAll(file => file[solver]);
        var logarithms = files.Where(file => file[0].IsSolved && file[solver].IsSolved)
            .Select(file => (double?)Math.Log(Seconds(file[0]) / Seconds(file[solver])));
        return new(
            results.Count(static result => result.IsSolved),
            results.Count(static result => result.Outcome == Outcome.Wrong),
            results.Sum(result => result.IsSolved ? Seconds(result) : 2 * result.LimitSeconds),
            logarithms.Average() is { } mean ? Math.Exp(mean) : null);
    }

    private double Seconds(RunResult result) => Math.Max(result.Seconds(_clock), ShortestTime);

    private static string? Disagreement(RunResult[] file)
    {
        var unrefuted = file.Where(static result => result.Outcome != Outcome.Wrong).ToList();
        var conflicts =
            unrefuted.SelectMany(first => unrefuted.Select(second => Answers.FirstConflict(first.Given, second.Given)));
        if (conflicts.Min() is not { } check)
        {
            return null;
        }

        var claims = unrefuted.Where(result => check < result.Given.Count)
            .Select(result => $"{result.Solver} says {Answers.Format([result.Given[check]])}");
        return $"{file[0].File}: check {check + 1}: {string.Join(", ", claims)}";
    }
}
