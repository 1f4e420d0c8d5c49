using SmtRva.Logic;

namespace SmtRva.Tests.Ground;

internal sealed class EncoderTests : SearchFixture
{
    private const int Depth = 30_000;

    [TestCase(20, true)]
    [TestCase(21, false)]
    public void An_unrolled_program_counter_needs_no_arithmetic(int goal, bool isReachable)
    {
        var counter = LinearTerm.Zero;
        for (var step = 0; step < 20; step++)
        {
            var next = counter;
            for (var location = 0; location < 30; location++)
            {
                next = Factory.Ite(Equal(counter, location), Factory.Ite(Flag(), LinearTerm.Of(location + 1), counter), next);
            }

            counter = next;
        }

        Assert.That(IsSatisfiable([Equal(counter, goal)]), Is.EqualTo(isReachable));
        Assert.That(Statistics["pivots"], Is.Zero);
    }

    [TestCase(1)]
    [TestCase(3)]
    public void A_sum_of_ites_does_not_unfold(int step)
    {
        var weights = Enumerable.Range(0, 40).Select(bit => (Rational)(1L << bit)).ToList();
        var total = weights.Aggregate(LinearTerm.Zero, (sum, weight) => Factory.Ite(Flag(), sum + (step * weight), sum));
        Assert.That(IsSatisfiable([Equal(total, (1L << 39) + 12344)]), Is.EqualTo(step == 1));
    }

    [Test]
    public void Wrapping_around_keeps_the_residue_without_a_case_split()
    {
        var summands = Numbers(16);
        var wrapped = summands.Aggregate((sum, x) => Factory.Ite(AtMost(sum + x, 255), sum + x, sum + x - 256));
        Assert.That(IsSatisfiable([!Factory.Divisible(wrapped - LinearTerm.Sum(summands), 256)]), Is.False);
        Assert.That(Statistics["conflicts"], Is.LessThan(5));
    }

    [Test]
    public void A_long_chain_of_definitions_is_eliminated()
    {
        var x = Numbers(Depth);
        var chain = x.Skip(1).Select((next, index) => Equal(next - x[index], 1));
        Assert.That(IsSatisfiable([AtLeast(x[^1], 0), .. chain], work: 50_000_000));
        Assert.That(Statistics["pivots"], Is.Zero);
    }

    [Test]
    public void Deep_formulas_and_terms_do_not_overflow_the_stack()
    {
        var (formula, term) = (Flag(), Number());
        for (var level = 0; level < Depth; level++)
        {
            (formula, term) = (!Factory.And(formula, Flag()), Factory.Ite(Flag(), term, LinearTerm.Of(level % 5)));
        }

        Assert.That(IsSatisfiable([formula, Equal(term, 7)], work: 50_000_000));
    }

    [Test]
    public void A_quantified_formula_is_an_opaque_atom()
    {
        var (bound, x) = (Number(), Number());
        var impossible = (Exists)Factory.Exists(bound.FreeVariables, Factory.And(AtMost(bound, 0), AtLeast(bound, 2)));
        var solver = SolverFor([Equal(Factory.Ite(impossible, x, LinearTerm.Zero), 4)]);

        Assert.That(solver.Check([], new()) is Verdict.Sat(var model) && model[x.FreeVariables[0]] == 4);
        Assert.That(solver.Check([Flag(), !impossible], new()) is Verdict.Unsat([var only]) && only == !impossible);
    }
}
