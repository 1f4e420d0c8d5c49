using SmtRva.AutomataTheory;
using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>
/// The ways to answer one question, and who enters the <see cref="Race{T}"/> for it with which of the <see cref="Shares"/>.
/// Checks, counts, optima, pictures and the search's questions to the automata all go through here.
/// </summary>
/// <param name="Formulas">What the question is about, from which the shares and the likelier digit order follow.</param>
/// <param name="ByAutomata">Answers it by automata in a given encoding.</param>
internal sealed record Lineup<T>(IEnumerable<Formula> Formulas, Func<Encoding, Budget, T>? ByAutomata)
{
    public const string Search = "search", Automata = "automata";

    public Func<Budget, T>? BySearch { get; init; }

    /// <summary>Further searches, which enter if the first does.</summary>
    public IEnumerable<Entrant<T>> Seconds { get; init; } = [];

    /// <summary>False if the search goes point by point, and so cannot do without the automata.</summary>
    public bool SearchAlwaysEnds { get; init; } = true;

    /// <summary>True if the automata may give up, so that the search enters whatever the settings say.</summary>
    public bool NeedsSearch { get; init; }

    /// <summary>A second search, which enters wherever the first does, and may give up.</summary>
    public Entrant<T>? Restated { get; init; }

    /// <summary>A second way for the automata, which forgoes those in the cache.</summary>
    public Func<Encoding, Budget, T>? FromScratch { get; init; }

    /// <summary>The entrant to start with, or null to go by the width of the formulas.</summary>
    public string? Favourite { get; init; }

    /// <summary>The work of the first entrant before any other starts.</summary>
    public long FirstSlice { get; init; } = Shares.ShortestSlice;

    /// <summary>The first answer, and the name of the entrant that found it.</summary>
    public (T Answer, string Winner) Run(DeciderSettings settings, Budget budget)
    {
        var searches = BySearch is not null && (settings.Engine != Engine.Automata || ByAutomata is null || NeedsSearch);
        var handicap = new Lazy<int>(() => searches ? Shares.HandicapOfAutomata(Formulas) : 1);
        List<Entrant<T>> entrants = searches ? [SearchEntrant()] : [];
        entrants.InsertRange(settings.IsImpatient ? 0 : entrants.Count, searches ? Seconds : []);
        if (searches && Restated is not null)
        {
            entrants.Insert(settings.IsImpatient ? 0 : 1, Restated);
        }

        if (ByAutomata is not null && !(searches && SearchAlwaysEnds && settings.Engine == Engine.Search))
        {
            entrants.AddRange(AutomataEntrants(ByAutomata, settings, handicap, searches));
        }

        var favourite = settings is { IsImpatient: true, Engine: Engine.Automata } ? Automata
            : Favourite ?? (handicap.Value > 1 ? Search : Automata);
        var firstSlice = settings switch
        {
            { IsImpatient: true, Threads: > 1 } => 0,
            { IsImpatient: true, Engine: Engine.Automata } => Shares.ImpatientAutomata,
            _ => FirstSlice,
        };
        var (answer, winner) = Race<T>.Run([.. entrants.OrderBy(entrant => entrant.Name != favourite)], budget, firstSlice);
        return (answer, winner.Name);
    }

    private Entrant<T> SearchEntrant() => new(Search, BySearch!)
    {
        Handicap = () => SearchAlwaysEnds ? 1 : Shares.SecondChoice,
        IsMemoryHungry = !SearchAlwaysEnds,
    };

    private IEnumerable<Entrant<T>> AutomataEntrants(
        Func<Encoding, Budget, T> byAutomata, DeciderSettings settings, Lazy<int> handicap, bool facesSearch)
    {
        // Low digits come first unless there is a Real.
        var likelier = new Lazy<DigitOrder>(() => settings.Order
            ?? (Node.Reachable(Formulas).Any(static node => node is Variable { Sort.IsReal: true })
                ? DigitOrder.HighFirst
                : DigitOrder.LowFirst));

        yield return Entrant(Automata, byAutomata, isFirstChoice: true, inLikelierOrder: true);
        if (settings.Order is null)
        {
            yield return Entrant("automata in the other digit order", byAutomata, isFirstChoice: false, inLikelierOrder: false);
        }

        if (FromScratch is not null)
        {
            yield return Entrant("automata from scratch", FromScratch, isFirstChoice: false, inLikelierOrder: true);
        }

        Entrant<T> Entrant(string name, Func<Encoding, Budget, T> run, bool isFirstChoice, bool inLikelierOrder)
        {
            // The other lane, if anyone runs in it, takes one thread.
            var lane = settings.Threads > 1 && (facesSearch || inLikelierOrder) ? 1 : 0;
            var threads = settings.Threads - (facesSearch || settings.Order is null ? 1 : 0);
            return new(name, Run)
            {
                Handicap = () => (isFirstChoice ? 1 : Shares.SecondChoice) * handicap.Value,
                Lane = lane,
                IsMemoryHungry = facesSearch || !isFirstChoice,
            };

            T Run(Budget budget)
            {
                budget.Crew = lane == 1 && threads > 1 ? new(Math.Min(threads, Environment.ProcessorCount)) : null;
                return run(new(inLikelierOrder ? likelier.Value : Opposite(likelier.Value)), budget);
            }
        }
    }

    private static DigitOrder Opposite(DigitOrder order) =>
        order == DigitOrder.LowFirst ? DigitOrder.HighFirst : DigitOrder.LowFirst;
}
