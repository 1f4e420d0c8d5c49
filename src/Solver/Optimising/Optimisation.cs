using SmtRva.AutomataTheory;
using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>
/// Lexicographic maximisation over satisfiable assertions. The automata project the solution set on the objective and read off
/// its <see cref="GreatestWord"/>, while the search climbs from model to model. A bound that is attained then constrains the
/// later objectives. One that is not has no best models to choose among, and constrains nothing.
/// </summary>
internal sealed class Optimisation(Decider decider, IEnumerable<Formula> assumptions, Model model, Budget budget)
{
    private readonly FormulaFactory _factory = decider.Context.Factory;
    private readonly List<Formula> _assumptions = [.. assumptions];
    private Incumbent? _incumbent;

    /// <summary>A verified model, which attains every bound so far that can be attained.</summary>
    public Model Model { get; private set; } = model;

    /// <summary>The supremum of a term over the set of an automaton that is not empty.</summary>
    public static Optimum Supremum(Automaton set, LinearTerm term, SolverContext context, Budget budget)
    {
        var (value, definition) = Name(term, context.Factory);
        var compiler = context.NewCompiler(set.Encoding, budget);
        var values = compiler.Project(compiler.Intersect(set, compiler.Compile(definition)), track => track != value);
        return Supremum(values, value, term, context.Factory, budget);
    }

    /// <summary>An optimisation that no objective so far constrains.</summary>
    public Optimisation Afresh() => new(decider, assumptions, Model, budget);

    /// <summary>After a limit has stopped an objective: the best verified model, and the range of the maximum.</summary>
    public (Model Model, Optimum Bounds) BestSoFar()
    {
        try
        {
            return (Verified(_incumbent?.Model ?? Model, _assumptions), Optimum.Between(_incumbent?.Value, _incumbent?.Ceiling));
        }
        catch (LimitReachedException)
        {
            return (Model, Optimum.Between(_incumbent?.FirstValue, _incumbent?.Ceiling));
        }
    }

    /// <summary>Takes a group of soft constraints as the next objective, and gives the least value of their penalty.</summary>
    public Optimum Satisfy(IEnumerable<Soft> softs, LinearTerm penalty)
    {
        _incumbent = new(-penalty, Model);
        (var least, Model, var conditions) = new MaxSat(decider, _assumptions, _incumbent, budget).Solve(softs);
        _assumptions.AddRange([.. conditions.Except(_assumptions)]);
        return new(least, IsAttained: true);
    }

    /// <summary>Takes the next objective.</summary>
    /// <exception cref="WrongModelException">An engine is at fault.</exception>
    public Optimum Maximise(LinearTerm objective)
    {
        if (objective.IsConstant)
        {
            return new(objective.Constant, IsAttained: true);
        }

        _incumbent = new(objective, Model);
        var (value, definition) = Name(objective, _factory);
        List<Formula> all = [definition, .. decider.Assertions, .. _assumptions];
        var hasFunctions = all.Exists(static formula => formula.HasApplication);
        var set = SolutionSet.Of(hasFunctions ? all : PartOf(definition), [value], _factory, budget);
        _incumbent.Cap(new Ranges(set.Formula.Conjuncts()).Of(objective).Upper?.Value);
        var (optimum, witness) = set.Answer<(Optimum, Model?)>(
            decider.Context,
            (values, own) => (Supremum(values, value, objective, _factory, own), null),
            new(own => hasFunctions ? (Supremum(set, objective, own), null) : Climb(objective, own)),
            budget);
        if (optimum is { IsAttained: true, Value: { } attained })
        {
            // A limit may strike before there is a model, and the best one so far need not attain the bound.
            List<Formula> attaining = [.. _assumptions, _factory.IsZero(objective - attained)];
            Model = witness is null ? FindModel(attaining) : Verified(witness, attaining);
            _assumptions.Add(attaining[^1]);
        }

        return optimum;
    }

    /// <summary>
    /// A fresh variable for a term less its constant and its common factor, which would only enlarge the automata.
    /// </summary>
    private static (Variable Value, Formula Definition) Name(LinearTerm term, FormulaFactory factory)
    {
        var sum = term.IsConstant ? LinearTerm.Zero : term.WithoutConstant / term.Content;
        var value = factory.NewVariable("objective", sum.IsIntegral ? Sort.Int : Sort.Real);
        return (value, factory.Equal(LinearTerm.Of(value), sum));
    }

    private static Optimum Supremum(Automaton values, Variable value, LinearTerm term, FormulaFactory factory, Budget budget)
    {
        var (bound, isAttained) = GreatestWord.Of(values, value, factory, budget);
        return new((bound * term.Content) + term.Constant, isAttained);
    }

    /// <summary>The simplex would move the arguments of functions, so it climbs in a set that has none.</summary>
    private Optimum Supremum(SolutionSet values, LinearTerm term, Budget own) =>
        values.NewSearch(decider.Context, own).Maximise(LinearTerm.Of(values.Variables[0]), [], own) is var (bound, isAttained, _)
            ? new((bound * term.Content) + term.Constant, isAttained)
            : throw new WrongModelException(values.Formula);

    private (Optimum, Model?) Climb(LinearTerm objective, Budget own) =>
        decider.MaximiseBySearch(objective, _assumptions, _incumbent!, own) is var (bound, isAttained, best)
            ? (new(bound, isAttained), best)
            : throw new WrongModelException(_factory.And(_assumptions));

    /// <summary>The formula and the conjuncts that it depends on. The others have a model already.</summary>
    private List<Formula> PartOf(Formula formula) => IndependentParts.Of<Formula>(
        [formula, .. decider.Assertions.Concat(_assumptions).SelectMany(static assertion => assertion.Conjuncts())],
        static conjunct => conjunct.FreeVariables)[0];

    private Model FindModel(List<Formula> conditions) =>
        decider.Check(conditions, budget) is Verdict.Sat(var found) ? found : throw new WrongModelException(conditions[^1]);

    private Model Verified(Model witness, List<Formula> conditions)
    {
        decider.Verify(witness, decider.Assertions.Concat(conditions), budget);
        return witness;
    }
}
