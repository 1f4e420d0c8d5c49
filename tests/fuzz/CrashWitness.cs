using System.Diagnostics;
using System.Runtime.ExceptionServices;
using SmtRva.Logic;
using SmtRva.SmtFrontend;

namespace SmtRva.Fuzz;

/// <summary>Notes where the first unexpected exception is thrown, which the solver's error line does not tell.</summary>
internal sealed class CrashWitness : IDisposable
{
    private const int Frames = 14;

    private string? _place;

    public CrashWitness() => AppDomain.CurrentDomain.FirstChanceException += Note;

    public void Dispose() => AppDomain.CurrentDomain.FirstChanceException -= Note;

    /// <summary>The innermost frames as comments of SMT-LIB, or nothing.</summary>
    public override string ToString() => _place ?? "";

    private void Note(object? sender, FirstChanceExceptionEventArgs thrown)
    {
        if (thrown.Exception is not (LimitReachedException or ScriptException or FaultException or OperationCanceledException))
        {
            var frames = $"{new StackTrace(1, fNeedFileInfo: true)}".Split('\n').Where(static frame => frame.Contains("SmtRva."));
            _place ??= string.Concat(frames.Take(Frames).Select(static frame => $";{frame}\n"));
        }
    }
}
