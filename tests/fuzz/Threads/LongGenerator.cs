using SmtRva.Logic;
using static SmtRva.Fuzz.Expression;

namespace SmtRva.Fuzz;

/// <summary>
/// Scripts that keep two lanes busy: wide ones for the automata, and hard ones for searches that share clauses.
/// </summary>
internal sealed class LongGenerator(int seed) : Chooser(seed)
{
    /// <summary>Clauses per atom at which random problems are hardest.</summary>
    private const double Threshold = 4.1;

    private readonly List<Expression> _constants = [];

    public static Script Generate(int seed) =>
        seed % 2 == 0 ? new LongGenerator(seed).Wide(seed % 16 == 14 ? 2000 : 300) : new LongGenerator(seed).Hard();

    private static Step Assertion(Expression formula) => new(StepKind.Assert, formula);

    /// <summary>
    /// Many rules, each on constants of its own and with its premises for facts, so that a lost dependency shows in the
    /// model. The first check fails at once. It has the lanes meet on new nodes, and leaves the second what they made of those.
    /// </summary>
    private Script Wide(int rules)
    {
        var steps = Enumerable.Range(0, rules).SelectMany(_ => Rule()).Select(Assertion).ToList();
        var flag = NewConstant(Sort.Bool);
        return new([.. _constants], [.. steps, new(StepKind.Check, flag, Formula("not", flag)), new(StepKind.Check)]);
    }

    /// <summary>
    /// A fact is a conjunct and a part of its rule, so one lane can be at it while the other is inside the rule.
    /// </summary>
    private IEnumerable<Expression> Rule()
    {
        var facts = Enumerable.Range(0, Pick(2, 3, 4))
            .Select(_ => Formula("or", NewConstant(Sort.Bool), NewConstant(Sort.Bool))).ToList();
        return [Formula("=>", Formula("and", facts), NewConstant(Sort.Bool)), .. facts];
    }

    /// <summary>Random clauses of three literals, some of them on numbers, with a level pushed part of the way.</summary>
    private Script Hard()
    {
        var (sort, share) = (Pick(Sort.Int, Sort.Real), Pick(0, 10, 25));
        Expression[] numbers = [.. Enumerable.Range(0, 12).Select(_ => NewConstant(sort))];
        Expression[] atoms =
            [.. Enumerable.Range(0, Pick(110, 140)).Select(_ => Chance(share) ? Comparison() : NewConstant(Sort.Bool))];
        var steps = Enumerable.Range(0, (int)(Threshold * atoms.Length))
            .Select(_ => Assertion(Formula("or", Signed(), Signed(), Signed()))).ToList();
        steps.Insert(Random.Next(steps.Count), new(Chance(50) ? StepKind.Push : StepKind.Pop));
        return new([.. _constants],
            [.. steps, new(StepKind.Check, Chance(50) ? [Signed()] : []), new(StepKind.Pop), new(StepKind.Check)]);

        Expression Comparison() => Formula(
            Pick("<", "<=", "<=", "="), new("+", sort, Pick(numbers), Pick(numbers)),
                new("+", sort, Pick(numbers), Literal(Random.Next(9), sort)));

        Expression Signed() => Chance(50) ? Pick(atoms) : Formula("not", Pick(atoms));
    }

    private Expression NewConstant(Sort sort)
    {
        _constants.Add(new($"v{_constants.Count}", sort));
        return _constants[^1];
    }
}
