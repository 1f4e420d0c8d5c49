using SmtRva.Logic;
using static SmtRva.Fuzz.Expression;

namespace SmtRva.Fuzz;

// Problems on a finite domain of constants that they treat alike, or nearly so.
internal sealed partial class TheoryGenerator
{
    private static readonly int[][] Rotations = [[0, 1, 2], [1, 2, 0], [2, 0, 1]];
    private static readonly int[][] Permutations = [.. Rotations, [1, 0, 2], [0, 2, 1], [2, 1, 0]];

    // Kept from the other formulas, which would single one of them out.
    private Expression[] _domain = [];

    /// <summary>
    /// Terms that range over the domain, and clauses under every permutation of it. One may get only a subgroup.
    /// </summary>
    private List<Step> Symmetric(List<Expression> others)
    {
        var function = new Function("g", [_declared], _declared);
        Expression[] domain = [NewName(_declared), NewName(_declared), NewName(_declared)];
        _functions.Add(function);
        _domain = domain;
        others = others[..Random.Next(3)];
        List<Expression> formulas =
        [
            .. Chance(85) ? [Formula("distinct", domain)] : Array.Empty<Expression>(),
            .. others.Append(Image(domain[0])).Where(_ => Chance(90))
                .Select(term => Formula("or", domain.Select(element => Formula("=", term, element)))),
            .. Enumerable.Range(0, Pick(0, 1, 1, 2)).Select(_ => Constraint()),
        ];
        var subgroup = Pick(Permutations, Permutations, Rotations, [Rotations[0], Permutations[Random.Next(3, 6)]]);
        return [.. Orbits(formulas, Permutations).Concat(Orbits([Constraint()], subgroup)).DistinctBy(static image => $"{image}")
            .Select(static image => new Step(StepKind.Assert, image))];

        Expression Image(Expression element) => new(function.Name, _declared, element);

        Expression Element() => Chance(40) ? Image(Element()) : Pick([.. domain, .. others, .. others]);

        Expression Denial() => Formula("not", Formula("=", Chance(70) ? Image(Element()) : Element(), Element()));

        Expression Constraint() => Chance(60) ? Denial() : Formula("or", Denial(), Signed(Denial()));

        IEnumerable<Expression> Orbits(List<Expression> members, int[][] group) => members.SelectMany(_ => group, Permuted);

        Expression Permuted(Expression term, int[] permutation) => Array.IndexOf(domain, term) is >= 0 and var place
            ? domain[permutation[place]]
            : term with { Operands = [.. term.Operands.Select(operand => Permuted(operand, permutation))] };
    }
}
