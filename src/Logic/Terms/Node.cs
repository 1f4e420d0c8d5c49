namespace SmtRva.Logic;

/// <summary>What occurs in a node, at any depth.</summary>
[Flags]
internal enum Traits : byte
{
    None = 0,

    /// <summary>An <see cref="Exists"/> that is not inside an axiom.</summary>
    Quantifier = 1,

    /// <summary>Anything beyond arithmetic: an application, an axiom, or a term of another sort.</summary>
    Application = 2,

    Axiom = 4,

    /// <summary>A function or a sort that the engines know only in part.</summary>
    Weakened = 8,

    /// <summary>One of those whose meaning is not known at all.</summary>
    Foreign = 16,

    /// <summary>A floor, a remainder or a congruence.</summary>
    Rounding = 32,

    /// <summary>All that lies beyond arithmetic without quantifiers.</summary>
    BeyondGround = Quantifier | Application | Axiom | Weakened | Foreign,
}

/// <summary>An immutable vertex of the graph of formulas and terms, made by a <see cref="FormulaFactory"/>.</summary>
/// <remarks>Nodes are interned, so equality is identity. Nodes of different factories must not meet.</remarks>
internal abstract class Node
{
    private VariableSet? _freeVariables;

    /// <summary>Unique in the factory, and greater than the ids of all children.</summary>
    public long Id { get; internal set; }

    public Traits Traits { get; protected init; }

    /// <summary>Whether a quantifier of arithmetic occurs anywhere below, even in the condition of a term.</summary>
    public bool HasQuantifier => (Traits & Traits.Quantifier) != 0;

    public bool HasRounding => (Traits & Traits.Rounding) != 0;

    /// <summary>Whether this is more than arithmetic.</summary>
    public bool HasApplication => (Traits & Traits.Application) != 0;

    /// <summary>Whether this lies where the engines are complete.</summary>
    public bool IsDecidable => (Traits & (Traits.Axiom | Traits.Weakened)) == 0;

    /// <summary>The formulas and primaries directly below.</summary>
    public abstract IEnumerable<Node> Children { get; }

    /// <summary>Computed on demand in one walk that stops at nodes asked before, and kept on this node only.</summary>
    public VariableSet FreeVariables => _freeVariables ??= FindFreeVariables();

    /// <summary>Each node reachable from the roots once, parents first, without entering those that fail the test.</summary>
    public static IEnumerable<Node> Reachable(IEnumerable<Node> roots, Func<Node, bool>? enter = null)
    {
        var seen = new HashSet<Node>();
        var pending = new Stack<Node>(roots.Where(seen.Add));
        while (pending.TryPop(out var node))
        {
            yield return node;
            if (enter?.Invoke(node) ?? true)
            {
                foreach (var child in node.Children)
                {
                    if (seen.Add(child))
                    {
                        pending.Push(child);
                    }
                }
            }
        }
    }

    public static Traits TraitsOf<T>(ReadOnlySpan<T> nodes)
        where T : Node
    {
        var traits = Traits.None;
        foreach (var node in nodes)
        {
            traits |= node.Traits;
        }

        return traits;
    }

    public static void SortById<T>(Span<T> nodes)
        where T : Node
    {
        // Nodes mostly come in order, or in twos and threes, and then the library's sort is all overhead.
        for (var next = 1; next < nodes.Length; next++)
        {
            for (var place = next; place > 0 && nodes[place - 1].Id > nodes[place].Id; place--)
            {
                if (nodes.Length > 16)
                {
                    nodes.Sort(static (a, b) => a.Id.CompareTo(b.Id));
                    return;
                }

                (nodes[place - 1], nodes[place]) = (nodes[place], nodes[place - 1]);
            }
        }
    }

    public bool Mentions(Variable variable) => FreeVariables.Contains(variable);

    public sealed override int GetHashCode() => (int)(Id ^ (Id >> 32));

    public sealed override bool Equals(object? obj) => ReferenceEquals(this, obj);

    public sealed override string ToString() => Notation.Of(this);

    /// <summary>A hash of some children.</summary>
    protected static int HashOf<T>(params ReadOnlySpan<T> nodes)
        where T : Node
    {
        var hash = 0;
        foreach (var node in nodes)
        {
            hash = Hash.Mix(hash, node.Id);
        }

        return hash;
    }

    /// <summary>A hash of what <see cref="HasShapeOf"/> compares.</summary>
    internal abstract int ShapeHash();

    /// <summary>Whether the other is the same operator on the same children: the test for interning.</summary>
    internal abstract bool HasShapeOf(Node other);

    /// <summary>Variables and binders set their own, so the walk never has to look at scopes.</summary>
    protected void SetFreeVariables(VariableSet variables) => _freeVariables = variables;

    private VariableSet FindFreeVariables()
    {
        if (this is Not not)
        {
            return not.Operand.FreeVariables;
        }

        // Another thread may fill in a node's set at any time, so one reading must both take the set and end the descent.
        var sets = new List<VariableSet>();
        var seen = new HashSet<Node>();
        var pending = new Stack<Node>([this]);
        while (pending.TryPop(out var node))
        {
            if (node._freeVariables is { } known)
            {
                sets.Add(known);
                continue;
            }

            foreach (var child in node.Children.Where(seen.Add))
            {
                pending.Push(child);
            }
        }

        return VariableSet.Union(sets);
    }
}
