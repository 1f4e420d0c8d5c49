using SmtRva.Ground.Equality;
using SmtRva.Logic;

namespace SmtRva.Ground.Arrays;

/// <summary>That an array holds an element at an index: a select, a store at its own index, or a constant array.</summary>
internal readonly record struct Read(Vertex Array, Vertex Index, Vertex Element);

/// <summary>
/// The classes of one array sort, with an edge for each store. Arrays that a path joins can differ only at the indices of the
/// stores on it (Christ and Hoenicke, FroCoS 2015).
/// </summary>
internal sealed class WeakEquivalence(EGraph graph)
{
    private readonly Dictionary<Vertex, Place> _places = [];
    private readonly List<Place> _queue = [];
    private int _flood;

    public List<Read> Reads { get; } = [];

    /// <summary>The constant arrays, as reads without an index.</summary>
    public List<Read> Constants { get; } = [];

    public int StoreCount { get; private set; }

    /// <summary>Where the indices are arrays and their number matters: all of them, or more than there are stores.</summary>
    public List<Vertex>? ListedIndices { get; set; }

    /// <summary>After <see cref="Span"/>, each place comes after the one that it hangs from.</summary>
    public List<Place> Forest { get; } = [];

    public Place this[Vertex array] =>
        _places.GetValueOrDefault(graph.RootOf(array)) ?? (_places[graph.RootOf(array)] = new(array));

    public void AddStore(Vertex store)
    {
        var (array, index, element) = (graph.ArgumentsOf(store)[0], graph.ArgumentsOf(store)[1], graph.ArgumentsOf(store)[2]);
        StoreCount++;
        Reads.Add(new(store, index, element));
        this[store].Edges.Add(new(store, array, index, this[array]));
        this[array].Edges.Add(new(array, store, index, this[store]));
    }

    /// <summary>Finds the components, and a spanning tree of each.</summary>
    public void Span(Budget budget)
    {
        BeginFloods();
        foreach (var start in _places.Values.Where(place => !IsReached(place)))
        {
            foreach (var place in Flood(new(start.Member, Vertex.None, Vertex.None), static _ => true, budget))
            {
                (place.Top, place.Branch) = (start, place.Entry);
                Forest.Add(place);
            }
        }
    }

    /// <summary>Forgets which places have been reached.</summary>
    public void BeginFloods() => _flood++;

    public bool IsReached(Place place) => place.Flood == _flood;

    /// <summary>Carries a read across the stores whose indices pass a test. The list lasts until the next call.</summary>
    public List<Place> Flood(Read read, Predicate<Vertex> passes, Budget budget)
    {
        _queue.Clear();
        Reach(this[read.Array], null);
        for (var next = 0; next < _queue.Count; next++)
        {
            budget.Spend(1 + (_queue[next].Edges.Count / 2));
            foreach (var edge in _queue[next].Edges)
            {
                if (!IsReached(edge.Target) && passes(edge.Index))
                {
                    Reach(edge.Target, edge);
                }
            }
        }

        return _queue;

        void Reach(Place place, Edge? entry)
        {
            (place.Flood, place.Origin, place.Entry) = (_flood, read, entry);
            _queue.Add(place);
        }
    }

    /// <summary>A class of arrays.</summary>
    internal sealed class Place(Vertex member)
    {
        public Vertex Member => member;

        public List<Edge> Edges { get; } = [];

        /// <summary>The top of its spanning tree, and the edge by which it hangs in that.</summary>
        public Place? Top { get; set; }

        public Edge? Branch { get; set; }

        /// <summary>The last flood that reached it, the read which that carried, and the edge by which it came.</summary>
        public int Flood { get; set; }

        public Read Origin { get; set; }

        public Edge? Entry { get; set; }

        /// <summary>Its elements at the index of its branch or, if it is a top, at all indices that are read.</summary>
        public List<(Value Index, Value Element)> Known { get; } = [];
    }

    /// <summary>Two arrays, one a store into the other at the index.</summary>
    internal sealed record Edge(Vertex From, Vertex To, Vertex Index, Place Target);
}
