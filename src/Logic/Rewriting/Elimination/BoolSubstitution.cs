namespace SmtRva.Logic;

/// <summary>A Bool that the body forces, defines, or only ever wants one way, is that value.</summary>
/// <remarks>match: ∃p. (p ↔ A) ∧ F(p)   result: F(A).   match: ∃p. F(p), monotone in p   result: F(true)</remarks>
internal sealed class BoolSubstitution : IEliminationRule
{
    public Elimination? Apply(Occurrences x, Block block)
    {
        if (x.Variable.Sort != Sort.Bool)
        {
            return null;
        }

        var (factory, flag) = (block.Factory, block.Factory.Proposition(x.Variable));
        var value = x.Polarity == Polarity.Both
            ? block.Conjuncts.Select(Definition)
                .FirstOrDefault(value => value is { HasQuantifier: false } && !value.Mentions(x.Variable))
            : factory.Constant(x.Polarity == Polarity.Positive);
        return value is null ? null : new(
            new Substitution(factory, block.Budget).Replace(x.Variable, value).Apply(block.Body),
            model => model.Set(x.Variable, new Evaluator(model).Holds(value)));

        Formula? Definition(Formula conjunct) => (conjunct.Unsigned switch
        {
            var literal when literal == flag => factory.True,
            Conditional { IsEquivalence: true } iff when iff.Condition == flag => iff.Then,
            Conditional { IsEquivalence: true } iff when iff.Then == flag => iff.Condition,
            _ => null,
        })?.Signed(conjunct is not Not);
    }
}
