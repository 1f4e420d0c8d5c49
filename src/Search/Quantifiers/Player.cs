using SmtRva.Logic;

namespace SmtRva.Search;

/// <summary>
/// A ground solver that knows a formula with names for its blocks, and facts that tie each name to its block.
/// Where a block occurs positively, its name implies its body. Where it occurs negatively, each cube known to be inside
/// it implies its name; and its body may do so too, which lets the player look ahead at a reply of its own choosing.
/// </summary>
/// <remarks>
/// Facts are found during a check, often above the level of the assertion that they belong to. A pop carries them down.
/// </remarks>
internal sealed class Player(GroundSolver solver, FormulaFactory factory, BlockTable blocks)
{
    /// <summary>Each player copies the bodies that it looks ahead at, so a limit keeps deep alternation linear in size.</summary>
    private const int LookaheadDepth = 16;

    private readonly List<(Formula Formula, int Level)> _facts = [];
    private readonly Stack<int> _factsAtPush = [];
    private readonly List<Watch> _watches = [];
    private readonly HashSet<Occurrence> _watched = [];

    public GroundSolver Solver { get; } = solver;

    public int Level => _factsAtPush.Count;

    /// <summary>All that was asserted through this player.</summary>
    public IEnumerable<Formula> Facts => _facts.Select(static fact => fact.Formula);

    public void Push()
    {
        _factsAtPush.Push(_facts.Count);
        Solver.Push();
    }

    public void Pop()
    {
        Solver.Pop();
        var count = _factsAtPush.Pop();
        for (var index = count; index < _facts.Count; index++)
        {
            if (_facts[index].Level <= Level)
            {
                Solver.Assert(_facts[index].Formula);
                _facts[count++] = _facts[index];
            }
        }

        _facts.RemoveRange(count, _facts.Count - count);
        while (_watches.Count > 0 && _watches[^1].Level > Level)
        {
            _watched.Remove(_watches[^1].Occurrence);
            _watches.RemoveAt(_watches.Count - 1);
        }
    }

    /// <summary>Asserts a formula until the given level is popped.</summary>
    public void Assert(Formula formula, int level)
    {
        _facts.Add((formula, level));
        Solver.Assert(formula);
    }

    /// <summary>Ties the names of some blocks, and of those in their bodies, until the given level is popped.</summary>
    public void Introduce(IEnumerable<Occurrence> occurrences, int level, Budget budget)
    {
        // Opening may be interrupted, so nothing is recorded until all is open.
        var found = new List<(Occurrence Occurrence, bool IsInlined)>();
        var seen = new HashSet<Occurrence>();
        var pending = new Queue<(Occurrence, int)>(occurrences.Select(static occurrence => (occurrence, 0)));
        while (pending.TryDequeue(out var next))
        {
            var (occurrence, depth) = next;
            if (_watched.Contains(occurrence) || !seen.Add(occurrence))
            {
                continue;
            }

            var (block, isPositive) = occurrence;
            var isInlined = block.Compiled is null && (isPositive || (depth < LookaheadDepth && InvitesLookahead(block)));
            found.Add((occurrence, isInlined));
            if (isInlined)
            {
                block.Open(blocks, budget);
                foreach (var child in block.Children)
                {
                    pending.Enqueue((new(child.Block, child.IsPositive == isPositive), isPositive ? depth : depth + 1));
                }
            }
        }

        found.ForEach(entry => Tie(entry.Occurrence, entry.IsInlined, level));
    }

    /// <summary>Asserts what has been learned about the blocks since the last time.</summary>
    public void CatchUp(Budget budget)
    {
        budget.Spend(_watches.Count);
        foreach (var watch in _watches)
        {
            var (block, isPositive) = watch.Occurrence;
            var contrary = block.Cubes(!isPositive);
            while (watch.Known < contrary.Count && (!isPositive || block.Compiled is not null || block.IsSettled))
            {
                Assert(factory.Implies(contrary[watch.Known++], block.Name.Signed(!isPositive)), watch.Level);
            }
        }
    }

    /// <summary>Looking ahead at Ints makes every move an integer problem, which costs more than it saves.</summary>
    private static bool InvitesLookahead(Block block) => block.Source.Variables.All(static variable => variable.Sort != Sort.Int);

    private void Tie(Occurrence occurrence, bool isInlined, int level)
    {
        var (block, isPositive) = occurrence;
        _watched.Add(occurrence);
        _watches.Add(new(occurrence, level));
        if (isInlined)
        {
            Assert(factory.Implies(block.Name.Signed(isPositive), block.Body.Signed(isPositive)), level);
        }
    }

    private sealed record Watch(Occurrence Occurrence, int Level)
    {
        /// <summary>How many of the cubes that refute the occurrence have been asserted.</summary>
        public int Known { get; set; }
    }
}
