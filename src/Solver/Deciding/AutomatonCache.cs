using Microsoft.Extensions.Logging;
using SmtRva.AutomataTheory;
using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>
/// The automata built so far, which outlive <c>pop</c>. When they take too much memory, the less valuable half goes. Value is
/// that of GreedyDual (Young, 1994): an automaton that cost some work is kept until that much more has been spent on others
/// since its last use.
/// </summary>
internal sealed partial class AutomatonCache(FormulaFactory factory, Statistics statistics, ILogger logger) : IAutomatonCache
{
    /// <summary>The most bytes to keep, unless an eighth of the memory limit is less.</summary>
    private const long Capacity = Thresholds.AreLow ? 256 << 10 : 256 << 20;

    /// <summary>
    /// The charge for even the smallest entry, which keeps a long run of tiny queries to a few thousand of them.
    /// </summary>
    private const long EntryBytes = 32 << 10;

    private readonly Lock _lock = new();
    private readonly Dictionary<Recipe, Entry> _entries = [];
    private long _bytes, _clock;

    public Placeholders Placeholders { get; } = new(factory);

    /// <summary>The formulas that must stay interned for their entries to be found again.</summary>
    public IEnumerable<Node> Keys => _entries.Keys.Select(static recipe => recipe.Operand).OfType<Node>();

    public Automaton GetOrBuild(Recipe recipe, Func<Automaton> build, Budget budget)
    {
        lock (_lock)
        {
            if (_entries.TryGetValue(recipe, out var known))
            {
                statistics.Add("cache-hits");
                known.LastUse = _clock;
                return known.Automaton;
            }
        }

        var before = budget.Spent;
        var automaton = build();
        statistics.Add("cache-misses");
        Store(recipe, new(automaton, budget.Spent - before), Math.Min(Capacity, budget.MemoryLimit / 8 ?? Capacity));
        return automaton;
    }

    public void Report(string construction, Automaton result, params ReadOnlySpan<Automaton> operands)
    {
        statistics.Add("automata-built");
        statistics.Add("automata-states", result.States.Length);
        if (logger.IsEnabled(LogLevel.Information))
        {
            var sizes = string.Join(" and ", operands.ToArray().Select(static operand => operand.States.Length));
            LogConstruction(result.Encoding.Order, construction, operands.IsEmpty ? "" : $" of {sizes} states", result);
        }
    }

    [LoggerMessage(LogLevel.Information, "rewritten to {Formula}")]
    public partial void Report(Formula formula);

    // A key keeps its operands alive, so they are charged too.
    private static long BytesOf(Recipe recipe, Entry entry) => Math.Max(
        EntryBytes,
        entry.Automaton.Bytes + ((recipe.Operand as Automaton)?.Bytes ?? 0) + ((recipe.Other as Automaton)?.Bytes ?? 0));

    private void Store(Recipe recipe, Entry entry, long capacity)
    {
        lock (_lock)
        {
            entry.LastUse = _clock += entry.Cost;
            _bytes += _entries.TryAdd(recipe, entry) ? BytesOf(recipe, entry) : 0;
            if (_bytes <= capacity)
            {
                return;
            }

            var cheapestFirst = _entries.OrderBy(static pair => pair.Value.LastUse + pair.Value.Cost).ToList();
            foreach (var (key, evicted) in cheapestFirst.TakeWhile(_ => _bytes > capacity / 2))
            {
                _entries.Remove(key);
                _bytes -= BytesOf(key, evicted);
                statistics.Add("cache-evictions");
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "{Order} {Construction}{Operands}: {Result}")]
    private partial void LogConstruction(DigitOrder order, string construction, string operands, Automaton result);

    private sealed record Entry(Automaton Automaton, long Cost)
    {
        public long LastUse { get; set; }
    }
}
