using System.Globalization;
using SmtRva.Logic;
using SmtRva.Solver;
using SmtRva.Tests.Quantifiers;

namespace SmtRva.Tests.Solver;

[Parallelizable(ParallelScope.All)]
internal sealed class SoftConstraintTests
{
    private const string Triangle = "(assert (and (<= 0 i) (<= 0 j) (<= (+ i j) 2)))(maximize i)(maximize j)";
    private const string Next = "(check-sat)(get-objectives)";

    [Test]
    public void Two_groups_get_the_penalties_that_enumeration_finds([Values] bool isAutomatic)
    {
        var cores = 0L;
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new BoundedFormulas(seed);
            var decider = new Decider(
                new(random.Factory, new() { Engine = isAutomatic ? Engine.Auto : Engine.Search, CheckModels = true }));
            decider.Assert(random.Domain);
            var optimisation = new Optimisation(decider, [], ((Verdict.Sat)decider.Check([], new())).Model, new());
            var best = random.Points.ToList();
            foreach (var size in new[] { 14, 5 })
            {
                var softs = Enumerable.Range(0, size)
                    .Select(n => new Soft(random.Formula(n / 12), seed % 3 == 0 ? 1 : Rational.Of(random.Random.Next(-2, 12), 2)))
                        .ToList();
                var penalty =
                    LinearTerm.Sum(softs.Select(s => random.Factory.Ite(s.Formula, LinearTerm.Zero, LinearTerm.Of(s.Weight))));
                var least = best.GroupBy(point => BoundedFormulas.EvaluatorAt(point).ValueOf(penalty))
                    .MinBy(static tie => tie.Key)!;
                best = [.. least];

                Assert.That(optimisation.Satisfy(softs, penalty).Value, Is.EqualTo(least.Key), $"seed {seed}");
                Assert.That(BoundedFormulas.EvaluatorAt(optimisation.Model).ValueOf(penalty), Is.EqualTo(least.Key));
            }

            cores += decider.Context.Statistics.Snapshot().SingleOrDefault(static count => count.Key == "soft-cores").Value;
        }

        Assert.That(cores, Is.GreaterThan(100));
    }

    [TestCase("(assert-soft p)(assert-soft (not p))(assert-soft p)" + Next + "(eval p)", "sat (objectives ( 1)) true")]
    [TestCase(
        "(assert-soft p :weight 1.5 :id g)(assert-soft (not p) :id g :weight (/ 1 4))" + Next,
        "sat (objectives (g (/ 1.0 4.0)))")]
    [TestCase("(assert-soft p :weight -2 :id g)" + Next + "(eval p)", "sat (objectives (g (- 2))) false")]
    [TestCase("(assert-soft (> i 5) :id a)(minimize i)(assert-soft (< i 0) :id b)" + Next, "sat (objectives (a 0) (i 6) (b 1))")]
    [TestCase("(assert (> i 0))(minimize i)(assert-soft (> i 5) :id a)" + Next, "sat (objectives (i 1) (a 1))")]
    [TestCase("(push)(assert-soft false)" + Next + "(pop)" + Next, "sat (objectives ( 1)) sat (objectives)")]
    [TestCase("(assert-soft p)(check-sat-assuming ((not p)))(get-objectives)", "sat (objectives ( 1))")]
    [TestCase("(assert-soft p)(assert false)" + Next, "unsat error")]
    [TestCase("(assert-soft p :weight i)" + Next, "error unknown error")]
    [TestCase("(assert-soft ((_ odd 1) 2))" + Next, "error unknown error")]
    public void Soft_constraints(string script, string replies) => Assert.That(Scripts.Summary(script), Is.EqualTo(replies));

    [TestCase("lex", Triangle + Next, "sat (objectives (i 2) (j 0))")]
    [TestCase("box", Triangle + "(assert-soft (= i j 1) :id g)" + Next, "sat (objectives (i 2) (j 2) (g 0))")]
    [TestCase("pareto", "(assert (<= 0 i 3))(maximize i)" + Next + Next, "sat (objectives (i 3)) sat (objectives (i 3))")]
    [TestCase("pareto", "(assert (< x 1))(maximize x)(maximize y)(check-sat)", "unknown")]
    [TestCase("fastest", "(get-option :opt.priority)", "error lex")]
    public void Priorities(string priority, string script, string replies) =>
        Assert.That(Scripts.Summary($"(set-option :opt.priority {priority}){script}"), Is.EqualTo(replies));

    [TestCase("")]
    [TestCase("(assert (forall ((t Real)) (or (< t x) (> (+ t t) y) (= (to_int t) j))))")]
    public void After_a_limit_the_best_model_is_near_the_ceiling(string more)
    {
        const long Capacity = 10_000_000_000_000_000;
        var random = new Random(1);
        var loads = Scripts.Each(60, n => $" (ite b{n} {random.NextInt64(Capacity / 100, Capacity / 10)} 0)");
        var replies = Scripts.Run(
            Scripts.Prelude + Scripts.Each(60, static n => $"(declare-const b{n} Bool)")
            + $"(assert (= i (+{loads})))(assert (<= i {Capacity})){more}(maximize i)(set-option :rlimit 3000000){Next}(eval i)",
            new());

        Assert.That(replies[..2], Is.EqualTo(new[] { "unknown", $"(objectives (i (interval {replies[2]} {Capacity})))" }));
        Assert.That(long.Parse(replies[2], CultureInfo.InvariantCulture), Is.GreaterThan(Capacity / 2));
    }

    [Test]
    public void Checks_in_a_row_go_once_along_the_Pareto_front_and_then_start_again()
    {
        var replies = Scripts.Run(
            $"{Scripts.Prelude}(set-option :opt.priority pareto){Triangle}{Scripts.Repeat(Next, 3)}(check-sat)(check-sat)");
        string[] front = ["(objectives (i 2) (j 0))", "(objectives (i 1) (j 1))", "(objectives (i 0) (j 2))"];

        Assert.That(replies[..6], Is.EquivalentTo(front.Concat(["sat", "sat", "sat"])));
        Assert.That(replies[6..], Is.EqualTo(new[] { "unsat", "sat" }));
    }
}
