using System.Collections.Immutable;

namespace SmtRva.Logic;

/// <summary>
/// Turns a decidable formula into pure arithmetic, for the automata and for questions about all solutions. The elements of a
/// declared sort become integers. An application becomes the result of the first earlier one with the same arguments, or else a
/// new variable (Bryant, German and Velev, TOCL 2001). The size is quadratic in the number of applications of one function.
/// </summary>
internal sealed class FunctionElimination(FormulaFactory factory, Budget budget) : Transformer(factory, budget)
{
    private readonly Dictionary<Function, List<(ImmutableArray<Node> Arguments, Node Result)>> _uses = [];

    /// <summary>
    /// A formula that allows the same values for the free Bools, Ints and Reals. Its other free variables are new.
    /// </summary>
    /// <exception cref="IncompleteException">The formula has an axiom or a weakened operator.</exception>
    public static Formula Of(Formula formula, FormulaFactory factory, Budget budget)
    {
        if (!formula.IsDecidable)
        {
            throw new IncompleteException();
        }

        var coverings = new Coverings(factory, budget);
        while (DeepestArraySort(formula) is { } sort)
        {
            formula = ArrayElimination.Of(formula, sort, coverings, factory, budget);
        }

        return new FunctionElimination(factory, budget).Apply(coverings.Enforce(formula));
    }

    protected override Formula Transform(Formula formula) => formula switch
    {
        { HasApplication: false } => formula,
        Predicate predicate => (Formula)ImageOf(predicate.Application),
        _ => base.Transform(formula),
    };

    protected override LinearTerm Transform(Primary primary) => primary switch
    {
        { HasApplication: false } => LinearTerm.Of(primary),
        Variable constant => LinearTerm.Of(Factory.NewVariable(constant.Name, Sort.Int)),
        Application application => LinearTerm.Of((Primary)ImageOf(application)),
        _ => base.Transform(primary),
    };

    private static ArraySort? DeepestArraySort(Formula formula) =>
        Node.Reachable([formula], static node => node.HasApplication)
            .Select(Sort.Of).OfType<ArraySort>().MaxBy(static sort => sort.Depth);

    private Node ImageOf(Application application)
    {
        var (function, arguments) = (application.Function, ImmutableArray.CreateRange(application.Arguments, ImageOf));
        return function switch
        {
            Function.Ite => Factory.Choose((Formula)arguments[0], arguments[1], arguments[2]),
            Function.Distinct => Function.Distinct.Pairwise(arguments, Factory, Budget),
            _ => ResultOf(function, arguments),
        };
    }

    private Node ResultOf(Function function, ImmutableArray<Node> arguments)
    {
        var uses = _uses.GetValueOrDefault(function) ?? (_uses[function] = []);
        var own = Factory.Term(Factory.NewVariable(function.Name, function.Range.IsArithmetic ? function.Range : Sort.Int));
        var result = own;
        foreach (var earlier in Enumerable.Reverse(uses))
        {
            Budget.Spend(WorkPerNode * (1 + arguments.Length));
            result = Factory.Choose(Factory.And(arguments.Zip(earlier.Arguments, Factory.Same)), earlier.Result, result);
        }

        uses.Add((arguments, own));
        return result;
    }
}
