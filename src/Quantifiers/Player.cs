using SmtRva.Ground;
using SmtRva.Ground.Solving;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// A ground solver that knows a formula with names for its blocks, and facts that tie each name to its block.
/// Where a block is inlined, its name implies its body. Any other occurrence is a claim, which the player must not
/// make in the cubes where it is known to be wrong.
/// </summary>
internal sealed class Player
{
    private readonly FormulaFactory _factory;
    private readonly BlockTable _blocks;
    private readonly Scoped<Watch> _watches;
    private readonly HashSet<Occurrence> _watched = [];

    public Player(SearchContext context, BlockTable blocks) =>
        (_factory, _blocks, Solver, _watches) = (context.Factory, blocks, new(context), new(w => _watched.Remove(w.Occurrence)));

    public GroundSolver Solver { get; }

    /// <summary>Ties the names of some blocks, and of those in their bodies, until the given level is popped.</summary>
    public void Introduce(IEnumerable<Occurrence> occurrences, Level level, Budget budget)
    {
        _watches.DropPopped();

        // Opening may be interrupted, so nothing is recorded until all is open.
        var seen = new HashSet<Occurrence>();
        List<Occurrence> found = [.. occurrences.Where(IsNew)];
        for (var index = 0; index < found.Count; index++)
        {
            if (found[index] is { IsInlined: true, Block: var block })
            {
                block.Open(_blocks, budget);
                found.AddRange(block.Children.Where(IsNew));
            }
        }

        foreach (var occurrence in found)
        {
            _watched.Add(occurrence);
            _watches.Add(new(occurrence, level), level);
            if (occurrence is { IsInlined: true, Block: var block })
            {
                Solver.Assert(_factory.Implies(block.Name, block.Body), level);
            }
        }

        bool IsNew(Occurrence occurrence) => !_watched.Contains(occurrence) && seen.Add(occurrence);
    }

    /// <summary>Asserts what has been learned about the blocks since the last time.</summary>
    public void Learn(Budget budget)
    {
        budget.Spend(_watches.Count);
        foreach (var watch in _watches.Where(static watch => !watch.Occurrence.IsInlined))
        {
            var (block, isPositive) = watch.Occurrence;
            for (var contrary = block.Cubes(!isPositive); watch.Known < contrary.Count; watch.Known++)
            {
                Solver.Assert(_factory.Implies(contrary[watch.Known], block.Name.Signed(!isPositive)), watch.Level);
            }
        }
    }

    private sealed record Watch(Occurrence Occurrence, Level Level)
    {
        /// <summary>How many of the cubes that refute the occurrence have been asserted.</summary>
        public int Known { get; set; }
    }
}
