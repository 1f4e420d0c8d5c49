using SmtRva.Logic;

namespace SmtRva.Ground.Sat;

/// <summary>
/// When to restart. Two modes take turns of growing length (Oh, SAT 2015): a focused one restarts as soon as recent
/// clauses have more glue than usual (Biere and Fröhlich, POS 2015), and a stable one, which begins, follows the Luby sequence.
/// </summary>
internal sealed class RestartSchedule(bool isAlwaysStable)
{
    private const int FractionBits = 16;
    private const int FastWindow = 32;
    private const int SlowWindow = 8192;
    private const int LeastInterval = Thresholds.AreLow ? 2 : 10;
    private const int LubyUnit = Thresholds.AreLow ? 2 : 256;
    private const int FirstTurn = Thresholds.AreLow ? 20 : 2000;

    private long _conflicts;
    private long _sinceRestart;
    private long _fastGlue;
    private long _slowGlue;
    private long _turnEnd = FirstTurn;
    private (long Index, long Value) _luby = (1, 1);

    public bool IsStable { get => field || isAlwaysStable; private set; } = true;

    public bool IsDue => IsStable
        ? _sinceRestart >= _luby.Value * LubyUnit
        : _sinceRestart >= LeastInterval && _fastGlue > _slowGlue + (_slowGlue / 10);

    public void RecordConflict(int glue)
    {
        _conflicts++;
        _sinceRestart++;
        _fastGlue += (((long)glue << FractionBits) - _fastGlue) / Math.Min(_conflicts, FastWindow);
        _slowGlue += (((long)glue << FractionBits) - _slowGlue) / Math.Min(_conflicts, SlowWindow);
        if (_conflicts >= _turnEnd)
        {
            IsStable = !IsStable;
            _turnEnd += Math.Max(FirstTurn, _conflicts / 2);
        }
    }

    public void RecordRestart()
    {
        _sinceRestart = 0;
        if (IsStable)
        {
            // Knuth's "reluctant doubling" generates the Luby sequence.
            _luby = (_luby.Index & -_luby.Index) == _luby.Value ? (_luby.Index + 1, 1) : (_luby.Index, 2 * _luby.Value);
        }
    }
}
