using SmtRva.Ground.Solving;
using SmtRva.Logic;

namespace SmtRva.Tests.Ground;

internal sealed class CaseTableTests : SearchFixture
{
    [Test]
    public void Tables_with_holes_overlaps_and_cycles_keep_their_meaning([Range(0, 199)] int seed)
    {
        var problems = new BoundedProblems(seed, Sort.Int, seed % 2 == 0 ? Sort.Int : Sort.Real, Sort.Bool, Sort.Bool);
        var (factory, formulas) = (problems.Factory, problems.Formulas);
        List<Formula> assertions = [problems.Box];
        foreach (var variable in formulas.Variables.Where(static variable => variable.Sort.IsNumeric))
        {
            Spell(LinearTerm.Of(variable), factory.True, depth: 2);
        }

        var solver = new GroundSolver(new(factory, new()));
        assertions.ForEach(solver.Assert);
        List<Formula> assumptions = [formulas.Formula(0)];
        problems.Verify(solver.Check([], new()), assertions, []);
        problems.Verify(solver.Check(assumptions, new()), assertions, assumptions);

        void Spell(LinearTerm variable, Formula path, int depth)
        {
            if (depth > 0 && formulas.Random.Next(4) > 0 && formulas.Formula(0) is var condition)
            {
                Spell(variable, factory.And(path, condition), depth - 1);
                Spell(variable, factory.And(path, !condition), depth - 1);
            }
            else if (formulas.Random.Next(8) > 0)
            {
                var value = formulas.Random.Next(4) == 0 ? formulas.Term() : LinearTerm.Of(formulas.Random.Next(-2, 3));
                assertions.Add(factory.Implies(path, factory.Equal(variable, value)));
            }
        }
    }

    [Test]
    public void A_table_with_one_value_in_all_cases_still_asserts_it()
    {
        var (x, y, flag) = (Number(), Number(), Flag());
        Formula[] cases = [Factory.Or(flag, Equal(x, 1)), Factory.Or(!flag, Equal(x, 1))];
        Assert.That(IsSatisfiable([Equal(x - (2 * y), 0), .. cases]), Is.False);
    }

    [Test]
    public void Weights_that_clauses_give_are_bounded_before_any_is_chosen()
    {
        var x = Numbers(60, Sort.Real);
        var cases = x.Select(_ => Flag()).ToList().SelectMany((flag, index) =>
            new[] { Factory.Implies(flag, Equal(x[index], index + 1)), Factory.Or(flag, Equal(x[index], -index)) });
        Assert.That(IsSatisfiable([.. cases, AtLeast(LinearTerm.Sum(x), 1831)]), Is.False);
        Assert.That(Statistics["decisions"], Is.Zero);
    }
}
