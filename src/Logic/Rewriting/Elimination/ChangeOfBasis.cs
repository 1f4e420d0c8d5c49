namespace SmtRva.Logic;

/// <summary>
/// The variables of a block may be any basis of the same lattice, and a Real may be moved by any sum of the others. The basis
/// of the <see cref="ColumnEchelon"/> turns the narrowest bounded sums into variables, brings periods down to their gcd, and
/// drops the directions that no term sees. It is taken if it saves a good part of the digits of all coefficients.
/// </summary>
/// <remarks>match: ∃x. F(A·x)   result: ∃z. F(A·U·z), where U is one to one on the values of x</remarks>
internal sealed class ChangeOfBasis : IEliminationRule
{
    private const int MostVariables = 48, MostTerms = 128;

    /// <summary>What a normal form with swelling numbers may waste, a few milliseconds.</summary>
    private const long Stake = 200_000;

    public Elimination? Apply(Occurrences x, Block block)
    {
        // The rule is about the whole block, so it is tried for one variable only.
        if (x != block.Variables[0])
        {
            return null;
        }

        var numbers = block.Variables.FindAll(static y => y.Variable.Sort.IsNumeric);
        return numbers.Count is > 1 and <= MostVariables
            && numbers.Exists(static y => y.IsInt && y.Terms.Exists(term => !term.CoefficientOf(y.Variable).Abs().IsOne))
            && numbers.SelectMany(static y => y.Terms).Distinct().ToList() is { Count: <= MostTerms } terms
            && block.Budget.TryWithin(Stake, () => Change(numbers.ConvertAll(static y => y.Variable), terms, block), out var step)
            ? step
            : null;
    }

    private static Elimination? Change(List<Variable> variables, List<LinearTerm> terms, Block block)
    {
        var ranges = new Ranges(block.Conjuncts);
        terms = [.. terms.OrderBy(static term => term.Monomials.Sum(static m => DigitsOf(m.Coefficient)))];

        // Whole multiples of the other Ints may be added to the variables as well.
        List<Variable> others = [.. terms.SelectMany(static term => term.Primaries).OfType<Variable>().Distinct()
            .Except(variables).Where(other => other.Sort.IsInt && block.IsOuter(LinearTerm.Of(other)))];
        var (columns, bystanders) = (variables.ConvertAll(ColumnOf), others.ConvertAll(ColumnOf));
        var before = Digits();
        _ = new ColumnEchelon([.. terms.Select(WidthOf)], columns, bystanders, block.Budget);
        if (4 * Digits() > 3 * before)
        {
            return null;
        }

        var fresh = variables.ConvertAll(variable => block.Factory.NewVariable(variable.Name, variable.Sort));
        var basis = columns.Zip(fresh).Concat(bystanders.Zip(others)).ToList();
        var images = variables.Select((variable, index) =>
            (variable, LinearTerm.Of(basis.Select(pair => new Monomial(pair.First.Entries[terms.Count + index], pair.Second)))));
        return block.Substitute([.. images]) with { NewVariables = fresh };

        Rational? WidthOf(LinearTerm term) =>
            ranges.Stated(term) is ({ } lower, { } upper) and { Point: null } ? upper.Value - lower.Value : null;

        // Below the coefficients, a column says how its variable moves the old ones.
        ColumnEchelon.Column ColumnOf(Variable variable) => new(variable.Sort.IsInt,
        [
            .. terms.Select(term => term.CoefficientOf(variable)),
            .. variables.Select(old => old == variable ? Rational.One : Rational.Zero),
        ]);

        long Digits() => columns.Concat(bystanders).Sum(column => column.Entries.Take(terms.Count).Sum(DigitsOf));
    }

    private static long DigitsOf(Rational number) =>
        number.Abs().Numerator.GetBitLength() + (2 * (number.Denominator.GetBitLength() - 1));
}
