namespace SmtRva.Logic;

/// <summary>Existential variables over a body, with what the <see cref="IEliminationRule"/>s need to know and to do.</summary>
internal sealed class Block
{
    private readonly Census _census;

    public Block(VariableSet variables, Formula body, FormulaFactory factory, Budget budget)
    {
        (Body, Conjuncts, Factory, Budget) = (body, body.Conjuncts(), factory, budget);
        _census = new(variables, Conjuncts, budget);
        Variables = [.. _census.Variables];
    }

    public List<Occurrences> Variables { get; }

    public Formula Body { get; }

    public List<Formula> Conjuncts { get; }

    public FormulaFactory Factory { get; }

    public Budget Budget { get; }

    /// <summary>Whether these are the free variables of a whole problem, where splitting cases gains nothing.</summary>
    public bool IsOutermost { get; init; }

    /// <summary>The first elimination that fits. Rules that only remove come before those that copy terms.</summary>
    public Elimination? Eliminate()
    {
        IEliminationRule[] rules =
        [
            new BoolSubstitution(),
            new OneSided(),
            new EquationToCongruence(),
            new LoneCongruence(),
            new EqualitySubstitution(),
            new MergeProportional(),
            new WideRange(),
            new LoneOperator(),
            new PeriodToRange(),
            new WindowToRemainder(),
            new FourierMotzkin(),
            new ExactDivision(),
            new BestBound(),
            new CongruenceSubstitution(),
            new LastPeriod(),
            new VirtualSubstitution(),
            new UnionBound(),
            new ChangeOfBasis(),
        ];
        Budget.Spend(rules.Length * Variables.Sum(static x => 1L + x.Terms.Count));
        return rules.SelectMany(rule => Variables.Select(x => rule.Apply(x, this)))
            .FirstOrDefault(static step => step is not null);
    }

    /// <summary>Whether the term means the same at the top of the body as where it stands.</summary>
    public bool IsOuter(LinearTerm term) =>
        _census.BoundInside.Count == 0 || !term.FreeVariables.Any(_census.BoundInside.Contains);

    /// <summary>Whether a variable of the block stands in the formula.</summary>
    public bool Binds(Formula formula) => Variables.Exists(x => formula.Mentions(x.Variable));

    /// <summary>The elimination that replaces variables by terms.</summary>
    public Elimination Substitute(params (Variable Variable, LinearTerm Term)[] replacements)
    {
        var substitution = new Substitution(Factory, Budget);
        Array.ForEach(replacements, pair => substitution.Replace(pair.Variable, pair.Term));
        return new(substitution.Apply(Body), model =>
            Array.ForEach(replacements, pair => model[pair.Variable] = new Evaluator(model).ValueOf(pair.Term)));
    }

    /// <summary>The body with some atoms replaced, none of them under an inner quantifier.</summary>
    public Formula Replace(IEnumerable<Use> uses, Func<Use, Formula> replacement) =>
        new Replacement(uses.ToDictionary(static Formula (use) => use.Atom, replacement), null, Factory, Budget).Apply(Body);

    /// <summary>The body with a variable in place of an operator on x.</summary>
    public Formula Replace(Occurrences x, Primary operation, Variable variable) =>
        new Replacement([], (x.Variable, operation, variable), Factory, Budget).Apply(Body);

    /// <summary>The body with the given literals taken as true.</summary>
    public Formula Without(IEnumerable<Use> uses) => Replace(uses, use => Factory.Constant(use.Polarity == Polarity.Positive));

    /// <summary>The values that some inequations on a variable allow it in a model of the rest.</summary>
    public static Interval Allowed(Occurrences x, IEnumerable<Use> bounds, Model model)
    {
        var (evaluator, range) = (new Evaluator(model), default(Interval));
        foreach (var bound in bounds)
        {
            var end = new Endpoint(evaluator.ValueOf(bound.Boundary(x.Variable)), bound.IsStrict);
            range = range.Intersect(bound.Direction > 0 ? new(end, null) : new(null, end));
        }

        return x.IsInt ? range.Integers : range;
    }

    private sealed class Replacement(
        Dictionary<Formula, Formula> atoms,
        (Variable On, Primary From, Variable To)? operation,
        FormulaFactory factory,
        Budget budget)
        : Transformer(factory, budget)
    {
        // An inner block that does not mention the variable may bind it again, and hold the same nodes in another sense.
        protected override Formula Transform(Formula formula) =>
            formula is Exists && (operation is not var (x, _, _) || !formula.Mentions(x))
                ? formula
                : atoms.GetValueOrDefault(formula) ?? base.Transform(formula);

        protected override LinearTerm Transform(Primary primary) =>
            operation is var (_, from, to) && primary == from ? LinearTerm.Of(to) : base.Transform(primary);
    }
}
