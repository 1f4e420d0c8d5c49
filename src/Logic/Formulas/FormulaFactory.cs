namespace SmtRva.Logic;

/// <summary>
/// Makes and interns the nodes of one solver, in normal form. It applies only simplifications that look at a node and
/// its children; anything deeper is a rewrite rule. Safe to use from several threads.
/// </summary>
internal sealed partial class FormulaFactory
{
    private readonly Lock _lock = new();
    private NodeTable _nodes = new();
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
            var kept = new NodeTable();
            foreach (var node in Node.Reachable(roots).Where(static node => node is not (Not or Variable or Logic.Proposition)))
            {
                kept.FindOrAdd(node);
            }

            _nodes = kept;
        }
    }

    // Ids are even: the odd one after a formula's belongs to its negation.
    private long NextId() => Interlocked.Add(ref _lastId, 2);

    private T Intern<T>(T node)
        where T : Node
    {
        lock (_lock)
        {
            var known = _nodes.FindOrAdd(node);
            if (known != node)
            {
                return (T)known;
            }

            node.Id = NextId();
            return node;
        }
    }
}
