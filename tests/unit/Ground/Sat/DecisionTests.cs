using SmtRva.Ground;
using SmtRva.Ground.Encoding;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Tests.Ground;

internal sealed class DecisionTests : SearchFixture
{
    [Test]
    public void Active_variables_go_first_and_the_others_oldest_first()
    {
        var order = new VariableOrder(SearchStyle.Usual);
        order.Reserve(200);
        order.Bump(70);
        Array.ForEach([130, 5, 70, 199, 64], order.Insert);
        var taken = new List<int>();
        for (; !order.IsEmpty; order.RemoveTop())
        {
            taken.Add(order.Top);
        }

        Assert.That(taken, Is.EqualTo([70, 5, 64, 130, 199]));
    }

    [Test]
    public void A_gate_prefers_what_its_inputs_give_it([Values] bool first, [Values] bool second, [Values] bool third)
    {
        var core = new Core(new(Factory, Statistics));
        var (a, b, c) = (Preferring(first), Preferring(second), Preferring(third));
        var gate = core.Circuit.Ite(core.Circuit.Or(a, b), c, core.Circuit.And(!a, !c));
        Assert.That(core.Sat.Prefers(gate), Is.EqualTo(first || second ? third : !third));

        Literal Preferring(bool value) => core.Sat.NewVariable().Signed(!value);
    }

    [Test]
    public void A_deep_circuit_is_not_evaluated_to_its_end()
    {
        var core = new Core(new(Factory, Statistics));
        var gate = !core.Sat.NewVariable();
        for (var depth = 0; depth < 200_000; depth++)
        {
            gate = core.Circuit.And(gate, !core.Sat.NewVariable());
        }

        Assert.That(core.Sat.Prefers(gate), Is.False, "Far down, a gate stands for its saved phase.");
    }

    [Test]
    public void An_unrolled_system_is_run_from_its_first_step_without_a_conflict()
    {
        var x = Numbers(60, Sort.Real);
        var steps = x.Zip(x.Skip(1), (now, next) => Factory.Or(
            Factory.And(AtMost(now, 5), AtLeast(next - now, 0), AtMost(next - (2 * now), 1)),
            Factory.And(AtLeast(now, 7), AtMost(next + now, 3))));
        Assert.That(IsSatisfiable([.. steps]));
        Assert.That(Statistics["conflicts"], Is.Zero);
    }

    [Test]
    public void A_theory_need_not_find_a_short_conflict_twice()
    {
        var sat = new SatSolver();
        Literal[] cases = [.. Enumerable.Range(0, 8).Select(_ => !sat.NewVariable())];
        var theory = new Exclusion(sat, [sat.NewVariable(), sat.NewVariable(), sat.NewVariable()]);
        sat.Theories = [theory];
        foreach (var one in cases)
        {
            Array.ForEach(theory.Atoms, atom => sat.AddClause(!one, atom));
        }

        Assert.That(cases.Where(one => sat.Solve([one], new())), Is.Empty);
        Assert.That(theory.Refutations, Is.EqualTo(1));
    }

    /// <summary>A theory by which some atoms are not all true.</summary>
    private sealed record Exclusion(SatSolver Sat, Literal[] Atoms) : ITheory
    {
        public int Refutations { get; private set; }

        public void Propagate(Budget budget)
        {
            if (Atoms.All(Sat.IsTrue))
            {
                Refutations++;
                Sat.Refute(Atoms);
            }
        }

        public bool TryExtend(Model model, Budget budget) => true;
    }
}
