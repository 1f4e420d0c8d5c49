using SmtRva.Ground;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// A second search for one check, on what the <see cref="Unroller"/> makes of the problem. Its bounds on the free variables
/// hold only for the problem as a whole, so nothing that it learns outlives the check.
/// </summary>
internal sealed class UnrolledSearch(SearchContext context, IEnumerable<Formula> assertions, IReadOnlyList<Formula> assumptions)
{
    /// <summary>A formula that takes more work to write, about a second, is too large to search.</summary>
    private const long MostWork = 1 << 26;

    private SearchEngine? _engine;
    private bool _isHopeless;

    /// <summary>The verdict, if about so much more work finds it.</summary>
    public Verdict? Continue(long work, Budget budget)
    {
        try
        {
            var end = budget.Spent + work;
            if (_engine is null && !_isHopeless)
            {
                var isDone = budget.TryWithin(Math.Min(work, MostWork), () => Start(budget), out _engine);
                _isHopeless = _engine is null && (isDone || work >= MostWork);
            }

            if (_engine is null || !budget.TryWithin(end - budget.Spent, () => _engine.Check([], budget), out var verdict))
            {
                return null;
            }

            context.Statistics.Add("game-unrolled");
            return verdict as Verdict.Sat ?? (Verdict)new Verdict.Unsat(assumptions);
        }
        catch (LimitReachedException stop) when (stop.Limit == Limit.Memory)
        {
            (_engine, _isHopeless) = (null, true);
            return null;
        }
    }

    private SearchEngine? Start(Budget budget)
    {
        if (Unroller.Unroll(context.Factory.And(assertions.Concat(assumptions)), context.Factory, budget) is not { } unrolled)
        {
            return null;
        }

        var engine = new SearchEngine(context) { Unrolls = false };
        unrolled.Conjuncts().ForEach(engine.Assert);
        return engine;
    }
}
