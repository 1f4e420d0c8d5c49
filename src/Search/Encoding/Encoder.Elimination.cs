using SmtRva.Logic;

namespace SmtRva.Search;

// Variables, and the elimination of those that a permanent assertion defines: after x = t or p ↔ φ, the translation of the
// variable is that of its definition. This needs no rewriting and holds for all later formulas. A variable that is already
// translated, or is met again inside its own definition, simply stays, and its equation is a constraint like any other.
internal sealed partial class Encoder
{
    /// <summary>A longer sum would make every atom on the variable a dense row.</summary>
    private const int LongestDefinition = 8;

    private readonly Dictionary<Variable, LinearTerm> _termDefinitions = [];
    private readonly Dictionary<Variable, Formula> _formulaDefinitions = [];

    // Each comes after the variables that its definition needs.
    private readonly List<(Variable Variable, LinearTerm? Term, Formula? Formula)> _eliminated = [];
    private readonly List<Variable> _variables = [];

    /// <summary>Notes the definition, if any, in a formula that is about to be asserted for good.</summary>
    public void Propose(Formula formula)
    {
        if (formula is Equation equation)
        {
            Propose(equation);
        }
        else if (formula.Unsigned is Conditional { IsEquivalence: true } iff)
        {
            _ = TryPropose(iff.Then, iff.Condition.Signed(formula == iff))
                || TryPropose(iff.Condition, iff.Then.Signed(formula == iff));
        }
    }

    private bool TryPropose(Formula side, Formula definition) =>
        side is Proposition { Variable: var variable } && !_literals.ContainsKey(side)
        && _formulaDefinitions.TryAdd(variable, definition);

    private void Propose(Equation equation)
    {
        var monomials = equation.Sum.Monomials;
        for (var index = monomials.Length - 1; index >= 0 && monomials.Length <= LongestDefinition + 1; index--)
        {
            if (monomials[index] is (var coefficient, Variable variable)
                && (variable.Sort == Sort.Real || (coefficient.Abs().IsOne && !equation.Sum.HasReal))
                && !_terms.ContainsKey(variable) && !_termDefinitions.ContainsKey(variable))
            {
                _termDefinitions[variable] = equation.Difference.Without(variable) / -coefficient;
                return;
            }
        }
    }

    private Literal Translate(Proposition proposition)
    {
        if (_formulaDefinitions.Remove(proposition.Variable, out var definition))
        {
            var defined = LiteralOf(definition);
            if (_literals.TryGetValue(proposition, out var own))
            {
                return own;
            }

            _eliminated.Add((proposition.Variable, null, definition));
            return defined;
        }

        _propositions.Add((proposition.Variable, sat.NewVariable()));
        return _propositions[^1].Literal;
    }

    private LinearTerm Translate(Variable variable)
    {
        if (_termDefinitions.Remove(variable, out var definition))
        {
            var defined = Purify(definition);
            if (_terms.TryGetValue(variable, out var own))
            {
                return own;
            }

            if (defined.Monomials.Length <= LongestDefinition)
            {
                _eliminated.Add((variable, definition, null));
                return defined;
            }
        }

        _variables.Add(variable);
        return LinearTerm.Of(variable);
    }

    private void EvaluateEliminated(Model model)
    {
        // Evaluation skips every operand and branch that translation skipped, so it reads no variable before it is set.
        Evaluator? evaluator = null;
        foreach (var (variable, term, formula) in _eliminated)
        {
            Budget.Spend(WorkPerNode);
            evaluator ??= new(model, IsTrue);
            model[variable] = term is not null ? evaluator.ValueOf(term) : evaluator.Holds(formula!) ? 1 : 0;
        }
    }

    /// <summary>After a satisfiable search, the value that it gave a quantified formula; false if it gave none.</summary>
    private bool IsTrue(Exists opaque) => _literals.TryGetValue(opaque, out var literal) && sat.IsTrue(literal);
}
