namespace SmtRva.Logic;

/// <summary>
/// Makes and interns the nodes of one solver, in normal form. It applies only simplifications that look at a node and
/// its children; anything deeper is a rewrite rule. Safe to use from several threads.
/// </summary>
internal sealed partial class FormulaFactory
{
    private readonly Lock _lock = new();
    private HashSet<Shape> _nodes = [];
    private long _lastId;

    public Formula True { get; } = new Truth();

    public Formula False => !True;

    /// <summary>How many nodes are interned now.</summary>
    public int Count => _nodes.Count;

    /// <summary>A variable distinct from all others, whatever its name.</summary>
    public Variable NewVariable(string name, Sort sort)
    {
        var variable = new Variable(name, sort) { Id = NextId() };
        variable.Proposition = sort == Sort.Bool ? new(variable) { Id = NextId() } : null;
        return variable;
    }

    /// <summary>Forgets the nodes that the roots do not reach, so that a long run keeps a steady size.</summary>
    /// <remarks>A forgotten node stays valid. It only stops being shared with equal nodes made later.</remarks>
    public void Retain(IEnumerable<Node> roots)
    {
        lock (_lock)
        {
            var kept = Node.Reachable(roots).Where(static node => node is not (Not or Variable or Logic.Proposition));
            _nodes = [.. kept.Select(static node => new Shape(node))];
        }
    }

    // Ids are even: the odd one after a formula's belongs to its negation.
    private long NextId() => Interlocked.Add(ref _lastId, 2);

    private T Intern<T>(T node)
        where T : Node
    {
        lock (_lock)
        {
            if (!_nodes.Add(new(node)) && _nodes.TryGetValue(new(node), out var known))
            {
                return (T)known.Node;
            }

            node.Id = NextId();
            return node;
        }
    }

    /// <summary>A node, as equal to any other with its operator and children.</summary>
    private readonly record struct Shape(Node Node)
    {
        public bool Equals(Shape other) => Node.HasShapeOf(other.Node);

        public override int GetHashCode() => Node.ShapeHash();
    }
}
