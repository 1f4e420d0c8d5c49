using System.Globalization;
using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary><c>get-info</c>.</summary>
internal sealed class InfoQueries(ScriptContext context, Allowance allowance)
{
    /// <summary>The reply, or null if the keyword is not supported.</summary>
    public string? Get(string keyword) => keyword == ":all-statistics"
        ? AllStatistics()
        : ValueOf(keyword) is { } value ? $"({keyword} {value})" : null;

    private string? ValueOf(string keyword) => keyword switch
    {
        ":name" => Printer.StringLiteral("SmtRva"),
        ":version" => Printer.StringLiteral(typeof(InfoQueries).Assembly.GetName().Version!.ToString(3)),
        ":authors" => Printer.StringLiteral("The SmtRva project"),
        ":error-behavior" => "continued-execution",
        ":rlimit" => allowance.WorkDone.ToString(CultureInfo.InvariantCulture),
        ":assertion-stack-levels" => context.Assertions.Depth.ToString(CultureInfo.InvariantCulture),
        ":reason-unknown" => ReasonUnknown(),
        _ => null,
    };

    /// <summary>Boogie asks after any answer but unsat, and an error would end it.</summary>
    private string ReasonUnknown() => context.Checks.Last switch
    {
        null => throw ScriptContext.NotAvailable("a reason", "there has been no check-sat"),
        Outcome.Unknown unknown => unknown.Shortfall.Reason,
        _ => Printer.StringLiteral(""),
    };

    /// <summary>The counters, then the seconds since the start and the megabytes of heap.</summary>
    private string AllStatistics() => Printer.List(
    [
        .. context.Statistics.Snapshot().Select(static c => string.Create(CultureInfo.InvariantCulture, $":{c.Key} {c.Value}")),
        string.Create(CultureInfo.InvariantCulture, $":time {allowance.Elapsed.TotalSeconds:F3}"),
        string.Create(CultureInfo.InvariantCulture, $":memory {GC.GetTotalMemory(forceFullCollection: false) >> 20}"),
    ]);
}
