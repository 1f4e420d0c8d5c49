namespace SmtRva.Logic;

/// <summary>
/// Trades the integers of a quantified problem for cases. Each existential variable is kept within one period
/// (<see cref="Confinement"/>). Where that bounds a bound Int, the Int takes each of its values in turn; where it bounds a floor,
/// the floor becomes a sum of steps. A last Real goes by <see cref="VirtualSubstitution"/>. What is left of periodic
/// constraints is clauses of plain bounds, often differences: a larger formula, but of the kind that clause learning is best at.
/// </summary>
/// <remarks>
/// One instance gives formulas that are equivalent to its arguments within its box. A box follows from the linear conjuncts
/// around, which are themselves never simplified by it.
/// </remarks>
internal sealed class Unroller : Transformer
{
    private const int MostValues = 1024, MostSteps = 256, MostTestPoints = 256;

    private readonly Box _box;
    private readonly Confinement _confinement;

    private Unroller(Box box, Confinement confinement, FormulaFactory factory, Budget budget)
        : base(factory, budget) => (_box, _confinement) = (box, confinement);

    /// <summary>
    /// A formula that has a model if the problem has, and whose models are all the problem's; or null if no quantifier would go.
    /// </summary>
    public static Formula? Unroll(Formula problem, FormulaFactory factory, Budget budget)
    {
        var (conjuncts, confinement, box) = (problem.Conjuncts(), new Confinement(factory, budget), new Box());
        if (!Node.Reachable(conjuncts.Where(static conjunct => conjunct.HasQuantifier)).Any(IsDiscrete))
        {
            return null;
        }

        var uses = conjuncts.SelectMany(static conjunct => conjunct.FreeVariables, static (conjunct, x) => (conjunct, x))
            .Where(static use => use.x.Sort.IsNumeric).ToLookup(static use => use.x, static use => use.conjunct);
        conjuncts.AddRange(uses.SelectMany(use => confinement.Of(use.Key, use, VariableSet.Empty).Conjuncts()));
        if (!box.Narrow(conjuncts, budget))
        {
            return factory.False;
        }

        var unroller = new Unroller(box, confinement, factory, budget);
        var unrolled = conjuncts.ConvertAll(conjunct => conjunct.HasQuantifier ? unroller.Apply(conjunct) : conjunct);
        return BoundIntegersIn(unrolled) < BoundIntegersIn(conjuncts) ? factory.And(unrolled) : null;
    }

    protected override Formula Transform(Formula formula) => formula switch
    {
        Exists block => Unroll(block),
        Atom or And or Conditional => base.Transform(formula),
        _ => formula,
    };

    protected override LinearTerm Transform(Primary primary)
    {
        if (primary is not Floor { Argument: var argument })
        {
            return primary is Choice or Remainder ? base.Transform(primary) : LinearTerm.Of(primary);
        }

        argument = Apply(argument);
        return _box.Of(argument).Floors is ({ Value: var least }, { Value: var greatest }) && greatest - least <= MostSteps
            ? LinearTerm.Sum(Values(least + 1, greatest).Select(Step)) + least
            : Factory.Floor(argument);

        LinearTerm Step(Rational value) =>
            Factory.Ite(Factory.BelowZero(argument - value, isStrict: true), LinearTerm.Zero, LinearTerm.Of(1));
    }

    private static bool IsDiscrete(Node node) => node is Floor or Variable { Sort.IsInt: true };

    /// <summary>The distinct Ints that are bound, and whether a floor lies under a quantifier.</summary>
    private static int BoundIntegersIn(List<Formula> formulas)
    {
        var blocks = Node.Reachable(formulas, static node => node.HasQuantifier).OfType<Exists>().ToList();
        return blocks.SelectMany(static block => block.Variables).Distinct().Count(static x => x.Sort.IsInt)
            + (Node.Reachable(blocks).Any(static node => node is Floor) ? 1 : 0);
    }

    private static IEnumerable<Rational> Values(Rational least, Rational greatest)
    {
        for (var value = least; value <= greatest; value += 1)
        {
            yield return value;
        }
    }

    private Formula Unroll(Exists block)
    {
        var (conjuncts, box) = (block.Body.Conjuncts(), new Box(_box, block.FreeVariables));
        foreach (var x in block.Variables.Where(static x => x.Sort.IsNumeric).OrderBy(static x => x.Sort.IsInt))
        {
            if (!box.Narrow(conjuncts, Budget))
            {
                return Factory.False;
            }

            if (!x.Sort.IsInt || !(box.WidthOf(x) < MostValues))
            {
                conjuncts.AddRange(_confinement.Of(x, conjuncts, block.Variables.Filter(other => other != x)).Conjuncts());
            }
        }

        var body = Cases(conjuncts, block.Variables.Filter(static x => x.Sort.IsInt), box);
        return block.Variables.Intersect(body.FreeVariables) is [{ Sort.IsReal: true }] last && !body.HasQuantifier
            && new Block(last, body, Factory, Budget) is { Variables: [var real] } rest
            && new VirtualSubstitution(MostTestPoints, mayGrow: true).Apply(real, rest) is { } step
            ? step.Body
            : Factory.Exists(block.Variables, body);
    }

    /// <summary>The conjunction with those of the Ints bound that have few values in a box, which this narrows.</summary>
    private Formula Cases(List<Formula> conjuncts, VariableSet integers, Box box)
    {
        if (!StackGuard.HasRoom)
        {
            return StackGuard.OnFreshStack(() => Cases(conjuncts, integers, box));
        }

        if (!box.Narrow(conjuncts, Budget))
        {
            return Factory.False;
        }

        var inner = new Unroller(box, _confinement, Factory, Budget);
        var parts = IndependentParts.Of(conjuncts, conjunct => conjunct.FreeVariables.Intersect(integers));
        return Factory.And(parts.ConvertAll(part =>
        {
            var whole = Factory.And(part);
            var own = whole.FreeVariables.Intersect(integers);
            var x = own.Where(x => box.WidthOf(x) < MostValues).MinBy(box.WidthOf);
            return x is null
                ? Factory.Exists(own, Factory.And(part.Select(each => Box.IsLinear(each) ? each : inner.Apply(each))))
                : Factory.Or(Values(box[x].Lower!.Value.Value, box[x].Upper!.Value.Value).Select(value => Cases(
                    new Substitution(Factory, Budget).Replace(x, LinearTerm.Of(value)).Apply(whole).Conjuncts(),
                    own,
                    new(box, whole.FreeVariables))).ToList());
        }));
    }
}
