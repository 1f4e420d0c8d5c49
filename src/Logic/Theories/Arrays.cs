using System.Collections.Immutable;
using System.Numerics;

namespace SmtRva.Logic;

/// <summary>The total functions from indices to elements, with the operators of ArraysEx and constant arrays.</summary>
internal sealed class ArraySort : Sort
{
    public ArraySort(Sort index, Sort element)
        : base($"(Array {index} {element})")
    {
        (Index, Element, Traits) = (index, element, Traits.Application | index.Traits | element.Traits);
        Depth = 1 + Math.Max((index as ArraySort)?.Depth ?? 0, (element as ArraySort)?.Depth ?? 0);
        (Select, Store, Constant) = (new(this), new(this), new(this));
    }

    public Sort Index { get; }

    public Sort Element { get; }

    /// <summary>Greater than that of any array sort inside.</summary>
    public int Depth { get; }

    public Function.Select Select { get; }

    public Function.Store Store { get; }

    public Function.ConstantArray Constant { get; }

    public override bool IsInfinite => Element.IsInfinite || (Index.IsInfinite && Element.IsBool);

    public override Value Sample => new Value.Array(this, Element.Sample);

    protected override IEnumerable<Sort> Components => [Index, Element];

    public override IReadOnlyList<Value>? ValuesIn(Model model, int most)
    {
        if (Element.ValuesIn(model, most) is not { } elements
            || (elements.Count == 1 ? [] : Index.ValuesIn(model, most)) is not { } indices
            || BigInteger.Pow(elements.Count, indices.Count) > most)
        {
            return null;
        }

        IEnumerable<Value.Array> arrays = [new(this, elements[0])];
        return [.. indices.Aggregate(arrays, (all, index) => all.SelectMany(a => elements.Select(e => a.With(index, e, model))))];
    }
}

internal partial class Function
{
    public sealed class Select(ArraySort sort) : Function("select", [sort, sort.Index], sort.Element)
    {
        /// <summary>Looking further down a chain of stores at every read would take quadratic time.</summary>
        private const int LongestSkip = 256;

        public override Value ValueAt(ImmutableArray<Value> arguments, Model model) => ((Value.Array)arguments[0])[arguments[1]];

        public override Node? Simplify(ImmutableArray<Node> arguments, FormulaFactory factory)
        {
            var (array, index) = (arguments[0], arguments[1]);
            for (var skipped = 0; skipped < LongestSkip && array is Application write; skipped++)
            {
                if (write.Function is ConstantArray || (write.Function is Store && write.Arguments[1] == index))
                {
                    return write.Arguments[^1];
                }

                if (write.Function is not Store || !AreApart(write.Arguments[1], index))
                {
                    break;
                }

                array = write.Arguments[0];
            }

            return factory.ApplyAsIs(this, array, index);
        }

        private static bool AreApart(Node first, Node second) =>
            (first, second) is (Primary { Sort.IsNumeric: true } a, Primary b) && (a is PackedSum || b is PackedSum)
            && LinearTerm.Of(a).Monomials.AsSpan().SequenceEqual(LinearTerm.Of(b).Monomials.AsSpan())
            && LinearTerm.Of(a).Constant != LinearTerm.Of(b).Constant;
    }

    public sealed class Store(ArraySort sort) : Function("store", [sort, sort.Index, sort.Element], sort)
    {
        public override Value ValueAt(ImmutableArray<Value> arguments, Model model) =>
            ((Value.Array)arguments[0]).With(arguments[1], arguments[2], model);
    }

    public sealed class ConstantArray(ArraySort sort) : Function("const", [sort.Element], sort)
    {
        public override Value ValueAt(ImmutableArray<Value> arguments, Model model) => new Value.Array(sort, arguments[0]);
    }
}

internal abstract partial class Value
{
    /// <summary>An array as the element that it has most often, and the exceptions. Equal arrays have equal parts.</summary>
    public sealed class Array : Value
    {
        private readonly int _hash;

        public Array(ArraySort sort, Value usual)
            : this(sort, usual, ImmutableSortedDictionary<Value, Value>.Empty, usual.GetHashCode())
        {
        }

        private Array(ArraySort sort, Value usual, ImmutableSortedDictionary<Value, Value> exceptions, int hash) =>
            (Sort, Usual, Exceptions, _hash) = (sort, usual, exceptions, hash);

        public ArraySort Sort { get; }

        public Value Usual { get; }

        public ImmutableSortedDictionary<Value, Value> Exceptions { get; }

        public Value this[Value index] => Exceptions.GetValueOrDefault(index) ?? Usual;

        /// <summary>The array with one element replaced. The model tells how many indices there are.</summary>
        public Array With(Value index, Value element, Model model)
        {
            var changed = With(index, element);
            if (Sort.Index.ValuesIn(model, 2 * changed.Exceptions.Count) is not { } indices)
            {
                return changed;
            }

            var usual = indices.CountBy(each => changed[each]).MinBy(static tally => (-tally.Value, tally.Key)).Key;
            return indices.Aggregate(new Array(Sort, usual), (array, each) => array.With(each, changed[each]));
        }

        public override int GetHashCode() => _hash;

        protected override int CompareToLike(Value other) => Compare(Parts, ((Array)other).Parts);

        private IEnumerable<Value> Parts => Exceptions.SelectMany(static pair => new[] { pair.Key, pair.Value }).Prepend(Usual);

        private Array With(Value index, Value element) => new(
            Sort,
            Usual,
            element.Equals(Usual) ? Exceptions.Remove(index) : Exceptions.SetItem(index, element),
            unchecked(_hash - HashCode.Combine(index, this[index]) + HashCode.Combine(index, element)));
    }
}
