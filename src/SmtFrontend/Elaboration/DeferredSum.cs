using System.Runtime.InteropServices;
using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>
/// A long weighted sum that is not added up until an atom needs it. Tools write a sum of n terms as n nested or
/// let-bound binary ones, and building each partial sum would take quadratic time and space.
/// </summary>
internal sealed class DeferredSum
{
    /// <summary>Copying a term of up to so many monomials is cheaper than deferring.</summary>
    private const int ShortLength = Thresholds.AreLow ? 1 : 32;

    /// <summary>Greater than the height of every deferred summand.</summary>
    private readonly int _height;
    private (Rational Weight, Operand Summand)[] _parts;
    private LinearTerm? _total;

    private DeferredSum((Rational Weight, Operand Summand)[] parts) =>
        (_parts, _height) = (parts, 1 + parts.Max(static part => part.Summand.Deferred?._height ?? 0));

    public bool IsEvaluated => _total is not null;

    /// <summary>The first operand plus the others, each multiplied by the weight.</summary>
    public static Operand Add(Operand first, Rational weight, ReadOnlySpan<Operand> others, Sort sort)
    {
        if (others is [var second] && IsShort(first) && IsShort(second))
        {
            return new(first.Term.PlusMultiple(weight, second.Term), sort);
        }

        var parts = new (Rational, Operand)[1 + others.Length];
        var areShort = IsShort(first);
        parts[0] = (Rational.One, first);
        for (var i = 0; i < others.Length; i++)
        {
            parts[i + 1] = (weight, others[i]);
            areShort &= IsShort(others[i]);
        }

        return areShort ? new(AddUp(parts), sort) : new(new DeferredSum(parts), sort);
    }

    public static Operand Scale(Rational weight, Operand operand, Sort sort) =>
        weight.IsZero ? new(LinearTerm.Zero, sort)
        : IsShort(operand) || !weight.IsSmall ? new(weight * operand.Term, sort)
        : new(new DeferredSum([(weight, operand)]), sort);

    public LinearTerm Evaluate()
    {
        if (_total is null)
        {
            (_total, _parts) = (AddUp(CollectionsMarshal.AsSpan(Flatten())), []);
        }

        return _total;
    }

    private static bool IsShort(Operand value) => value.Deferred is null && value.Term.Monomials.Length <= ShortLength;

    private static LinearTerm AddUp(ReadOnlySpan<(Rational Weight, Operand Summand)> parts)
    {
        var (monomials, constant) = (new List<Monomial>(parts.Length), Rational.Zero);
        foreach (var (weight, summand) in parts)
        {
            constant += weight * summand.Term.Constant;
            foreach (var (coefficient, primary) in summand.Term.Monomials)
            {
                monomials.Add(new(weight * coefficient, primary));
            }
        }

        return LinearTerm.Of(monomials, constant);
    }

    /// <summary>The evaluated summands with their weights. Going from the top down visits a shared sum only once.</summary>
    private List<(Rational Weight, Operand Summand)> Flatten()
    {
        var leaves = new List<(Rational, Operand)>();
        var weights = new Dictionary<DeferredSum, Rational> { [this] = Rational.One };
        var pending = new PriorityQueue<DeferredSum, int>([(this, -_height)]);
        while (pending.TryDequeue(out var sum, out _))
        {
            weights.Remove(sum, out var outer);
            foreach (var (weight, summand) in sum._parts)
            {
                if (summand.Deferred is not { } inner)
                {
                    leaves.Add((outer * weight, summand));
                    continue;
                }

                CollectionsMarshal.GetValueRefOrAddDefault(weights, inner, out var isPending) += outer * weight;
                if (!isPending)
                {
                    pending.Enqueue(inner, -inner._height);
                }
            }
        }

        return leaves;
    }
}
