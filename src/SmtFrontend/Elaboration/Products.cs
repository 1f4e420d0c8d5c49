using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>
/// Multiplication and division, where the linear fragment ends. They stay linear if a factor or the divisor folds to a constant,
/// or is made of <c>ite</c> terms with constants at their leaves, into whose branches the operation then moves.
/// </summary>
internal sealed class Products(Signature signature, Budget budget)
{
    /// <summary>Splitting a case builds a few terms and interns a node.</summary>
    private const int WorkPerCase = 32;

    /// <summary>A higher power of a term that is no constant is not multiplied out.</summary>
    private const int HighestPower = 16;

    private readonly FormulaFactory _factory = signature.Factory;

    public Operand Multiply(Term term, ReadOnlySpan<Operand> factors, Sort sort)
    {
        var constant = Rational.One;
        foreach (var factor in factors)
        {
            constant = IsPlainConstant(factor) ? Bounded(constant * factor.Term.Constant, term) : constant;
        }

        Operand? product = null;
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
    public Operand Divide(Operator op, Term term, ReadOnlySpan<Operand> operands, Sort sort)
    {
        var division = op == Operator.Divide ? Function.Division.Exact
            : op == Operator.Div ? Function.Division.Quotient
            : Function.Division.Rest;
        var result = operands[0];
        foreach (var operand in operands[1..])
        {
            result = operand.Term switch
            {
                { IsConstant: true, Constant: { IsZero: false } divisor } when op == Operator.Divide =>
                    Scale(divisor.Reciprocal(), result, sort, term),
                { IsConstant: true, Constant: var divisor } => new(division.Of(result.Term, divisor, _factory), sort),
                var divisor when HasConstantLeaves(divisor) => new(DivideByCases(division, result.Term, divisor, term), sort),
                var divisor => new(Weakened(_factory.Compute(division, result.Term, divisor), term), sort),
            };
        }

        return result;
    }

    /// <summary>Z3's <c>rem</c>: the remainder with the sign of the divisor.</summary>
    public Operand Rem(Term term, ReadOnlySpan<Operand> operands)
    {
        var rest = Divide(Operator.Mod, term, operands, Sort.Int).Term;
        return new(_factory.Ite(_factory.BelowZero(operands[1].Term, isStrict: true), -rest, rest), Sort.Int);
    }

    /// <summary><c>^</c> or <c>**</c>. They differ, and solvers do, on 0 to the 0 and on a negative power of an Int.</summary>
    public Operand Power(Term term, Operand radix, Operand exponent, Sort sort)
    {
        var (factor, isStandard) = (radix.Term, term.Head.Name == "**");
        var isUnit = factor is { IsConstant: true, Constant.IsZero: false };
        if (exponent.Term is not { IsConstant: true, Constant: { IsInteger: true } power }
            || power.Abs() > (factor.IsConstant ? InputLimits.NumberBits : HighestPower)
            || (power.IsZero && !isUnit && !isStandard) || (power.Sign < 0 && (!isUnit || (isStandard && !sort.IsReal))))
        {
            var range = sort.IsReal ? Sort.Real : Sort.Int;
            var unknown = signature.ForeignFunctions.Find(term.Head.Name, [range, range], isStandard ? range : Sort.Real);
            return new(Weakened(_factory.Compute(unknown, factor, exponent.Term), term), unknown.Range);
        }

        var (result, count) = (LinearTerm.Of(1), (int)power.Abs().Numerator);
        for (var bit = int.Log2(count); bit >= 0; bit--)
        {
            result = Multiply(result, result, term);
            result = (count >> bit) % 2 == 1 ? Multiply(result, factor, term) : result;
        }

        return power.Sign < 0 ? new(LinearTerm.Of(result.Constant.Reciprocal()), Sort.Real) : new(result, sort);
    }

    private static RefusalException Refuse(string message, Term term) => new(message, term.Position);

    /// <summary>The nodes of a term, without those of its conditions.</summary>
    private static IEnumerable<Primary> Branches(LinearTerm term) =>
        Node.Reachable(term.Primaries, static node => node is Choice).OfType<Primary>();

    private static bool IsPlainConstant(Operand value) => value.Deferred is null && value.Term.IsConstant;

    private static bool HasConstantLeaves(LinearTerm term) => Branches(term).All(static primary => primary is Choice);

    private Operand Scale(Rational weight, Operand operand, Sort sort, Term term)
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
        var (cases, other) = HasConstantLeaves(a) ? (a, b) : (b, a);
        if (!HasConstantLeaves(cases))
        {
            budget.Spend(WorkPerCase * (a.Monomials.Length + b.Monomials.Length));
            return Scale(1, new(Weakened(Function.Product.Of(a, b, _factory), term), Sort.Real), Sort.Real, term).Term;
        }

        // A child is older than its parent, so in the order of ids each branch finds its products made.
        var products = new Dictionary<Primary, LinearTerm>();
        foreach (var choice in Branches(cases).Cast<Choice>().OrderBy(static choice => choice.Id))
        {
            products[choice] = _factory.Ite(choice.Condition, Distribute(choice.Then), Distribute(choice.Else));
        }

        return Distribute(cases);

        LinearTerm Distribute(LinearTerm sum)
        {
            budget.Spend(WorkPerCase + sum.Monomials.Length + other.Monomials.Length);
            return LinearTerm.Sum(sum.Monomials.Select(m => m.Coefficient * products[m.Primary]))
                + Scale(sum.Constant, new(other, Sort.Real), Sort.Real, term).Term;
        }
    }

    private LinearTerm Weakened(LinearTerm result, Term term)
    {
        signature.OnWeakened?.Invoke(term.Head);
        return result;
    }

    private LinearTerm DivideByCases(Function.Division division, LinearTerm dividend, LinearTerm divisor, Term term)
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
                return division.Of(dividend, part.Constant, _factory);
            }

            var rest = part.Without(choice);
            var (then, otherwise) = (rest.PlusMultiple(weight, choice.Then), rest.PlusMultiple(weight, choice.Else));
            return _factory.Ite(choice.Condition, By(then), By(otherwise));
        }
    }
}
