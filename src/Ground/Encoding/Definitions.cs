using SmtRva.Logic;

namespace SmtRva.Ground.Encoding;

/// <summary>
/// The elimination of variables that a permanent assertion defines: after x = t or p ↔ φ, the translation of the variable is
/// that of its definition. This needs no rewriting and holds for all later formulas. A variable that is already translated,
/// or is met again inside its own definition, simply stays, and its equation is a constraint like any other.
/// </summary>
internal sealed class Definitions
{
    /// <summary>The most summands in a definition with an ite, whose common part shows only if it is put in.</summary>
    public const int LongestChoice = 32;

    /// <summary>A longer sum would make every atom on the variable a dense row.</summary>
    private const int LongestSum = 8;

    private readonly HashSet<Variable> _claimed = [];
    private readonly Dictionary<Variable, Definition> _proposed = [];

    // Each comes after the variables that it needs.
    private readonly List<Definition> _adopted = [];

    /// <summary>The most summands that a definition by this term may have.</summary>
    public static int LongestFor(LinearTerm term) =>
        term.Monomials.Any(static m => m.Primary is Choice) ? LongestChoice : LongestSum;

    /// <summary>The variable of a monomial, if solving the equation for it gives a term of its sort.</summary>
    public static Variable? Solvable(Equation equation, Monomial monomial) => monomial.Primary is Variable variable
        && (variable.Sort.IsReal || (monomial.Coefficient.Abs().IsOne && !equation.Sum.HasReal)) ? variable : null;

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
        var (monomials, longest) = (equation.Sum.Monomials, LongestFor(equation.Sum));
        for (var index = monomials.Length - 1; index >= 0 && monomials.Length <= longest + 1; index--)
        {
            if (Solvable(equation, monomials[index]) is { } variable && IsRound(monomials[index].Coefficient)
 && _claimed.Add(variable))
            {
                _proposed[variable] = new(variable, equation.Difference.Without(variable) / -monomials[index].Coefficient, null);
                return;
            }
        }

        // Dividing by an odd one out, such as a measured quantity, would spread its digits over every row that it meets.
        bool IsRound(Rational coefficient) =>
            monomials.All(m => (m.Coefficient / coefficient).IsInteger || (coefficient / m.Coefficient).IsInteger);
    }
}

/// <summary>A variable, with the term or the formula that it equals.</summary>
internal sealed record Definition(Variable Variable, LinearTerm? Term, Formula? Formula);
