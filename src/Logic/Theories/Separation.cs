namespace SmtRva.Logic;

/// <summary>
/// Keeps the quantifiers of arithmetic apart from everything else. An application in a block has no bound variable, so to the
/// block it is a constant, and gets a variable for a name. So does a block under an application. Whoever handles a block then
/// sees nothing but arithmetic, and the theories never see a quantifier.
/// </summary>
internal sealed class Separation : Transformer
{
    private readonly Func<Formula, Formula> _simplify;
    private readonly Inside _inside;
    private readonly Queue<(Variable Name, Node Term)> _named = [];

    private Separation(Func<Formula, Formula> simplify, FormulaFactory factory, Budget budget)
        : base(factory, budget) => (_simplify, _inside) = (simplify, new(this));

    /// <summary>A formula whose models are those of the given one, with values for the names besides.</summary>
    /// <param name="formula">Any formula.</param>
    /// <param name="simplify">Is applied to each outermost block, once it is pure.</param>
    /// <param name="factory">Makes the nodes.</param>
    /// <param name="budget">Counts the work.</param>
    public static Formula Of(Formula formula, Func<Formula, Formula> simplify, FormulaFactory factory, Budget budget)
    {
        var separation = new Separation(simplify, factory, budget);
        List<Formula> conjuncts = [separation.Apply(formula)];
        while (separation._named.TryDequeue(out var named))
        {
            conjuncts.Add(factory.Same(factory.Term(named.Name), separation.ImageOf(named.Term)));
        }

        return factory.And(conjuncts);
    }

    protected override Formula Transform(Formula formula) => formula switch
    {
        { HasQuantifier: false } => formula,
        Exists => _simplify(_inside.Apply(formula)),
        Predicate predicate => (Formula)WithNamedBlocks(predicate.Application),
        _ => base.Transform(formula),
    };

    protected override LinearTerm Transform(Primary primary) => primary switch
    {
        { HasQuantifier: false } => LinearTerm.Of(primary),
        Application application => LinearTerm.Of((Primary)WithNamedBlocks(application)),
        _ => base.Transform(primary),
    };

    private Node WithNamedBlocks(Application application)
    {
        return Factory.Apply(application.Function, [.. application.Arguments.Select(Argument)]);

        Node Argument(Node term) => term.HasQuantifier && Sort.Of(term).IsArithmetic ? Name(term) : ImageOf(term);
    }

    private Node Name(Node term)
    {
        var name = Factory.NewVariable("name", Sort.Of(term));
        _named.Enqueue((name, term));
        return Factory.Term(name);
    }

    private sealed class Inside(Separation outer) : Transformer(outer.Factory, outer.Budget)
    {
        protected override Formula Transform(Formula formula) => formula switch
        {
            { HasApplication: false } => formula,
            Predicate or Identity or Axiom => (Formula)outer.Name(formula),
            _ => base.Transform(formula),
        };

        protected override LinearTerm Transform(Primary primary) =>
            primary is Application ? LinearTerm.Of((Primary)outer.Name(primary)) : base.Transform(primary);
    }
}
