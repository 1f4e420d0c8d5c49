using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>Replaces the outermost nodes that pass a test by fresh variables, and later puts them back.</summary>
internal sealed class StandIns(Func<Node, bool> isReplaced, FormulaFactory factory, Budget budget) : Transformer(factory, budget)
{
    private readonly Substitution _originals = new(factory, budget);

    /// <summary>For each stand-in so far, the formula that says what it stands for.</summary>
    public List<Formula> Definitions { get; } = [];

    /// <summary>The formula with the originals in it. No stand-in may be made after this.</summary>
    public Formula Restore(Formula formula) => Definitions.Count == 0 ? formula : _originals.Apply(formula);

    public LinearTerm Restore(LinearTerm term) => Definitions.Count == 0 ? term : _originals.Apply(term);

    protected override Formula Transform(Formula formula)
    {
        if (!isReplaced(formula))
        {
            return base.Transform(formula);
        }

        var standIn = Factory.NewVariable("part", Sort.Bool);
        _originals.Replace(standIn, formula);
        Definitions.Add(Factory.Iff(Factory.Proposition(standIn), formula));
        return Factory.Proposition(standIn);
    }

    protected override LinearTerm Transform(Primary primary)
    {
        if (!isReplaced(primary))
        {
            return base.Transform(primary);
        }

        var standIn = Factory.NewVariable("part", primary.Sort);
        _originals.Replace(standIn, LinearTerm.Of(primary));
        Definitions.Add(Factory.Equal(LinearTerm.Of(standIn), LinearTerm.Of(primary)));
        return LinearTerm.Of(standIn);
    }
}
