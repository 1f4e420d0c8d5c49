using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Tests.AutomataTheory;

namespace SmtRva.Tests.Logic;

/// <summary>An unrolled problem has only models of the original, and has one if the original has.</summary>
internal sealed class UnrollerTests
{
    [TestCase("(forall ((k Int)) (not (< (/ # 2) (+ (- x y) (* $ k)) (/ # 2))))")]
    [TestCase("(and (< # x) (forall ((k Int)) (not (<= 0 (- x (* $ k)) $))))")]
    [TestCase("(and (<= x #) (forall ((k Int)) (not (< 0 (- x (* $ k)) $))))")]
    [TestCase("(forall ((z Real) (j Int) (k Int)) (not (and (<= 0 (- z x (* 2 j)) (/ $ 4)) (<= 0 (- z (* $ k)) (/ $ 4)))))")]
    [TestCase("(and (< 0 x 1) (forall ((z Real)) (<= (+ (to_int z) (to_int (+ z x))) (to_int (+ (* 2 z) (/ # 4))))))")]
    [TestCase("(and (>= x (+ 6 #)) (forall ((k Int)) (=> (>= k #) (not (<= (* 3 k) x (* (+ 3 (/ 1 $)) k))))))")]
    [TestCase("(and (< x (- # 6)) (forall ((k Int)) (=> (>= k 0) (not (<= (* 3 k) (- x) (* (+ 3 (/ 1 $)) k))))))")]
    [TestCase("(and (> i #) (forall ((j Int) (k Int)) (=> (and (>= j 0) (>= k 0)) (distinct i (+ (* $ j) (* $ k))))))")]
    [TestCase("(and (<= i #) (forall ((j Int)) (=> (>= j #) (not (<= 0 (- i (* $ j)) 1)))))")]
    [TestCase("(forall ((k Int)) (or (distinct (mod (+ k i) $) 0) (exists ((j Int)) (< x (+ k (* $ j)) (+ x $)))))")]
    [TestCase("(or p (forall ((k Int)) (=> (<= 0 k $) (distinct (div (+ i k) $) (to_int (/ (+ i #) 3))))))")]
    [TestCase("(and (distinct (mod (- i j) $) 0) (= (mod (+ i j #) $) 1))")]
    [TestCase("(and ((_ divisible 4) (- i j #)) (not ((_ divisible 6) (+ j k))) (is_int (* $ (- x i))))")]
    [TestCase("(and (<= 1 (mod (- i j) $) 2) (< (mod (+ i #) $) (mod (+ j k) $)))")]
    [TestCase("(and (<= # i 4) (= (+ j (* # (mod (+ i (mod j 3)) $))) #))")]
    [TestCase("(forall ((j Int) (k Int)) (not (and (<= 0 (- x (* $ j)) $) (<= 0 (- y (* # j) (* $ k)) 1))))")]
    public void A_periodic_problem_loses_its_integers(string text) => Assert.That(
        Enumerable.Range(0, 16).Select(seed => new Template(text, seed)).Count(static t => Unrolls(t.Formula, t.Factory)),
        Is.Positive);

    [Test]
    public void Random_problems_keep_their_answers()
    {
        var unrolled = Enumerable.Range(0, 500).Count(static seed =>
        {
            var random = new RandomFormulas(seed, seed % 2 == 0 ? Sort.Int : Sort.Real, RandomFormulas.SortFor(seed))
            {
                BoundSorts = [Sort.Int, Sort.Int, Sort.Real],
                MaxCoefficient = 2,
            };
            var factory = random.Factory;
            var bounds = random.Variables.Where(static x => x.Sort.IsNumeric).SelectMany(x => new[]
            {
                factory.BelowZero(LinearTerm.Of(x) - random.Random.Next(4), isStrict: seed % 5 == 0),
                factory.BelowZero(-LinearTerm.Of(x) - random.Random.Next(4), isStrict: seed % 7 == 0),
            });
            return Unrolls(factory.And([random.Formula(2), .. bounds.Where(_ => random.Random.Next(4) > 0)]), factory);
        });
        Assert.That(unrolled, Is.GreaterThan(30));
    }

    [TestCase("(exists ((k Int)) (<= 0 (- x (* 6 k)) 1))", "6")]
    [TestCase("(exists ((j Int) (k Int)) (<= 0 (+ (* 4 x) (* 6 k) (* 10 j)) 1))", "1/2")]
    [TestCase("(= (+ (to_int (/ x 2)) (to_int (/ x 3))) (to_int (* (/ 5 6) x)))", "6")]
    [TestCase("(exists ((z Real)) (< 0 (- x z) y))", "0")]
    [TestCase("(exists ((k Int)) (and (< 0 k) (= x k)))", null)]
    [TestCase("(< (to_int x) y)", null)]
    public void The_period_is_the_least_step_that_nothing_notices(string text, string? period)
    {
        var formula = new Template(text, 0).Formula;
        Assert.That(new Shifts(formula, new()).Period(formula.FreeVariables[0])?.ToString(), Is.EqualTo(period));
    }

    private static bool Unrolls(Formula problem, FormulaFactory factory)
    {
        var bench = new Workbench(factory, new(DigitOrder.HighFirst));
        if (Unroller.Unroll(problem, factory, new()) is not { } unrolled
            || bench.TryCompile(problem) is not { } before || bench.TryCompile(unrolled) is not { } after)
        {
            return false;
        }

        Assert.That(
            after.IsEmpty == before.IsEmpty && Inclusion.Holds(after, before, bench.Budget), $"{problem} became {unrolled}");
        return true;
    }
}
