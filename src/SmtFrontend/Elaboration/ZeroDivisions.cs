using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>
/// Dividing by zero gives an unspecified function of the dividend, one each for <c>/</c>, <c>div</c> and <c>mod</c>.
/// The functions are eliminated with nested <c>ite</c> terms (Bryant, German and Velev, CAV 1999): every dividend gets
/// a fresh variable, and the result is the variable of the first dividend with the same value. Unlike Ackermann's
/// constraints this needs no side assertion, so the term means the same in a definition, an assumption or a query.
/// </summary>
internal sealed class ZeroDivisions(FormulaFactory factory, LevelStack levels)
{
    /// <summary>Each earlier dividend costs an equation and an <c>ite</c>.</summary>
    private const int WorkPerDividend = 32;

    private Scoped<Division> _divisions = new();

    public LinearTerm Apply(Operator op, LinearTerm dividend, Budget budget)
    {
        budget.Spend((long)_divisions.Count * WorkPerDividend);
        if (_divisions.FirstOrDefault(known => known.Operator == op && known.Dividend.Equals(dividend)) is { } same)
        {
            return same.Result;
        }

        var own = LinearTerm.Of(factory.NewVariable($"{op}ByZero", op == Operator.Divide ? Sort.Real : Sort.Int));
        var result = own;
        foreach (var earlier in Enumerable.Reverse(_divisions).Where(known => known.Operator == op))
        {
            result = factory.Ite(factory.Equal(dividend, earlier.Dividend), earlier.Variable, result);
        }

        _divisions.Add(new(op, dividend, own, result), levels.Top);
        return result;
    }

    /// <summary>Lets the divisions so far outlive their levels, since a global definition may hold them.</summary>
    public void KeepAll()
    {
        var scoped = _divisions;
        _divisions = new();
        foreach (var division in scoped)
        {
            _divisions.Add(division, Level.Permanent);
        }
    }

    private sealed record Division(Operator Operator, LinearTerm Dividend, LinearTerm Variable, LinearTerm Result);
}
