namespace SmtRva.Ground;

/// <summary>Spaces out the attempts of a technique: each failure doubles the pause, and a success ends it.</summary>
internal sealed class Backoff(long firstStep, long longestPause = long.MaxValue / 4, long firstPause = 1)
{
    private long _nextStep = firstStep;
    private long _pause = firstPause;

    /// <summary>Whether the time for an attempt has come. If so, the attempt is taken to be a failure.</summary>
    public bool IsDue(long step)
    {
        if (step < _nextStep)
        {
            return false;
        }

        _pause = Math.Min(2 * _pause, longestPause);
        _nextStep = step + _pause;
        return true;
    }

    /// <summary>Runs the technique if it is due, and says whether it succeeded.</summary>
    public bool Attempt(long step, Func<bool> technique)
    {
        var succeeded = IsDue(step) && technique();
        if (succeeded)
        {
            (_pause, _nextStep) = (1, step + 1);
        }

        return succeeded;
    }
}
