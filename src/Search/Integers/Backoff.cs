namespace SmtRva.Search;

/// <summary>Spaces out the attempts of a technique: each failure doubles the pause, and a success ends it.</summary>
internal sealed class Backoff(long firstStep, long longestPause = long.MaxValue / 4)
{
    private long _nextStep = firstStep;
    private long _pause = 1;

    public bool Attempt(long step, Func<bool> technique)
    {
        if (step < _nextStep)
        {
            return false;
        }

        var succeeded = technique();
        _pause = succeeded ? 1 : Math.Min(2 * _pause, longestPause);
        _nextStep = step + _pause;
        return succeeded;
    }
}
