using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>
/// Multiplication and division, where the linear fragment ends. A factor or a divisor must fold to a constant, or be
/// made of <c>ite</c> terms with constants at their leaves, into whose branches the operation then moves.
/// </summary>
/// <param name="factory">Makes the results.</param>
/// <param name="zeroDivisions">Gives the results of dividing by zero.</param>
/// <param name="scope">Knows which variables are bound.</param>
/// <param name="budget">Counts the work.</param>
internal sealed class Products(FormulaFactory factory, ZeroDivisions zeroDivisions, LocalScope scope, Budget budget)
{
    /// <summary>Splitting a case builds a few terms and interns a node.</summary>
    private const int WorkPerCase = 32;

    public Value Multiply(Term term, ReadOnlySpan<Value> factors, TermSort sort)
    {
        var constant = Rational.One;
        foreach (var factor in factors)
        {
            constant = IsPlainConstant(factor) ? Bounded(constant * factor.Term.Constant, term) : constant;
        }

        Value? product = null;
        foreach (var factor in constant.IsZero ? [] : factors)
        {
            if (!IsPlainConstant(factor))
            {
                product = product is { } earlier ? new(Multiply(earlier.Term, factor.Term, term), sort) : factor;
            }
        }

        return product is { } rest ? Scale(constant, rest, sort, term) : new(LinearTerm.Of(constant), sort);
    }

    /// <summary><c>/</c>, <c>div</c> or <c>mod</c>, from left to right.</summary>
    public Value Divide(Operator op, Term term, ReadOnlySpan<Value> operands, TermSort sort)
    {
        var result = operands[0];
        foreach (var operand in operands[1..])
        {
            result = operand.Term switch
            {
                { IsConstant: true, Constant: { IsZero: false } divisor } when op == Operator.Divide =>
                    Scale(divisor.Reciprocal(), result, sort, term),
                { IsConstant: true, Constant: var divisor } => new(Divide(op, result.Term, divisor, term), sort),
                var divisor when HasConstantLeaves(divisor) => new(DivideByCases(op, result.Term, divisor, term), sort),
                _ => throw Refuse($"nonlinear {term.Head}: the divisor must be a constant", term),
            };
        }

        return result;
    }

    private static RefusalException Refuse(string message, Term term) => new(message, term.Position);

    /// <summary>The nodes of a term, without those of its conditions.</summary>
    private static IEnumerable<Primary> Branches(LinearTerm term) =>
        Node.Reachable(term.Primaries, static node => node is Choice).OfType<Primary>();

    private static bool IsPlainConstant(Value value) => value.Deferred is null && value.Term.IsConstant;

    private static bool HasConstantLeaves(LinearTerm term) => Branches(term).All(static primary => primary is Choice);

    private Value Scale(Rational weight, Value operand, TermSort sort, Term term)
    {
        var scaled = DeferredSum.Scale(weight, operand, sort);
        if (scaled.Deferred is null)
        {
            Bounded(scaled.Term.Constant, term);
            foreach (var monomial in scaled.Term.Monomials)
            {
                Bounded(monomial.Coefficient, term);
            }
        }

        return scaled;
    }

    private Rational Bounded(Rational number, Term term)
    {
        var bits = number.IsSmall ? 0 : Math.Max(number.Numerator.GetBitLength(), number.Denominator.GetBitLength());
        budget.Spend(bits / 16);
        return bits <= InputLimits.NumberBits
            ? number
            : throw Refuse($"the result goes beyond the limit of {InputLimits.NumberBits} bits", term);
    }

    private LinearTerm Multiply(LinearTerm a, LinearTerm b, Term term)
    {
        var (cases, other) = HasConstantLeaves(a) ? (a, b)
            : HasConstantLeaves(b) ? (b, a)
            : throw Refuse("nonlinear multiplication: all factors of * but one must be constants", term);

        // A child is older than its parent, so in the order of ids each branch finds its products made.
        var products = new Dictionary<Primary, LinearTerm>();
        foreach (var choice in Branches(cases).Cast<Choice>().OrderBy(static choice => choice.Id))
        {
            products[choice] = factory.Ite(choice.Condition, Distribute(choice.Then), Distribute(choice.Else));
        }

        return Distribute(cases);

        LinearTerm Distribute(LinearTerm sum)
        {
            budget.Spend(WorkPerCase + sum.Monomials.Length + other.Monomials.Length);
            return LinearTerm.Sum(sum.Monomials.Select(m => m.Coefficient * products[m.Primary]))
                + Scale(sum.Constant, new(other, TermSort.Real), TermSort.Real, term).Term;
        }
    }

    private LinearTerm Divide(Operator op, LinearTerm dividend, Rational divisor, Term term) => op switch
    {
        _ when divisor.IsZero && scope.Binds(dividend.FreeVariables) =>
            throw Refuse($"{term.Head} by zero of a term with a quantified variable is not supported", term),
        _ when divisor.IsZero => zeroDivisions.Apply(op, dividend, budget),
        Operator.Div => factory.Div(dividend, divisor.Numerator),
        Operator.Mod => factory.Mod(dividend, divisor.Numerator),
        _ => dividend / divisor,
    };

    private LinearTerm DivideByCases(Operator op, LinearTerm dividend, LinearTerm divisor, Term term)
    {
        var results = new Dictionary<LinearTerm, LinearTerm>();
        return By(divisor);

        LinearTerm By(LinearTerm part) => results.GetValueOrDefault(part)
            ?? (results[part] = StackGuard.HasRoom ? Split(part) : StackGuard.OnFreshStack(Split, part));

        LinearTerm Split(LinearTerm part)
        {
            budget.Spend(WorkPerCase + part.Monomials.Length);
            if (results.Count > InputLimits.DivisorCases)
            {
                throw Refuse($"the divisor goes beyond the limit of {InputLimits.DivisorCases} cases", term);
            }

            if (part.Monomials is not [.., (var weight, Choice choice)])
            {
                return Divide(op, dividend, part.Constant, term);
            }

            var rest = part.Without(choice);
            var (then, otherwise) = (rest.PlusMultiple(weight, choice.Then), rest.PlusMultiple(weight, choice.Else));
            return factory.Ite(choice.Condition, By(then), By(otherwise));
        }
    }
}
