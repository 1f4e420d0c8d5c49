using SmtRva.Logic;
using SmtRva.Tests.Logic;

namespace SmtRva.Tests.Ground;

/// <summary>Random formulas over a box that is small enough to list: every Int point of it, and Reals in halves.</summary>
internal sealed class BoundedProblems
{
    private const int Radius = 2;

    public BoundedProblems(int seed, params Sort[] sorts)
    {
        Formulas = new(seed, sorts);
        Box = Factory.And(Formulas.Variables.Where(static v => v.Sort != Sort.Bool).Select(LinearTerm.Of).Select(
            term => Factory.And(Factory.BelowZero(term - Radius, false), Factory.BelowZero(-term - Radius, false))));
        foreach (var variable in Formulas.Variables)
        {
            Points = [.. Points.SelectMany(point => ValuesOf(variable.Sort).Select(v => new Model(point) { [variable] = v }))];
        }
    }

    public RandomFormulas Formulas { get; }

    public FormulaFactory Factory => Formulas.Factory;

    public Formula Box { get; }

    public List<Model> Points { get; } = [new()];

    public IEnumerable<Model> Models(IEnumerable<Formula> formulas) => Points.Where(p => formulas.All(new Evaluator(p).Holds));

    /// <summary>Fails unless a model satisfies everything, or no listed point satisfies the assertions and the core.</summary>
    public void Verify(Verdict verdict, IReadOnlyList<Formula> assertions, IReadOnlyList<Formula> assumptions)
    {
        if (verdict is Verdict.Sat(var model))
        {
            Assert.That(assertions.Concat(assumptions).Where(f => !new Evaluator(model).Holds(f)), Is.Empty);
            Assert.That(model.Values.Where(static pair => pair.Key.Sort != Sort.Real && !pair.Value.IsInteger), Is.Empty);
            return;
        }

        var core = ((Verdict.Unsat)verdict).Core;
        Assert.That(core.Except(assumptions), Is.Empty);
        Assert.That(Models([.. core, .. assertions]).Take(1), Is.Empty);
    }

    private static IEnumerable<Rational> ValuesOf(Sort sort) => sort switch
    {
        { IsBool: true } => [0, 1],
        { IsInt: true } => Enumerable.Range(-Radius, (2 * Radius) + 1).Select(static value => (Rational)value),
        _ => Enumerable.Range(-2 * Radius, (4 * Radius) + 1).Select(static value => Rational.Of(value, 2)),
    };
}
