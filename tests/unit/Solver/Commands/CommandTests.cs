using SmtRva.Solver;
using SmtRva.Tests.Support;
using static SmtRva.Tests.Solver.Scripts;

namespace SmtRva.Tests.Solver;

internal sealed class CommandTests
{
    private const string Cores = "(set-option :produce-unsat-cores true)";
    private const string Success = "(set-option :print-success true)";

    [TestCase(Success + "(assert p)(check-sat)(echo \"a\"\"b\")(get-value (p))", "success success sat \"a\"\"b\" ((p true))")]
    [TestCase(Success + "(reset)(push)", "success success")]
    [TestCase(Success + "(reset-assertions)(exit)(check-sat)", "success success success")]
    [TestCase(Success + "(pop)(set-option :frobnicate 1)(set-option :print-success false)", "success error unsupported")]
    [TestCase("(set-option :smtlib2_compliant true)(push)", "success success")]
    public void A_command_gets_one_reply(string script, string replies) => Assert.That(Summary(script), Is.EqualTo(replies));

    [TestCase("(push)(assert false)(check-sat)(pop)(check-sat)", "unsat sat")]
    [TestCase("(push 3)(assert false)(pop 1)(check-sat)(get-info :assertion-stack-levels)", "sat (:assertion-stack-levels 2)")]
    [TestCase("(push 1)(assert false)(pop 2)(check-sat)", "error unsat")]
    [TestCase("(push 1)(assert false)(push 0)(pop 0)(check-sat)(push 2)(pop 3)(check-sat)", "unsat sat")]
    [TestCase("(push 1000000000000)(assert false)(pop 999999999999)(check-sat)(pop 1)(pop 1)", "sat error")]
    [TestCase("(push 9223372036854775807)(push 1)(push 99999999999999999999)", "error error")]
    [TestCase("(push)(declare-sort U 0)(declare-const k Int)(pop)(assert (= k 0))(declare-const u U)", "error error")]
    [TestCase("(push)(assert (! p :named n))(pop)(assert n)", "error")]
    [TestCase("(assert false)(push)(reset-assertions)(check-sat)(assert p)(pop)", "sat error error")]
    [TestCase(
        "(set-option :global-declarations true)(push)(define-const k Int 4)(pop)(reset-assertions)(check-sat (= k 5))",
        "unsat")]
    [TestCase("(set-logic LIA)(reset-assertions)(set-logic LRA)(reset)(set-logic LRA)(assert p)", "error error")]
    public void The_stack_scopes_assertions_and_names(string script, string replies) =>
        Assert.That(Summary(script), Is.EqualTo(replies));

    [TestCase(
        "(assert (= ((_ pow 2) i) 2))(check-sat)(get-info :reason-unknown)(get-value (j))",
        "error unknown (:reason-unknown incomplete) ((j 0))")]
    [TestCase("(assert (= ((_ pow 2) i) 2))(assert (< i i))(check-sat)", "error unsat")]
    [TestCase("(push)(assert (= ((_ pow 2) i) 2))(push)(check-sat)(pop)(check-sat)(pop)(check-sat)", "error unknown unknown sat")]
    [TestCase("(assert (= ((_ pow 2) i) 2))(reset-assertions)(check-sat)", "error sat")]
    [TestCase("(check-sat-assuming ((= ((_ pow 2) i) 2)))(check-sat)", "error sat")]
    [TestCase("(assert (> k 0))(assert (+ i 1))(check-sat)", "error error sat")]
    [TestCase("(define-fun-rec f ((n Int)) Int (+ (f n) 1))(check-sat)", "unsat")]
    [TestCase("(define-fun-rec f ((n Int)) Int (+ n 1))(check-sat (= (f 1) 2))", "sat")]
    [TestCase("(assert (exists ((k Int)) (! (> k 0) :named n)))(check-sat)(assert n)(check-sat)", "sat error unknown")]
    [TestCase(
        "(define-fun f ((k Int)) Bool (! false :named n))(check-sat (not (f 1)))(assert n)(check-sat)",
        "sat error unknown")]
    [TestCase("(define-const b Bool (and (= ((_ pow 2) i) 2) (! false :named n)))(assert n)(check-sat)", "error unknown")]
    [TestCase("(declare-const s (Stream Int))(declare-const t (Stream Int))(assert (distinct s t))(check-sat)", "unknown")]
    [TestCase("(set-option :global-decls true)(push)(define-fun-rec b () Bool (not b))(pop)(check-sat)", "unknown")]
    [TestCase("(declare-heap (Int Int))(check-sat)", "error unknown")]
    public void A_problem_that_is_partly_understood_is_never_sat(string script, string replies) =>
        Assert.That(Summary(script), Is.EqualTo(replies));

    [TestCase("(get-model)")]
    [TestCase("(assert false)(check-sat)(get-value (p))")]
    [TestCase("(check-sat)(assert p)(get-model)")]
    [TestCase("(push)(check-sat)(pop)(get-assignment)")]
    public void Without_a_current_sat_there_is_no_model(string script) =>
        Assert.That(Run(Prelude + script)[^1], Does.Contain("model is not available"));

    [Test]
    public void A_model_lists_all_and_only_the_declared_symbols() => Assert.That(
        Run("""
            (declare-const |a b| Int) (declare-fun |r| () Real) (declare-const unused Bool) (declare-fun f (Int) Int)
            (push) (declare-const gone Int) (pop) (define-const two Int 2)
            (assert (! (= |a b| (- two) (* 6 r) (div 1 0)) :named all)) (check-sat) (get-model)
            """),
        Is.EqualTo([
            "sat", "(", "  (define-fun |a b| () Int (- 2))", "  (define-fun r () Real (- (/ 1.0 3.0)))",
            "  (define-fun unused () Bool false)", "  (define-fun f ((x!0 Int)) Int 0)",
            "  (define-fun div ((x!0 Int) (x!1 Int)) Int (ite (= x!1 0) (ite (= x!0 1) (- 2) 0) (div x!0 x!1)))", ")",
        ]));

    [TestCase("(assert (= i 2))(check-sat)(get-value (|i| ( +  i ; one\n 1.50 )))", "sat ((|i| 2) ((+ i 1.50) (/ 7.0 2.0)))")]
    [TestCase("(assert (= i 2))(check-sat)(define-const k Int (- i))(push)(get-value (k))", "sat ((k (- 2)))")]
    [TestCase(
        "(assert (= i 2))(check-sat)(get-value ((exists ((k Int)) (< 1 k i))))",
        "sat (((exists ((k Int)) (< 1 k i)) false))")]
    [TestCase("(assert (= (div i 0) 9))(assert (= i 2))(check-sat)(get-value ((div 2 0)))", "sat (((div 2 0) 9))")]
    [TestCase(
        "(assert (and (! p :named a) (not (! (< (! i :named t) i) :named |b c|))))(check-sat)(get-assignment)",
        "sat ((a true) (|b c| false))")]
    [TestCase("(set-logic QF_LRA)(check-sat)(get-value (2 (to_int 2)))", "sat ((2 2.0) ((to_int 2) 2))")]
    [TestCase("(set-logic QF_LIRA)(check-sat)(get-value (2))", "sat ((2 2))")]
    public void Values_repeat_their_terms(string script, string replies) => Assert.That(Summary(script), Is.EqualTo(replies));

    [TestCase(
        Cores + "(assert (! (> i 5) :named |a|))(assert (! p :named b))"
            + "(assert (! (< i 3) :named |c d|))(check-sat)(get-unsat-core)",
        "unsat (a |c d|)")]
    [TestCase(Cores + "(assert (! p :named a))(assert (! p :named b))(assert (not p))(check-sat)(get-unsat-core)", "unsat (a)")]
    [TestCase(Cores + "(assert (! p :named a))(assert (! false :named b))(check-sat)(get-unsat-core)", "unsat (b)")]
    [TestCase(Cores + "(assert (! p :named a))(assert (< i i))(check-sat)(get-unsat-core)", "unsat ()")]
    [TestCase(
        Cores + "(assert (! (=> p (< i i)) :named a))(check-sat p)(get-unsat-core)(get-unsat-assumptions)",
        "unsat (a p) (p)")]
    [TestCase(
        "(assert (=> (> i 0) p))(check-sat-assuming ((> x 0) (not p) (> i 4)))(get-unsat-assumptions)",
        "unsat ((not p) (> i 4))")]
    public void A_core_is_minimal(string script, string replies) => Assert.That(Summary(script), Is.EqualTo(replies));

    [TestCase("true", "(check-sat-assuming ((< i 3) p (> j 9)))", "(up down)", "((> j 9))")]
    [TestCase("false", "(check-sat-assuming ((< i 3) p (> j 9)))", "(up down (> j 9))", "((> j 9))")]
    [TestCase("true", "(check-sat (< i 3) p (> j 9))", "(up down (> j 9))", "((> j 9))")]
    public void A_core_and_its_assumptions_belong_together(string isStandard, string check, string core, string assumptions) =>
        Assert.That(
            Summary($"{Cores}(set-option :produce-unsat-assumptions {isStandard})(assert (! (> x 0) :named idle))"
                + "(assert (! (or (< j 9) (>= i 3)) :named up))(assert (! (or (< j 9) (< i 3)) :named down))"
                + $"{check}(get-unsat-core)(get-unsat-assumptions){check}(get-unsat-assumptions)(get-unsat-core)"),
            Is.EqualTo($"unsat {core} {assumptions} unsat {assumptions} {core}"));

    [TestCase("(check-sat)(get-value ((! (+ i 1) :named n)))", "unsat")]
    [TestCase("(check-sat-assuming ((> (! (+ i 1) :named n) 0)))", "unsat")]
    [TestCase("(minimize (* 0 (! (+ i 1) :named n)))", "unsat")]
    [TestCase("(define-const k Int (! (+ i 1) :named n))", "unsat")]
    [TestCase("(check-sat)(get-value ((! ((_ pow 2) i) :named n)))", "error unknown")]
    public void A_label_is_defined_by_any_command(string command, string end) =>
        Assert.That(Summary($"{command}(assert (distinct n (+ i 1)))(check-sat)"), Does.EndWith(end));

    [TestCase("(get-value ((! (+ i 1) :named n)))")]
    [TestCase("(check-sat (> (! (+ i 1) :named n) 0))")]
    [TestCase("(maximize (! (+ i 1) :named n))")]
    public void A_script_read_as_a_set_keeps_the_labels_of_its_queries(string query)
    {
        var factory = new SmtRva.Logic.FormulaFactory();
        var set = ScriptSet.Read(new StringReader($"{Prelude}{query}(assert (= n i))"), factory, new());
        Assert.That(set.Formula, Is.SameAs(factory.Constant(false)));
    }

    [TestCase(Cores + "(check-sat)(get-unsat-core)")]
    [TestCase("(assert (! false :named a))(check-sat)(get-unsat-core)")]
    [TestCase("(assert (! false :named a))" + Cores + "(check-sat)(get-unsat-core)")]
    [TestCase(Cores + "(assert false)(check-sat)(assert p)(get-unsat-assumptions)")]
    public void Without_a_current_unsat_there_is_no_core(string script) =>
        Assert.That(Run(Prelude + script)[^1], Does.Contain("unsat core is not available"));

    [TestCase(
        "(set-option :produce-assertions true)(assert (>  i 0))(push)(assert p)(get-assertions)(pop)(get-assertions)",
        "((> i 0) p) ((> i 0))")]
    [TestCase("(assert p)(get-assertions)(get-proof)", "(p) error")]
    [TestCase(
        "(get-info :name)(get-info :error-behavior)(get-info :colour)",
        "(:name \"SmtRva\") (:error-behavior continued-execution) unsupported")]
    [TestCase("(get-info :reason-unknown)(check-sat)(get-info :reason-unknown)", "error sat (:reason-unknown \"\")")]
    [TestCase("(get-option :produce-models)(set-option :produce-models true)(get-option :produce-models)", "false true")]
    [TestCase(
        "(set-option :tlimit-per 70)(get-option :timeout)(get-option :regular-output-channel)(get-option :colour)",
        "70 \"stdout\" unsupported")]
    [TestCase(
        "(set-option :produce-proofs true)(set-option :produce-interpolants 1)(set-option :produce-proofs false)",
        "unsupported")]
    [TestCase(
        "(set-option :print-success 1)(set-option :timeout -1)(set-option :regular-output-channel stdout)",
        "error error error")]
    [TestCase("(set-info :status unsat)(set-info :notes (a (check-sat) :b \"c\"))(set-info :bare)(check-sat)", "sat")]
    public void A_script_can_ask_about_itself(string script, string replies) => Assert.That(Summary(script), Is.EqualTo(replies));

    [TestCase("false", "error")]
    [TestCase("true", "(p p p")]
    public void Many_assertions_are_listed_only_on_request(string isRequested, string start) => Assert.That(
        Summary($"(set-option :produce-assertions {isRequested}){Repeat("(assert p)", 101)}(get-assertions)"),
        Does.StartWith(start));

    [Test]
    public void The_options_that_clients_insist_on_succeed(
        [Values(
            ":diagnostic-output-channel \"stdout\"", ":global-declarations false", ":produce-unsat-assumptions true",
            ":incremental true", ":pp.decimal false", ":model.compact false", ":smt.arith.solver 2", ":sat.phase random",
            ":random-seed 7", ":timeout 4294967295", ":rlimit 0")]
        string option) => Assert.That(Summary($"{Success}(set-option {option})(check-sat)"), Is.EqualTo("success success sat"));

    [Test]
    public void Statistics_count_the_answers() => Assert.That(
        Summary("(check-sat)(check-sat)(get-info :all-statistics)"), Does.Match(@"\(.*:sat-answers 2 .*:time \d+\.\d+ .*\)$"));

    [Test]
    public void Replies_follow_the_regular_channel()
    {
        using var folder = new ScratchFolder();
        using StringWriter output = new(), diagnostics = new();
        var file = folder.Write("replies.txt", "earlier\n");
        new Interpreter(output, diagnostics, new()).Run(new StringReader($"""
            (set-option :regular-output-channel "{file}") (echo "file")
            (set-option :regular-output-channel "{folder.Root}")
            (set-option :regular-output-channel "stderr") (echo "error")
            (reset) (echo "output")
            """));

        Assert.That(File.ReadAllText(file), Does.StartWith("earlier\n\"file\"\n(error \"line 2 column 1: cannot write"));
        Assert.That((output.ToString(), diagnostics.ToString()), Is.EqualTo(("\"output\"\n", "\"error\"\n")));
    }

    [Test]
    public void A_verbose_script_hears_why_the_answer_is_unknown()
    {
        using StringWriter output = new(), diagnostics = new();
        var interpreter = new Interpreter(output, diagnostics, new() { TotalTime = TimeSpan.Zero });
        interpreter.Run(new StringReader("(set-option :verbosity 1)(check-sat)"));
        Assert.That(diagnostics.ToString(), Is.EqualTo("; unknown because the time limit was reached\n"));
    }

    [Test]
    public void A_later_run_goes_on_from_the_same_state() => Assert.That(
        Run(interpreter =>
        {
            interpreter.Run(new StringReader("(declare-const |a b| Bool)(assert |a b|)"));
            Assert.That((interpreter.HasFailed, interpreter.DeclaredNames.Single()), Is.EqualTo((false, "|a b|")));
            interpreter.Run(new StringReader("(check-sat (not |a b|))(pop)(exit)"));
            Assert.That((interpreter.HasFailed, interpreter.HasExited), Is.EqualTo((true, true)));
        })[0],
        Is.EqualTo("unsat"));

    [Test]
    public void Interpreters_on_different_threads_do_not_meet()
    {
        var scripts = Known.Where(static name => name.StartsWith("stack", StringComparison.Ordinal)).Select(Text).ToList();
        var together = scripts.AsParallel().AsOrdered().Select(static script => Run(script)).ToList();
        Assert.That(together, Is.EqualTo(scripts.Select(static script => Run(script))));
    }
}
