using SmtRva.Logic;

namespace SmtRva.Search;

/// <summary>
/// A ground solver that knows a formula with names for its blocks, and facts that tie each name to its block.
/// Where a block is inlined, its name implies its body. Any other occurrence is a claim, which the player must not
/// make in the cubes where it is known to be wrong.
/// </summary>
/// <remarks>
/// Facts are found during a check, often above the level of the assertion that they belong to. A pop carries them down.
/// </remarks>
internal sealed class Player(GroundSolver solver, FormulaFactory factory, BlockTable blocks)
{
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
        var seen = new HashSet<Occurrence>();
        List<Occurrence> found = [.. occurrences.Where(IsNew)];
        for (var index = 0; index < found.Count; index++)
        {
            if (found[index] is { IsInlined: true, Block: var block })
            {
                block.Open(blocks, budget);
                found.AddRange(block.Children.Where(IsNew));
            }
        }

        foreach (var occurrence in found)
        {
            _watched.Add(occurrence);
            _watches.Add(new(occurrence, level));
            if (occurrence is { IsInlined: true, Block: var block })
            {
                Assert(factory.Implies(block.Name, block.Body), level);
            }
        }

        bool IsNew(Occurrence occurrence) => !_watched.Contains(occurrence) && seen.Add(occurrence);
    }

    /// <summary>Asserts what has been learned about the blocks since the last time.</summary>
    public void CatchUp(Budget budget)
    {
        budget.Spend(_watches.Count);
        foreach (var watch in _watches.Where(static watch => !watch.Occurrence.IsInlined))
        {
            var (block, isPositive) = watch.Occurrence;
            for (var contrary = block.Cubes(!isPositive); watch.Known < contrary.Count; watch.Known++)
            {
                Assert(factory.Implies(contrary[watch.Known], block.Name.Signed(!isPositive)), watch.Level);
            }
        }
    }

    private sealed record Watch(Occurrence Occurrence, int Level)
    {
        /// <summary>How many of the cubes that refute the occurrence have been asserted.</summary>
        public int Known { get; set; }
    }
}
