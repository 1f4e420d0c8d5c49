using SmtRva.Tests.Support;

namespace SmtRva.Tests.Cli;

/// <summary>Talks as real clients do. The pipe stays open, and nothing more is sent until the reply has come.</summary>
[Parallelizable(ParallelScope.Children)]
internal sealed class ClientTests
{
    private const string Success = "success";

    [Test]
    public void PySMT_gets_one_line_for_each_command() => Converse(
        ["-smt2", "-in"],
        ("(set-option :print-success true)", Success),
        ("(set-option :diagnostic-output-channel \"stdout\")", Success),
        ("(set-option :produce-models true)", Success),
        ("(set-logic QF_LIRA)", Success),
        ("(declare-fun n () Int)", Success),
        ("(declare-fun r () Real)", Success),
        ("(assert (let ((.def_0 (to_real n))) (let ((.def_1 (= (* r 2.0) .def_0))) .def_1)))", Success),
        ("(push 1)", Success),
        ("(assert (let ((.def_0 (= n (- 4)))) .def_0))", Success),
        ("(check-sat)", "sat"),
        ("(get-value (r ))", "((r (- 2.0)))"),
        ("(get-value (n ))", "((n (- 4)))"),
        ("(pop 1)", Success),
        ("(assert (let ((.def_0 (= r (/ 1 3)))) .def_0))", Success),
        ("(check-sat)", "unsat"),
        ("(exit)", Success));

    [Test]
    public void JKind_gets_answers_markers_and_cores() => Converse(
        ["-smt2", "-in"],
        ("(set-option :produce-models true)", null),
        ("(set-option :produce-unsat-cores true)", null),
        ("(define-fun T ((%init Bool) ($c$0 Int) ($c$1 Int)) Bool (= $c$1 (ite %init 0 (+ $c$0 2))))", null),
        ("(declare-fun $c$~1 () Int)\n(declare-fun $c$0 () Int)\n(declare-fun act1 () Bool)\n(declare-fun act2 () Bool)", null),
        ("(assert (T true $c$~1 $c$0))\n(assert (=> act1 (< $c$0 0)))\n(assert (=> act2 (>= $c$0 0)))", null),
        ("(check-sat act2)", "sat"),
        ("(echo \"@DONE\")", "\"@DONE\""),
        ("(get-value ($c$0))", "(($c$0 0))"),
        ("(check-sat act1 act2)", "unsat"),
        ("(get-unsat-core)", "(act1)"),
        ("(echo \"@DONE\")", "\"@DONE\""),
        ("(exit)", null));

    [Test]
    public void The_trace_executor_gets_only_success_and_answers() => Converse(
        [],
        ("(set-option :print-success true)", Success),
        ("(set-info :source |two\nlines|)", Success),
        ("(set-logic LIA)", Success),
        ("(declare-fun |x#1~| () Int)", Success),
        ("(push 1)", Success),
        ("(assert (forall ((y Int)) (distinct (* 2 y) |x#1~| (+ (* 2 y) 1))))", Success),
        ("(check-sat)", "unsat"),
        ("(pop 1)", Success),
        ("(check-sat)", "sat"),
        ("(exit)", Success));

    private static void Converse(string[] flags, params (string Command, string? Reply)[] conversation)
    {
        using var solver = new ChildProcess(Tools.ManagedSolver, flags);
        foreach (var (command, reply) in conversation)
        {
            solver.WriteLine(command);
            if (reply is not null)
            {
                Assert.That(solver.ReadLine(), Is.EqualTo(reply), command);
            }
        }

        Assert.That(solver.WaitForExit(), Is.EqualTo(new ProcessResult(0, "", "")));
    }
}
