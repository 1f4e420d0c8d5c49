using System.Diagnostics;
using SmtRva.Logic;

namespace SmtRva.Search;

/// <summary>
/// Turns formulas into literals and clauses. Each node is translated once, and remembered only when it is complete, so a
/// translation that the budget stops can be taken up again. This part handles the Boolean structure.
/// </summary>
internal sealed partial class Encoder(
    FormulaFactory factory, SatSolver sat, ArithmeticTheory theory, Circuit circuit, Relevance relevance)
{
    /// <summary>A node costs a few table entries, a gate and its clauses.</summary>
    private const int WorkPerNode = 24;

    private readonly Dictionary<Formula, Literal> _literals = [];
    private readonly List<(Variable Variable, Literal Literal)> _propositions = [];
    private int _clauseCount;

    /// <summary>What the work of translation is charged to.</summary>
    public Budget Budget { get; set; } = null!;

    /// <summary>A measure of the memory that all translations so far take.</summary>
    public long Size => (long)_literals.Count + _terms.Count + _lifted.Count + _clauseCount + sat.VariableCount;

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
        DefineAuxiliaries();
        return literal;
    }

    /// <summary>After a satisfiable search, the model in which the variables of the theory have the given values.</summary>
    public Model ModelFrom(Model solution)
    {
        var model = new Model();
        Budget.Spend(2 * (_propositions.Count + _variables.Count));
        foreach (var (variable, literal) in _propositions)
        {
            model.Set(variable, sat.IsTrue(literal));
        }

        foreach (var variable in _variables)
        {
            model[variable] = variable.Sort == Sort.Int ? solution[variable].Floor() : solution[variable];
        }

        EvaluateEliminated(model);
        return model;
    }

    private void AssertClause(Formula formula, Literal guard, Literal condition)
    {
        if (sat.IsFalse(condition))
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

        DefineAuxiliaries();
        Budget.Spend(WorkPerNode);
        _clauseCount++;
        sat.AddClause(clause);
        relevance.Mark(clause.AsSpan(..^1), Budget);
    }

    private Literal LiteralOf(Formula formula)
    {
        var unsigned = formula.Unsigned;
        if (!_literals.TryGetValue(unsigned, out var literal))
        {
            Budget.Spend(WorkPerNode);
            literal = StackGuard.HasRoom ? Translate(unsigned) : StackGuard.OnFreshStack(Translate, unsigned);
            _literals[unsigned] = literal;
        }

        return circuit.Fold(literal).Signed(unsigned == formula);
    }

    private Literal Translate(Formula formula) => formula switch
    {
        Truth => Literal.True,
        Exists => sat.NewVariable(),
        Proposition proposition => Translate(proposition),
        Inequation atom => Compare(Purify(atom.Difference), atom.IsStrict ? Relation.Below : Relation.AtMost),
        Equation atom => Compare(Purify(atom.Difference), Relation.Equal),
        Congruence atom => Compare(RemainderOf(Purify(atom.Difference), atom.Modulus), Relation.AtMost),
        And and => Translate(and),
        Conditional ite => Translate(ite),
        _ => throw new UnreachableException(),
    };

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
        return sat.IsOpen(condition)
            ? circuit.Ite(condition, LiteralOf(ite.Then), LiteralOf(ite.Else))
            : LiteralOf(sat.IsTrue(condition) ? ite.Then : ite.Else);
    }
}
