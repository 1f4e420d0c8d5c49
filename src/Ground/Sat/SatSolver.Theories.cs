using System.Diagnostics;
using SmtRva.Logic;

namespace SmtRva.Ground.Sat;

// What theories may tell the search: implied literals with their reasons, conflicts, and lemmas at any level.
internal sealed partial class SatSolver
{
    /// <summary>A longer conflict of a theory seldom comes again.</summary>
    private const int LongestKeptConflict = 16;

    // Clauses that came during a search, and wait for its next step.
    private readonly Queue<Literal[]> _lemmas = [];

    // Whether the conflict is a theory's, and so is no clause yet.
    private bool _isTheoryConflict;

    // The reasons that were given at once, as false literals. They leave with their level.
    private Buffer<Literal> _explanations;

    // By variable.
    private (IExplainer Explainer, Buffer<Literal> Literals)[] _lazyReasons = [];

    /// <summary>In the order in which they build the model.</summary>
    public ITheory[] Theories { get; set; } = [];

    /// <summary>After a satisfiable search, the values that the theories gave.</summary>
    public Model Model { get; private set; } = new();

    /// <summary>Takes from a theory that true literals imply another, whatever the value of that one.</summary>
    public void Imply(Literal literal, ReadOnlySpan<Literal> premises)
    {
        if (IsFalse(literal))
        {
            Refute(premises);
            _conflict.Add(literal);
        }
        else if (IsOpen(literal))
        {
            Assign(literal, Reason.Theory(_explanations.Count, premises.Length));
            foreach (var premise in premises)
            {
                Debug.Assert(IsTrue(premise), "A premise is true.");
                _explanations.Add(!premise);
            }
        }
    }

    /// <summary>Takes from a theory that an open literal is implied, for a reason that it will give on request.</summary>
    public void Imply(Literal literal, IExplainer explainer)
    {
        Growth.Reserve(ref _lazyReasons, VariableCount);
        _lazyReasons[literal.Variable].Explainer = explainer;
        Assign(literal, Reason.Deferred);
    }

    /// <summary>Takes from a theory that true literals contradict each other.</summary>
    public void Refute(ReadOnlySpan<Literal> literals)
    {
        (HasConflict, _isTheoryConflict, _conflict.Count) = (true, true, 0);
        foreach (var literal in literals)
        {
            Debug.Assert(IsTrue(literal), "A conflict is among true literals.");
            _conflict.Add(!literal);
        }
    }

    private ReadOnlySpan<Literal> LazyReasonOf(int variable)
    {
        ref var lazy = ref _lazyReasons[variable];
        if (_assignments[variable] is { Reason.IsDeferred: true, Level: var level })
        {
            var literal = Literal.Of(variable);
            lazy.Literals.Count = 0;
            lazy.Explainer.Explain(literal.Signed(IsTrue(literal)), ref lazy.Literals);
            foreach (ref var premise in lazy.Literals.Items)
            {
                Debug.Assert(IsTrue(premise) && LevelOf(premise) <= level && premise.Variable != variable, "A premise is older.");
                premise = !premise;
            }

            _assignments[variable] = new(level, Reason.Explained);
        }

        return lazy.Literals.Items;
    }

    /// <summary>Lets each theory in turn extend a new model, and says whether all could.</summary>
    private bool TryBuildModel(Budget budget)
    {
        Model = new();
        foreach (var theory in Theories)
        {
            if (!theory.TryExtend(Model, budget))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Adds a clause under the present assignment, watching the two literals that a backtrack would open first. A clause
    /// that is unit here may be so at a lower level too. Missing that costs a conflict at worst, and spares a backtrack.
    /// </summary>
    private void Integrate(Span<Literal> lemma)
    {
        var clause = WithoutSettled(lemma);
        if (clause.Length < 2 || Level == 0)
        {
            Backtrack(clause is [var only] && IsFact(only) ? Level : 0);
            if (Level == 0)
            {
                AddClause(clause);
            }

            return;
        }

        MoveBestWatchToFront(clause);
        MoveBestWatchToFront(clause[1..]);
        var reason = Attach(clause, glue: 0);
        if (IsFalse(clause[0]))
        {
            Falsify(clause);
        }
        else if (IsOpen(clause[0]) && IsFalse(clause[1]))
        {
            Assign(clause[0], reason);
        }
    }

    /// <summary>
    /// Keeps a theory's conflict as a learnt clause if two of its literals are of the last level. Analysis replaces those by
    /// their reasons, so the theory would have to find the conflict again for each other way to imply them.
    /// </summary>
    private void KeepTheoryConflict()
    {
        var length = 0;
        foreach (var literal in _conflict.Items)
        {
            length += IsSettled(literal) ? 0 : 1;
        }

        if (length <= LongestKeptConflict && WithoutSettled([.. _conflict.Items]) is [_, _, ..] clause)
        {
            MoveBestWatchToFront(clause);
            MoveBestWatchToFront(clause[1..]);
            if (LevelOf(clause[1]) == Level)
            {
                var glue = Math.Max(GlueOf(clause), PermanentGlue + 1);
                Attach(clause, glue, GraceFor(glue));
            }
        }
    }

    /// <summary>The distinct literals that are not false for good, or just the true literal if the clause always holds.</summary>
    private Span<Literal> WithoutSettled(Span<Literal> clause)
    {
        clause.Sort(static (a, b) => a.Code.CompareTo(b.Code));
        var count = 0;
        foreach (var literal in clause)
        {
            if (IsFact(literal) || (count > 0 && clause[count - 1] == !literal))
            {
                clause[0] = Literal.True;
                return clause[..1];
            }

            if (!IsSettled(literal) && (count == 0 || clause[count - 1] != literal))
            {
                clause[count++] = literal;
            }
        }

        return clause[..count];
    }

    private void MoveBestWatchToFront(Span<Literal> literals)
    {
        for (var index = 1; index < literals.Length && IsFalse(literals[0]); index++)
        {
            if (!IsFalse(literals[index]) || LevelOf(literals[index]) > LevelOf(literals[0]))
            {
                (literals[0], literals[index]) = (literals[index], literals[0]);
            }
        }
    }
}
