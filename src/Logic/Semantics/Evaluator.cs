using System.Diagnostics;

namespace SmtRva.Logic;

/// <summary>Exact values under a model, which must not change meanwhile. Each shared node is evaluated once.</summary>
/// <param name="model">The values of the free variables.</param>
/// <param name="decide">Gives the truth of a quantified subformula under the model; needed only if one is reached.</param>
internal sealed class Evaluator(Model model, Func<Exists, bool>? decide = null)
{
    private readonly Dictionary<Formula, bool> _truths = [];
    private readonly Dictionary<Primary, Rational> _values = [];

    public bool Holds(Formula formula) => formula switch
    {
        Not not => !Holds(not.Operand),
        Proposition proposition => model.IsTrue(proposition.Variable),
        _ when _truths.TryGetValue(formula, out var truth) => truth,
        _ => _truths[formula] = StackGuard.HasRoom ? Evaluate(formula) : StackGuard.OnFreshStack(Evaluate, formula),
    };

    public Rational ValueOf(LinearTerm term)
    {
        var sum = term.Constant;
        foreach (var (coefficient, primary) in term.Monomials)
        {
            sum += coefficient * ValueOf(primary);
        }

        return sum;
    }

    public Rational ValueOf(Primary primary) => primary switch
    {
        Variable variable => model[variable],
        _ when _values.TryGetValue(primary, out var value) => value,
        _ => _values[primary] = StackGuard.HasRoom ? Evaluate(primary) : StackGuard.OnFreshStack(Evaluate, primary),
    };

    private bool Evaluate(Formula formula) => formula switch
    {
        Truth => true,
        Atom atom => atom.HoldsAt(ValueOf(atom.Sum)),
        And and => and.Operands.All(Holds),
        Conditional ite => Holds(Holds(ite.Condition) ? ite.Then : ite.Else),
        Exists exists => decide?.Invoke(exists) ?? throw new InvalidOperationException("A quantifier cannot be evaluated."),
        _ => throw new UnreachableException(),
    };

    private Rational Evaluate(Primary primary) => primary switch
    {
        Floor floor => ValueOf(floor.Argument).Floor(),
        Remainder remainder => ValueOf(remainder.Dividend).Mod(remainder.Modulus),
        Choice choice => ValueOf(Holds(choice.Condition) ? choice.Then : choice.Else),
        _ => throw new UnreachableException(),
    };
}
