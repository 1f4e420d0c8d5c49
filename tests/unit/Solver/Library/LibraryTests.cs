using System.Numerics;
using SmtRva.Tests.Cli;

namespace SmtRva.Tests.Solver;

internal sealed class LibraryTests
{
    private static readonly Symbol I = Symbol.Int("i"), J = Symbol.Int("j"), X = Symbol.Real("x"), P = Symbol.Bool("p");

    [Test]
    public void Set_operations_agree_with_those_on_lists_of_points()
    {
        var random = new Random(1);
        var box = VectorSet.Of(-3 <= I & I <= 3 & -3 <= J & J <= 3);
        for (var trial = 0; trial < 25; trial++)
        {
            var ((a, inA), (b, inB)) = (Draw(), Draw());
            Assert.That(Pairs(a), Is.EqualTo(inA));
            Assert.That(Pairs(a.Union(b)), Is.EquivalentTo(inA.Union(inB)));
            Assert.That(Pairs(a.Intersect(b)), Is.EquivalentTo(inA.Intersect(inB)));
            Assert.That(Pairs(a.Except(b)), Is.EquivalentTo(inA.Except(inB)));
            Assert.That(Pairs(a.Rename((I, J), (J, I))), Is.EquivalentTo(inA.Select(static point => (point.J, point.I))));
            Assert.That(a.Project([J]).Count(), Is.EqualTo((BigInteger)inA.DistinctBy(static point => point.J).Count()));
            Assert.That(a.IsSubsetOf(b), Is.EqualTo(inA.TrueForAll(inB.Contains)));
            Assert.That(a.Union(b).Complement().SetEquals(b.Complement().Intersect(a.Complement())));
            Assert.That(
                a.Sample() is { } sample ? a.Contains(sample) && inA.Contains(Pair(sample)) : a.IsEmpty && inA.Count == 0);
        }

        (VectorSet Set, List<(int I, int J)> Points) Draw()
        {
            var (u, v, w) = (random.Next(-3, 4), random.Next(-3, 4), random.Next(-4, 5));
            var points = Enumerable.Range(0, 49).Select(static n => (I: (n / 7) - 3, J: (n % 7) - 3));
            return (
                box.Where((u * I) + (v * J) < w ^ (I + w).Mod(3).EqualTo(0)),
                [.. points.Where(point => (u * point.I) + (v * point.J) < w ^ (point.I + w) % 3 == 0)]);
        }

        static (int I, int J) Pair(Valuation point) => ((int)point[I].Numerator, (int)point[J].Numerator);

        static IEnumerable<(int I, int J)> Pairs(VectorSet set) => set.Points(100).Select(Pair);
    }

    [Test]
    public void Sets_of_different_origins_meet_by_name()
    {
        var parsed = VectorSet.Parse(
            "(declare-const x Real)(assert (exists ((k Int)) (< (* 2 k) x (+ (* 2 k) 0.5))))(check-sat)");
        var built = VectorSet.Of(0 < X.Mod(2) & X.Mod(2) < new Fraction(1, 2));
        Assert.That(parsed.SetEquals(built));
        Assert.That(parsed.SetEquals(built.Where(I.EqualTo(I))));
        Assert.That(parsed.Contains(new((X, new Fraction(-5, 3)))));
        Assert.That(parsed.Contains(new((X, new Fraction(1, 2)))), Is.False);
        Assert.That(() => parsed.Union(VectorSet.Of(Symbol.Int("x") > 0)), Throws.ArgumentException.With.Message.Contains("'x'"));
    }

    [Test]
    public void Bounds_and_counts_are_exact()
    {
        var set = VectorSet.Of(0 <= I & I < X / 3 & X <= 10);
        Assert.That(set.Supremum(X + I), Is.EqualTo(new Extremum(13, true)));
        Assert.That(set.Infimum((X / 2) - 1), Is.EqualTo(new Extremum(-1, false)));
        Assert.That(set.Complement().Supremum(X.Floor()), Is.EqualTo(new Extremum(null, false)));
        Assert.That(set.Count(), Is.Null);
        Assert.That(set.Project([I]).Product(VectorSet.Of(Condition.IsTrue(P) | P < 1)).Count(), Is.EqualTo((BigInteger)8));
        Assert.That(
            VectorSet.Of((I < 0).Choose(-I, I) <= 2).Points(9).Select(static p => $"{p}"),
            Has.Member("i = -2").And.Exactly(5).Items);
    }

    [Test]
    public void Coins_of_97_and_101_leave_4800_amounts_up_to_9599()
    {
        var amount = Symbol.Int("amount");
        var unpayable = VectorSet.Of(
            amount >= 0 & Condition.ForAll([I, J], (I >= 0 & J >= 0).Implies(!amount.EqualTo((97 * I) + (101 * J)))));
        Assert.That(unpayable.Symbols, Is.EqualTo([amount]));
        Assert.That((unpayable.Count(), unpayable.Supremum(amount)), Is.EqualTo(((BigInteger?)4800, new Extremum(9599, true))));
    }

    [Test]
    public void Misuse_fails_clearly()
    {
        var set = VectorSet.Of(I < J);
        Assert.That(() => set.Product(set), Throws.ArgumentException);
        Assert.That(() => set.Rename((I, J)), Throws.ArgumentException);
        Assert.That(() => set.Rename((I, X)), Throws.ArgumentException);
        Assert.That(() => set.Rename((X, X)), Throws.ArgumentException);
        Assert.That(() => set.Project([Symbol.Real("i")]), Throws.ArgumentException);
        Assert.That(() => set.Contains(new((I, 1))), Throws.ArgumentException);
        Assert.That(() => new Valuation((I, new Fraction(1, 2))), Throws.ArgumentException);
        Assert.That(() => VectorSet.Of(Condition.False).Supremum(I), Throws.InvalidOperationException);
        Assert.That(() => new SmtSolver().Pop(), Throws.InvalidOperationException);
        Assert.That(
            () => VectorSet.Parse("(declare-const i Int)\n(assert (< (* i i) 9))"),
            Throws.TypeOf<FormatException>().With.Message.StartsWith("line 2"));
    }

    [TestCase("(push 3)(assert (< i 2))(pop 1)(assert (< i 5))(pop 2)(push)(assert (< i 7))", 7)]
    [TestCase("(assert (< i 4))(exit)(assert false)", 4)]
    [TestCase("(assert false)(reset)(declare-const i Int)(assert (< 0 i 3))", 2)]
    [TestCase("(set-option :global-declarations true)(push)(define-const n Int 3)(pop)(assert (< i n))", 3)]
    [TestCase("(assert (< i (div i 0) 6))(set-option :regular-output-channel \"/no/such/file\")(get-model)", 5)]
    public void A_script_stands_for_the_assertions_at_its_end(string script, int count) =>
        Assert.That(VectorSet.Parse($"(declare-const i Int)(assert (>= i 0)){script}").Count(), Is.EqualTo((BigInteger)count));

    [Test]
    public void A_condition_may_nest_very_deep()
    {
        var sum = Enumerable.Range(0, 30_000).Aggregate((Expression)I, static (term, _) => term + 1);
        Assert.That(VectorSet.Of(sum.EqualTo(0)).Sample()![I], Is.EqualTo((Fraction)(-30_000)));
    }

    [Test]
    public void A_solver_follows_its_stack()
    {
        var solver = new SmtSolver();
        solver.Assert((3 * X).EqualTo(1) & Condition.IsTrue(P));
        solver.Push();
        solver.Assert(Condition.Parse("(declare-const x Real)(declare-const i Int)(assert (= x i))"));
        Assert.That(() => solver.Assert(Symbol.Real("i") > 0), Throws.ArgumentException);
        Assert.That((solver.Check(), solver.Model), Is.EqualTo((CheckResult.Unsat, (Valuation?)null)));
        solver.Pop();
        solver.Assert(Symbol.Real("i").EqualTo(X + 1));
        Assert.That((solver.Check(), $"{solver.Model}"), Is.EqualTo((CheckResult.Sat, "i = 4/3, p = 1, x = 1/3")));
        solver.Assert(Condition.True);
        Assert.That(solver.Model, Is.Null);
    }

    [Test]
    public void Cancellation_and_limits_stop_an_operation_and_spoil_nothing()
    {
        var (hopeless, brief) = (Condition.Parse(Smtrva.Hopeless), TimeSpan.FromMilliseconds(100));
        var solver = new SmtSolver();
        solver.Push();
        solver.Assert(hopeless);
        using var cancellation = new CancellationTokenSource(brief);
        Assert.That(() => solver.Check(cancellation.Token), Throws.TypeOf<OperationCanceledException>());
        Assert.That(() => VectorSet.Of(I < J).Count(cancellation.Token), Throws.TypeOf<OperationCanceledException>());
        solver.Pop();
        Assert.That(solver.Check(), Is.EqualTo(CheckResult.Sat));
        Assert.That(() => VectorSet.Of(hopeless, new() { Time = brief }), Throws.TypeOf<ResourceLimitException>());
        Assert.That(new SmtSolver(new() { Time = TimeSpan.Zero }).Check(), Is.EqualTo(CheckResult.Unknown));
    }

    [Test]
    public void Threads_share_sets_and_conditions_and_have_a_solver_each()
    {
        var triangle = 0 <= I & I <= J;
        var set = VectorSet.Of(triangle);
        var threads = Enumerable.Range(1, 6)
            .Select(n => Task.Factory.StartNew(() => Work(n), TaskCreationOptions.LongRunning)).ToList();
        Assert.That(threads.Select(static thread => thread.Result), Is.All.True);

        bool Work(int thread)
        {
            var solver = new SmtSolver();
            solver.Assert(triangle);
            return Enumerable.Range(20 * thread, 20).All(n =>
            {
                solver.Push();
                solver.Assert(J <= n & Condition.ForAll([X], (X < n).Implies(X < I)));
                var isRight = solver.Check() == CheckResult.Sat && solver.Model![I] == n;
                solver.Pop();
                return isRight && set.Where(J < n).Count() == n * (n + 1) / 2 && set.Sample() is not null;
            });
        }
    }
}
