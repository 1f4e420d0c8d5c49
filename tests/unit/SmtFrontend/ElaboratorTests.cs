using static SmtRva.Tests.Solver.Scripts;

namespace SmtRva.Tests.SmtFrontend;

internal sealed class ElaboratorTests
{
    private const string Foreign =
        "(declare-sort U 0)(declare-const u U)(declare-fun f (Int) Int)(declare-const a (Array Int Int))"
        + "(declare-datatypes ((L 1)) ((par (T) ((none) (some (it T))))))(declare-datatype Colour ((red) (green)))"
        + "(declare-datatypes () ((Unit unit)))(define-fun square ((n Int)) Int (* n n))(define-const area Int (* i j))"
        + "(define-fun same ((v U)) U v)(define-sort Word () (_ BitVec 8))(declare-const w Word)\n";

    [TestCase("(div 7 (- 2))", "(- 3)")]
    [TestCase("(mod 7 (- 2))", "1")]
    [TestCase("(div (- 7) 2)", "(- 4)")]
    [TestCase("(div (- 7) (- 2))", "4")]
    [TestCase("(mod (- 7) (- 2))", "1")]
    [TestCase("(div 100 5 3)", "6")]
    [TestCase("(/ 1 2 3)", "(/ 1.0 6.0)")]
    [TestCase("(- 10 3 2)", "5")]
    [TestCase("(+ 1 -5)", "(- 4)")]
    [TestCase("(* 2 -2.50)", "(- 5.0)")]
    [TestCase("(+ 007)", "7")]
    [TestCase("(to_int (- 0.5))", "(- 1)")]
    [TestCase("(to_real 2)", "2.0")]
    [TestCase("(abs (- 1.5))", "(/ 3.0 2.0)")]
    [TestCase("(ite true 1 2.0)", "1.0")]
    [TestCase("(+ 999999999999999999 9223372036854775807)", "10223372036854775806")]
    [TestCase("0.0000000000000000000010", "(/ 1.0 1000000000000000000000.0)")]
    [TestCase("(* i 0 j)", "0")]
    [TestCase("(* (- i i -2) (+ j 1 (- j)))", "2")]
    [TestCase("(=> false false false)", "true")]
    [TestCase("(xor true true true)", "true")]
    [TestCase("(< 1 2 2)", "false")]
    [TestCase("(distinct 1 2 1)", "false")]
    [TestCase("(distinct p (not p) true)", "false")]
    [TestCase("(and (or true) (implies p p) (iff p p) (is_int 2.0) ((_ divisible 3) 9))", "true")]
    [TestCase("(let ((i 1) (j 2)) (let ((i j) (j i)) (- i j)))", "1")]
    [TestCase("(let ((-5 1) (abs 2) (|| 3) (.x 4)) (+ -5 abs || .x (abs -1)))", "11")]
    [TestCase("(! (= (as i Int) i) :weight 2 :pattern ((f i)) :flag)", "true")]
    public void A_term_has_its_standard_value(string term, string value) =>
        Assert.That(Summary($"(check-sat)(get-value ({term}))"), Is.EqualTo($"sat (({term} {value}))"));

    [TestCase("(assert (+ i 1))", "column 10: expected sort Bool but this + term has sort Int")]
    [TestCase("(assert (and p 1))", "column 16: expected sort Bool but 1 is a number")]
    [TestCase("(assert (= i p))", "column 14: expected sort Int or Real but p has sort Bool")]
    [TestCase("(assert (= p (ite p p i)))", "column 23: expected sort Bool but i has sort Int")]
    [TestCase("(assert (= 0 (mod x 2)))", "column 19: expected sort Int but x has sort Real")]
    [TestCase("(assert (exists ((k Int)) k))", "column 27: expected sort Bool")]
    [TestCase("(assert (not p p))", "column 10: not takes 1 argument but has 2")]
    [TestCase("(assert (< i))", "column 10: < takes at least 2 arguments but has 1")]
    [TestCase("(assert (p i))", "column 10: p takes 0 arguments but has 1")]
    [TestCase("(assert not)", "column 9: not is a function")]
    [TestCase("(assert ((_ divisible 0) i))", "column 13: divisible takes one index, a positive numeral")]
    [TestCase("(assert True)", "column 9: unknown constant True; names are case-sensitive: did you mean true?")]
    [TestCase("(assert (let ((width 1)) (> widht 0)))", "column 29: unknown constant widht; did you mean width?")]
    [TestCase("(assert (!= i j))", "column 10: unknown function !=; did you mean distinct?")]
    [TestCase("(assert (> -i 0))", "column 12: unknown constant -i; its negation is written (- i)")]
    [TestCase("(assert (and (exists ((k Int)) p) (> k 0)))", "column 38: unknown constant k")]
    [TestCase("(assert (! false :named p))", "column 25: p is already declared")]
    [TestCase("(declare-const |i| Real)", "column 16: |i| is already declared")]
    [TestCase("(declare-const and Bool)", "column 16: and is already declared")]
    [TestCase("(declare-const k int)", "column 18: unknown sort int; names are case-sensitive: did you mean Int?")]
    [TestCase("(declare-const k (Int Int))", "column 19: the sort Int takes 0 arguments but has 1")]
    [TestCase("(define-const k Int 0.5)", "column 21: expected sort Int but 0.5 has sort Real")]
    [TestCase("(define-fun g ((n Int)) Bool (* n n))", "column 31: expected sort Bool")]
    [TestCase("(define-fun g ((n Int)) Int (g n))", "column 30: unknown function g")]
    [TestCase("(define-fun g ((n Int)) Bool p)(assert (g x))", "column 43: expected sort Int but x has sort Real")]
    public void A_mistake_is_placed_and_changes_nothing(string command, string message)
    {
        var replies = Run($"{Prelude}{command}(check-sat)");
        Assert.That(replies[0], Does.StartWith($"(error \"line 2 {message}"));
        Assert.That(replies[1..], Is.EqualTo(["sat"]));
    }

    [TestCase("(= ((_ pow 2) i) 1)", "pow belongs to")]
    [TestCase("(= (select (lambda ((k Int)) k) 1) 1)", "lambda terms")]
    [TestCase("(= #x0F #b1)", "(_ BitVec 8)")]
    public void What_is_outside_the_fragment_is_refused_by_name_when_used(string term, string message)
    {
        var replies = Run($"{Prelude}{Foreign}(check-sat)(assert {term})(check-sat)");
        Assert.That(replies, Has.Length.EqualTo(3));
        Assert.That((replies[0], replies[2]), Is.EqualTo(("sat", "unknown")));
        Assert.That(replies[1], Does.StartWith("(error").And.Contain(message));
    }

    [TestCase(Foreign, "(forall ((v U) (k Int)) (= (square 3) 9))")]
    [TestCase("(define-sort Second (A B) B)(define-sort N () Int)(declare-const k (Second Bool (Second Real N)))", "(is_int k)")]
    [TestCase("(define-fun g ((n Int)) Int (abs n))(define-fun abs ((n Int)) Int 7)", "(and (= (g -1) 1) (= (abs 1) 7))")]
    [TestCase("(define-fun g ((n Int)) Int (+ n i))(define-fun h ((i Int)) Int (g i))", "(= (h 1) (+ i 1))")]
    [TestCase("(define-fun half ((r Real)) Real (/ r 2))", "(= (half 1) 0.5)")]
    [TestCase("(assert (and (! p :named n) n))", "n")]
    [TestCase("", "(= (* (+ (ite p 2 3) (ite (> j 0) 1 0)) i) (+ (ite p (* 2 i) (* 3 i)) (ite (> j 0) i 0)))")]
    [TestCase("", "(= (mod i (ite p 2 (ite (> j 0) -3 0))) (ite p (mod i 2) (ite (> j 0) (mod i 3) (mod i 0))))")]
    [TestCase("", "(=> (= x i) (= (/ x 0) (/ i 0.0)))")]
    [TestCase("(push)(assert (= (div j 0) 1))(pop)", "(=> (= i j) (= (div i 0) (div j 0)))")]
    [TestCase("(set-option :global-declarations true)(push)(define-const d Int (div j 0))(pop)", "(=> (= i j) (= (div i 0) d))")]
    public void A_valid_formula_has_no_counterexample(string context, string formula) =>
        Assert.That(Summary($"{context}(check-sat {formula})(check-sat (not {formula}))"), Is.EqualTo("sat unsat"));

    [Test]
    public void A_failed_command_defines_no_name() =>
        Assert.That(Summary("(assert (and (! p :named n) 1))(declare-const n Int)(check-sat (> n 0))"), Is.EqualTo("error sat"));
}
