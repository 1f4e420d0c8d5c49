using SmtRva.Tests.Support;

namespace SmtRva.Tests.Cli;

internal sealed class ShippingTests
{
    [Test]
    public void The_StarExec_archive_runs_elsewhere_without_dotnet()
    {
        using var folder = new ScratchFolder();
        var build = Path.Combine(Tools.Repository, "packaging", "starexec", "build");
        Assert.That(ChildProcess.Run(build, [folder.PathOf("solver.tgz"), Tools.RequireNativeSolver()]).ExitCode, Is.Zero);
        Assert.That(ChildProcess.Run(Tools.Require("tar"), ["-xf", "solver.tgz"], folder: folder.Root).ExitCode, Is.Zero);
        Assert.That(File.ReadAllText(folder.PathOf("starexec_description.txt")), Has.Length.InRange(1, 1024));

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
}
