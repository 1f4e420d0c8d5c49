using SmtRva.Logic;
using SmtRva.Search;

namespace SmtRva.Solver;

/// <summary>The search engine, brought level with the assertion stack only when a check needs it.</summary>
internal sealed class StackedSearch(Func<SearchEngine> create)
{
    // The levels of the stack for which the engine has a scope. Those without assertions need none.
    private readonly Stack<int> _scopes = [];
    private SearchEngine? _engine;
    private int _asserted;

    /// <summary>Follows a pop to the given depth, which leaves so many assertions.</summary>
    public void PopTo(int depth, int assertions)
    {
        _asserted = Math.Min(_asserted, assertions);
        while (_scopes.TryPeek(out var level) && level > depth)
        {
            _scopes.Pop();
            _engine?.Pop();
        }
    }

    /// <summary>Asks the engine something about the problem's assertions.</summary>
    public T Ask<T>(Problem problem, Func<SearchEngine, T> question)
    {
        try
        {
            return question(Synchronise(problem.Assertions));
        }
        catch (Exception exception) when (exception is not LimitReachedException { Limit: not Limit.Memory })
        {
            // A failed allocation can strike anywhere, and after any lack of memory it is better to have it back.
            (_engine, _asserted) = (null, 0);
            _scopes.Clear();
            throw;
        }
    }

    private SearchEngine Synchronise(IReadOnlyList<Conjunct> assertions)
    {
        _engine ??= create();
        for (; _asserted < assertions.Count; _asserted++)
        {
            var (formula, level) = assertions[_asserted];
            if (level > (_scopes.TryPeek(out var top) ? top : 0))
            {
                _scopes.Push(level);
                _engine.Push();
            }

            _engine.Assert(formula);
        }

        return _engine;
    }
}
