using SmtRva.Logic;

namespace SmtRva.Ground.Encoding;

/// <summary>
/// The elimination of variables that a permanent assertion defines: after x = t or p ↔ φ, the translation of the variable is
/// that of its definition. This needs no rewriting and holds for all later formulas. A variable that is already translated,
/// or is met again inside its own definition, simply stays, and its equation is a constraint like any other.
/// </summary>
internal sealed class Definitions
{
    /// <summary>A longer sum would make every atom on the variable a dense row.</summary>
    public const int LongestSum = 8;

    private readonly HashSet<Variable> _claimed = [];
    private readonly Dictionary<Variable, Definition> _proposed = [];

    // Each comes after the variables that it needs.
    private readonly List<Definition> _adopted = [];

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

    /// <summary>The definition to try for a variable that is about to be translated. None is given a second time.</summary>
    public Definition? Take(Variable variable) =>
        !_claimed.Add(variable) && _proposed.Remove(variable, out var proposed) ? proposed : null;

    /// <summary>Records that the variable has been translated as its definition.</summary>
    public void Adopt(Definition definition) => _adopted.Add(definition);

    /// <summary>Gives the eliminated variables their values.</summary>
    public void Extend(Model model, Func<Formula, bool> decide, Budget budget)
    {
        // Evaluation skips every operand and branch that translation skipped, so it reads no variable before it is set.
        Evaluator? evaluator = null;
        foreach (var (variable, term, formula) in _adopted)
        {
            budget.Spend(Encoder.WorkPerNode);
            evaluator ??= new(model, decide) { FillsTables = true };
            model[variable] = term is not null ? evaluator.ValueOf(term) : evaluator.Holds(formula!) ? 1 : 0;
        }
    }

    private bool TryPropose(Formula side, Formula definition) =>
        side is Proposition { Variable: var variable } && _claimed.Add(variable)
        && _proposed.TryAdd(variable, new(variable, null, definition));

    private void Propose(Equation equation)
    {
        var monomials = equation.Sum.Monomials;
        for (var index = monomials.Length - 1; index >= 0 && monomials.Length <= LongestSum + 1; index--)
        {
            if (monomials[index] is (var coefficient, Variable variable)
                && (variable.Sort.IsReal || (coefficient.Abs().IsOne && !equation.Sum.HasReal)) && _claimed.Add(variable))
            {
                _proposed[variable] = new(variable, equation.Difference.Without(variable) / -coefficient, null);
                return;
            }
        }
    }
}

/// <summary>A variable, with the term or the formula that it equals.</summary>
internal sealed record Definition(Variable Variable, LinearTerm? Term, Formula? Formula);
