using SmtRva.Ground.Encoding;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Domains;

// Terms become sums of numbers of finite range. A floor or an ite is a number of its own, and one between two constants is a
// multiple of a number that is zero or one.
internal sealed partial class DomainTheory
{
    /// <summary>No bound and no sum within the bounds is larger, so a word has room for a few of them together.</summary>
    private const long Largest = 1L << 60;

    private readonly PureTerms _terms;
    private readonly Dictionary<Variable, View> _views = [];
    private readonly Dictionary<Literal, LinearTerm> _indicators = [];

    // By number, the first variable of the SAT solver that has to do with it. Numbers that meet early have places close together.
    private readonly List<int> _places = [0];

    private LinearTerm Purify(LinearTerm term)
    {
        _core.Encoder.Budget.Spend(8 * term.Monomials.Length);
        return LinearTerm.Sum(term.Monomials.Select(m => m.Coefficient * _terms.Of(m.Primary))) + term.Constant;
    }

    private LinearTerm Define(Primary primary) => primary switch
    {
        Floor floor => FloorOf(Purify(floor.Argument)),
        Remainder remainder => RemainderOf(Purify(remainder.Dividend), remainder.Modulus),
        Choice choice => ChoiceOf(_core.Encoder.LiteralOf(choice.Condition), Purify(choice.Then), Purify(choice.Else)),
        _ => NewNumber(_grid.RangeOf((Variable)primary, _radius), (Variable)primary),
    };

    private LinearTerm RemainderOf(LinearTerm term, Rational modulus) => term.PlusMultiple(-modulus, FloorOf(term / modulus));

    private LinearTerm FloorOf(LinearTerm term)
    {
        var (least, greatest) = RangeOf(term);
        var floor = NewNumber((least.Floor(), greatest.Floor()));
        Require(Literal.True, floor - term, isStrict: false);
        Require(Literal.True, term - floor - 1, isStrict: true);
        return floor;
    }

    private LinearTerm ChoiceOf(Literal condition, LinearTerm then, LinearTerm otherwise)
    {
        var gap = then - otherwise;
        if (gap.IsConstant)
        {
            return otherwise.PlusMultiple(gap.Constant, IndicatorOf(condition));
        }

        // In units that make both branches whole.
        var unit = Rational.Gcd(Rational.Gcd(then.Content, then.Constant), Rational.Gcd(otherwise.Content, otherwise.Constant));
        (then, otherwise) = (then / unit, otherwise / unit);
        var (first, second) = (RangeOf(then), RangeOf(otherwise));
        var choice = NewNumber((Rational.Min(first.Least, second.Least), Rational.Max(first.Greatest, second.Greatest)));
        RequireZero(condition, choice - then);
        RequireZero(!condition, choice - otherwise);
        _core.Relevance.Schedule([condition, !condition]);
        return unit * choice;
    }

    private LinearTerm IndicatorOf(Literal condition)
    {
        if (!_indicators.TryGetValue(condition, out var indicator))
        {
            _indicators[condition] = indicator = NewNumber((0, 1));
            _places[^1] = condition.Variable;
            var isOne = _bounds.AtLeast(_views[(Variable)indicator.Monomials[0].Primary], 1);
            Sat.AddClause(!condition, isOne);
            Sat.AddClause(condition, !isOne);
            _core.Relevance.Schedule([condition, !condition]);
        }

        return indicator;
    }

    private LinearTerm NewNumber((Rational Least, Rational Greatest) range, Variable? variable = null)
    {
        variable ??= _core.Factory.NewVariable("number", Sort.Int);
        if (range.Least > range.Greatest)
        {
            Sat.AddClause();
        }

        _views[variable] = NewView(Word(range.Least), Word(Rational.Max(range.Least, range.Greatest)));
        return LinearTerm.Of(variable);
    }

    private View NewView(long least, long greatest)
    {
        _numbers.Add((_bounds.Add(least, greatest), 0));
        _places.Add(Sat.VariableCount);
        return _numbers.Items[^1].View;
    }

    private (Rational Least, Rational Greatest) RangeOf(LinearTerm term)
    {
        var (least, width) = (term.Constant, Rational.Zero);
        foreach (var (coefficient, primary) in term.Monomials)
        {
            var view = ViewOf(coefficient, primary);
            least += coefficient.Abs() * _bounds.Least[view.Code];
            width += coefficient.Abs() * _bounds.Width(view);
        }

        return (least, least + width);
    }

    private View ViewOf(Rational coefficient, Primary number) =>
        coefficient.Sign > 0 ? _views[(Variable)number] : -_views[(Variable)number];

    private long Word(Rational whole)
    {
        IsTooLarge |= whole.Abs() > Largest;
        return IsTooLarge ? 0 : (long)whole.Numerator;
    }
}
