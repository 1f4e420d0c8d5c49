using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>The nodes of an automaton under construction, and Bryant's operations on them (IEEE TC, 1986).</summary>
internal sealed class DiagramBuilder(Budget budget, int capacity = 0)
{
    /// <summary>The track of a leaf, which comes after all others.</summary>
    public const int NoTrack = int.MaxValue;

    private readonly TripleTable _unique = new(budget);
    private readonly TripleTable _selections = new(budget);
    private FlatList<DiagramNode> _nodes = new(budget, capacity);

    public ArraySegment<DiagramNode> Nodes => _nodes.Segment;

    public DiagramNode this[Diagram diagram] => _nodes[diagram.Code];

    /// <summary>
    /// A node that may repeat an earlier one: cheaper than <see cref="Intern"/> when minimisation follows anyway.
    /// </summary>
    public Diagram Add(int track, Diagram low, Diagram high) => low == high ? low : new(_nodes.Add(new(track, low, high)));

    /// <summary>The one node with this test and these children.</summary>
    public Diagram Intern(int track, Diagram low, Diagram high)
    {
        if (low == high)
        {
            return low;
        }

        var code = _unique.GetOrAdd(track, low.Code, high.Code, _nodes.Count);
        return code == _nodes.Count ? Add(track, low, high) : new(code);
    }

    public int TrackOf(Diagram diagram) => diagram.IsLeaf ? NoTrack : _nodes[diagram.Code].Track;

    /// <summary>What remains of the diagram for each digit on a track that is not below its top.</summary>
    public (Diagram Low, Diagram High) Branches(Diagram diagram, int track) =>
        TrackOf(diagram) == track ? (this[diagram].Low, this[diagram].High) : (diagram, diagram);

    /// <summary>Like <see cref="Intern"/>, but the children may test any tracks, this one included.</summary>
    public Diagram Select(int track, Diagram low, Diagram high)
    {
        var top = Math.Min(TrackOf(low), TrackOf(high));
        if (track <= top || low == high)
        {
            return low == high ? low : Intern(track, Branches(low, track).Low, Branches(high, track).High);
        }

        if (!_selections.TryGet(track, low.Code, high.Code, out var code))
        {
            budget.Spend(3);
            var (left, right) = (Branches(low, top), Branches(high, top));
            code = Intern(top, Select(track, left.Low, right.Low), Select(track, left.High, right.High)).Code;
            _selections.GetOrAdd(track, low.Code, high.Code, code);
        }

        return new(code);
    }
}
