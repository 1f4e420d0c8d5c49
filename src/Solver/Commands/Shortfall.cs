using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>Why a question went unanswered.</summary>
/// <param name="Reason">The value of <c>:reason-unknown</c>.</param>
/// <param name="Message">The error of a command that cannot answer <c>unknown</c>.</param>
internal sealed record Shortfall(string Reason, string Message)
{
    public static Shortfall Incomplete => new("incomplete", "a part of the problem was refused");

    /// <summary>Whether what ran out stays out for the commands that follow.</summary>
    public bool IsExhaustion { get; init; }

    /// <summary>The shortfall that an exception stands for, or null if it is not about limits.</summary>
    public static Shortfall? Of(Exception exception) => exception switch
    {
        LimitReachedException { Limit: Limit.Time } => new("timeout", "the time limit was reached") { IsExhaustion = true },
        IncompleteException => new("incomplete", "the problem lies beyond what is decided, and nothing more was found to try"),
        LimitReachedException { Limit: Limit.Work } => new("resourceout", "the resource limit was reached"),
        LimitReachedException { Limit: Limit.Cancellation } => new("interrupted", "the command was interrupted"),
        LimitReachedException or OutOfMemoryException =>
            new("memout", "the memory limit was reached") { IsExhaustion = true },
        _ => null,
    };
}
