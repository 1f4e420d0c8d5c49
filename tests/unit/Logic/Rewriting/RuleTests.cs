using SmtRva.Logic;

namespace SmtRva.Tests.Logic;

/// <summary>Each rule fires on instances of its pattern, and the canonical automata before and after are equal.</summary>
internal sealed class RuleTests
{
    private const int Instances = 12;

    private static readonly TestCaseData[] Rewrites =
    [
        Case(new NestedRemainder(), "(<= (mod (+ (* 2 (mod (+ i #) 6)) j #) 4) k)"),
        Case(new NestedRemainder(), "((_ divisible 3) (+ (mod (+ i #) 6) j #))"),
        Case(new NestedFloor(), "(<= (div (+ (to_int (+ x (/ # 3))) i #) $) j)"),
        Case(new IntrinsicRange(), "(<= (+ (mod i $) (ite p 1 #)) (+ 5 #))"),
        Case(new IntrinsicRange(), "(= (mod (+ (mod i 3) #) 7) j)"),
        Case(new RemainderToCongruence(), "(= (mod (+ i j #) 5) (mod # 6))"),
        Case(new RemainderToCongruence(), "(<= (mod (+ i #) $) (mod # 3))"),
        Case(new FloorToBounds(), "(<= (to_int (+ (* $ x) (/ # 3))) (+ i #))"),
        Case(new FloorToBounds(), "(= (+ i #) (div (+ j #) $))"),
        Case(new LiftChoice(), "(<= (+ (* # (ite p x #)) y) #)"),
        Case(new MergeBounds(), "(and (<= (+ x y) #) (< (+ x y) #) (>= (+ x y) (- $)) (distinct (+ x y) #))"),
        Case(new MergeBounds(), "(and (<= i (mod # 3)) (>= i (mod # 2)) (distinct i (mod # 3)) ((_ divisible 2) i))"),
        Case(new PropagateFacts(), "(and (<= 0 i $) p (or (< (mod i 7) j) (<= (+ i #) 1) (not p)) (<= (div i 6) k))"),
        Case(new PropagateFacts(), "(and (< x #) (<= y #) (or q (<= (+ x y) #) (exists ((j Int)) (and (< x 4) (< x j y)))))"),
        Case(new MergeBounds(), "(and (<= # i) (<= i (+ $ 3)) ((_ divisible 5) (+ i)))"),
        Case(new MergeBounds(), "(and (< # x) (<= x (+ $ 3)) (is_int (/ (+ x 0) 3)) (distinct x 0))"),
        Case(new Subsumption(), "(and (or p (<= i #) (> x #)) (or p q (<= i #) (>= x #)))"),
        Case(new Splitter(), "(exists ((k Int)) (and (<= # k 4) (= (mod (* k $) 7) i)))"),
        Case(new Splitter(), "(exists ((k Int)) (and (<= 90 k 120) (<= (mod (+ k #) 100) i) (<= j k)))"),
        Case(new Splitter(), "(exists ((k Int)) (and (<= k i) (<= j (div k 3)) (distinct (mod k 3) (mod # 3))))"),
        Case(new CommonFloor(), "(exists ((j Int) (k Int)) (= (div (* 7 j) $) (+ i (to_int (+ x (* (/ $ 2) k))))))"),
        Case(new CommonFloor(), "(exists ((k Int)) (and (< j k) (= (+ (div (+ k i) $) (div (- # k) $)) #)))"),
        Case(new DistributeExists(), "(exists ((k Int)) (or (= i (* $ k)) (< x k #)))"),
        Case(new DistributeExists(), "(exists ((k Int)) (ite p (distinct i (* $ k)) (< x k #)))"),
        Case(new Miniscope(), "(exists ((k Int) (z Real)) (and (= i (* $ k)) (< x z #) p))"),
        Case(new MergeBlocks(), "(exists ((k Int)) (and (< k #) (exists ((j Int)) (= i (+ k (* $ j))))))"),
        Case(new EliminateVariable(), "(exists ((k Int)) (= i (+ (* $ k) #)))"),
    ];

    private static readonly TestCaseData[] Eliminations =
    [
        Case(new BoolSubstitution(), "(exists ((q Bool)) (and (xor q (< x #)) (ite q (< i #) p)))"),
        Case(new BoolSubstitution(), "(exists ((q Bool)) (and (or (not q) (< x #)) (< i #)))"),
        Case(new OneSided(), "(exists ((k Int)) (and (or p (< (* $ k) x)) (distinct k i) (< (mod k 3) j) ((_ divisible 2) k)))"),
        Case(new EquationToCongruence(), "(exists ((k Int)) (or p (= (+ (* $ k) #) (+ x i))))"),
        Case(new EquationToCongruence(), "(exists ((z Real)) (and p (= (* $ z) (+ i #))))"),
        Case(new LoneCongruence(), "(exists ((k Int)) ((_ divisible 6) (+ (* $ k) i #)))"),
        Case(new LoneCongruence(), "(exists ((k Int)) (not ((_ divisible 6) (+ (* $ k) i #))))"),
        Case(new LoneCongruence(), "(exists ((k Int)) (is_int (+ (/ k $) x)))"),
        Case(new LoneCongruence(), "(exists ((z Real)) (not (is_int (+ (* $ z) x))))"),
        Case(new LoneCongruence(), "(exists ((z Real)) (is_int (+ (* $ z) x)))"),
        Case(new EqualitySubstitution(), "(exists ((k Int)) (and (= k (+ i (* # j))) (< (mod k 3) x)))"),
        Case(new EqualitySubstitution(), "(exists ((z Real)) (and (= (* $ z) (+ i #)) (< (to_int z) x)))"),
        Case(new MergeProportional(), "(exists ((j Int) (k Int)) (< x (+ (* $ j) (* (- $) k)) y))"),
        Case(new MergeProportional(), "(exists ((j Int) (z Real)) (< x (+ (* $ j) (* $ z)) y))"),
        Case(new WideRange(), "(exists ((k Int)) (and (<= i k (+ i $)) (= (mod k 4) j)))"),
        Case(new LoneOperator(), "(exists ((k Int)) (< x (mod (+ (* $ k) i #) 6) j))"),
        Case(new LoneOperator(), "(exists ((k Int)) (< x (div (- i k) $) j))"),
        Case(new LoneOperator(), "(exists ((z Real)) (< x (to_int (+ (* $ z) y)) j))"),
        Case(new PeriodToRange(), "(exists ((k Int)) (and (< (mod (- # k) 6) j) ((_ divisible 3) (+ k i))))"),
        Case(new WindowToRemainder(), "(exists ((k Int)) (<= (- $) (- i (* $ k)) (- $ 3)))"),
        Case(new WindowToRemainder(), "(exists ((k Int)) (and (<= 0 (- x (* $ k))) (< (- x (* $ k)) $)))"),
        Case(new FourierMotzkin(), "(exists ((z Real)) (and (< x (* $ z)) (<= i z) (<= z (+ y #))))"),
        Case(new FourierMotzkin(), "(exists ((k Int)) (and (< i k) (< (* $ k) x) (<= (* $ k) j)))"),
        Case(new FourierMotzkin(), "(exists ((k Int)) (and (<= # k $) (<= 0 (- i (* $ k)) (- $ 1))))"),
        Case(new FourierMotzkin(), "(exists ((k Int)) (and (<= j k $) (< 0 (- x (* $ k)) $)))"),
        Case(new ExactDivision(), "(exists ((k Int)) (and (<= # k $) (= (+ (* $ k) #) (- i j))))"),
        Case(new ExactDivision(), "(exists ((j Int) (k Int)) (and (< # k) (< 0 j 3) (= (* 2 (+ k (* $ j))) (+ i #))))"),
        Case(new ChangeOfBasis(), "(exists ((j Int) (k Int)) (and (< 0 (+ (* 2 j) (* 3 k)) $) (< x (+ (* 3 j) (* 5 k)) y)))"),
        Case(
            new ChangeOfBasis(),
            "(exists ((j Int) (k Int)) (and (<= 0 (- j (* $ k) i) $) (< (mod (- j (* 4 i)) 3) (- j (* $ k)))))"),
        Case(new ChangeOfBasis(), "(exists ((z Real) (j Int) (k Int)) (and (< 0 (- z (* $ j)) 1) (< x (- z (* $ k)) y)))"),
        Case(
            new ChangeOfBasis(),
            "(exists ((j Int) (k Int)) (and (<= 0 (- x (* 5 j) (* 7 k)) $) (<= 0 (- y (* 6 j) (* 9 k)) $)))"),
        Case(new BestBound(), "(exists ((k Int)) (and (< k i) (or p (< x (* $ k))) (>= k #)))"),
        Case(new CongruenceSubstitution(), "(exists ((k Int)) (and ((_ divisible 3) (+ k #)) (< # k) (or p (< k #))))"),
        Case(new CongruenceSubstitution(), "(exists ((k Int)) (and ((_ divisible 4) (+ k i)) ((_ divisible 6) (+ k j #))))"),
        Case(new LastPeriod(), "(exists ((k Int)) (and (<= i k #) (<= (mod k $) j)))"),
        Case(new VirtualSubstitution(), "(exists ((z Real)) (and (or (< x z) (= z #)) (or p (<= (* $ z) y)) (distinct z 1)))"),
        Case(new VirtualSubstitution(), "(exists ((z Real)) (and (= (<= z x) p) (< z #) (or q (>= z y))))"),
    ];

    [TestCaseSource(nameof(Rewrites))]
    public void A_rewrite_fires_and_preserves_meaning(IRewriteRule rule, string text)
    {
        var fired = 0;
        foreach (var template in Enumerable.Range(0, Instances).Select(seed => new Template(text, seed)))
        {
            var after = new Once(rule, template.Factory).Apply(template.Formula);
            fired += after == template.Formula ? 0 : 1;
            template.AssertEquivalent(template.Formula, after);
        }

        Assert.That(fired, Is.Positive);
    }

    [TestCaseSource(nameof(Eliminations))]
    public void An_elimination_fires_preserves_meaning_and_gives_a_witness(IEliminationRule rule, string text)
    {
        var fired = 0;
        foreach (var template in Enumerable.Range(0, Instances).Select(seed => new Template(text, seed)))
        {
            var exists = (Exists)template.Formula;
            var block = new Block(exists.Variables, exists.Body, template.Factory, new());
            if (block.Variables.Select(x => rule.Apply(x, block)).FirstOrDefault(static step => step is not null) is not { } step)
            {
                continue;
            }

            fired++;
            template.AssertEquivalent(exists, template.Factory.Exists([.. exists.Variables, .. step.NewVariables], step.Body));
            if (step.Witness != Elimination.NoWitness && template.Solve(step.Body) is { } model)
            {
                step.Witness(model);
                Assert.That(new Evaluator(model).Holds(exists.Body), $"{exists} at {model}");
            }
        }

        Assert.That(fired, Is.Positive);
    }

    // The rule gives true, so only instances on both sides of its threshold show that the threshold is right.
    [TestCase("(z Real) (j Int) (k Int)", "(<= 0 (- z x (* 2 j)) (/ $ 3)) (<= 0 (- z (* 2 k)) (/ $ 3))")]
    [TestCase("(z Real) (j Int) (k Int)", "(< 0 (- z x (* 2 j)) (/ $ 3)) (<= 0 (- z (* 2 k)) (/ $ 3))")]
    [TestCase("(z Real) (k Int)", "(<= 0 (- (* $ z) x) $) (<= 0 (- z y (* 2 k)) (/ $ 3))")]
    [TestCase("(z Real) (k Int)", "(< 0 (- z x) (/ $ 3)) (<= 0 (- z (* 2 k)) (/ $ 3))")]
    [TestCase("(j Int) (k Int)", "(< 0 (- (* $ j) x (* 6 k)) $) (<= (mod (+ j i) 6) $)")]
    [TestCase("(k Int)", "(<= (mod (+ (* $ k) i) 6) $) (< # (mod (- k j) 4)) (not ((_ divisible $) (+ k i j)))")]
    [TestCase("(k Int)", "(< x (* $ k) (+ x 4 $)) (distinct k i) (distinct (* 2 k) j)")]
    [TestCase("(k Int)", "(<= i k (+ i $)) ((_ divisible 3) (+ k j)) (distinct k #)")]
    public void A_union_bound_never_promises_too_much(string variables, string conjuncts)
    {
        var (fired, text) = (0, $"(exists ({variables}) (and {conjuncts}))");
        foreach (var template in Enumerable.Range(0, 60).Select(seed => new Template(text, seed)))
        {
            var exists = (Exists)template.Formula;
            var block = new Block(exists.Variables, exists.Body, template.Factory, new());
            if (new UnionBound().Apply(block.Variables[0], block) is { } step)
            {
                fired++;
                template.AssertEquivalent(exists, template.Factory.Exists(exists.Variables, step.Body));
            }
        }

        Assert.That(fired, Is.InRange(1, 59));
    }

    private static TestCaseData Case(object rule, string text) =>
        new TestCaseData(rule, text).SetArgDisplayNames(rule.GetType().Name, text);

    private sealed class Splitter : IRewriteRule
    {
        public Formula? Rewrite(Formula formula, FormulaFactory factory, Budget budget) =>
            new CaseSplit(part => Rewriter.Rewrite(part, factory, budget)).Rewrite(formula, factory, budget);
    }

    private sealed class Once(IRewriteRule rule, FormulaFactory factory) : Transformer(factory, new())
    {
        protected override Formula Transform(Formula formula) =>
            rule.Rewrite(formula, Factory, Budget) ?? base.Transform(formula);

        protected override LinearTerm Transform(Primary primary) => rule.Rewrite(primary, Factory) ?? base.Transform(primary);
    }
}
