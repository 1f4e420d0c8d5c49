using System.Diagnostics;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Encoding;

/// <summary>
/// Turns formulas into literals and clauses. Each node is translated once, and remembered only when it is complete, so a
/// translation that the budget stops can be taken up again. Atoms and terms go to the last theory that claims them.
/// </summary>
internal sealed class Encoder(SatSolver sat, Circuit circuit, Relevance relevance)
{
    /// <summary>A node costs a few table entries, a gate and its clauses.</summary>
    public const int WorkPerNode = 24;

    private readonly Dictionary<Formula, Literal> _literals = [];
    private readonly List<(Variable Variable, Literal Literal)> _propositions = [];
    private readonly List<Axiom> _axioms = [];
    private readonly Queue<Action> _deferred = [];
    private long _nodeCount;

    /// <summary>What the work of translation is charged to.</summary>
    public Budget Budget { get; set; } = null!;

    public Definitions Definitions { get; } = new();

    /// <summary>A measure of the memory that all translations so far take.</summary>
    public long Size => _nodeCount + sat.VariableCount;

    /// <summary>Adds clauses by which the guard implies a formula, and makes them relevant.</summary>
    public void Assert(Formula formula, Literal guard)
    {
        if (formula.Unsigned is Conditional ite && !_literals.ContainsKey(ite))
        {
            var condition = LiteralOf(ite.Condition);
            AssertClause(ite.Then.Signed(formula == ite), guard, condition);
            AssertClause(ite.Else.Signed(formula == ite), guard, !condition);
        }
        else
        {
            AssertClause(formula, guard, Literal.True);
        }
    }

    /// <summary>A literal equivalent to the formula, ready to be made relevant.</summary>
    public Literal Encode(Formula formula)
    {
        var literal = LiteralOf(formula);
        Finish();
        return literal;
    }

    /// <summary>A sum of variables equal to a numeric term. It is ready to be made relevant after <see cref="Finish"/>.</summary>
    public LinearTerm TermOf(Primary term)
    {
        for (var index = sat.Theories.Length - 1; index >= 0; index--)
        {
            if (sat.Theories[index].Translate(term) is { } sum)
            {
                return sum;
            }
        }

        throw new UnreachableException($"No theory knows {term}.");
    }

    /// <summary>A literal equivalent to the formula. It is ready to be made relevant after <see cref="Finish"/>.</summary>
    public Literal LiteralOf(Formula formula)
    {
        var unsigned = formula.Unsigned;
        if (!_literals.TryGetValue(unsigned, out var literal))
        {
            CountNode();
            literal = StackGuard.HasRoom ? Translate(unsigned) : StackGuard.OnFreshStack(Translate, unsigned);
            _literals[unsigned] = literal;
        }

        return circuit.Fold(literal).Signed(unsigned == formula);
    }

    /// <summary>The literal of a formula that is no negation, if it has been translated.</summary>
    public Literal? Known(Formula formula) => _literals.TryGetValue(formula, out var literal) ? literal : null;

    /// <summary>Pays for one more thing that is kept.</summary>
    public void CountNode()
    {
        Budget.Spend(WorkPerNode);
        _nodeCount++;
    }

    /// <summary>Puts off the clauses that define something new. If the budget stops the action, it runs again.</summary>
    public void Defer(Action definition) => _deferred.Enqueue(definition);

    /// <summary>Runs what was deferred.</summary>
    public void Finish()
    {
        for (; _deferred.TryPeek(out var definition); _deferred.Dequeue())
        {
            definition();
        }
    }

    /// <summary>After a satisfiable search, adds the Bools and the eliminated variables to the model of the theories.</summary>
    public Model Complete(Model model)
    {
        Budget.Spend(2 * _propositions.Count);
        foreach (var (variable, literal) in _propositions)
        {
            model.Set(variable, sat.IsTrue(literal));
        }

        model.Beliefs = _axioms.Count > 0 ? [.. _axioms.Where(IsTrue)] : null;
        Definitions.Extend(model, IsTrue, Budget);
        return model;
    }

    private bool IsTrue(Formula opaque) => _literals.TryGetValue(opaque, out var literal) && sat.IsTrue(literal);

    private void AssertClause(Formula formula, Literal guard, Literal condition)
    {
        if (sat.IsFact(!condition))
        {
            return;
        }

        var disjuncts = formula is Not { Operand: And and } ? and.Operands : [!formula];
        var clause = new Literal[disjuncts.Length + 2];
        (clause[^2], clause[^1]) = (!condition, !guard);
        for (var index = 0; index < disjuncts.Length; index++)
        {
            clause[index] = !LiteralOf(disjuncts[index]);
        }

        Finish();
        CountNode();
        sat.AddClause(clause);
        relevance.Mark(clause.AsSpan(..^1), Budget);
    }

    private Literal Translate(Formula formula) => formula switch
    {
        Truth => Literal.True,
        Proposition proposition => Translate(proposition),
        And and => Translate(and),
        Conditional ite => Translate(ite),
        _ => TranslateAtom(formula),
    };

    private Literal TranslateAtom(Formula atom)
    {
        for (var index = sat.Theories.Length - 1; index >= 0; index--)
        {
            if (sat.Theories[index].Translate(atom) is { } literal)
            {
                return literal;
            }
        }

        Debug.Assert(atom is Exists or Axiom, "Only what is quantified has no theory.");
        _axioms.AddRange(atom is Axiom axiom ? [axiom] : []);
        return sat.NewVariable();
    }

    private Literal Translate(Proposition proposition)
    {
        if (Definitions.Take(proposition.Variable) is { Formula: { } formula } definition)
        {
            var defined = LiteralOf(formula);
            if (_literals.TryGetValue(proposition, out var own))
            {
                return own;
            }

            Definitions.Adopt(definition);
            return defined;
        }

        _propositions.Add((proposition.Variable, sat.NewVariable()));
        return _propositions[^1].Literal;
    }

    private Literal Translate(And and)
    {
        var inputs = new Literal[and.Operands.Length];
        for (var index = 0; index < inputs.Length; index++)
        {
            if ((inputs[index] = LiteralOf(and.Operands[index])) == Literal.False)
            {
                return Literal.False;
            }
        }

        return circuit.And(inputs);
    }

    private Literal Translate(Conditional ite)
    {
        var condition = LiteralOf(ite.Condition);
        return !sat.IsSettled(condition)
            ? circuit.Ite(condition, LiteralOf(ite.Then), LiteralOf(ite.Else))
            : LiteralOf(sat.IsTrue(condition) ? ite.Then : ite.Else);
    }
}
