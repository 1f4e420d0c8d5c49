using System.Runtime.InteropServices;

namespace SmtRva.Logic;

/// <summary>
/// The subterms of a formula, numbered up to the order and nesting of the operands that commute. A permutation of constants
/// leaves the formula as it is if it takes each shape to a shape, and the whole to itself.
/// </summary>
internal sealed class Shapes : IEqualityComparer<Shapes.Shape>
{
    private readonly Budget _budget;
    private readonly Dictionary<Node, int> _ofNodes = [];
    private readonly Dictionary<Shape, int> _numbers;

    // Each comes after its parts. Numbers start at 1, so that a negation can be the opposite.
    private readonly List<Shape> _shapes = [default];
    private readonly List<int> _uses = [0];
    private readonly List<int> _parts = [];
    private readonly int _whole;

    public Shapes(Formula formula, Budget budget)
    {
        (_budget, _numbers) = (budget, new(this));
        _whole = Math.Abs(NumberOf(formula));
    }

    public int UsesOf(Primary term) => _uses[_ofNodes[term]];

    public bool AreKeptBy(Dictionary<Variable, Variable> permutation)
    {
        var images = new int[_shapes.Count];
        for (var number = 1; number < images.Length; number++)
        {
            var (shape, start) = (_shapes[number], _parts.Count);
            _budget.Spend(2 + shape.Count);
            for (var place = shape.Start; place < shape.Start + shape.Count; place++)
            {
                _parts.Add(Math.Sign(_parts[place]) * images[Math.Abs(_parts[place])]);
            }

            var kind = shape.Kind is Variable variable ? permutation.GetValueOrDefault(variable, variable) : shape.Kind;
            var isKnown = _numbers.TryGetValue(Close(kind, start), out images[number]);
            CollectionsMarshal.SetCount(_parts, start);
            if (!isKnown)
            {
                return false;
            }
        }

        return images[_whole] == _whole;
    }

    public bool Equals(Shape x, Shape y) => x.Kind == y.Kind && PartsOf(x).SequenceEqual(PartsOf(y));

    public int GetHashCode(Shape shape)
    {
        var hash = shape.Kind.GetHashCode();
        foreach (var part in PartsOf(shape))
        {
            hash = Hash.Mix(hash, part);
        }

        return hash;
    }

    private Span<int> PartsOf(Shape shape) => CollectionsMarshal.AsSpan(_parts).Slice(shape.Start, shape.Count);

    private int NumberOf(Node node)
    {
        if (node is Not not)
        {
            return -NumberOf(not.Operand);
        }

        if (!_ofNodes.TryGetValue(node, out var number))
        {
            _ofNodes[node] = number = StackGuard.HasRoom ? Describe(node) : StackGuard.OnFreshStack(Describe, node);
        }

        _uses[number]++;
        return number;
    }

    /// <summary>A node of arithmetic is a kind of its own, so it is kept only if all its parts are.</summary>
    private int Describe(Node node) => node switch
    {
        And outer when outer.Operands.Any(static operand => operand is And) => Add(Commuting.And, [.. outer.Conjuncts()]),
        And and => Add(Commuting.And, and.Operands.As<Node>().AsSpan()),
        Identity same => Add(Commuting.Equality, [same.Left, same.Right]),
        Conditional { IsEquivalence: true } iff => Add(Commuting.Equality, [iff.Condition, iff.Then]),
        Application application => Add(application.Function, application.Arguments.AsSpan()),
        Predicate predicate => NumberOf(predicate.Application),
        _ => Add(node is Conditional ? typeof(Conditional) : node, [.. node.Children]),
    };

    private int Add(object kind, ReadOnlySpan<Node> children)
    {
        _budget.Spend(4 + (2 * children.Length));
        var numbers = children.Length <= 16 ? stackalloc int[children.Length] : new int[children.Length];
        for (var place = 0; place < numbers.Length; place++)
        {
            numbers[place] = NumberOf(children[place]);
        }

        _parts.AddRange(numbers);
        var shape = Close(kind, _parts.Count - numbers.Length);
        if (_numbers.TryAdd(shape, _shapes.Count))
        {
            _shapes.Add(shape);
            _uses.Add(0);
        }

        return _numbers[shape];
    }

    /// <summary>The shape whose parts are the last in the list.</summary>
    private Shape Close(object kind, int start)
    {
        var shape = new Shape(kind, start, _parts.Count - start);
        if (kind is Commuting)
        {
            PartsOf(shape).Sort();
        }

        return shape;
    }

    internal readonly record struct Shape(object Kind, int Start, int Count);

    private sealed class Commuting
    {
        public static Commuting And { get; } = new();

        public static Commuting Equality { get; } = new();
    }
}
