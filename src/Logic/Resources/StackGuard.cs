using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace SmtRva.Logic;

/// <summary>
/// Lets a recursion go as deep as memory allows. .NET cannot catch a stack overflow, so a recursive method asks
/// <see cref="HasRoom"/> and otherwise continues on a new thread while its own waits.
/// </summary>
internal static class StackGuard
{
    /// <summary>Small enough to fit many times under the 1000 MB address space that Why3 allows a prover.</summary>
    public const int StackSize = 16 << 20;

    public static bool HasRoom => RuntimeHelpers.TryEnsureSufficientExecutionStack();

    public static TResult OnFreshStack<T, TResult>(Func<T, TResult> function, T argument) =>
        OnFreshStack(() => function(argument));

    public static TResult OnFreshStack<TResult>(Func<TResult> function)
    {
        TResult result = default!;
        OnFreshStack(() => { result = function(); });
        return result;
    }

    public static void OnFreshStack(Action action, int stackSize = StackSize)
    {
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Run, stackSize) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();

        void Run()
        {
            try
            {
                action();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
