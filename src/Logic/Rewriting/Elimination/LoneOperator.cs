namespace SmtRva.Logic;

/// <summary>A variable that stands only in one remainder or floor lets that operator take any of its values.</summary>
/// <remarks>
/// match: ∃x:Int. F((a·x + t) mod m)   result: ∃r. 0 ≤ r &lt; m ∧ r ≡ t (mod gcd(a, m)) ∧ F(r).
/// match: ∃x. F(⌊a·x + t⌋) (x a Real, or |a| ≤ 1)   result: ∃q:Int. F(q)
/// </remarks>
internal sealed class LoneOperator : IEliminationRule
{
    public Elimination? Apply(Occurrences x, Block block)
    {
        if (x is not { Atoms: [], Operators: [var operation], Terms: [var argument] } || !block.IsOuter(argument))
        {
            return null;
        }

        var (factory, coefficient, rest) = (block.Factory, argument.CoefficientOf(x.Variable), argument.Without(x.Variable));
        if (operation is Choice || (operation is Floor && x.IsInt && coefficient.Abs() > 1))
        {
            return null;
        }

        var value = factory.NewVariable(x.Variable.Name, Sort.Int);
        var (body, missing) = (block.Replace(x, operation, value), LinearTerm.Of(value) - rest);
        if (operation is not Remainder { Modulus: var modulus })
        {
            var roundedUp = coefficient.Sign * -factory.Floor(-missing / coefficient.Abs());
            return Step(body, x.IsInt ? roundedUp : missing / coefficient);
        }

        var (gcd, inverse, _) = Integers.ExtendedGcd(coefficient.Numerator, modulus);
        var constraints = factory.And(PeriodToRange.InRange(value, modulus, factory), factory.Divisible(missing, gcd));
        return Step(factory.And(body, constraints), factory.Mod(inverse * factory.Div(missing, gcd), modulus));

        Elimination Step(Formula result, LinearTerm witness) =>
            new(result, model => model[x.Variable] = new Evaluator(model).ValueOf(witness)) { NewVariables = [value] };
    }
}
