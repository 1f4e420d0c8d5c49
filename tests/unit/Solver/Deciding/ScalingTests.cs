namespace SmtRva.Tests.Solver;

/// <summary>Narrow problems with large numbers, each of which needs one idea to be decided with little work.</summary>
internal sealed class ScalingTests
{
    [TestCase(0, "unsat")]
    [TestCase(1, "sat")]
    public void A_skewed_array_is_covered_unless_its_rows_are_padded(int padding, string answer) => AssertAnswer(
        $"""
        (assert (< 0 i 1000000000000))
        (assert (forall ((a Int) (b Int) (c Int))
          (let ((u (+ (* 2 a) (* 3 b))) (v (+ (* 3 a) (* 5 b) c)) (w (+ (* 4 a) (* 6 b) c)))
            (=> (and (<= 0 u 9999) (<= 0 v 9999) (<= 0 w 9999))
              (distinct i (+ u (* {10000 + padding} v) (* {(10000 + padding) * 10000} w)))))))
        """,
        answer);

    [Test]
    public void Two_dense_sequences_of_floors_meet() => AssertAnswer(
        "(assert (forall ((m Int) (n Int)) (distinct (to_int (* (/ 100003 50002) m)) (to_int (+ x (* (/ 70001 35001) n))))))",
        "unsat");

    // With coprime a and b, the greatest amount that cannot be paid is a·b − a − b, and a coin of a + b adds nothing.
    [TestCase(0, "unsat")]
    [TestCase(1, "sat")]
    public void The_last_amount_that_coins_cannot_pay_is_found(int error, string answer) => AssertAnswer(
        $"""
        (define-fun pays ((v Int)) Bool (exists ((a Int) (b Int) (c Int))
          (and (>= a 0) (>= b 0) (>= c 0) (= v (+ (* 401 a) (* 503 b) (* 1305 c))))))
        (assert (not (pays i)))
        (assert (forall ((v Int)) (=> (> v i) (pays v))))
        (assert (distinct i {(401 * 503) - 401 - 503 + error}))
        """,
        answer);

    [Test]
    public void A_sum_of_many_floors_pins_its_unknown_step() => AssertAnswer(
        $"""
        (assert (< 0 x y 1))
        (assert (forall ((z Real)) (= (to_int (* 60 z))
          (+ (to_int (+ z x)) (to_int (+ z y)){Scripts.Each(58, static k => $" (to_int (+ z (/ {k} 60)))")}))))
        (assert (distinct x (/ 58 60)))
        """,
        "unsat");

    [Test]
    public void Messages_with_harmonic_periods_fill_every_slot()
    {
        int[] periods = [4, 8, 8, 8, 16, 16, 16, 32, 32, 32, 32, 32, 32];
        AssertAnswer(Scripts.Each(periods.Length, a => $"(declare-const o{a} Int){Scripts.Each(a, b => Apart(a, b))}"), "sat");

        string Apart(int a, int b) =>
            $"(assert (forall ((m Int) (n Int)) (distinct (+ o{a} (* {periods[a]} m)) (+ o{b} (* {periods[b]} n)))))";
    }

    // The Bools put rewriting off, and the search cannot do without it.
    [Test]
    public void A_stalled_search_gets_the_rewriting_that_was_put_off() => AssertAnswer(
        $"""
        {Scripts.Each(8, static k => $"(declare-const q{k} Bool)")}
        (assert (< 0 i 1000000000000))
        (assert (forall ((a Int) (b Int) (c Int))
          (let ((u (+ (* 2 a) (* 3 b))) (v (+ (* 3 a) (* 5 b) c)) (w (+ (* 4 a) (* 6 b) c)))
            (=> (and (<= 0 u 9999) (<= 0 v 9999) (<= 0 w 9999) (or{Scripts.Each(8, static k => $" q{k}")}))
              (distinct i (+ u (* 10000 v) (* 100000000 w)))))))
        (assert q3)
        """,
        "unsat");

    private static void AssertAnswer(string script, string answer) =>
        Assert.That(Scripts.Summary($"(set-option :rlimit 20000000){script}(check-sat)"), Is.EqualTo(answer));
}
