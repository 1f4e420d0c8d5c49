using System.Diagnostics;

namespace SmtRva.Cli;

/// <summary>Shows how far a campaign is, if standard error is a terminal.</summary>
internal sealed class CampaignProgress
{
    private const int BarWidth = 20;

    private readonly StatusLine? _line;
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly int _files;
    private int _finished;
    private int _unsolved;
    private int _wrong;

    public CampaignProgress(int files, TextWriter error)
    {
        _files = files;
        _line = files > 0 && !Console.IsErrorRedirected && StatusLine.IsSupported ? new(error) : null;
        Show("");
    }

    public void Advance(List<RunResult> file)
    {
        _finished++;
        _unsolved += file.Count(static result => !result.IsSolved);
        _wrong += file.Count(static result => result.Outcome == Outcome.Wrong);
        Show(file[0].File);
    }

    public void Clear() => _line?.Clear();

    private void Show(string latest) => _line?.Show(
        $"[{new string('#', BarWidth * _finished / _files),-BarWidth}] {_finished}/{_files} files, {_unsolved} runs unsolved, "
        + $"{_wrong} wrong, {Stopwatch.GetElapsedTime(_started).TotalSeconds:F0} s  {latest}");
}
