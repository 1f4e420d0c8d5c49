namespace SmtRva.Logic;

/// <summary>A variable in one congruence only merges with its modulus, and can always make it false.</summary>
/// <remarks>match: ∃y:Int. F(a·y + t ≡ 0 (mod m)), monotone, y nowhere else   result: F(t ≡ 0 (mod gcd(a, m)))</remarks>
internal sealed class LoneCongruence : IEliminationRule
{
    public Elimination? Apply(Occurrences x, Block block)
    {
        if (x is not { Operators: [], Atoms: [{ Atom: Congruence atom, Polarity: not Polarity.Both, IsInner: false } use] })
        {
            return null;
        }

        var (variable, rest) = (x.Variable, atom.Difference.Without(x.Variable));
        if (use.Polarity == Polarity.Negative)
        {
            var nudge = x.IsInt ? Rational.One : (2 * use.Coefficient).Reciprocal();
            return new(block.Without([use]), model => model[variable] += new Evaluator(model).Holds(atom) ? nudge : 0);
        }

        if (!x.IsInt)
        {
            return new(block.Without([use]), model => model[variable] = new Evaluator(model).ValueOf(use.Boundary(variable)));
        }

        var (gcd, inverse, _) = Integers.ExtendedGcd(use.Coefficient.Numerator, atom.Modulus);
        return new(
            block.Replace([use], _ => block.Factory.Divisible(rest, gcd)),
            model => model[variable] = ((new Evaluator(model).ValueOf(rest) / -gcd).Floor() * inverse).Mod(atom.Modulus / gcd));
    }
}
