using Microsoft.Extensions.Logging.Abstractions;
using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Solver;
using SmtRva.Tests.Logic;

namespace SmtRva.Tests.Solver;

internal sealed class OptimisationTests
{
    private static readonly DeciderSettings[] Engines =
    [
        new() { Engine = Engine.Search, CheckModels = true },
        new() { Engine = Engine.Automata, Order = DigitOrder.HighFirst, CheckModels = true },
        new() { Engine = Engine.Automata, Order = DigitOrder.LowFirst, CheckModels = true },
    ];

    [Test]
    public void The_search_and_both_digit_orders_find_the_same_bounds_under_quantifiers()
    {
        var agreed = new List<Optimum>();
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new RandomFormulas(seed, Sort.Real, seed % 2 == 0 ? Sort.Int : Sort.Real)
            {
                BoundSorts = [Sort.Int, Sort.Real],
                MaxCoefficient = 2,
            };
            var objective = random.Term();
            var ceiling = random.Factory.BelowZero(objective - random.Term(), isStrict: seed % 3 == 0);
            var box = random.Variables.Select(x => random.Factory.BelowZero(random.Factory.Abs(LinearTerm.Of(x)) - 5, false));
            var formula = random.Factory.And([random.Formula(2), ceiling, .. seed % 4 == 0 ? [] : box]);
            var optima = Engines.Select(engine => Maximise(formula, objective, random.Factory, engine))
                .OfType<Optimum>().ToList();
            Assert.That(optima.Distinct().Count(), Is.AtMost(1), $"seed {seed}: {objective} on {formula}");
            agreed.AddRange(optima.Skip(1).Take(1));
        }

        var kinds = agreed.CountBy(static optimum => (optimum.Value is null, optimum.IsAttained));
        Assert.That(kinds.Select(static kind => kind.Value), Has.Exactly(3).GreaterThan(5));
    }

    /// <summary>Null if there is no model, or if finding out would make the test slow.</summary>
    private static Optimum? Maximise(Formula formula, LinearTerm objective, FormulaFactory factory, DeciderSettings engine)
    {
        var (decider, budget) = (new Decider(new(factory, engine, new())), new Budget());
        decider.Assert(formula);
        return budget.TryWithin(300_000, Optimise, out var optimum) ? optimum : null;

        Optimum? Optimise() => decider.Check([], budget) is Verdict.Sat(var model)
            ? new Optimisation(decider, [], model, budget).Maximise(objective)
            : null;
    }
}
