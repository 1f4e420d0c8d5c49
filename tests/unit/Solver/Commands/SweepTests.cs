using SmtRva.Solver;

namespace SmtRva.Tests.Solver;

/// <summary>Forgetting interned formulas, or leaving an assertion out, never turns into a wrong answer later.</summary>
internal sealed class SweepTests
{
    [Test]
    public void A_bound_Bool_is_the_same_Bool_after_a_sweep([Values] Engine engine)
    {
        const string Bottom = """
            (declare-const a Int)
            (assert (forall ((p Bool) (y Int)) (=> (<= 0 y a) (exists ((z Int) (w Int)) (and
              (ite p (>= (- (* 5 z) (* 2 w)) 4) (>= (+ z w) 1))
              (ite p (>= (+ (* 2 z) (* 5 w) (* 7 a)) 9) (<= (+ z w) (- 2)))
              (>= (+ z a) 1)
              (<= (+ (* 7 z) (* 3 w)) (+ (* 3 a) 2)))))))
            """;
        var replies = Scripts.Run(
            interpreter =>
            {
                interpreter.Run(new StringReader(Bottom));
                foreach (var value in new[] { 0, 1, 3, 8, 20 })
                {
                    interpreter.Run(new StringReader($"(push)(assert (= a {value}))(check-sat)(pop)"));
                    interpreter.Context.Assertions.Sweep();
                }
            },
            new() { Settings = new() { Engine = engine } });
        Assert.That(replies, Is.EqualTo(Enumerable.Repeat("unsat", 5)));
    }

    [Test]
    public void A_literal_that_only_a_lemma_holds_is_the_same_literal_after_a_sweep()
    {
        var replies = Scripts.Run(static interpreter =>
        {
            interpreter.Run(new StringReader("(set-option :rlimit 1000000)(declare-const s String)(check-sat (= s \"a\"))"));
            interpreter.Context.Assertions.Sweep();
            interpreter.Run(new StringReader("(check-sat (= s \"a\"))(get-info :reason-unknown)"));
        });
        Assert.That(replies, Is.EqualTo(["unknown", "unknown", "(:reason-unknown incomplete)"]));
    }

    [TestCase("(push)(assert (! (< ((_ pow 2) n) 0) :named label))(pop)")]
    [TestCase("(push)(minimize (+ ((_ pow 2) n) (ite (! (< n n) :named label) 1 0)))(pop)")]
    public void The_global_label_of_a_refused_term_is_refused_in_turn(string refused)
    {
        var replies =
            Scripts.Run($"(set-option :global-declarations true)(declare-const n Int){refused}(assert label)(check-sat)");
        Assert.That(replies[^1], Is.EqualTo("unknown"));
    }
}
