using System.Security.Cryptography;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Cli;

internal sealed class ShippingTests
{
    private static readonly string[] RequiredNotices = ["THIRD-PARTY-NOTICES.txt", "dotnet-runtime.txt"];

    private static readonly string[] Owner =
    [
        "--contributor", "A", "--contributor", "B", "--contact", "A <a@example.org>", "--website", "https://example.org/",
        "--system-description", "https://example.org/a.pdf", "--archive-url", "https://example.org/a.tar.gz",
    ];

    [Test]
    public void Each_command_of_the_competition_entry_runs_from_its_archive_without_dotnet()
    {
        using var folder = new ScratchFolder();
        Assert.That(BuildEntry([.. Owner, "--binary", Tools.RequireNativeSolver()], folder).ExitCode, Is.Zero);
        var entry = JsonNode.Parse(File.ReadAllText(folder.PathOf("SmtRva.json")))!;
        var archive = folder.PathOf("smtrva-smtcomp.tar.gz");
        var hash = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(archive)));
        Assert.That((string?)entry["archive"]!["h"]!["sha256"], Is.EqualTo(hash));
        Assert.That(entry["contributors"]!.AsArray().GetValues<string>(), Is.EqualTo(["A", "B"]));
        Assert.That(ChildProcess.Run(Tools.Require("tar"), ["-xf", archive], folder: folder.Root).ExitCode, Is.Zero);
        Assert.That(Notices(folder), Is.SupersetOf(RequiredNotices));

        // A track adds its file to the command, or writes to its standard input.
        string[] command = ["-i", "PATH=/nowhere", .. entry["command"]!.AsArray().GetValues<string>()];
        var problem = folder.Write("problem.smt2", Smtrva.Unsatisfiable);
        Assert.That(
            ChildProcess.Run("env", [.. command, problem], "", folder.Root), Is.EqualTo(new ProcessResult(0, "unsat\n", "")));
        Assert.That(
            ChildProcess.Run("env", command, "(set-option :print-success true)(check-sat)", folder.Root),
            Is.EqualTo(new ProcessResult(0, "success\nsat\n", "")));
    }

    [TestCase("--final", "Zenodo")]
    [TestCase("--contact=nobody", "NAME <EMAIL>")]
    [TestCase("--website=example.org", "no web address")]
    public void An_entry_that_the_competition_would_refuse_is_not_written(string flag, string complaint)
    {
        using var folder = new ScratchFolder();
        var result = BuildEntry([.. Owner, flag], folder);
        Assert.That(result.ExitCode, Is.EqualTo(2));
        Assert.That(result.Error, Does.Contain(complaint));
        Assert.That(Directory.GetFiles(folder.Root), Is.Empty);
    }

    [Test]
    public void The_notices_name_every_package_that_the_command_runs_with()
    {
        var manifest = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "smtrva.deps.json")))!;
        var packages = manifest["targets"]!.AsObject().SelectMany(static target => target.Value!.AsObject())
            .Where(library => (string?)manifest["libraries"]![library.Key]!["type"] == "package"
                && library.Value!["runtime"] != null)
            .Select(static library => library.Key.Replace('/', ' ')).ToList();
        var notices = File.ReadAllText(Path.Combine(Tools.Repository, "packaging", "THIRD-PARTY-NOTICES.txt"));
        Assert.That(packages, Is.Not.Empty);
        Assert.That(packages.Where(package => !notices.Contains(package, StringComparison.Ordinal)), Is.Empty);
    }

    [Test]
    public void Each_pattern_of_the_BenchExec_campaign_matches_a_script()
    {
        var folder = Path.Combine(Tools.Repository, "contrib", "benchexec");
        var patterns = XDocument.Load(Path.Combine(folder, "smtrva.xml")).Descendants("include");
        var listings =
            patterns.Select(pattern => ChildProcess.Run(Tools.Require("sh"), ["-c", $"ls {pattern.Value}"], "", folder));
        Assert.That(listings.Select(static listing => listing.ExitCode), Is.Not.Empty.And.All.Zero);
    }

    [Test]
    public void The_StarExec_archive_runs_elsewhere_without_dotnet()
    {
        using var folder = new ScratchFolder();
        var build = Path.Combine(Tools.Repository, "packaging", "starexec", "build");
        Assert.That(ChildProcess.Run(build, [folder.PathOf("solver.tgz"), Tools.RequireNativeSolver()]).ExitCode, Is.Zero);
        Assert.That(ChildProcess.Run(Tools.Require("tar"), ["-xf", "solver.tgz"], folder: folder.Root).ExitCode, Is.Zero);
        Assert.That(File.ReadAllText(folder.PathOf("starexec_description.txt")), Has.Length.InRange(1, 1024));
        Assert.That(Notices(folder), Is.SupersetOf(RequiredNotices));

        var problem = folder.Write("problem.smt2", Smtrva.Unsatisfiable);
        Assert.That(Start(["./starexec_run_default", problem, folder.Root], ""), Is.EqualTo(new ProcessResult(0, "unsat\n", "")));
        Assert.That(
            Start(["./smtcomp_run_incremental"], "(set-option :print-success true)(check-sat)"),
            Is.EqualTo(new ProcessResult(0, "success\nsat\n", "")));

        ProcessResult Start(string[] command, string input) => ChildProcess.Run(
            Tools.Require("env"), ["-i", "PATH=/nowhere", "STAREXEC_MAX_MEM=1024", .. command], input, folder.PathOf("bin"));
    }

    [Test]
    public void The_tasks_of_a_job_array_cover_a_folder_once()
    {
        using var folder = new ScratchFolder();
        Array.ForEach(["a", "b", "c"], name => folder.Write($"set/{name}.smt2", Smtrva.Satisfiable));
        var script = Path.Combine(Tools.Repository, "contrib", "slurm", "bench.sbatch");
        foreach (var task in new[] { "0", "1" })
        {
            ChildProcess.Run(script, ["out", "set"], "", folder.Root, new()
            {
                ["SMTRVA"] = Tools.RequireNativeSolver(),
                ["SLURM_ARRAY_TASK_ID"] = task,
                ["SLURM_ARRAY_TASK_MIN"] = "0",
                ["SLURM_ARRAY_TASK_COUNT"] = "2",
            });
        }

        var results = Directory.GetFiles(folder.PathOf("out")).SelectMany(SmtRva.Cli.ResultsFile.Read).Where(run => run.IsSolved);
        Assert.That(results.Select(run => run.File), Is.EquivalentTo(["a.smt2", "b.smt2", "c.smt2"]));
    }

    private static ProcessResult BuildEntry(string[] flags, ScratchFolder folder) => ChildProcess.Run(
        Tools.Require("python3"), ["packaging/smtcomp/build", "--output", folder.Root, .. flags], folder: Tools.Repository);

    private static IEnumerable<string?> Notices(ScratchFolder folder) =>
        Directory.GetFiles(folder.PathOf("notices")).Select(Path.GetFileName);
}
