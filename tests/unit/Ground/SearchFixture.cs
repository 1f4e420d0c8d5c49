using SmtRva.Ground;
using SmtRva.Ground.Solving;
using SmtRva.Logic;

namespace SmtRva.Tests.Ground;

/// <summary>A fresh factory for each test, and checks that evaluate their models and may do only so much work.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal abstract class SearchFixture
{
    protected FormulaFactory Factory { get; } = new();

    protected Statistics Statistics { get; } = new();

    protected LinearTerm Number(Sort? sort = null) => LinearTerm.Of(Factory.NewVariable("x", sort ?? Sort.Int));

    protected LinearTerm[] Numbers(int count, Sort? sort = null) => [.. Enumerable.Range(0, count).Select(_ => Number(sort))];

    protected Formula Flag() => Factory.Proposition(Factory.NewVariable("p", Sort.Bool));

    protected Formula AtMost(LinearTerm term, Rational limit) => Factory.BelowZero(term - limit, isStrict: false);

    protected Formula AtLeast(LinearTerm term, Rational limit) => AtMost(-term, -limit);

    protected Formula Between(Rational low, LinearTerm term, Rational high) =>
        Factory.And(AtLeast(term, low), AtMost(term, high));

    protected Formula Equal(LinearTerm term, Rational value) => Factory.IsZero(term - value);

    protected GroundSolver SolverFor(IEnumerable<Formula> assertions, IAutomatonOracle? oracle = null)
    {
        var solver = new GroundSolver(new(Factory, Statistics, oracle));
        assertions.ToList().ForEach(solver.Assert);
        return solver;
    }

    protected bool IsSatisfiable(IReadOnlyList<Formula> assertions, long work = 5_000_000, IAutomatonOracle? oracle = null)
    {
        var model = (SolverFor(assertions, oracle).Check([], new(new() { Work = work })) as Verdict.Sat)?.Model;
        Assert.That(model is null || assertions.All(new Evaluator(model).Holds), "The model satisfies the assertions.");
        return model is not null;
    }
}
