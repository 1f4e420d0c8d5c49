using System.Collections.Immutable;
using System.Diagnostics;
using SmtRva.Logic;
using static SmtRva.Fuzz.Expression;

namespace SmtRva.Fuzz;

/// <summary>
/// Scripts of hundreds of assertions whose answers are known. A model is drawn first, and only formulas that hold in it are
/// asserted, many of them with nothing to spare, so that a wrong lemma is likely to cut off every model. One <em>trigger</em>
/// completes a contradiction with some of them, and has a <em>near miss</em> that still holds.
/// </summary>
internal sealed partial class PlantedGenerator : Chooser
{
    private readonly Family _family;
    private readonly List<Expression> _constants = [], _atoms = [], _assertions = [], _certificate = [];
    private readonly HashSet<Expression> _truths = [];
    private ImmutableDictionary<string, Rational> _model = [];
    private int _names;

    private PlantedGenerator(int seed)
        : base(seed)
    {
        _family = Pick([Family.Sums, Family.Sums, .. Enum.GetValues<Family>()]);
        _sorts = _family switch
        {
            Family.Sums => Pick<Sort[]>([Sort.Int], [Sort.Int], [Sort.Real], [Sort.Real], [Sort.Int, Sort.Real]),
            Family.Polyhedra => [Pick(Sort.Int, Sort.Real, Sort.Real)],
            Family.Differences => [Pick(Sort.Int, Sort.Real)],
            _ => [Pick(Sort.Int, Sort.Int, Sort.Int, Sort.Real)],
        };
        _divides = Chance(40);
        _spread = HasTables ? Pick(2, 3, 5, 8) : Pick(2, 2, 5, 20, 300);
        _magnitude = HasTables ? 1 : Pick(1, 4, 4, 9, 9, 60, 1000, 1L << 31, 1L << 62);
        _width = _family == Family.Sums ? Pick(2, 3, 3, 5, 12) : _family == Family.Choices ? Pick(1, 2, 6, 14) : Pick(1, 2, 3);
    }

    private enum Family
    {
        Sums,
        Differences,
        Choices,
        Functions,
        Arrays,
        Polyhedra,
        Knapsacks,
    }

    public static Script Generate(int seed) => new PlantedGenerator(seed).NextScript();

    private Script NextScript()
    {
        var size = _family is Family.Polyhedra or Family.Knapsacks ? Pick(2, 3, 4) : Pick(5, 8, 13, 18, 28);
        DeclareNumbers(size);
        DeclareTables(size);
        AddClauses(size);
        var (trigger, nearMiss) = Certificate();
        _certificate.Add(trigger);
        Truth(nearMiss);
        var assertions = Shuffled(_assertions).Select(formula => Assertion(formula, Chance(1)));
        var steps = Random.Next(10) switch
        {
            < 4 => [.. assertions, Assertion(nearMiss), Check()],
            < 6 => [.. assertions, Assertion(trigger), Check()],
            _ => Rounds([.. assertions], trigger, nearMiss),
        };
        return new([.. _constants], [.. steps])
        {
            Sorts = HasTables ? $"(declare-sort {_declared} 0)\n" : "",
            Functions = Declarations,
            Plant = new(_truths, _certificate),
        };
    }

    /// <summary>What a failed or an interrupted check leaves behind must not spoil the next.</summary>
    private List<Step> Rounds(List<Step> assertions, Expression trigger, Expression nearMiss)
    {
        assertions.Insert(Random.Next(assertions.Count), Chance(50) ? Check() : new(StepKind.Push));
        return
        [
            .. assertions,
            .. Enumerable.Range(0, Pick(1, 2, 3, 6)).SelectMany(_ => Random.Next(7) switch
            {
                0 => Level(trigger, Clause()),
                1 => [Check(Literal(true), trigger, Literal(true))],
                2 => Level(nearMiss, Clause(), Truth(Signed(Atom(), true))),
                3 => Level(Signed(Atom(), false)),
                4 => [Check(Literal(false), Literal(true), Literal(true))],
                _ => [Assertion(Truth(Signed(Atom(), true))), Check()],
            }),
            Assertion(nearMiss),
            Check(),
        ];

        Expression Literal(bool value) => value ? Truth(Signed(Pick([.. _atoms]), true)) : Signed(Pick([.. _atoms]), false);

        Step[] Level(params Expression[] formulas) =>
            [new(StepKind.Push), .. formulas.Select(formula => Assertion(formula, Chance(30))), Check(), new(StepKind.Pop)];
    }

    private void AddClauses(int size)
    {
        var (facts, atoms, flags) = _family is Family.Polyhedra or Family.Knapsacks ? (1, 1, 0) : Pick(
            (0, 3 * size, 0), (size / 2, 2 * size, 0), (size / 2, 4 * size, 0), (size, 1, 0), (2 * size, 1, 0), (0, size, 90));
        _atoms.AddRange(Enumerable.Range(0, atoms + 2).Select(_ => Atom()));
        _atoms.AddRange(Enumerable.Range(0, flags).Select(_ => NewConstant(Sort.Bool, Random.Next(2))));
        _assertions.AddRange(Enumerable.Range(0, facts).Select(_ => Truth(Signed(Atom(), true))));
        _assertions.AddRange(Enumerable.Range(0, (flags > 0 ? 5 : Pick(2, 3, 4)) * _atoms.Count).Select(_ => Clause()));
    }

    /// <summary>Few literals hold, or their signs would give the model away (Jia, Moore and Strain, AAAI 2005).</summary>
    private Expression Clause() => Truth(Formula(
        "or", Shuffled([true, Chance(25), Chance(25)]).Select(value => Signed(Pick([.. _atoms]), value))));

    private Expression Atom() => HasTables && Chance(70) ? TableAtom()
        : _family is Family.Choices or Family.Differences && Chance(10) ? Formula("distinct", Shuffled(_numbers)[..Pick(2, 3, 4)])
        : Comparison(Row());

    private Expression Signed(Expression atom, bool value) => ValueOf(atom).IsOne == value ? atom : Formula("not", atom);

    private Expression Truth(Expression formula)
    {
        Trace.Assert(formula.IsQuantified || ValueOf(formula).IsOne, "A truth holds in the hidden model.");
        _truths.Add(formula);
        return formula;
    }

    private Rational ValueOf(Expression term) => term.Evaluate(_model);

    private Step Assertion(Expression formula, bool isNamed = false) =>
        new(StepKind.Assert, formula) { Name = isNamed ? $"a{_names++}" : null };

    private Step Check(params Expression[] assumptions) =>
        new(StepKind.Check, [.. assumptions]) { Interruption = Chance(15) ? Random.Next(1, 2 << Random.Next(8, 18)) : null };

    private Expression NewConstant(Sort sort, Rational value)
    {
        _constants.Add(NewName(sort, value));
        return _constants[^1];
    }

    private Expression NewName(Sort sort, Rational value)
    {
        var name = new Expression($"v{_names++}", sort);
        _model = _model.Add(name.Head, value);
        return name;
    }

    private T[] Shuffled<T>(IEnumerable<T> items)
    {
        T[] array = [.. items];
        Random.Shuffle(array);
        return array;
    }
}
