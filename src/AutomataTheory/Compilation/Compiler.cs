using System.Diagnostics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// From a formula to the minimal automaton of its solutions, bottom up (section 6 of the paper). A floor, remainder or
/// choice gets a track of its own beside an automaton that defines it, shared by the literals of one conjunction and
/// projected away with that conjunction's bound variables.
/// </summary>
internal sealed class Compiler(FormulaFactory factory, Encoding encoding, IAutomatonCache cache, Budget budget)
{
    /// <summary>Allocating the tables of the smallest operation.</summary>
    private const int WorkPerOperation = 100;

    // The cache may evict, and a shared subformula must not be compiled once for each path to it.
    private readonly Dictionary<Formula, Automaton> _compiled = [];

    public Automaton Compile(Formula formula)
    {
        if (!_compiled.TryGetValue(formula, out var automaton))
        {
            _compiled[formula] = automaton = StackGuard.HasRoom
                ? Cached(Operation.Compile, formula, () => Build(formula))
                : StackGuard.OnFreshStack(Compile, formula);
        }

        return automaton;
    }

    /// <summary>
    /// Automata whose intersection is the conjunction, once the tracks that are not variables are projected away.
    /// </summary>
    /// <param name="conjuncts">The formulas.</param>
    /// <param name="defined">The primaries whose definitions the caller has. This adds to them.</param>
    public IEnumerable<Automaton> Factors(IEnumerable<Formula> conjuncts, HashSet<Primary> defined)
    {
        // Literals come first: they are cheap, and may end the matter.
        var pending = new Queue<Node>(conjuncts.OrderBy(static conjunct => conjunct.Unsigned is not Atom));
        while (pending.TryDequeue(out var node))
        {
            budget.Spend(4);
            if (Expansion(node) is { } expansion)
            {
                expansion.ForEach(pending.Enqueue);
                continue;
            }

            var factor = node switch
            {
                Choice choice => Cached(Operation.Choice, choice, () => Define(choice)),
                Formula { Unsigned: Atom } literal => Literal(literal),
                _ => Compile((Formula)node),
            };
            foreach (var track in factor.Tracks.Where(track => track is not Variable && defined.Add(track)))
            {
                pending.Enqueue(track);
            }

            yield return factor;
        }
    }

    public Automaton Intersect(Automaton left, Automaton right) =>
        cache.GetOrBuild(new(Operation.Intersect, encoding, left, right), () => Combine(left, right, Connective.And), budget);

    public Automaton Project(Automaton automaton, Func<Primary, bool> erases) =>
        Done("projection", Projection.Of(automaton, erases, budget), automaton);

    private Automaton Build(Formula formula) => formula switch
    {
        Truth => Automaton.Constant(encoding, true),
        Not not => Negate(Compile(not.Operand)),
        Proposition proposition => AtomConstruction.Of(proposition, encoding, budget),
        Atom or And => Quantify(VariableSet.Empty, formula),
        Conditional { IsEquivalence: true } iff => Combine(Compile(iff.Condition), Compile(iff.Then), Connective.Iff),
        Conditional ite => Select(Compile(ite.Condition), Compile(ite.Then), Compile(ite.Else)),
        Exists exists => UpToRenaming(exists),
        _ => throw new UnreachableException(),
    };

    private Automaton UpToRenaming(Exists exists)
    {
        var (pattern, renaming) = cache.Placeholders.PatternOf(exists, budget);
        var inverse = renaming.ToDictionary(static pair => pair.Value, static pair => pair.Key);
        return Cached(Operation.Compile, pattern, () => BuildBlock(exists).Rename(track => renaming[track]))
            .Rename(track => inverse[track]);
    }

    private Automaton BuildBlock(Exists block)
    {
        if (encoding.Spellings == Spellings.DontCare && Extreme.Of(block) is { } extreme)
        {
            return Compile(extreme.Resolve(this, factory, budget));
        }

        if (Sumset.Of(block, budget) is not var (term, unit, values))
        {
            block = InnerSum.Isolate(block, factory, budget) ?? block;
            return Quantify(block.Variables, block.Body);
        }

        // A long vector of bits may be so regular that subsets are cheaper than reading it.
        if (budget.TryWithin(values.Length / 4, () => Quantify(block.Variables, block.Body), out var automaton))
        {
            return automaton;
        }

        var value = factory.NewVariable("sum", Sort.Int);
        automaton = Done("sumset", values.ToAutomaton(value, encoding, budget));
        return term / unit is { Constant.IsZero: true, Monomials: [{ Coefficient.IsOne: true, Primary: Variable same }] }
            ? automaton.Rename(_ => same)
            : Quantify(VariableSet.Of(value), factory.Equal(term, unit * LinearTerm.Of(value)), automaton);
    }

    private Automaton Quantify(VariableSet variables, Formula body, params List<Automaton> others)
    {
        var conjunction = new Conjunction(this, budget);
        others.ForEach(conjunction.Add);
        foreach (var factor in Factors(body.Conjuncts(), []))
        {
            if (factor.IsEmpty)
            {
                return factor;
            }

            conjunction.Add(factor);
        }

        return conjunction.Eliminate(track => track is not Variable variable || variables.Contains(variable))
            ?? Automaton.Constant(encoding, true);
    }

    /// <summary>The literals that define a floor or remainder, or that say a congruence on Reals in terms of a floor.</summary>
    private List<Formula>? Expansion(Node node)
    {
        switch (node)
        {
            case Floor floor:
                var excess = floor.Argument - LinearTerm.Of(floor);
                return [factory.BelowZero(-excess, isStrict: false), factory.BelowZero(excess - 1, isStrict: true)];
            case Remainder remainder:
                var value = LinearTerm.Of(remainder);
                return
                [
                    factory.BelowZero(-value, isStrict: false),
                    factory.BelowZero(value - remainder.Modulus, isStrict: true),
                    factory.Divisible(remainder.Dividend - value, remainder.Modulus),
                ];
            case Congruence { Sum.HasReal: true } congruence:
                var whole = factory.Floor(congruence.Difference);
                return [factory.Equal(whole, congruence.Difference), factory.Divisible(whole, congruence.Modulus)];
            default:
                return null;
        }
    }

    private Automaton Define(Choice choice) => Select(
        Compile(choice.Condition),
        Literal(factory.Equal(LinearTerm.Of(choice), choice.Then)),
        Literal(factory.Equal(LinearTerm.Of(choice), choice.Else)));

    private Automaton Literal(Formula literal) => literal.Unsigned is not Atom or Congruence { Sum.HasReal: true }
        ? Compile(literal)
        : Cached(Operation.Literal, literal, () => literal is Not ? Negate(Literal(literal.Unsigned)) : Construct((Atom)literal));

    private Automaton Construct(Atom atom) => Done("atom", AtomConstruction.Of(atom, encoding, budget));

    private Automaton Select(Automaton condition, Automaton then, Automaton otherwise) =>
        Combine(Combine(then, condition, Connective.And), Combine(otherwise, condition, Connective.Difference), Connective.Or);

    private Automaton Combine(Automaton left, Automaton right, Connective connective) =>
        Done("product", Product.Of(left, right, connective, budget), left, right);

    private Automaton Negate(Automaton automaton) => Done("complement", Complement.Of(automaton, budget), automaton);

    private Automaton Cached(Operation operation, Node node, Func<Automaton> build) =>
        cache.GetOrBuild(new(operation, encoding, node), build, budget);

    private Automaton Done(string construction, Automaton result, params ReadOnlySpan<Automaton> operands)
    {
        Invariants.CheckPadding(result);
        budget.Record(WorkPerOperation);
        cache.Report(construction, result, operands);
        return result;
    }
}
