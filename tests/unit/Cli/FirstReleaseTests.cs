using SmtRva.Cli;
using SmtRva.Tests.Solver;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Cli;

/// <summary>
/// What version 0.1.0 took and wrote, which later versions must still take. Nothing is ever removed from these cases.
/// </summary>
internal sealed class FirstReleaseTests
{
    private const string Results = """"
        file,solver,outcome,wall_seconds,cpu_seconds,limit_seconds,peak_megabytes,expected,answers,note
        =err.smt2,smtrva,error,0.065009,0.012645,10,0,unknown,,"(error ""line 1 column 9: unknown constant y"")"
        "fam/a, ""b"".smt2",smtrva,solved,0.058996,0.012892,10,,unknown,sat,
        fam/two.smt2,z3,solved,0.121809,0.082294,10,29,sat unsat,sat unsat,
        fam/wrong.smt2,z3,wrong,0.238124,0.081677,10,31,sat,unsat,"check 1 is sat, not unsat"

        """";

    [TestCase(
        "--timeout 50 --memory 900 --engine auto --threads 2 --digit-order low --no-rewrite --check-models --stats --verbose")]
    [TestCase("-in -smt2 -nw -rs:1 -st -v:1 -T:100 -t:50000 -memory:900 smtlib2_compliant=false timeout=50000 rlimit=900000 "
        + "memory_max_size=900 auto_config=false model.completion=true unsat_core=true smt.arith.solver=2 smt.random_seed=1")]
    [TestCase("--no-interactive --tlimit 100000 --tlimit-per 50000 --rlimit 900000 --rlimit-per 900000 --lang smt2 -L auto "
        + "--input-language smt2.6 --output-lang smt2 --incremental -i --quiet -q --interactive --no-strict-parsing -m "
        + "--produce-models --produce-assignments --produce-assertions --produce-unsat-cores --produce-unsat-assumptions "
        + "--no-incremental --seed 1 --random-seed 1 --force-logic=ALL --simplification=none --decision=internal "
        + "--full-saturate-quant --finite-model-find --nl-ext-tplanes --strings-exp")]
    public void Its_flags_are_taken(string flags)
    {
        var result = Smtrva.Run(flags, Smtrva.Satisfiable);
        Assert.That((result.ExitCode, result.Output), Is.EqualTo((0, "sat\n")));
    }

    [Test]
    public void Its_results_files_load()
    {
        using var folder = new ScratchFolder();
        Assert.That(
            ResultsFile.Read(folder.Write("results.csv", Results)).Select(static run =>
                (run.File, run.OutcomeName, run.CpuSeconds, run.PeakMegabytes, Answers.Format(run.Given), run.Note)),
            Is.EqualTo(new (string, string, double, long?, string, string)[]
            {
                ("=err.smt2", "error", 0.012645, 0, "", "(error \"line 1 column 9: unknown constant y\")"),
                ("fam/a, \"b\".smt2", "solved", 0.012892, null, "sat", ""),
                ("fam/two.smt2", "solved", 0.082294, 29, "sat unsat", ""),
                ("fam/wrong.smt2", "wrong", 0.081677, 31, "unsat", "check 1 is sat, not unsat"),
            }));
    }

    [Test]
    public void A_new_results_file_has_its_columns()
    {
        using var folder = new ScratchFolder();
        new ResultsFile(folder.PathOf("results.csv")).Dispose();
        Assert.That(File.ReadLines(folder.PathOf("results.csv")).First(), Is.EqualTo(Results.Split('\n')[0]));
    }

    /// <summary>The other examples are held by the tests of the README and of the commands on sets.</summary>
    [TestCase("heartbeat-invariant", "sat")]
    [TestCase("loop-iterations", "125000000250000000", "999999998", "sat", "(objectives (cell 2999999997))")]
    public void Its_examples_give_their_answers(string name, params string[] replies) => Assert.That(
        Scripts.Run(File.ReadAllText(Path.Combine(Tools.Repository, "examples", $"{name}.smt2"))), Is.EqualTo(replies));
}
