using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>The cheap facts that a term brings with it when the engines know its function or its sort only in part.</summary>
internal sealed class TheoryFacts(FormulaFactory factory)
{
    /// <summary>Younger trees are not split into cases unasked, since each split makes more trees.</summary>
    private const int LastSplit = 1;

    private readonly Dictionary<Sort, Function> _numberings = [];
    private readonly Dictionary<ArraySort, Formula> _laws = [];

    /// <summary>What is valid of a term, or of a formula that holds.</summary>
    public Formula About(Node subject) => factory.And(
        subject is Primary { Sort: Datatype datatype } term && !IsRecursive(datatype) ? Cases(term) : factory.True,
        Application.In((subject as Formula)?.Unsigned ?? subject) switch
        {
            { Function: Function.Constructor constructor } tree => Built(tree, constructor),
            { Function: Function.Selector or Function.Tester, Arguments: [Primary tree] } => Cases(tree),
            { Function: Function.Foreign { Code: { } code } } literal => factory.Equal(NumberOf(literal), LinearTerm.Of(code)),
            { Function: Function.Product, Arguments: [Primary a, Primary b] } product =>
                Multiplied(product, LinearTerm.Of(a), LinearTerm.Of(b)),
            { Function: Function.Division division } result => Divided(result, division),
            _ => factory.True,
        });

    /// <summary>What spells out the terms that a theory reasons about, so that patterns can match them too.</summary>
    public Formula ForPatterns(Node subject, int generation) => subject switch
    {
        Primary { Sort: Datatype } tree and not Application { Function: Function.Selector } when generation <= LastSplit =>
            Cases(tree),
        Application { Function: Function.Store, Sort: ArraySort sort, Arguments: [_, var index, var element] } store =>
            factory.And(factory.Same(factory.ApplyAsIs(sort.Select, store, index), element), LawOf(sort)),
        Not { Operand: Identity { Left.Sort: ArraySort sort } same } => Extensionality(same, sort),
        _ => factory.True,
    };

    /// <summary>Whether an axiom is one of those that <see cref="ForPatterns"/> gives, and so holds in every model.</summary>
    public bool IsLaw(Axiom axiom) => _laws.ContainsValue(axiom);

    private static bool IsRecursive(Datatype datatype)
    {
        HashSet<Sort> reached = [];
        for (Stack<Datatype> pending = new([datatype]); pending.TryPop(out var next);)
        {
            foreach (var field in next.Constructors.SelectMany(static c => c.Domain).OfType<Datatype>().Where(reached.Add))
            {
                pending.Push(field);
            }
        }

        return reached.Contains(datatype);
    }

    /// <summary>A tree is built by some constructor from its own fields.</summary>
    private Formula Cases(Primary tree)
    {
        if (tree is Application { Function: Function.Constructor })
        {
            return factory.True;
        }

        var constructors = ((Datatype)tree.Sort).Constructors;
        var tests = constructors.Select(constructor => (Formula)factory.Apply(constructor.Test, tree)).ToList();
        var cases = constructors.Zip(tests, (maker, test) => factory.Implies(test, factory.Same(tree, Rebuilt(maker))));
        return factory.And(cases.Append(factory.Or(tests)));

        Node Rebuilt(Function.Constructor constructor) =>
            factory.Apply(constructor, [.. constructor.Selectors.Select(selector => factory.Apply(selector, tree))]);
    }

    /// <summary>A tree has its constructor and its fields, and is higher than those, which rules out cycles.</summary>
    private Formula Built(Application tree, Function.Constructor constructor)
    {
        var subtrees = tree.Arguments.OfType<Primary>().Where(static field => field.Sort is Datatype);
        return factory.And(
        [
            .. constructor.Datatype.Constructors.Select(other => ((Formula)Of(other.Test)).Signed(other == constructor)),
            .. constructor.Selectors.Zip(tree.Arguments, (selector, field) => factory.Same(Of(selector), field)),
            .. IsRecursive(constructor.Datatype) ? subtrees.Select(field => factory.Less(NumberOf(field), NumberOf(tree))) : [],
        ]);

        Node Of(Function function) => factory.ApplyAsIs(function, tree);
    }

    /// <summary>The height of a tree, or the code of a literal.</summary>
    private LinearTerm NumberOf(Primary term)
    {
        var sort = term.Sort;
        var numbering = _numberings.GetValueOrDefault(sort) ?? (_numberings[sort] = new("number", [sort], Sort.Int));
        return LinearTerm.Of((Primary)factory.Apply(numbering, term));
    }

    /// <summary>A product has its sign, and moves into the branches of a factor or the dividend of a quotient.</summary>
    private Formula Multiplied(Application product, LinearTerm a, LinearTerm b)
    {
        var signs = ProductLemmas.Signs(a, b, LinearTerm.Of(product), factory);
        return factory.And(Function.Product.FactorsOf(product).Distinct().Select(Distributed).Append(signs));

        Formula Distributed(Primary factor) => factor switch
        {
            Choice choice => factory.Ite(choice.Condition, Is(choice, choice.Then), Is(choice, choice.Else)),
            Floor { Argument: { HasReal: false } quotient } => Is(factor, quotient - FractionOf(quotient)),
            _ => factory.True,
        };

        Formula Is(Primary factor, LinearTerm equal)
        {
            var rest = LinearTerm.Of(Function.Product.Without(product, factor, factory)!);
            return factory.Equal(LinearTerm.Of(product), Function.Product.Of(equal, rest, factory));
        }
    }

    private LinearTerm FractionOf(LinearTerm quotient)
    {
        var divisor = Rational.Gcd(quotient.Content, quotient.Constant).Denominator;
        return factory.Mod(divisor * quotient, divisor) / divisor;
    }

    private Formula Divided(Application result, Function.Division division)
    {
        var (dividend, divisor) = (LinearTerm.Of((Primary)result.Arguments[0]), LinearTerm.Of((Primary)result.Arguments[1]));
        var isExact = division == Function.Division.Exact;
        var quotient = factory.Compute(isExact ? division : Function.Division.Quotient, dividend, divisor);
        var rest = isExact ? LinearTerm.Zero : factory.Compute(Function.Division.Rest, dividend, divisor);
        return factory.Ite(
            factory.IsZero(divisor),
            factory.Equal(LinearTerm.Of(result), factory.Compute(division.ByZero, dividend)),
            factory.And(
                factory.Equal(dividend, Function.Product.Of(divisor, quotient, factory) + rest),
                factory.LessOrEqual(LinearTerm.Zero, rest),
                factory.Or(factory.Less(rest, divisor), factory.Less(rest, -divisor))));
    }

    private Formula Extensionality(Identity same, ArraySort sort)
    {
        var index = NewTerm("difference", sort.Index);
        return factory.Or(same, !factory.Same(Read(same.Left), Read(same.Right)));

        Node Read(Primary array) => factory.Apply(sort.Select, array, index);
    }

    /// <summary>A store changes no other element: once for a read above it, and once for a read below.</summary>
    private Formula LawOf(ArraySort sort)
    {
        if (!_laws.TryGetValue(sort, out var law))
        {
            var (array, element) = (NewTerm("a", sort), NewTerm("e", sort.Element));
            var (index, other) = (NewTerm("i", sort.Index), NewTerm("j", sort.Index));
            var store = factory.Apply(sort.Store, array, index, element);
            var (above, below) = (factory.Apply(sort.Select, store, other), factory.Apply(sort.Select, array, other));
            var body = factory.Or(factory.Same(index, other), factory.Same(above, below));
            var hints = new Hints("read-over-write") { Patterns = [[above], [store, below]] };
            _laws[sort] = law = factory.Forall(body.FreeVariables, body, hints);
        }

        return law;
    }

    private Node NewTerm(string name, Sort sort) => factory.Term(factory.NewVariable(name, sort));
}
