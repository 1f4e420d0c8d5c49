using System.Collections.Immutable;
using System.Diagnostics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>A Boolean function of two arguments as its truth table: bit 2a + b is its value.</summary>
internal enum Connective
{
    Difference = 0b0100,
    Xor = 0b0110,
    And = 0b1000,
    Iff = 0b1001,
    Or = 0b1110,
}

/// <summary>
/// The synchronous product, which gives every Boolean combination of two weak automata (section 6 of the paper).
/// Only reachable pairs are built, and a pair whose answer a sink already settles is that sink.
/// </summary>
internal sealed class Product
{
    private readonly Automaton _left, _right;
    private readonly int[] _leftPlaces, _rightPlaces;
    private readonly ImmutableArray<Primary> _tracks;
    private readonly Connective _connective;
    private readonly Budget _budget;
    private readonly AutomatonBuilder _builder;
    private readonly PairTable _pairs;

    private Product(Automaton left, Automaton right, Connective connective, Budget budget)
    {
        Debug.Assert(left.Encoding == right.Encoding, "Both operands read the same words.");

        // Where the orders disagree, the smaller automaton gives way.
        _tracks = left.Size >= right.Size
            ? TrackOrder.Merge(left.Tracks, right.Tracks)
            : TrackOrder.Merge(right.Tracks, left.Tracks);
        (_left, _leftPlaces) = TrackOrder.Align(left, _tracks, budget);
        (_right, _rightPlaces) = TrackOrder.Align(right, _tracks, budget);
        (_connective, _budget, _builder) = (connective, budget, new(budget));
        _pairs = new(_left, _right, budget);
    }

    public static Automaton Of(Automaton left, Automaton right, Connective connective, Budget budget) =>
        Minimisation.Of(Unminimised(left, right, connective, budget), budget);

    public static Automaton Unminimised(Automaton left, Automaton right, Connective connective, Budget budget) =>
        new Product(left, right, connective, budget).Build();

    private Automaton Build()
    {
        var initial = Combine(Diagram.To(_left.Initial), Diagram.To(_right.Initial)).Target;
        for (var pair = new StateId(StateId.SinkCount); pair.Index < _builder.StateCount; pair = new(pair.Index + 1))
        {
            var (left, right) = (_left[_builder[pair].Digits.Target], _right[_builder[pair].Separator.Target]);
            var digits = Combine(left.Digits, right.Digits);
            _builder[pair] = left.Kind == StateKind.Integer || right.Kind == StateKind.Integer
                ? new(StateKind.Integer, digits, Combine(left.Separator, right.Separator))
                : State.Fraction(Value(left.Kind == StateKind.Accepting, right.Kind == StateKind.Accepting), digits);
        }

        return _builder.Build(_left.Encoding, _tracks, initial);
    }

    private Diagram Combine(Diagram left, Diagram right)
    {
        if ((left.IsSink || right.IsSink) && Settled(left, right) is { } value)
        {
            return value ? Diagram.Accept : Diagram.Reject;
        }

        if (!_pairs.TryGet(left, right, out var pair))
        {
            _budget.Spend(2);
            pair = left.IsLeaf && right.IsLeaf ? NewPair(left.Target, right.Target) : Split(left, right);
            _pairs.Add(left, right, pair);
        }

        return pair;
    }

    private Diagram Split(Diagram left, Diagram right)
    {
        var leftTrack = left.IsLeaf ? DiagramBuilder.NoTrack : _leftPlaces[_left[left].Track];
        var rightTrack = right.IsLeaf ? DiagramBuilder.NoTrack : _rightPlaces[_right[right].Track];
        var (leftLow, leftHigh) = leftTrack <= rightTrack ? (_left[left].Low, _left[left].High) : (left, left);
        var (rightLow, rightHigh) = rightTrack <= leftTrack ? (_right[right].Low, _right[right].High) : (right, right);
        return _builder.Diagrams.Add(Math.Min(leftTrack, rightTrack), Combine(leftLow, rightLow), Combine(leftHigh, rightHigh));
    }

    /// <summary>Until a state is defined, its two diagrams name the states that it pairs.</summary>
    private Diagram NewPair(StateId left, StateId right)
    {
        var pair = _builder.NewState();
        _builder[pair] = new(default, Diagram.To(left), Diagram.To(right));
        return Diagram.To(pair);
    }

    /// <summary>The answer for all words, if the sinks among the two decide it.</summary>
    private bool? Settled(Diagram left, Diagram right)
    {
        var least = Value(left == Diagram.Accept, right == Diagram.Accept);
        return least == Value(left != Diagram.Reject, right != Diagram.Reject) ? least : null;
    }

    private bool Value(bool left, bool right) => (((int)_connective >> ((left ? 2 : 0) + (right ? 1 : 0))) & 1) == 1;
}
