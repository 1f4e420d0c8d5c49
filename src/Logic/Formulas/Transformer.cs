using System.Collections.Immutable;
using System.Diagnostics;

namespace SmtRva.Logic;

/// <summary>
/// A map from formulas to formulas that visits each shared node once, at any depth. By default it rebuilds a node from
/// the images of its children; a subclass overrides the cases it cares about. It commutes with negation.
/// </summary>
internal abstract class Transformer(FormulaFactory factory, Budget budget)
{
    /// <summary>Rebuilding a node sorts, hashes and interns it.</summary>
    public const int WorkPerNode = 16;

    private readonly Dictionary<Formula, Formula> _formulas = [];
    private readonly Dictionary<Primary, LinearTerm> _primaries = [];

    protected FormulaFactory Factory { get; } = factory;

    protected Budget Budget { get; } = budget;

    public Formula Apply(Formula formula) =>
        formula is Not not ? !Apply(not.Operand) : _formulas.GetValueOrDefault(formula) ?? Remember(formula);

    /// <summary>The image of a term: the same object if no primary changes.</summary>
    public LinearTerm Apply(LinearTerm term)
    {
        Budget.Spend(term.Monomials.Length);
        return term.Monomials.All(m => Keeps(m.Primary))
            ? term
            : LinearTerm.Sum(term.Monomials.Select(m => m.Coefficient * Apply(m.Primary))) + term.Constant;
    }

    public LinearTerm Apply(Primary primary) => _primaries.GetValueOrDefault(primary) ?? Remember(primary);

    /// <summary>The image of a term of any sort. One beyond arithmetic passes through the others as the sum of itself.</summary>
    public Node ImageOf(Node term) => term is Formula formula ? Apply(formula) : Factory.Pack(Apply((Primary)term));

    /// <summary>The image of a formula that is not a negation.</summary>
    protected virtual Formula Transform(Formula formula) => formula switch
    {
        Truth or Proposition => formula,
        Atom atom => Apply(atom.Sum) is var sum && ReferenceEquals(sum, atom.Sum) ? atom : Factory.WithSum(atom, sum),
        And and => and.Operands.All(operand => Apply(operand) == operand) ? and : Factory.And(and.Operands.Select(Apply)),
        Conditional ite => Factory.Ite(Apply(ite.Condition), Apply(ite.Then), Apply(ite.Else)),
        Exists exists => Factory.Exists(exists.Variables, Apply(exists.Body)),
        Predicate predicate => (Formula)Rebuild(predicate.Application),
        Identity identity => Factory.Same(ImageOf(identity.Left), ImageOf(identity.Right)),
        Axiom axiom => Factory.Forall(axiom.Variables, Apply(axiom.Body), axiom.Hints.Map(ImageOf)),
        _ => throw new UnreachableException(),
    };

    /// <summary>The image of a primary. That of an Int must be integral.</summary>
    protected virtual LinearTerm Transform(Primary primary) => primary switch
    {
        Floor floor => Factory.Floor(Apply(floor.Argument)),
        Remainder remainder => Factory.Mod(Apply(remainder.Dividend), remainder.Modulus),
        Choice choice => Factory.Ite(Apply(choice.Condition), Apply(choice.Then), Apply(choice.Else)),
        PackedSum sum => Apply(sum.Term),
        Application application => LinearTerm.Of((Primary)Rebuild(application)),
        _ => LinearTerm.Of(primary),
    };

    private Node Rebuild(Application application) =>
        Factory.Apply(application.Function, ImmutableArray.CreateRange(application.Arguments, ImageOf));

    private bool Keeps(Primary primary) => Apply(primary).AsPrimary == primary;

    private Formula Remember(Formula formula)
    {
        Budget.Spend(WorkPerNode);
        return _formulas[formula] = StackGuard.HasRoom ? Transform(formula) : StackGuard.OnFreshStack(Transform, formula);
    }

    private LinearTerm Remember(Primary primary)
    {
        Budget.Spend(WorkPerNode);
        return _primaries[primary] = StackGuard.HasRoom ? Transform(primary) : StackGuard.OnFreshStack(Transform, primary);
    }
}
