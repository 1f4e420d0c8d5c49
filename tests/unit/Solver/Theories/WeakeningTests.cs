using SmtRva.Solver;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Solver.Theories;

/// <summary>Products, quotients, datatypes and other theories, of which the engines know only some facts.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class WeakeningTests
{
    private const string Signature = """
        (declare-datatypes ((List 1) (Colour 0)) ((par (T) ((nil) (cons (head T) (tail (List T))))) ((red) (green))))
        (declare-const l (List Int))(declare-const c Colour)(declare-const k Int)
        (declare-const w (_ BitVec 8))(declare-const s String)
        """;

    [TestCase("(>= (* x x) 0)")]
    [TestCase("(= (* (+ i j) (- i j)) (- (* i i) (* j j)))")]
    [TestCase("(=> (= (* i j) 0) (or (= i 0) (= j 0)))")]
    [TestCase("(=> (and (> i 0) (> j 0)) (>= (* i j) i))")]
    [TestCase("(=> (and (<= i j) (>= k 0)) (<= (* i k) (* j k)))")]
    [TestCase("(=> (< 2 i 4) (= (* i j) (* 3 j)))")]
    [TestCase("(=> (<= (+ i 1) j (+ i 1)) (= (* j j) (+ (* i i) (* 2 i) 1)))")]
    [TestCase("(=> (> j 0) (and (< (mod i j) j) (<= (* j (div i j)) i)))")]
    [TestCase("(=> (= (mod j 2) 1) (= (* i j) (+ i (* 2 i (div j 2)))))")]
    [TestCase("(=> (distinct y 0) (= (* y (/ x y)) x))")]
    [TestCase("(=> (= j 0) (= (div i j) (div i 0)))")]
    [TestCase("(or (= c red) (= c green))")]
    [TestCase("(=> (= l (cons i l)) false)")]
    [TestCase("(=> (= (cons i l) (cons j l)) (= i j))")]
    [TestCase("(match l ((nil (= l (as nil (List Int)))) ((cons first rest) (= l (cons first rest)))))")]
    public void A_valid_formula_has_a_true_model_and_no_counterexample(string formula) =>
        Assert.That(Summary($"(check-sat {formula})(check-sat (not {formula}))"), Is.EqualTo("sat unsat"));

    [TestCase("(and (= (* i j) 35) (< 1 i j))", "(i j)", "((i 5) (j 7))")]
    [TestCase("(and (= (head (tail l)) 4) ((_ is cons) (tail l)) (distinct c red))", "(c)", "((c green))")]
    public void A_model_holds_under_the_true_meaning(string formula, string terms, string values) =>
        Assert.That(Summary($"(assert {formula})(check-sat)(get-value {terms})"), Is.EqualTo($"sat {values}"));

    [Test]
    public void A_value_reads_back_where_its_fields_do_not_tell_its_sort()
    {
        const string Either =
            "(declare-datatype Either (par (A B) ((left (a A)) (right (b B)))))(declare-const e (Either Int Bool))";
        const string Value = "((as left (Either Int Bool)) 1)";
        Assert.That(Summary($"{Either}(assert (= e {Value}))(check-sat)(eval e)"), Is.EqualTo($"sat {Value}"));
    }

    [TestCase("(= (* x x) 2)")]
    [TestCase("(= (+ (* x x) (* y y)) 3)")]
    public void The_search_for_an_irrational_root_ends(string formula) => Assert.That(
        Summary($"(assert {formula})(check-sat)(get-info :reason-unknown)"), Is.EqualTo("unknown (:reason-unknown incomplete)"));

    [TestCase("(and (= w #x01) (= w #b00000010))", "unsat")]
    [TestCase("(and (= s \"a\") (distinct (str.len s) (str.len \"a\")))", "unsat")]
    [TestCase("(= (bvadd w #x01) w)", "unknown")]
    [TestCase("(= (str.len s) (- 1))", "unknown")]
    [TestCase("(> (sin x) 2)", "unknown")]
    public void Another_theory_is_never_sat(string formula, string answer) =>
        Assert.That(Summary($"(assert {formula})(check-sat)"), Is.EqualTo(answer));

    [Test]
    public void The_prompt_is_told_once_what_was_weakened_and_where()
    {
        using StringWriter output = new(), remarks = new();
        new Interpreter(output, remarks, new() { IsInteractive = true })
            .Run(new StringReader($"{Scripts.Prelude}(assert (> (* i j) (* j j) (* 2 i)))"));
        Assert.That(remarks.ToString(), Does.Match(@"^; line 2 column 13: \* is weakened[^\n]*\n$"));
    }

    private static string Summary(string script) => Scripts.Summary(Signature + script);
}
