using System.Collections.Immutable;
using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>a·x ≤ c, a·x = c or a·x ≡ c in whole numbers, with one coefficient for each track.</summary>
internal sealed record Constraint(ImmutableArray<Primary> Tracks, ImmutableArray<BigInteger> Coefficients, BigInteger Constant)
{
    /// <summary>The least and greatest value of the sum when the chosen tracks lie in [0, 1] and the rest are zero.</summary>
    public (BigInteger Least, BigInteger Greatest) Range(Func<Primary, bool> chosen) =>
        Coefficients.Where((_, track) => chosen(Tracks[track])).Aggregate(
            (Least: BigInteger.Zero, Greatest: BigInteger.Zero),
            static (range, a) => a.Sign < 0 ? (range.Least + a, range.Greatest) : (range.Least, range.Greatest + a));
}

/// <summary>
/// What the automata of all atoms share. A state is a residual: a number that sums up the digits read so far. A letter
/// adds a weighted sum of its digits to it, so a diagram node is a partial sum, and all states share those nodes.
/// </summary>
internal abstract class AtomConstruction(Constraint constraint, Budget budget)
{
    /// <summary>Adding big integers and two probes of a flat table.</summary>
    private const int WorkPerNode = 4;

    /// <summary>Less than any state takes while it is being built.</summary>
    private const int BytesPerState = 32;

    /// <summary>In the table, this in place of a track marks a residual's state.</summary>
    private const int StateEntry = -1;

    private readonly AutomatonBuilder _builder = new(budget);
    private readonly TripleTable _known = new(budget);
    private readonly Dictionary<BigInteger, int> _largeValues = [];
    private readonly Queue<(Residual Residual, StateId State)> _pending = [];

    /// <summary>The place in the word that a residual belongs to.</summary>
    protected enum Phase
    {
        /// <summary>The first letter when high digits come first, or the separator when low digits do.</summary>
        Sign,
        Integer,
        Fraction,
    }

    protected Constraint Constraint { get; } = constraint;

    protected Budget Budget { get; } = budget;

    public static Automaton Of(Atom atom, Encoding encoding, Budget budget)
    {
        if (atom is not Congruence)
        {
            // A comparison needs about as many states as its largest coefficient, which may be hopeless from the start.
            var states = atom.Sum.Monomials.Max(static m => m.Coefficient.Abs());
            budget.Reserve(
                states < int.MaxValue ? (long)states.Numerator * BytesPerState : throw new LimitReachedException(Limit.Memory));
        }

        // a·x < c is the complement of −a·x ≤ −c.
        var isStrict = atom is Inequation { IsStrict: true };
        Rational scale = atom.Constant.Denominator * (isStrict ? -1 : 1);
        var constraint = new Constraint(
            [.. atom.Sum.Primaries],
            [.. atom.Sum.Monomials.Select(m => (m.Coefficient * scale).Numerator)],
            (atom.Constant * scale).Numerator);
        AtomConstruction construction = (atom, encoding.Order) switch
        {
            (Congruence, _) when atom.Sum.HasReal => throw new ArgumentException("A congruence is on integers.", nameof(atom)),
            (Congruence congruence, DigitOrder.HighFirst) => new HighFirstCongruence(constraint, congruence.Modulus, budget),
            (Congruence congruence, _) => new LowFirstCongruence(constraint, congruence.Modulus, budget),
            (_, DigitOrder.HighFirst) => new HighFirstComparison(constraint, atom is Equation, budget),
            _ => new LowFirstComparison(constraint, atom is Equation, budget),
        };
        var automaton = construction.Build(encoding);
        return isStrict ? Complement.Of(automaton, budget) : automaton;
    }

    /// <summary>A Bool is true if its first digit is 1: it is negative when high digits come first, and otherwise odd.</summary>
    public static Automaton Of(Proposition proposition, Encoding encoding, Budget budget)
    {
        var constraint = new Constraint([proposition.Variable], [1], -1);
        return encoding.Order == DigitOrder.HighFirst
            ? new HighFirstComparison(constraint, isEquation: false, budget).Build(encoding)
            : new LowFirstCongruence(constraint, 2, budget).Build(encoding);
    }

    protected abstract StateId Start();

    /// <summary>The transitions of a residual's state.</summary>
    protected abstract State Define(Residual residual);

    /// <summary>What a track's digit adds to a sum, as a multiple of its coefficient.</summary>
    protected abstract BigInteger WeightOf(Residual sum, Primary track);

    /// <summary>The state that a complete sum leads to.</summary>
    protected abstract StateId Target(Residual sum);

    protected StateId StateOf(Residual residual)
    {
        var (value, others) = KeyOf(residual);
        var state = new StateId(_known.GetOrAdd(value, others, StateEntry, _builder.StateCount));
        if (state.Index == _builder.StateCount)
        {
            _pending.Enqueue((residual, _builder.NewState()));
        }

        return state;
    }

    /// <summary>The diagram that adds a letter's digits, from the given track on, to a sum.</summary>
    protected Diagram Read(Residual sum, int track = 0)
    {
        var (value, others) = KeyOf(sum);
        if (!_known.TryGet(value, others, track, out var code))
        {
            Budget.Spend(WorkPerNode);
            code = (track == Constraint.Tracks.Length ? Diagram.To(Target(sum)) : Test(sum, track)).Code;
            _known.GetOrAdd(value, others, track, code);
        }

        return new(code);
    }

    private Diagram Test(Residual sum, int track)
    {
        var step = WeightOf(sum, Constraint.Tracks[track]) * Constraint.Coefficients[track];
        var low = Read(sum, track + 1);
        return step.IsZero ? low : _builder.Diagrams.Add(track, low, Read(sum with { Value = sum.Value + step }, track + 1));
    }

    /// <summary>A residual as two integers. A value that does not fit one is given a number.</summary>
    private (int Value, int Others) KeyOf(Residual residual)
    {
        var others = (residual.Bits << 2) | (int)residual.Phase;
        if (residual.Value >= int.MinValue && residual.Value <= int.MaxValue)
        {
            return ((int)residual.Value, others);
        }

        Budget.Record(2 + (residual.Value.GetBitLength() / 128));
        _largeValues.TryAdd(residual.Value, _largeValues.Count);
        return (_largeValues[residual.Value], ~others);
    }

    private Automaton Build(Encoding encoding)
    {
        if (Constraint.Tracks.Length > Automaton.MostTracks)
        {
            throw new LimitReachedException(Limit.Memory);
        }

        var initial = Start();
        while (_pending.TryDequeue(out var next))
        {
            _builder[next.State] = Define(next.Residual);
        }

        return Minimisation.Of(_builder.Build(encoding, Constraint.Tracks, initial), Budget);
    }

    /// <param name="Phase">The place in the word.</param>
    /// <param name="Value">The number that digits are added to.</param>
    /// <param name="Bits">An exponent of two, whose meaning each construction gives.</param>
    protected readonly record struct Residual(Phase Phase, BigInteger Value, int Bits = 0);
}
