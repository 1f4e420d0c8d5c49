namespace SmtRva.Logic;

/// <summary>
/// Trades the integers of a periodic problem for cases. Each existential variable is kept within one period
/// (<see cref="Confinement"/>). Where that bounds a bound Int, the Int takes each of its values in turn; where it bounds the
/// quotient in a floor, a remainder or a congruence, so does that. A last Real goes by <see cref="VirtualSubstitution"/>. What is
/// left is clauses of plain bounds, often differences: a larger formula, but of the kind that clause learning is best at.
/// </summary>
/// <remarks>
/// One instance gives formulas that are equivalent to its arguments within its box. A box follows from the linear conjuncts
/// around, which are themselves never simplified by it.
/// </remarks>
internal sealed class Unroller : Transformer
{
    /// <summary>An Int takes many values only if nothing is gained by unrolling those with few.</summary>
    private const int FewValues = 1 << 10, ManyValues = 1 << 16;

    private const int MostSteps = 256, MostTestPoints = 256;

    /// <summary>Up to so many free variables step together, which takes a normal form of the whole problem for each.</summary>
    private const int MostCompanions = 16;

    private readonly Box _box;
    private readonly Confinement _confinement;
    private readonly int _mostValues;

    private Unroller(Box box, Confinement confinement, int mostValues, FormulaFactory factory, Budget budget)
        : base(factory, budget) => (_box, _confinement, _mostValues) = (box, confinement, mostValues);

    /// <summary>
    /// A formula that has a model if the problem has, and whose models are all the problem's; or null if no integer would go.
    /// </summary>
    public static Formula? Unroll(Formula problem, FormulaFactory factory, Budget budget)
    {
        var (conjuncts, confinement, box) = (problem.Conjuncts(), new Confinement(factory, budget), new Box());
        var before = IntegersIn(conjuncts);
        if (before == default)
        {
            return null;
        }

        Confine(conjuncts, confinement);
        return box.Narrow(conjuncts, budget) ? Within(FewValues) ?? Within(ManyValues) : factory.False;

        Formula? Within(int mostValues)
        {
            var unroller = new Unroller(box, confinement, mostValues, factory, budget);
            var unrolled = conjuncts.ConvertAll(each => each.HasQuantifier || each.HasRounding ? unroller.Apply(each) : each);
            return IntegersIn(unrolled).CompareTo(before) < 0 ? factory.And(unrolled) : null;
        }
    }

    protected override Formula Transform(Formula formula) => formula switch
    {
        Exists block => Unroll(block),
        Congruence atom => Unroll(atom),
        Atom atom when atom.Sum.Primaries.OfType<Remainder>().ToList() is [var remainder] => Unroll(atom, remainder),
        Atom or And or Conditional => base.Transform(formula),
        _ => formula,
    };

    protected override LinearTerm Transform(Primary primary) => primary switch
    {
        Floor floor => Steps(Apply(floor.Argument)) ?? base.Transform(floor),
        Remainder remainder when Apply(remainder.Dividend) is var dividend && Steps(dividend / remainder.Modulus) is { } steps =>
            dividend - (remainder.Modulus * steps),
        Choice or Remainder => base.Transform(primary),
        _ => LinearTerm.Of(primary),
    };

    /// <summary>Adds bounds on the free variables, one after another, so that each knows which others may still step.</summary>
    private static void Confine(List<Formula> conjuncts, Confinement confinement)
    {
        var uses = conjuncts.SelectMany(static conjunct => conjunct.FreeVariables, static (conjunct, x) => (conjunct, x))
            .Where(static use => use.x.Sort.IsNumeric).ToLookup(static use => use.x, static use => use.conjunct);
        var companions = uses.Count <= MostCompanions && !conjuncts.Exists(static conjunct => conjunct.HasApplication)
            ? VariableSet.Of(uses.Select(static use => use.Key))
            : VariableSet.Empty;
        foreach (var use in uses)
        {
            var others = companions.Filter(other => other != use.Key);
            var bounds = others.Count > 0 && confinement.Of(use.Key, conjuncts, others) is { IsTrue: false } together
                ? together
                : confinement.Of(use.Key, use, VariableSet.Empty);
            conjuncts.AddRange(bounds.Conjuncts());
        }
    }

    /// <summary>The distinct Ints that are bound, with one more if a floor lies under a quantifier; and the quotients.</summary>
    private static (int Bound, int Quotients) IntegersIn(List<Formula> formulas)
    {
        var blocks = Node.Reachable(formulas, static node => node.HasQuantifier).OfType<Exists>().ToList();
        return (
            blocks.SelectMany(static block => block.Variables).Distinct().Count(static x => x.Sort.IsInt)
                + (Node.Reachable(blocks, static node => node.HasRounding).Any(static node => node is Floor) ? 1 : 0),
            Node.Reachable(formulas, static node => node.HasRounding)
                .Count(static node => node is Floor or Remainder or Congruence));
    }

    /// <summary>The integers of an interval with whole ends, if they are few.</summary>
    private static IEnumerable<Rational>? Few(Interval range) =>
        range is ({ Value: var least }, { Value: var most }) && most - least <= MostSteps ? Values(least, most) : null;

    private static IEnumerable<Rational> Values(Rational least, Rational greatest)
    {
        for (var value = least; value <= greatest; value += 1)
        {
            yield return value;
        }
    }

    /// <summary>The floor of a term as a sum of steps, if they are few.</summary>
    private LinearTerm? Steps(LinearTerm term) => Few(_box.Of(term).Floors)?.ToList() is [var least, .. var greater]
        ? LinearTerm.Sum(greater.Select(value => Factory.Ite(IsBelow(term, value), LinearTerm.Zero, LinearTerm.Of(1)))) + least
        : null;

    private Formula IsBelow(LinearTerm term, Rational value)
    {
        Budget.Spend(WorkPerNode);
        return Factory.BelowZero(term - value, isStrict: true);
    }

    private Formula Unroll(Congruence atom)
    {
        var quotient = Apply(atom.Difference) / atom.Modulus;
        if (Few(_box.Of(quotient).Integers)?.ToList() is not { } values)
        {
            return base.Transform(atom);
        }

        Budget.Spend(WorkPerNode * values.Count);
        return Factory.Or(values.Select(value => Factory.IsZero(quotient - value)));
    }

    /// <summary>One case for each quotient, in which the remainder is linear.</summary>
    private Formula Unroll(Atom atom, Remainder remainder)
    {
        var quotient = Apply(remainder.Dividend) / remainder.Modulus;
        var (rest, weight) = (Apply(atom.Sum.Without(remainder)), atom.Sum.CoefficientOf(remainder) * remainder.Modulus);
        return Few(_box.Of(quotient).Floors)?.ToList() is [var least, .. var greater]
            ? greater.Aggregate(Case(least), (below, value) => Factory.Ite(IsBelow(quotient, value), below, Case(value)))
            : base.Transform(atom);

        Formula Case(Rational value) => Factory.WithSum(atom, rest + (weight * (quotient - value)));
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

            if (!x.Sort.IsInt || !(box.WidthOf(x) < FewValues))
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

        var inner = new Unroller(box, _confinement, _mostValues, Factory, Budget);
        var parts = IndependentParts.Of(conjuncts, conjunct => conjunct.FreeVariables.Intersect(integers));
        return Factory.And(parts.ConvertAll(part =>
        {
            var whole = Factory.And(part);
            var own = whole.FreeVariables.Intersect(integers);
            var x = own.Where(x => box.WidthOf(x) < _mostValues).MinBy(box.WidthOf);
            return x is null
                ? Factory.Exists(own, Factory.And(part.Select(each => Box.IsLinear(each) ? each : inner.Apply(each))))
                : Factory.Or(Values(box[x].Lower!.Value.Value, box[x].Upper!.Value.Value).Select(value => Cases(
                    new Substitution(Factory, Budget).Replace(x, LinearTerm.Of(value)).Apply(whole).Conjuncts(),
                    own,
                    new(box, whole.FreeVariables))).ToList());
        }));
    }
}
