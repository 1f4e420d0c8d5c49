using SmtRva.Logic;
using SmtRva.Tests.Logic;

namespace SmtRva.Tests.Quantifiers;

/// <summary>
/// Random quantified formulas in which every variable ranges over a few values, so that enumeration decides them.
/// Binders reuse the free variables, so they shadow them and each other, and subformulas are shared.
/// </summary>
internal sealed class BoundedFormulas(int seed)
{
    private const int Radius = 2;

    private readonly RandomFormulas _random = new(seed, Sort.Int, Sort.Real, Sort.Bool, Sort.Int) { Operators = seed % 2 == 0 };
    private readonly List<Formula> _made = [];

    public FormulaFactory Factory => _random.Factory;

    public Random Random => _random.Random;

    /// <summary>Keeps the free variables in their ranges.</summary>
    public Formula Domain => Factory.And(_random.Variables.Select(InRange));

    public IEnumerable<Model> Points => Extensions(new(), _random.Variables);

    public static bool Holds(Formula formula, Model model) => EvaluatorAt(model).Holds(formula);

    public static Evaluator EvaluatorAt(Model model) =>
        new(model, block =>
            block is Exists exists && Extensions(model, exists.Variables).Any(inner => Holds(exists.Body, inner)));

    public LinearTerm Term() => Random.Next(4) == 0 ? Factory.Ite(Formula(1), _random.Term(), _random.Term()) : _random.Term();

    public Formula Formula(int depth)
    {
        Formula Below() => Formula(depth - 1);
        var formula = (depth == 0 ? -1 : Random.Next(9)) switch
        {
            -1 => _random.Formula(Random.Next(2)),
            0 => Factory.And(Below(), Below()),
            1 => Factory.Ite(Below(), Formula(0), Below()),
            2 => Factory.BelowZero(Factory.Ite(Below(), _random.Term(), _random.Term()), isStrict: true),
            3 when _made.Count > 0 => _random.Pick(_made),
            _ => Bind(_random.Pick(_random.Variables), Factory.And(Below(), Formula(0))),
        };
        _made.AddRange(depth == 1 ? [formula] : []);
        return formula.Signed(Random.Next(2) == 0);
    }

    private static IEnumerable<Rational> Range(Sort sort) => sort == Sort.Bool
        ? [0, 1]
        : Enumerable.Range(-Radius, (2 * Radius) + 1).Select(value => Rational.Of(value, sort == Sort.Real ? 2 : 1));

    private static IEnumerable<Model> Extensions(Model model, IEnumerable<Variable> variables) => variables.Aggregate(
        (IEnumerable<Model>)[model],
        static (models, v) => models.SelectMany(_ => Range(v.Sort), (m, value) => new Model(m) { [v] = value }));

    private Formula Bind(Variable variable, Formula body) => Factory.Exists([variable], Factory.And(InRange(variable), body));

    private Formula InRange(Variable variable)
    {
        var steps = (variable.Sort == Sort.Real ? 2 : 1) * LinearTerm.Of(variable);
        return variable.Sort == Sort.Bool
            ? Factory.True
            : Factory.And(
                Factory.IsInteger(steps), Factory.BelowZero(steps - Radius, false), Factory.BelowZero(-steps - Radius, false));
    }
}
