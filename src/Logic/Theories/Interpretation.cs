using System.Collections.Immutable;

namespace SmtRva.Logic;

/// <summary>
/// Puts a model into a formula, which leaves pure arithmetic on the bound variables (Ge and de Moura, CAV 2009). A function or
/// an array on such a variable becomes a chain of <c>ite</c> over its table, and an element of a declared sort its number.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="evaluator">Gives the values of closed terms in it.</param>
/// <param name="factory">Makes the nodes.</param>
/// <param name="budget">Counts the work.</param>
/// <remarks>It throws <see cref="IncompleteException"/> where a bound variable leaves arithmetic, as in a product.</remarks>
internal sealed class Interpretation(Model model, Evaluator evaluator, FormulaFactory factory, Budget budget)
    : Transformer(factory, budget)
{
    // The bound variables, each with the one that stands for it.
    private readonly Dictionary<Variable, Variable> _bound = [];

    /// <summary>The values of its variables that falsify an axiom, as a formula on their <see cref="StandIn"/>s.</summary>
    public Formula Counterexamples(Axiom axiom) => Factory.And([.. axiom.Variables.Select(Bind), !Apply(axiom.Body)]);

    public Variable StandIn(Variable bound) => _bound[bound];

    /// <summary>Gives a bound variable its stand-in, and says which values that may take.</summary>
    public Formula Bind(Variable variable)
    {
        if (variable.Sort.IsArithmetic)
        {
            _bound[variable] = variable;
            return Factory.True;
        }

        if (!IsScalar(variable.Sort))
        {
            throw new IncompleteException();
        }

        _bound.TryAdd(variable, Factory.NewVariable(variable.Name, Sort.Int));
        var number = LinearTerm.Of(_bound[variable]);
        return Factory.And(
            Factory.LessOrEqual(LinearTerm.Zero, number),
            model.SizeOf((DeclaredSort)variable.Sort) is { } size ? Factory.Less(number, LinearTerm.Of(size)) : Factory.True);
    }

    protected override Formula Transform(Formula formula)
    {
        switch (formula)
        {
            case Exists exists:
                return Factory.And([.. exists.Variables.Select(Bind), base.Transform(exists)]);
            case Axiom axiom:
                var counterexamples = Counterexamples(axiom);
                return !Factory.Exists(axiom.Variables.Select(StandIn), counterexamples);
            case Proposition or Predicate or Identity when IsClosed(formula):
                return Factory.Constant(evaluator.Holds(formula));
            case Predicate predicate:
                return (Formula)Map(predicate.Application, value => Encode(value, Sort.Bool));
            case Identity { Left: var left, Right: var right } when !IsScalar(left.Sort):
                return (Formula)Map(left, value => Is(right, value));
            default:
                return base.Transform(formula);
        }
    }

    protected override LinearTerm Transform(Primary primary) => primary switch
    {
        Variable variable when _bound.TryGetValue(variable, out var standIn) => LinearTerm.Of(standIn),
        Variable or Application => LinearTerm.Of((Primary)Map(primary, value => Encode(value, primary.Sort))),
        _ => base.Transform(primary),
    };

    /// <summary>A Bool, a number or an element as a constant.</summary>
    private Node Encode(Value value, Sort sort) => value switch
    {
        _ when sort.IsBool => Factory.Constant(value.IsTrue),
        Value.Element element => Factory.Pack(LinearTerm.Of(element.Index)),
        Value.Number number => Factory.Pack(LinearTerm.Of(number.Amount)),
        _ => throw new IncompleteException(),
    };

    private bool IsClosed(Node term) => !term.FreeVariables.Any(_bound.ContainsKey);

    /// <summary>Whether the values of a sort are numbers here.</summary>
    private bool IsScalar(Sort sort) =>
        sort.IsArithmetic || (sort is DeclaredSort && (model.IsCandidate || sort is not Datatype));

    private bool HasTable(Function function) => function.IsUninterpreted || (model.IsCandidate && function.IsWeakened);

    private Formula Is(Node term, Value value) => IsScalar(Sort.Of(term)) && !IsClosed(term)
        ? Factory.Same(ImageOf(term), Encode(value, Sort.Of(term)))
        : (Formula)Map(term, own => Factory.Constant(own.Equals(value)));

    /// <summary>The image of a term that has finitely many cases, from the images of its values.</summary>
    private Node Map(Node term, Func<Value, Node> image)
    {
        Budget.Spend(WorkPerNode);
        return Application.In(term) switch
        {
            _ when IsClosed(term) => image(evaluator.Evaluate(term)),
            _ when !StackGuard.HasRoom => StackGuard.OnFreshStack(() => Map(term, image)),
            { Function: Function.Ite, Arguments: [Formula condition, var then, var otherwise] } =>
                Factory.Choose(Apply(condition), Branch(then, image), Branch(otherwise, image)),
            { Function: Function.Select, Arguments: [var array, var index] } => Read(array, index, image),
            { Function: var function } call when HasTable(function) => LookUp(model.TableOf(function), call.Arguments, image),
            _ => throw new IncompleteException(),
        };
    }

    /// <summary>Of a scalar the caller wants just the image, so it need not have finitely many cases.</summary>
    private Node Branch(Node term, Func<Value, Node> image) => IsScalar(Sort.Of(term)) ? ImageOf(term) : Map(term, image);

    private Node Read(Node array, Node index, Func<Value, Node> image) => array switch
    {
        Application { Function: Function.Store, Arguments: [var before, var place, var element] } when !IsClosed(array) =>
            Factory.Choose(Apply(Factory.Same(place, index)), Branch(element, image), Read(before, index, image)),
        Application { Function: Function.ConstantArray, Arguments: [var element] } => Branch(element, image),
        _ => Map(array, value => Read((Value.Array)value, index, image)),
    };

    private Node Read(Value.Array array, Node index, Func<Value, Node> image) =>
        array.Exceptions.Aggregate(image(array.Usual), (rest, pair) => Case(Is(index, pair.Key), () => image(pair.Value), rest));

    private Node LookUp(Table table, ImmutableArray<Node> arguments, Func<Value, Node> image) => table.Entries.Aggregate(
        table.Rule is { } rule ? Follow(rule, arguments) : image(table.Usual),
        (rest, entry) => Case(Factory.And(arguments.Zip(entry.Key, Is)), () => image(entry.Value), rest));

    private Node Case(Formula condition, Func<Node> then, Node otherwise)
    {
        Budget.Spend(WorkPerNode);
        return condition.IsFalse ? otherwise : Factory.Choose(condition, then(), otherwise);
    }

    private Node Follow(Rule rule, ImmutableArray<Node> arguments)
    {
        var substitution = new Substitution(Factory, Budget);
        foreach (var (parameter, argument) in rule.Parameters.Zip(arguments).Where(pair => rule.Body.Mentions(pair.First)))
        {
            substitution.Bind(parameter, ImageOf(argument));
        }

        return substitution.ImageOf(rule.Body);
    }
}
