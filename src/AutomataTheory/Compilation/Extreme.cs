using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// A block that asks whether some member of a set of numbers lies beyond some bounds, ∃v. S(v) ∧ ⋀ v ≥ tᵢ, which only the
/// supremum of the set has to answer. The subset construction would take time in the square of the set's automaton.
/// </summary>
/// <param name="Variable">The one bound variable.</param>
/// <param name="Set">The conjuncts that mention no other.</param>
/// <param name="Bounds">The other conjuncts.</param>
/// <param name="Direction">1 if a greater value helps them all, and -1 if a smaller one does.</param>
internal sealed record Extreme(Variable Variable, List<Formula> Set, List<Formula> Bounds, int Direction)
{
    /// <summary>The block in this form, or null if it has another, or its set is too simple to be worth it.</summary>
    public static Extreme? Of(Exists block)
    {
        if (block.Variables is not [{ Sort.IsNumeric: true } variable])
        {
            return null;
        }

        var conjuncts = block.Body.Conjuncts();
        var set = conjuncts.FindAll(conjunct => conjunct.FreeVariables is [var only] && only == variable);
        var bounds = conjuncts.Except(set).ToList();
        return set.Exists(static conjunct => conjunct.HasQuantifier)
            && bounds.Select(bound => DirectionOf(bound, variable)).Distinct().ToList() is [not 0 and var direction]
            ? new(variable, set, bounds, direction)
            : null;
    }

    /// <summary>The block without its quantifier.</summary>
    public Formula Resolve(Compiler compiler, FormulaFactory factory, Budget budget)
    {
        // The greatest value of direction·v is wanted, so a least one is found in the mirror image of the set.
        var (values, track) = (compiler.Compile(factory.And(Set)), Variable);
        if (Direction < 0)
        {
            track = factory.NewVariable(Variable.Name, Variable.Sort);
            var mirror = compiler.Compile(factory.IsZero(LinearTerm.Of(track) + LinearTerm.Of(Variable)));
            values = compiler.Project(compiler.Intersect(values, mirror), other => other != track);
        }

        if (values.IsEmpty)
        {
            return factory.False;
        }

        var (supremum, isAttained) = GreatestWord.Of(values, track, factory, budget);
        return supremum is { } best ? factory.And(Bounds.Select(bound => At(bound, Direction * best))) : factory.True;

        // Values just short of a supremum meet a bound exactly if the supremum meets it strictly.
        Formula At(Formula bound, Rational value)
        {
            var atom = (Inequation)bound.Unsigned;
            var sum = atom.Sum.Without(Variable) + (atom.Sum.CoefficientOf(Variable) * value);
            return isAttained
                ? factory.WithSum(atom, sum).Signed(bound == atom)
                : factory.BelowZero((bound == atom ? 1 : -1) * (sum - atom.Constant), isStrict: true);
        }
    }

    private static int DirectionOf(Formula bound, Variable variable) =>
        bound.Unsigned is Inequation atom && !atom.Sum.Without(variable).FreeVariables.Contains(variable)
            ? atom.Sum.CoefficientOf(variable).Sign * (bound == atom ? -1 : 1)
            : 0;
}
