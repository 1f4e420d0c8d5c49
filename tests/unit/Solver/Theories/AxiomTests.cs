using SmtRva.Tests.Support;

namespace SmtRva.Tests.Solver.Theories;

[Parallelizable(ParallelScope.All)]
internal sealed class AxiomTests
{
    private const string MatchingOnly = "(set-option :smt.mbqi false)";
    private const string Loop =
        "(assert (forall ((n Int)) (! (< (f n) (f (+ n 1))) :pattern ((f n)) :qid rising)))(assert (> (f i) 0))";

    [TestCase("(forall ((n Int)) (> (f n) n))", "(> (f (f i)) (+ i 1))")]
    [TestCase("(forall ((k Int) (n Int)) (=> (<= k n) (<= (f k) (f n))))", "(<= (f i) (f (+ i 3)))")]
    [TestCase("(forall ((n Int)) (q (+ n 1)))", "(q i)")]
    [TestCase("(forall ((e U)) (= (g (g e)) e))", "(=> (= (g u) (g v)) (= (g (g u)) v))")]
    [TestCase("(forall ((n Int)) (! (q n) :pattern ((size (store a n n)))))",
        "(=> (and (<= i j i) (> (size (store a i j)) 0)) (q i))")]
    [TestCase("(forall ((n Int)) (>= (select a n) 0))", "(forall ((n Int)) (>= (select (store a i 5) n) 0))")]
    [TestCase("(forall ((n Int)) (=> (q n) (exists ((k Int)) (= (f k) (+ n 1)))))", "(=> (q 1) (exists ((k Int)) (> (f k) 1)))")]
    [TestCase("(forall ((n Int)) (=> (q n) (exists ((k Int)) (= n (* 2 k)))))", "(not (and (q i) (q (+ i 1))))")]
    [TestCase("(forall ((n Int)) (= (f n) (* 3 n)))",
        "(=> (>= i 8) (exists ((k Int) (n Int)) (and (>= k 0) (>= n 0) (= i (+ (f k) (* 5 n))))))")]
    [TestCase("(forall ((n Int)) (= (= (mod n 2) 0) (q n)))", "(exists ((n Int)) (and (> n i) (q (* 3 n))))")]
    [TestCase("(forall ((n Int)) (< (f n) (f (+ n 1))))", "(< (f 0) (f 30))")]
    public void Matching_proves(string axiom, string goal) =>
        Assert.That(Summary($"{MatchingOnly}(assert {axiom})(assert (not {goal}))(check-sat)"), Is.EqualTo("unsat"));

    [TestCase("(! (q n) :pattern ((f n)))", "unknown")]
    [TestCase("(! (q n) :pattern ((f n)) :pattern ((q n)))", "unsat")]
    [TestCase("(! (and (q n) (> (f n) 0)) :no-pattern (q n))", "unknown")]
    [TestCase("(! (q n) :pattern ((q n)) :weight 500)", "unknown")]
    [TestCase("(! (q n) :pattern ((no-such-function n)))", "unsat")]
    public void Hints_decide_what_matches_but_not_what_is_true(string body, string answer)
    {
        var script = $"(assert (forall ((n Int)) {body}))(assert (not (q i)))(check-sat)";
        Assert.That((Summary(MatchingOnly + script), Summary(script)), Is.EqualTo((answer, "unsat")));
    }

    [TestCase("(forall ((n Int)) (> (f n) n))", "(= (f 3) 9)")]
    [TestCase("(forall ((k Int) (n Int)) (=> (<= k n) (<= (f k) (f n))))", "(< (f 0) (f 5) (f 7))")]
    [TestCase("(forall ((e U)) (and (distinct (g e) e) (= (g (g e)) e)))", "(distinct u v)")]
    [TestCase("(forall ((n Int)) (=> (<= 0 n 3) (= (select a n) n)))", "(= (select a i) 2)")]
    public void A_model_of_the_axioms_is_found(string axiom, string more) =>
        Assert.That(Summary($"(assert {axiom})(assert {more})(check-sat)(eval {axiom})"), Is.EqualTo("sat true"));

    [Test]
    public void An_axiom_that_nothing_matches_is_still_used() => Assert.That(
        Summary("(assert (forall ((d U) (e U)) (= d e)))(check-sat)(check-sat (distinct u v))"), Is.EqualTo("sat unsat"));

    [Test]
    public void The_last_candidate_can_be_read() => Assert.That(
        Summary($"{MatchingOnly}(assert (forall ((n Int)) (> (f n) n)))(assert (= 3 i (- (f i) 1)))(check-sat)"
            + "(get-info :reason-unknown)(get-value (i (f 3)))"),
        Is.EqualTo("unknown (:reason-unknown incomplete) ((i 3) ((f 3) 4))"));

    [TestCase(MatchingOnly, "incomplete")]
    [TestCase("(set-option :rlimit 20000)", "resourceout")]
    public void A_matching_loop_ends_and_the_statistics_name_it(string option, string reason) => Assert.That(
        Summary($"{option}{Loop}(check-sat)(get-info :reason-unknown)(get-info :all-statistics)"),
        Does.StartWith($"unknown (:reason-unknown {reason})").And.Match(":instances-of-rising [1-9]"));

    [Test]
    public void Instances_leave_with_their_axiom() => Assert.That(
        Summary("(assert (< (f i) 0))(push)(assert (forall ((n Int)) (> (f n) 0)))(check-sat)(pop)(check-sat)"),
        Is.EqualTo("unsat sat"));

    [Test]
    public void A_core_names_the_axioms_that_were_used() => Assert.That(
        Summary("""
            (set-option :produce-unsat-cores true)(assert (! (forall ((n Int)) (q n)) :named idle))
            (assert (! (forall ((n Int)) (> (f n) 0)) :named positive))(assert (< (f i) 0))(check-sat)(get-unsat-core)
            """),
        Is.EqualTo("unsat (positive)"));

    [Test]
    public void A_recursive_definition_is_unfolded() => Assert.That(
        Summary("(define-fun-rec sum ((n Int)) Int (ite (<= n 0) 0 (+ n (sum (- n 1)))))(check-sat (distinct (sum 10) 55))"),
        Is.EqualTo("unsat"));

    private static string Summary(string script) => Scripts.Summary(FunctionTests.Signature + script);
}
