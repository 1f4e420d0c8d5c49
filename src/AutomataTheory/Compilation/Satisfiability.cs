using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// A solution of a conjunction. The outermost variables need no projection, only an emptiness test. Minimised products
/// are best at finding a contradiction and a <see cref="LazyProduct"/> at finding a witness, so the two take turns.
/// </summary>
internal sealed class Satisfiability(Compiler compiler, Budget budget)
{
    /// <summary>What a product may cost before the lazy search gets its first turn: about half a millisecond.</summary>
    private const long FirstAllowance = Thresholds.AreLow ? 200 : 25_000;

    private long _allowance = FirstAllowance;

    /// <summary>A model of all the formulas, or null if there is none.</summary>
    /// <param name="levels">
    /// The conjuncts, oldest first. Older ones are intersected first, so that their product is reused.
    /// </param>
    public Model? Solve(IReadOnlyList<IReadOnlyList<Formula>> levels)
    {
        var defined = new HashSet<Primary>();
        var waiting = new Queue<List<Automaton>>();
        foreach (var level in levels)
        {
            var factors = new List<Automaton>();
            foreach (var factor in compiler.Factors(level, defined))
            {
                if (factor.IsEmpty)
                {
                    return null;
                }

                factors.Add(factor);
            }

            waiting.Enqueue(factors);
        }

        return Solve(waiting);
    }

    private Model? Solve(Queue<List<Automaton>> waiting)
    {
        var conjunction = new Conjunction(compiler, budget);
        while (waiting.TryDequeue(out var level))
        {
            level.ForEach(conjunction.Add);

            // The last product is not worth building: nothing will be intersected with it.
            while (conjunction.Factors.Count > (waiting.Count > 0 ? 1 : 2))
            {
                if (budget.TryWithin(_allowance, conjunction.IntersectCheapest, out _))
                {
                    continue;
                }

                if (budget.TryWithin(_allowance / 2, Witness, out var model))
                {
                    return model;
                }

                _allowance *= 4;
            }
        }

        return Witness();

        Model? Witness() => LazyProduct.Witness([.. conjunction.Factors, .. waiting.SelectMany(static level => level)], budget);
    }
}
