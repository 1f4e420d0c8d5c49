using Microsoft.Extensions.Logging;
using SmtRva.Logic;
using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary>Names the first use of each operator that the engines know only in part.</summary>
internal sealed partial class WeakeningRemarks(ScriptContext context, InterpreterOptions options, Channels channels)
{
    private readonly ScopedSet<string> _named = new();

    public void Note(Lexeme symbol)
    {
        if (!_named.Add(symbol.Name, context.Signature.Levels.Top))
        {
            return;
        }

        var remark =
            $"{symbol.Position}: {symbol} is weakened to a function with some of its facts, so a check may answer unknown";
        LogRemark(options.Logger, remark);
        if (options.IsInteractive || context.Options.Verbosity > 0)
        {
            channels.Remark(remark);
        }
    }

    [LoggerMessage(LogLevel.Information, "{Remark}")]
    private static partial void LogRemark(ILogger logger, string remark);
}
