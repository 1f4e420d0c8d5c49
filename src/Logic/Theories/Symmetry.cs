namespace SmtRva.Logic;

/// <summary>
/// Breaks the symmetry of constants that a formula treats alike (Déharbe, Fontaine, Merz and Woltzenlogel Paleo, CADE 2011). If a
/// term must equal one of them, then of those that nothing has singled out yet it may as well equal the first.
/// </summary>
internal static class Symmetry
{
    /// <summary>Each set of constants that is tried costs two walks through the formula.</summary>
    private const int MostSets = 4;

    /// <summary>
    /// Formulas of which each leaves the given one satisfiable if it is. They differ in the terms that they pin down, the most
    /// used or the oldest, and either choice can be a hundred times better than the other.
    /// </summary>
    public static List<Formula> Breakers(Formula formula, FormulaFactory factory, Budget budget)
    {
        Shapes? shapes = null;
        var ranges = formula.Conjuncts().Select(RangeOf).OfType<Range>()
            .GroupBy(static range => string.Join(' ', range.Constants.Select(static c => c.Id)));
        foreach (var group in ranges.OrderByDescending(static group => group.First().Constants.Count).Take(MostSets))
        {
            // A swap and a rotation generate all permutations.
            var all = group.First().Constants;
            shapes ??= new(formula, budget);
            if (shapes.AreKeptBy(new() { [all[0]] = all[1], [all[1]] = all[0] })
                && shapes.AreKeptBy(all.Index().ToDictionary(static c => c.Item, c => all[(c.Index + 1) % all.Count])))
            {
                var oldest = group.Select(static range => range.Term).OrderBy(static term => term.Id).ToList();
                var mostUsed = Break(all, [.. oldest.OrderByDescending(shapes.UsesOf)], factory);
                return Break(all, oldest, factory) is var other && other == mostUsed ? [mostUsed] : [mostUsed, other];
            }
        }

        return [];
    }

    private static Formula Break(VariableSet constants, List<Primary> terms, FormulaFactory factory)
    {
        var (clauses, named) = (new List<Formula>(), new List<Variable>());
        while (terms.MinBy(term => term.FreeVariables.Intersect(constants).Except(named).Count()) is { } next)
        {
            terms.Remove(next);
            named.AddRange([.. next.FreeVariables.Intersect(constants).Except(named)]);
            if (named.Count + 1 >= constants.Count)
            {
                break;
            }

            named.Add(constants.Except(named).First());
            clauses.Add(factory.Or(named.Select(constant => factory.Same(next, constant))));
        }

        return factory.And(clauses);
    }

    /// <summary>What a clause says, if it is that a term equals one of several constants.</summary>
    private static Range? RangeOf(Formula clause)
    {
        if (clause is not Not { Operand: And } || clause.Disjuncts() is not [Identity first, Identity second, ..] cases)
        {
            return null;
        }

        var term = first.Left == second.Left || first.Left == second.Right ? first.Left : first.Right;
        var others = cases.ConvertAll(each =>
            each is Identity && each.Children.Contains(term) ? each.Children.First(side => side != term) : null);
        return others.TrueForAll(static other => other is Variable) ? new(term, VariableSet.Of(others.Cast<Variable>())) : null;
    }

    private sealed record Range(Primary Term, VariableSet Constants);
}
