namespace SmtRva.Logic;

/// <summary>Each conjunct holds inside the others: truths and intervals are pushed down, into quantifiers too.</summary>
/// <remarks>
/// match: A ∧ F(A)   result: A ∧ F(true).   match: 0 ≤ x ≤ 7 ∧ F(x mod 8, x ≤ 9)   result: 0 ≤ x ≤ 7 ∧ F(x, true).
/// Two facts never remove each other: a literal is simplified only by facts on proper parts of its sum.
/// </remarks>
internal sealed class PropagateFacts : IRewriteRule
{
    public Formula? Rewrite(Formula formula, FormulaFactory factory, Budget budget)
    {
        if (formula is not And)
        {
            return null;
        }

        var conjuncts = formula.Conjuncts();
        var simplified = conjuncts.ConvertAll(new Context(formula, conjuncts, factory, budget).Inside);
        return simplified.SequenceEqual(conjuncts) ? null : factory.And(simplified);
    }

    private sealed class Context(Formula conjunction, List<Formula> conjuncts, FormulaFactory factory, Budget budget)
        : Transformer(factory, budget)
    {
        private readonly HashSet<Formula> _truths = [.. conjuncts];
        private readonly Ranges _ranges = new(conjuncts);

        /// <summary>A conjunct simplified by the others.</summary>
        public Formula Inside(Formula conjunct) => (conjunct.Unsigned switch
        {
            Atom { Sum.Monomials: [var (coefficient, primary)] } bound =>
                Settled(bound, coefficient * _ranges.FromInside(primary))
                    ?? (primary is Variable ? bound : Factory.WithSum(bound, coefficient * Within(primary))),
            Atom atom => Settled(atom, _ranges.Of(atom.Sum)) ?? base.Transform(atom),
            var other => Descend(other),
        }).Signed(conjunct is not Not);

        protected override Formula Transform(Formula formula) => formula switch
        {
            _ when _truths.Contains(formula) => Factory.True,
            _ when _truths.Contains(!formula) => Factory.False,
            Atom atom => Settled(atom, _ranges.Of(atom.Sum).Intersect(_ranges.Stated(atom.Sum))) ?? base.Transform(atom),
            _ => Descend(formula),
        };

        protected override LinearTerm Transform(Primary primary) =>
            _ranges.Of(primary).Point is { } value ? LinearTerm.Of(value) : Within(primary);

        private LinearTerm Within(Primary primary) => IntrinsicRange.Linearise(primary, _ranges) ?? base.Transform(primary);

        private Formula? Settled(Atom atom, Interval range) => range.Decides(atom) is { } truth ? Factory.Constant(truth) : null;

        // Under a binder of the same variable, the facts speak of something else.
        private Formula Descend(Formula formula) =>
            formula is Exists exists && exists.Variables.Overlaps(conjunction.FreeVariables) ? formula : base.Transform(formula);
    }
}
