using Microsoft.Extensions.Logging;
using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Quantifiers;

namespace SmtRva.Solver;

/// <summary>The search and the automata on one list of prepared assertions, with what they keep from check to check.</summary>
internal sealed partial class Engines(SolverContext context, AssertionStack stack)
{
    private const long Assumed = long.MaxValue - 1;

    private readonly Scoped<Formula> _assertions = stack.Prepared;
    private readonly ILogger _logger = context.Logger;
    private SearchEngine? _search;
    private AxiomEngine? _axioms;

    // A script whose first check has no symmetry is not searched for one again.
    private bool _seeksSymmetry = true;

    // Checks in a row tend to be alike, so the last winner starts.
    private string _lastWinner = Lineup<Verdict>.Search;

    // The serial of the last assertion that has been through a check.
    private long _checked;

    /// <summary>Whether a check under axioms goes on when nothing more matches.</summary>
    public bool SeeksModels { get; set; } = true;

    /// <summary>What the engines go on asserting of their own accord.</summary>
    public IEnumerable<Node> Roots => _axioms?.Roots ?? [];

    /// <param name="assumptions">In prepared form.</param>
    /// <param name="isUnderPush">Whether a level has been pushed.</param>
    /// <param name="budget">The limits.</param>
    public Verdict Decide(IReadOnlyList<Formula> assumptions, bool isUnderPush, Budget budget)
    {
        var traits = stack.Traits | Node.TraitsOf<Formula>([.. assumptions]);
        if ((traits & (Traits.Axiom | Traits.Weakened)) != 0)
        {
            return Instantiate(assumptions, traits, budget);
        }

        if ((traits & ~Traits.Rounding) == Traits.Application && _seeksSymmetry)
        {
            if (SymmetricSearch.Decide(context.Factory.And(_assertions.Concat(assumptions)), context, budget) is { } verdict)
            {
                return VerdictOf((verdict as Verdict.Sat)?.Model, assumptions);
            }

            _seeksSymmetry = false;
        }

        return RunRace(assumptions, traits, isUnderPush, budget);
    }

    /// <summary>Asks the search alone, with all that it has learnt.</summary>
    public T Search<T>(Func<SearchEngine, T> question) => Guarded(() => question(_search ??= NewSearch()));

    private Verdict RunRace(IReadOnlyList<Formula> assumptions, Traits traits, bool isUnderPush, Budget budget)
    {
        // An assertion that has outlived a check, or lies under a push, is likely to be asked about again.
        var lasting = isUnderPush || assumptions.Count > 0 ? _assertions.LastSerial : _checked;
        var hasLasting = context.Settings.Rewrite && _assertions.Entries is [var oldest, ..] && oldest.Serial <= lasting;

        // To functions and arrays the automata can add something only if there is a quantifier.
        var hasFunctions = traits.HasFlag(Traits.Application);
        Func<Encoding, Budget, Verdict>? byAutomata =
            hasFunctions && !traits.HasFlag(Traits.Quantifier) ? null : (encoding, own) => ByAutomata(encoding, lasting, own);
        var seconds = new Seconds(context, _assertions, assumptions, traits);
        var exchange = _search is null ? seconds.Exchange : null;
        Lineup<Verdict> lineup = new(_assertions.Concat(assumptions), byAutomata)
        {
            NeedsSearch = hasFunctions,
            BySearch = own => Search(engine => engine.Check(assumptions, own, exchange)),
            Seconds = seconds.Entrants(),
            Restated = RestatedSearch.Suits(traits) ? Restated(assumptions) : null,
            FromScratch = hasLasting ? (encoding, own) => ByAutomata(encoding, 0, own) : null,
            Favourite = _lastWinner,
            FirstSlice = traits == Traits.None && _lastWinner == Lineup<Verdict>.Search
    ? Shares.FirstGroundSlice(context.Factory.Count)
    : Shares.ShortestSlice,
        };

        (var verdict, _lastWinner) = lineup.Run(context.Settings, budget);
        _checked = _assertions.LastSerial;
        context.Statistics.Add(_lastWinner == Lineup<Verdict>.Search ? "decided-by-search" : "decided-by-automata");
        LogDecision(_lastWinner, budget.Spent);
        return verdict;

        Verdict ByAutomata(Encoding encoding, long kept, Budget own)
        {
            List<Conjunct> conjuncts = [.. Conjuncts(assumptions, kept)];
            var model = hasFunctions
                ? new AutomataWithFunctions(context, encoding, own).Solve(conjuncts)
                : (new AutomataEngine(context, encoding, own).Decide(conjuncts) as Verdict.Sat)?.Model;
            return VerdictOf(model, assumptions);
        }
    }

    private SearchEngine NewSearch() => new(context.ForSearch(), _assertions)
    {
        FirstAllowance = context.Settings.IsImpatient ? Shares.ImpatientStall : Shares.FirstStall,
    };

    private Verdict Instantiate(IReadOnlyList<Formula> assumptions, Traits traits, Budget budget)
    {
        AxiomQuestion question = new(assumptions, traits.HasFlag(Traits.Axiom), SeeksModels, Confirms);
        return Guarded(() => (_axioms ??= new(context.ForSearch(), context, _assertions)).Check(question, budget));

        bool Confirms(Model model, Budget own) =>
            !traits.HasFlag(Traits.Foreign) && !HasForeignFields()
            && stack.Assertions.Concat(assumptions).All(context.EvaluatorFor(model, own).Holds);

        // A datatype is made before its fields, so its traits do not tell of those.
        bool HasForeignFields() => traits.HasFlag(Traits.Weakened)
            && Sort.Within(Node.Reachable(_assertions.Concat(assumptions)).Select(Sort.Of)).OfType<ForeignSort>().Any();
    }

    private T Guarded<T>(Func<T> question)
    {
        try
        {
            return question();
        }
        catch (Exception exception) when (exception is not LimitReachedException { Limit: not Limit.Memory })
        {
            // A failed allocation can strike anywhere, and after any lack of memory it is better to have it back.
            (_search, _axioms) = (null, null);
            throw;
        }
    }

    private static Verdict VerdictOf(Model? model, IReadOnlyList<Formula> assumptions) =>
        model is null ? new Verdict.Unsat(assumptions) : new Verdict.Sat(model);

    private Entrant<Verdict> Restated(IReadOnlyList<Formula> assumptions)
    {
        var search = new RestatedSearch(context.ForSearch(), _assertions.Concat(assumptions), context.Settings.Rewrite);
        var delay = new Lazy<long>(() => search.Delay);
        return new(Lineup<Verdict>.Search, own => VerdictOf(search.Solve(own), assumptions))
        {
            Delay = () => delay.Value,
            IsMemoryHungry = true,
        };
    }

    /// <summary>Everything to satisfy. The assumptions form a level above the stack.</summary>
    private IEnumerable<Conjunct> Conjuncts(IReadOnlyList<Formula> assumptions, long lasting) => _assertions.Entries
        .SelectMany(
            static entry => entry.Item.Conjuncts(),
            (entry, part) => new Conjunct(part, entry.Level.Depth, part.HasQuantifier && entry.Serial <= lasting))
        .Concat(assumptions.SelectMany(static whole => whole.Conjuncts()).Select(static part => new Conjunct(part, Assumed)));

    [LoggerMessage(LogLevel.Information, "decided by {Winner} after {Work} units of work")]
    private partial void LogDecision(string winner, long work);
}
