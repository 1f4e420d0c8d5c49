using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// When the rounds of one check ask for a model. The arithmetic may never settle where one more instance would end the matter,
/// and the other way round. So while matching goes on, the two take turns.
/// </summary>
internal sealed class ModelSchedule(Budget budget)
{
    private long _due = budget.Spent + Shares.FirstModel;
    private long _allowance = Shares.FirstModel;

    /// <summary>The verdict of a check, or null if it is not its turn or it needs more than that.</summary>
    public Verdict? Attempt(Func<Verdict> check, bool isMatching)
    {
        var before = budget.Spent;
        if (isMatching && before < _due)
        {
            return null;
        }

        _allowance *= budget.TryWithin(isMatching ? _allowance : long.MaxValue, check, out var verdict) ? 1 : 2;
        _due = budget.Spent + Shares.ForMatching(budget.Spent - before);
        return verdict;
    }
}
