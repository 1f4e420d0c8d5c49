using SmtRva.Logic;

namespace SmtRva.Tests.Ground;

internal sealed class GroundSolverTests : SearchFixture
{
    [Test]
    public void Rounds_with_ever_new_atoms_take_steady_work([Values] bool pushes)
    {
        var x = Numbers(4);
        var solver = SolverFor(
            [.. x.Select(variable => AtLeast(variable, 0)), Factory.Or(AtMost(x[0] - x[1], 3), Equal(x[2], 7))]);
        var (levels, work) = (new LevelStack(), new long[4]);
        for (var round = 0; round < 2000; round++)
        {
            var (budget, isSatisfiable) = (new Budget(), round % 3 > 0);
            var novel = Equal(
                ((round + 2) * x[0]) + (3 * x[1]) + Factory.Mod(x[3], round + 2), isSatisfiable ? round + 5 : -round - 1);
            levels.Push();
            solver.Assert(pushes ? novel : Factory.True, levels.Top);
            Assert.That(solver.Check(pushes ? [] : [novel], budget) is Verdict.Sat, Is.EqualTo(isSatisfiable));
            levels.Pop();
            work[round / 500] += budget.Spent;
        }

        Assert.That(work[^1], Is.LessThan(work[0] * 3 / 2));
        Assert.That(Statistics["search-builds"], Is.InRange(4, 100));
    }

    [Test]
    public void What_was_learnt_serves_the_next_check()
    {
        var x = Numbers(6);
        var (guard, solver) = (Flag(), SolverFor(x.SelectMany((a, index) => x.Take(index).Select(b => !Factory.Equal(a, b)))));
        solver.Assert(Factory.Implies(guard, Factory.And(x.Select(variable => Between(1, variable, 5)))));
        Assert.That(solver.Check([guard], new()), Is.InstanceOf<Verdict.Unsat>());
        var conflicts = Statistics["conflicts"];

        solver.Assert(Flag(), new(depth: 1));
        Assert.That(solver.Check([Flag(), guard], new()) is Verdict.Unsat([var only]) && only == guard);
        Assert.That(Statistics["conflicts"], Is.EqualTo(conflicts).And.GreaterThan(20));
    }

    [Test]
    public void A_supremum_may_be_missing_unattained_or_far_from_the_relaxation()
    {
        var (n, m, r) = (Number(), Number(), Number(Sort.Real));
        Assert.That(Maximum(n, Factory.Divisible(n - m, 1000), AtLeast(m, 3)), Is.EqualTo((default(Rational?), false)));
        Assert.That(Maximum(r + n, Factory.Less(r, LinearTerm.Of(2)), AtMost(2 * n, 7)), Is.EqualTo(((Rational?)5, false)));
        Assert.That(Maximum(r - Factory.Floor(r)), Is.EqualTo(((Rational?)1, false)));
        Assert.That(Maximum(r, Factory.LessOrEqual(3 * r, n), AtMost(n, 4)), Is.EqualTo(((Rational?)Rational.Of(4, 3), true)));
        Assert.That(
            Maximum(n, Factory.Divisible(n - 5, 1L << 40), AtMost(n, 1L << 60)),
            Is.EqualTo(((Rational?)((1L << 60) - (1L << 40) + 5), true)));
        Assert.That(Maximum(LinearTerm.Of(3), AtMost(n, 0)), Is.EqualTo(((Rational?)3, true)));
        Assert.That(Maximum(n, AtMost(n, 0), AtLeast(n, 1)), Is.Null);

        (Rational?, bool)? Maximum(LinearTerm objective, params Formula[] assertions) =>
            SolverFor(assertions).Maximise(objective, [], new(new() { Work = 1_000_000 })) is var (value, isAttained, _)
                ? (value, isAttained)
                : null;
    }
}
