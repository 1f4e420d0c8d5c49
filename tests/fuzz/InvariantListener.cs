using System.Diagnostics;

namespace SmtRva.Fuzz;

/// <summary>
/// Makes a broken invariant an exception, so that its script can be shrunk. It would otherwise end the process.
/// </summary>
internal sealed class InvariantListener : DefaultTraceListener
{
    public override void Fail(string? message, string? detailMessage) => throw new UnreachableException(message);
}
