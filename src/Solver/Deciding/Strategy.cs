using Microsoft.Extensions.Logging;
using SmtRva.AutomataTheory;
using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>What one check asks, in prepared form.</summary>
internal sealed record Problem(IReadOnlyList<Conjunct> Assertions, IReadOnlyList<Formula> Assumptions, int Depth)
{
    /// <summary>Everything to satisfy. The assumptions form a level above the stack.</summary>
    public IEnumerable<Conjunct> Conjuncts => Assertions.Concat(Assumptions.Select(formula => new Conjunct(formula, Depth + 1)));

    public IEnumerable<Formula> Formulas => Conjuncts.Select(static conjunct => conjunct.Formula);
}

/// <summary>Chooses who enters the <see cref="Race{T}"/> for a check, and with what share of the work.</summary>
internal sealed partial class Strategy(
    FormulaFactory factory, DeciderSettings settings, AutomatonCache cache, Statistics statistics, ILogger logger)
{
    /// <summary>
    /// The second digit order, and rewriting that forgoes cached automata, get a quarter of the first choice's share.
    /// </summary>
    public const int SecondChoice = 4;

    /// <summary>Up to this many variables the automata get an equal share; beyond it, less and less.</summary>
    private const int NarrowWidth = 12;

    /// <summary>A product of many atoms on Reals is as hopeless as one on many tracks.</summary>
    private const int RealAtomsPerVariable = 8;

    /// <summary>The automata's share never ends, because they are what makes the whole complete.</summary>
    private const int MaxHandicap = 64;

    private const string SearchName = "search";

    private readonly StackedSearch _search = new(() => new(
        factory, statistics, settings.Engine == Engine.Auto ? new AutomatonOracle(factory, cache, settings, statistics) : null));

    private string? _lastWinner;

    // How many assertions have been through a check.
    private int _checked;

    public void PopTo(int depth, int assertions)
    {
        _checked = Math.Min(_checked, assertions);
        _search.PopTo(depth, assertions);
    }

    public Verdict Decide(Problem problem, Budget budget)
    {
        List<Entrant<Verdict>> entrants =
        [
            .. settings.Engine == Engine.Automata ? [] : new[] { SearchEntrant(problem) },
            .. settings.Engine == Engine.Search ? [] : AutomataEntrants(problem),
        ];

        // Checks in a row tend to be alike, so the last winner starts.
        var (verdict, winner) = Race<Verdict>.Run([.. entrants.OrderBy(entrant => entrant.Name != _lastWinner)], budget);
        (_lastWinner, _checked) = (winner.Name, problem.Assertions.Count);
        statistics.Add(winner.Name == SearchName ? "decided-by-search" : "decided-by-automata");
        LogDecision(winner.Name, budget.Spent);
        return verdict;
    }

    /// <summary>The supremum of a term as the search alone finds it, or null if the problem has no model.</summary>
    public Supremum? MaximiseBySearch(LinearTerm objective, Problem problem, Budget budget) =>
        _search.Ask(problem, engine => engine.Maximise(objective, problem.Assumptions, budget));

    private Entrant<Verdict> SearchEntrant(Problem problem) =>
        new(SearchName, budget => _search.Ask(problem, engine => engine.Check(problem.Assumptions, budget)));

    private IEnumerable<Entrant<Verdict>> AutomataEntrants(Problem problem)
    {
        // A quantified assertion that has outlived a check, or lies under a push, is likely to be asked about again.
        var lasting = Math.Max(_checked, problem.Depth == 0 && problem.Assumptions.Count == 0 ? 0 : problem.Assertions.Count);
        var orders = new Lazy<DigitOrder[]>(() => AutomataEngine.OrdersFor(problem.Formulas, settings));
        var handicap = new Lazy<int>(() => settings.Engine == Engine.Auto ? HandicapOf(problem.Formulas) : 1);
        yield return Entrant("automata", 1, 0, lasting);
        if (settings.Order is null)
        {
            yield return Entrant("automata in the other digit order", SecondChoice, 1, lasting);
        }

        if (settings.Rewrite && lasting > 0)
        {
            yield return Entrant("automata from scratch", SecondChoice, 0, 0);
        }

        Entrant<Verdict> Entrant(string name, int factor, int choice, int kept) =>
            new(name, budget => DecideByAutomata(problem, orders.Value[choice], kept, budget))
            {
                Handicap = () => factor * handicap.Value,
                Lane = settings.Threads > 1 && (settings.Engine == Engine.Auto || choice == 0) ? 1 : 0,
                IsMemoryHungry = settings.Engine == Engine.Auto || factor > 1,
            };
    }

    private Verdict DecideByAutomata(Problem problem, DigitOrder order, int lasting, Budget budget)
    {
        var engine = new AutomataEngine(factory, cache, new(order), budget);
        List<Conjunct> conjuncts = [.. problem.Conjuncts.SelectMany(Split)];
        var kept = problem.Assertions.Take(lasting).SelectMany(Split).Where(static c => c.Formula.HasQuantifier).ToHashSet();
        var model = settings.Rewrite
            ? engine.ReduceAndSolve(conjuncts, kept.Contains)
            : (engine.Decide(conjuncts) as Verdict.Sat)?.Model;
        return model is null ? new Verdict.Unsat(problem.Assumptions) : new Verdict.Sat(model);

        static IEnumerable<Conjunct> Split(Conjunct whole) =>
            whole.Formula.Conjuncts().Select(part => whole with { Formula = part });
    }

    public static int HandicapOf(IEnumerable<Formula> formulas)
    {
        var width = Node.Reachable(formulas, static node => node is not Exists).Count(static node => node is Variable);
        width += Node.Reachable(formulas).Count(static node => node is Atom { Sum.HasReal: true }) / RealAtomsPerVariable;
        return (int)Math.Clamp((long)width * width / (NarrowWidth * NarrowWidth), 1, MaxHandicap);
    }

    [LoggerMessage(LogLevel.Information, "decided by {Winner} after {Work} units of work")]
    private partial void LogDecision(string winner, long work);
}
