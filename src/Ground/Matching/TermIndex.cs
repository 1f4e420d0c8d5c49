using SmtRva.Ground.Equality;
using SmtRva.Logic;

namespace SmtRva.Ground.Matching;

/// <summary>
/// The terms that patterns may match in one assignment, by label, by class and by the classes of their arguments. Of congruent
/// terms only the first is listed. A term's <em>generation</em> is the length of the chain of instances that brought it in.
/// </summary>
internal sealed class TermIndex(Terms terms)
{
    private readonly Dictionary<Rational, Vertex> _byValue = [];
    private Buffer<Vertex> _all;
    private Buffer<Vertex> _listed;
    private Buffer<Link> _links;
    private Buffer<Vertex>[] _byLabel = [];
    private Entry[] _entries = [];
    private Evaluator? _values;
    private int _round;
    private int _withParents;

    public EGraph Graph { get; } = terms.Graph;

    /// <summary>All terms, leaves and congruent ones too, in the order of their adding.</summary>
    public ReadOnlySpan<Vertex> All => _all.Items;

    /// <summary>Starts afresh. Given a model, numbers of one value count as one class.</summary>
    public void Clear(Model? model)
    {
        (_round, _all.Count, _listed.Count, _links.Count, _withParents) = (_round + 1, 0, 0, 0, 0);
        _values = model is null ? null : new(model);
        _byValue.Clear();
        foreach (ref var list in _byLabel.AsSpan())
        {
            list.Count = 0;
        }
    }

    public void Add(Vertex term, int generation)
    {
        if (EntryOf(term).IsAdded)
        {
            return;
        }

        (EntryOf(term).IsAdded, EntryOf(term).Generation) = (true, Math.Min(generation, EntryOf(term).Generation));
        _all.Add(term);
        if (terms[term].Function is not null && TwinOf(term) is var twin && !EntryOf(twin).IsListed)
        {
            (EntryOf(twin).IsListed, EntryOf(twin).Generation) = (true, Math.Min(generation, EntryOf(twin).Generation));
            var label = Graph.LabelOf(term).Index;
            Growth.Reserve(ref _byLabel, label + 1);
            _byLabel[label].Add(term);
            _listed.Add(term);
            Prepend(term, ref EntryOf(ClassOf(term)).Members);
        }
    }

    /// <summary>The generation of a term or of one that is congruent to it, or null if there is none here.</summary>
    public int? GenerationOf(Vertex term) =>
        term.IsNone ? null
        : EntryOf(term) is { IsAdded: true, Generation: var own } ? own
        : EntryOf(TwinOf(term)) is { IsListed: true, Generation: var shared } ? shared
        : null;

    /// <summary>The numeral that the E-graph has made a term equal to, if any.</summary>
    public Rational? NumeralOf(Vertex term) =>
        !term.IsNone && terms[Graph.RootOf(term)].Number is { IsConstant: true } numeral ? numeral.Constant : null;

    public Vertex ClassOf(Vertex term)
    {
        var root = Graph.RootOf(term);
        if (_values is null || terms[root].Number is not { } sum)
        {
            return root;
        }

        if (EntryOf(root).Class.IsNone && _values.ValueOf(sum) is var value)
        {
            EntryOf(root).Class = _byValue.TryAdd(value, root) ? root : _byValue[value];
        }

        return EntryOf(root).Class;
    }

    public ReadOnlySpan<Vertex> WithLabel(Label label) => label.Index < _byLabel.Length ? _byLabel[label.Index].Items : [];

    /// <summary>The applications in the class of a term.</summary>
    public Chain MembersOf(Vertex term) => new(this, EntryOf(ClassOf(term)).Members);

    /// <summary>The applications with an argument in the class of a term.</summary>
    public Chain ParentsOf(Vertex term)
    {
        for (; _withParents < _listed.Count; _withParents++)
        {
            foreach (var argument in Graph.ArgumentsOf(_listed[_withParents]))
            {
                ref var first = ref EntryOf(ClassOf(argument)).Parents;
                if (first < 0 || _links[first].Term != _listed[_withParents])
                {
                    Prepend(_listed[_withParents], ref first);
                }
            }
        }

        return new(this, EntryOf(ClassOf(term)).Parents);
    }

    /// <summary>The one that stands for all terms congruent to this.</summary>
    private Vertex TwinOf(Vertex term)
    {
        var arguments = Graph.ArgumentsOf(term);
        return !arguments.IsEmpty && Graph.Find(Graph.LabelOf(term), arguments) is { IsNone: false } twin ? twin : term;
    }

    private void Prepend(Vertex term, ref int first)
    {
        _links.Add(new(term, first));
        first = _links.Count - 1;
    }

    private ref Entry EntryOf(Vertex term)
    {
        Growth.Reserve(ref _entries, Graph.Count);
        ref var entry = ref _entries[term.Index];
        if (entry.Round != _round)
        {
            entry = new() { Round = _round, Generation = int.MaxValue, Class = Vertex.None, Members = -1, Parents = -1 };
        }

        return ref entry;
    }

    /// <summary>A list to go through with <c>foreach</c>. Terms that are added meanwhile are not met.</summary>
    internal struct Chain(TermIndex index, int next)
    {
        public Vertex Current { get; private set; }

        public readonly Chain GetEnumerator() => this;

        public bool MoveNext()
        {
            if (next < 0)
            {
                return false;
            }

            (Current, next) = index._links[next];
            return true;
        }
    }

    private readonly record struct Link(Vertex Term, int Next);

    /// <summary>What is known of a vertex in one round: as a term, as the twin of congruent terms, and as a class.</summary>
    private struct Entry
    {
        public int Round;
        public int Generation;
        public bool IsAdded;
        public bool IsListed;
        public Vertex Class;
        public int Members;
        public int Parents;
    }
}
