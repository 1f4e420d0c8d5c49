using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Search;

namespace SmtRva.Solver;

/// <summary>A formula, seen as a set of values of some variables. Its other free variables are projected away.</summary>
internal sealed record SolutionSet(Formula Formula, IReadOnlyList<Variable> Variables);

/// <summary>
/// Answers a question about a whole solution set by whichever finishes first: its automaton in one digit order, its automaton
/// in the other, or the search, for the questions that a search can answer.
/// </summary>
internal sealed class SetRace(FormulaFactory factory, DeciderSettings settings, AutomatonCache cache, Statistics statistics)
{
    public FormulaFactory Factory => factory;

    /// <summary>The minimal automaton of the set. Its tracks are those of the variables that it constrains.</summary>
    public Automaton Compile(SolutionSet set, Encoding encoding, Budget budget) => new Compiler(factory, encoding, cache, budget)
        .Compile(Simplify(factory.Exists(set.Formula.FreeVariables.Except(VariableSet.Of(set.Variables)), set.Formula), budget));

    /// <param name="set">What the question is about.</param>
    /// <param name="read">Reads the answer off the set's automaton.</param>
    /// <param name="search">Finds the answer by search, if it can be found so.</param>
    /// <param name="budget">Counts the work of all.</param>
    public T Answer<T>(SolutionSet set, Func<Automaton, Budget, T> read, SearchPlan<T>? search, Budget budget)
    {
        search = settings.Engine == Engine.Automata ? null : search;
        var handicap = search is null ? 1 : Strategy.HandicapOf([set.Formula]);
        var orders = settings.Engine == Engine.Search && search is { AlwaysEnds: true }
            ? []
            : AutomataEngine.OrdersFor([set.Formula], settings);
        List<Entrant<T>> entrants = [.. orders.Select((order, choice) =>
            new Entrant<T>("automata", own => read(Compile(set, new(order), own), own))
            {
                Handicap = () => choice == 0 ? handicap : Strategy.SecondChoice * handicap,
                Lane = settings.Threads > 1 && (search is not null || choice == 0) ? 1 : 0,
                IsMemoryHungry = search is not null || choice > 0,
            })];
        if (search is not null)
        {
            entrants.Insert(handicap > 1 ? 0 : entrants.Count, new("search", search.Run)
            {
                Handicap = () => search.AlwaysEnds ? 1 : Strategy.SecondChoice,
                IsMemoryHungry = !search.AlwaysEnds,
            });
        }

        var (answer, winner) = Race<T>.Run(entrants, budget);
        statistics.Add($"sets-by-{winner.Name}");
        return answer;
    }

    /// <summary>An engine for one question, which may assert what it likes.</summary>
    public SearchEngine SearchOn(Formula formula, Budget budget)
    {
        var oracle = settings.Engine == Engine.Auto ? new AutomatonOracle(factory, cache, settings, statistics) : null;
        var engine = new SearchEngine(factory, statistics, oracle);
        foreach (var conjunct in formula.Conjuncts())
        {
            engine.Assert(
                conjunct.HasQuantifier ? Skolemisation.Open(Simplify(conjunct, budget), factory, budget).Body : conjunct);
        }

        return engine;
    }

    private Formula Simplify(Formula formula, Budget budget) =>
        settings.Rewrite ? Rewriter.Rewrite(formula, factory, budget) : formula;
}

/// <summary>How the search answers a question about a set.</summary>
/// <param name="Run">The computation.</param>
/// <param name="AlwaysEnds">False if it goes point by point, and so cannot do without the automata.</param>
internal sealed record SearchPlan<T>(Func<Budget, T> Run, bool AlwaysEnds = true);
