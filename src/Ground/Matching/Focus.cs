using SmtRva.Ground.Encoding;
using SmtRva.Ground.Equality;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Matching;

/// <summary>A formula that holds, or a term, with the generation at which it came into focus.</summary>
internal readonly record struct Sighting(Node Node, int Generation);

/// <summary>
/// The part of some formulas that makes them true in the present assignment: one disjunct of each disjunction, and the branch
/// that each <c>ite</c> takes (relevancy: de Moura and Bjørner, 2007). Only its terms may trigger axioms, or each path through a
/// program would breed with all the others. No answer rests on it.
/// </summary>
internal sealed class Focus(Core core, Terms terms, TermIndex index)
{
    private readonly Dictionary<Node, Item> _items = [];
    private Buffer<Item> _pending;
    private int _round;

    /// <summary>What calls for lemmas: axioms and their denials, weakened terms, stores, and disequalities of arrays.</summary>
    public List<Sighting> Notable { get; } = [];

    /// <summary>The atoms of arithmetic, each with the sign that it has.</summary>
    public List<Sighting> Atoms { get; } = [];

    public void Clear()
    {
        _round++;
        Notable.Clear();
        Atoms.Clear();
    }

    /// <summary>A handle on a node, which is the same for a formula and its negation.</summary>
    public Item ItemOf(Node node) =>
        node is Not not ? ItemOf(not.Operand) : _items.GetValueOrDefault(node) ?? (_items[node] = new(node));

    /// <summary>The generation at which a term is in focus, or a formula with its own sign. Null if it is not.</summary>
    public int? GenerationOf(Item item, Node node) =>
        item.Visited == _round && (node is not Formula || TruthOf(item) == (node is not Not)) ? item.Generation : null;

    /// <summary>Brings in what a true formula rests on.</summary>
    public void Justify(Item root, int generation, Budget budget)
    {
        var visits = 0;
        for (_pending.Add(root); _pending.Count > 0; visits++)
        {
            if (_pending.Pop() is var item && item.Visited != _round)
            {
                (item.Visited, item.Generation) = (_round, generation);
                Note(item);
                Schedule(item);
            }
        }

        budget.Spend(visits);
    }

    private void Note(Item item)
    {
        if (item.Vertex.IsNone && item.Node is Primary or Predicate)
        {
            item.Vertex = terms.Known(item.Node);
        }

        if (!item.Vertex.IsNone)
        {
            index.Add(item.Vertex, item.Generation);
        }

        if (item.IsNotable && item.Node is Primary)
        {
            Notable.Add(new(item.Node, item.Generation));
        }
        else if ((item.IsNotable || item.Node is Atom) && TruthOf(item) is { } truth)
        {
            (item.IsNotable ? Notable : Atoms).Add(new(((Formula)item.Node).Signed(truth), item.Generation));
        }
    }

    private void Schedule(Item item)
    {
        var parts = PartsOf(item);
        if (item.Node is And && TruthOf(item) == false && FalsePartOf(parts) is { } reason)
        {
            _pending.Add(reason);
        }
        else if (item.IsChoice && TruthOf(parts[0]) is { } isTaken)
        {
            _pending.Add(parts[0].Item);
            foreach (var part in isTaken ? parts.AsSpan(1..item.Otherwise) : parts.AsSpan(item.Otherwise))
            {
                _pending.Add(part.Item);
            }
        }
        else
        {
            for (var place = parts.Length - 1; place >= 0; place--)
            {
                _pending.Add(parts[place].Item);
            }
        }
    }

    /// <summary>One that is in focus already, or else the oldest, which in an instance tends to be a guard.</summary>
    private Item? FalsePartOf(Part[] parts)
    {
        Item? first = null;
        foreach (var part in parts)
        {
            if ((first is null || part.Item.Visited == _round) && TruthOf(part) == false)
            {
                first = part.Item;
            }
        }

        return first;
    }

    private Part[] PartsOf(Item item) => item.Parts ??= item.Node switch
    {
        Axiom or Exists => [],
        Predicate predicate => [.. predicate.Application.Arguments.Select(PartOf)],
        var node => [.. node.Children.Select(PartOf)],
    };

    private Part PartOf(Node node) => new(ItemOf(node), node is Not);

    private bool? TruthOf(Part part) => TruthOf(part.Item) ^ part.IsNegated;

    /// <summary>The top of an assertion has no literal, and neither has whatever holds a block.</summary>
    private bool? TruthOf(Item item)
    {
        if (item.Literal is null && item.Judged != _round)
        {
            (item.Judged, item.Literal) = (_round, core.Encoder.Known((Formula)item.Node));
            if (item.Literal is null)
            {
                item.Truth = StackGuard.HasRoom ? Judge(item) : StackGuard.OnFreshStack(Judge, item);
            }
        }

        return item.Literal is not { } literal ? item.Truth : core.Sat.IsOpen(literal) ? null : core.Sat.IsTrue(literal);
    }

    private bool? Judge(Item item) => item.Node switch
    {
        Conditional when TruthOf(PartsOf(item)[0]) is { } isTaken => TruthOf(PartsOf(item)[isTaken ? 1 : 2]),
        And => TruthOfAll(PartsOf(item)),
        _ => null,
    };

    private bool? TruthOfAll(Part[] parts)
    {
        bool? truth = true;
        foreach (var part in parts)
        {
            truth &= TruthOf(part);
        }

        return truth;
    }

    internal readonly record struct Part(Item Item, bool IsNegated);

    /// <summary>A node with what each round would otherwise look up again.</summary>
    internal sealed class Item(Node node)
    {
        public Node Node { get; } = node;

        public bool IsChoice { get; } = node is Conditional or Choice or Application { Function: Function.Ite };

        /// <summary>In a choice, the place of the first part of its second branch.</summary>
        public int Otherwise { get; } = node is Choice choice ? 1 + choice.Then.Monomials.Length : 2;

        public bool IsNotable { get; } = node is Axiom or Identity { Left.Sort: ArraySort } or Primary { Sort: Datatype }
            || Application.In(node)?.Function is { IsWeakened: true } or Function.Store;

        public Part[]? Parts { get; set; }

        public Vertex Vertex { get; set; } = Vertex.None;

        public Literal? Literal { get; set; }

        public int Generation { get; set; }

        // The last rounds in which it was in focus, and in which its truth was worked out from its parts.
        public int Visited { get; set; }

        public int Judged { get; set; }

        public bool? Truth { get; set; }
    }
}
