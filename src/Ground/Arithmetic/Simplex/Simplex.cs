using System.Numerics;
using System.Runtime.CompilerServices;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// The general simplex of Dutertre and de Moura (CAV 2006): fixed equations, and bounds that come and go like a stack.
/// The values always satisfy the equations and the bounds of the non-basic unknowns. This part keeps the unknowns, their
/// bounds and their values.
/// </summary>
internal sealed partial class Simplex
{
    private readonly Dictionary<Primary, Unknown> _structurals = [];
    private readonly Dictionary<LinearTerm, Unknown> _slacks = [];

    // Every basic unknown that violates a bound is among these.
    private readonly IndexQueue _suspects = new();
    private Buffer<Bound> _asserted;
    private long _moves = 1;

    public Tableau Tableau { get; } = new();

    /// <summary>The bounds that were the tightest on their side when they came, oldest first.</summary>
    public ReadOnlySpan<Bound> Asserted => _asserted.Items;

    /// <summary>The unknown for a sum of variables with whole coefficients and no constant.</summary>
    public Unknown UnknownFor(LinearTerm sum)
    {
        if (sum.Monomials is [{ Coefficient.IsOne: true } only])
        {
            return UnknownFor(only.Primary);
        }

        if (!_slacks.TryGetValue(sum, out var slack))
        {
            var count = sum.Monomials.Length;
            var (unknowns, coefficients) = (new int[count + 1], new Rational[count + 1]);
            for (var position = 0; position < count; position++)
            {
                var (coefficient, primary) = sum.Monomials[position];
                (unknowns[position], coefficients[position]) = (UnknownFor(primary).Index, coefficient);
            }

            (unknowns[count], coefficients[count]) = (Tableau.Unknowns.Length, -1);
            _slacks[sum] = slack = Add(sum, Row.Of(unknowns, coefficients));
        }

        return slack;
    }

    public Unknown UnknownFor(Primary variable) =>
        _structurals.TryGetValue(variable, out var known) ? known : _structurals[variable] = Add(LinearTerm.Of(variable), null);

    /// <summary>Tightens a bound, unless it contradicts the opposite one: then the two are the <see cref="Conflict"/>.</summary>
    public bool TryAssert(Bound bound)
    {
        var unknown = bound.Unknown;
        var replaced = unknown.BoundOn(bound.IsUpper);
        if (replaced is not null && bound.Admits(replaced.Value))
        {
            return true;
        }

        if (unknown.BoundOn(!bound.IsUpper) is { } opposite && !bound.Admits(opposite.Value))
        {
            _conflict.Count = 0;
            _conflict.Add(bound.Literal);
            _conflict.Add(opposite.Literal);
            return false;
        }

        if (!unknown.IsBounded)
        {
            foreach (var structural in unknown.Summands)
            {
                Tableau[structural].Users.Add(unknown.Index);
            }
        }

        Tableau.Ticks += 12;
        bound.Replaced = replaced;
        unknown.SetBound(bound.IsUpper, bound);
        _asserted.Add(bound);
        if (unknown.IsBasic)
        {
            _suspects.Add(unknown.Index);
        }
        else if (!bound.Admits(unknown.Value))
        {
            Move(unknown, bound.Value - unknown.Value);
        }

        return true;
    }

    /// <summary>Retracts all but the oldest so many of the <see cref="Asserted"/> bounds.</summary>
    public void Retract(int count)
    {
        while (_asserted.Count > count)
        {
            var bound = _asserted.Pop();
            bound.Unknown.SetBound(bound.IsUpper, bound.Replaced);
            if (!bound.Unknown.IsBounded)
            {
                foreach (var structural in bound.Unknown.Summands)
                {
                    Tableau[structural].Users.Count--;
                }
            }
        }
    }

    /// <summary>Starts again from the basis of the slacks, with no bounds and the given values for the structurals.</summary>
    public void Restart(Func<Unknown, DeltaRational> valueOf)
    {
        Retract(0);
        Tableau.Reset();
        _moves++;
        foreach (var structural in _structurals.Values)
        {
            (structural.Value, structural.Moment) = (valueOf(structural), _moves);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly DeltaRational ValueOf(Unknown unknown)
    {
        if (unknown.Moment < _moves && unknown is { IsSlack: true, IsBasic: true })
        {
            Refresh(unknown);
        }

        return ref unknown.Value;
    }

    /// <summary>The values of the structurals, with δ small enough for every bound. All bounds must hold.</summary>
    public Model Solution()
    {
        var delta = Rational.One;
        foreach (var bound in _structurals.Values.All(static unknown => unknown.Value.Delta.IsZero) ? [] : Asserted)
        {
            var gap = bound.IsUpper ? bound.Value - ValueOf(bound.Unknown) : ValueOf(bound.Unknown) - bound.Value;
            while (gap.Delta.Sign < 0 && gap.At(delta).Sign < 0)
            {
                // The largest power of two that fits: a smaller one grows without end when a client excludes each model.
                var room = gap.Real / -gap.Delta;
                var bits = (int)(room.Denominator.GetBitLength() - room.Numerator.GetBitLength());
                delta = Rational.Min(delta / 2, Rational.Of(1, BigInteger.One << bits));
            }
        }

        var solution = new Model();
        foreach (var unknown in _structurals.Values)
        {
            solution[unknown.Variable] = unknown.Value.At(delta);
        }

        return solution;
    }

    /// <summary>Whether a structural, or any of those in the sum of a slack, passes a test.</summary>
    public bool AnyVariable(Unknown unknown, Predicate<Unknown> test)
    {
        foreach (var structural in unknown.Summands)
        {
            if (test(Tableau[structural]))
            {
                return true;
            }
        }

        return !unknown.IsSlack && test(unknown);
    }

    private Unknown Add(LinearTerm term, Row? definition)
    {
        var unknown = new Unknown(Tableau.Unknowns.Length, term, definition);
        Tableau.Add(unknown);
        _suspects.Reserve(unknown.Index);

        return unknown;
    }

    private void Refresh(Unknown slack)
    {
        foreach (var structural in slack.Summands)
        {
            if (slack.Moment == 0 || Tableau[structural].Moment > slack.Moment)
            {
                Evaluate(slack);
                break;
            }
        }

        Tableau.Ticks += slack.Summands.Length + 1;
        slack.Moment = _moves;
    }

    private void Evaluate(Unknown slack)
    {
        var definition = slack.Definition!;
        var summands = slack.Summands;
        DeltaRational sum = default;
        for (var position = 0; position < summands.Length; position++)
        {
            ref var value = ref Tableau[summands[position]].Value;
            if (!value.Real.IsSmall || !sum.Real.IsSmall)
            {
                slack.Value = new(WideSum(definition, static v => v.Real), WideSum(definition, static v => v.Delta));
                return;
            }

            sum = sum.PlusMultiple(definition.Coefficient(position), value);
        }

        slack.Value = sum;
        Tableau.Ticks += summands.Length * (sum.Real.IsInteger ? 4 : 32);
    }

    /// <summary>The values of a basis have much the same denominators, so it pays to cancel only once, at the end.</summary>
    private Rational WideSum(Row definition, Func<DeltaRational, Rational> part)
    {
        BigInteger numerator = 0, denominator = 1;
        for (var position = 0; position < definition.Count - 1; position++)
        {
            if (part(Tableau[definition.Unknowns[position]].Value) is { IsZero: false } value)
            {
                var (quotient, remainder) = BigInteger.DivRem(denominator, value.Denominator);
                if (!remainder.IsZero)
                {
                    var common = BigInteger.GreatestCommonDivisor(value.Denominator, remainder);
                    var factor = value.Denominator / common;
                    (quotient, numerator, denominator) = (denominator / common, numerator * factor, denominator * factor);
                }

                numerator += definition.Coefficient(position).Numerator * value.Numerator * quotient;
                Tableau.Ticks += 200;
            }
        }

        return Rational.Of(numerator, denominator);
    }

    /// <summary>Changes a non-basic unknown, and with it the basic structurals.</summary>
    private void Move(Unknown unknown, in DeltaRational step)
    {
        _moves++;
        Shift(unknown, Rational.One, step);
        foreach (var basic in Tableau.Column(unknown.Index))
        {
            var row = Tableau.StoredRow(basic);
            Shift(Tableau[basic], row.Rate(of: row.Find(basic), by: row.Find(unknown.Index)), step);
        }
    }

    private void Shift(Unknown unknown, in Rational rate, in DeltaRational step)
    {
        (unknown.Value, unknown.Moment) = (unknown.Value.PlusMultiple(rate, step), _moves);
        Tableau.Ticks += (!unknown.Value.Real.IsSmall ? 1200 : unknown.Value.Real.IsInteger ? 16 : 80) + unknown.Users.Count;
        if (unknown.IsBounded)
        {
            _suspects.Add(unknown.Index);
        }

        foreach (var user in unknown.Users.Items)
        {
            _suspects.Add(user);
        }
    }
}
