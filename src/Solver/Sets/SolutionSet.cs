using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Quantifiers;

namespace SmtRva.Solver;

/// <summary>A formula, seen as a set of values of some variables. Its other free variables are projected away.</summary>
internal sealed record SolutionSet(Formula Formula, IReadOnlyList<Variable> Variables)
{
    /// <summary>The values of some variables under formulas that may have functions and arrays.</summary>
    /// <exception cref="IncompleteException">The formulas are not decidable.</exception>
    public static SolutionSet Of(
        IEnumerable<Formula> formulas, IReadOnlyList<Variable> variables, FormulaFactory factory, Budget budget) =>
        new(FunctionElimination.Of(factory.And(formulas), factory, budget), variables);

    /// <summary>The minimal automaton of the set. Its tracks are those of the variables that it constrains.</summary>
    public Automaton Compile(SolverContext context, Encoding encoding, Budget budget)
    {
        var projected = context.Factory.Exists(Formula.FreeVariables.Except(VariableSet.Of(Variables)), Formula);
        return context.NewCompiler(encoding, budget).Compile(context.Simplify(projected, budget));
    }

    /// <summary>Answers a question about the whole set by whichever finishes first, its automaton or the search.</summary>
    /// <param name="context">What the engines share.</param>
    /// <param name="read">Reads the answer off the set's automaton.</param>
    /// <param name="search">Finds the answer by search, if it can be found so.</param>
    /// <param name="budget">Counts the work of all.</param>
    public T Answer<T>(SolverContext context, Func<Automaton, Budget, T> read, SearchPlan<T>? search, Budget budget)
    {
        Lineup<T> lineup = new([Formula], (encoding, own) => read(Compile(context, encoding, own), own))
        {
            BySearch = search?.Run,
            SearchAlwaysEnds = search?.AlwaysEnds ?? true,
        };

        var (answer, winner) = lineup.Run(context.Settings, budget);
        context.Statistics.Add(winner == Lineup<T>.Search ? "sets-by-search" : "sets-by-automata");
        return answer;
    }

    /// <summary>An engine on the set's formula for one question, which may assert what it likes.</summary>
    public SearchEngine NewSearch(SolverContext context, Budget budget)
    {
        var engine = new SearchEngine(context.ForSearch());
        Formula.Conjuncts().ForEach(conjunct => engine.Assert(context.Prepare(conjunct, budget)));
        return engine;
    }
}

/// <summary>How the search answers a question about a set.</summary>
/// <param name="Run">The computation.</param>
/// <param name="AlwaysEnds">False if it goes point by point, and so cannot do without the automata.</param>
internal sealed record SearchPlan<T>(Func<Budget, T> Run, bool AlwaysEnds = true);
