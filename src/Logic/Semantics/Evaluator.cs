using System.Collections.Immutable;
using System.Diagnostics;

namespace SmtRva.Logic;

/// <summary>Exact values under a model, which must not change meanwhile. Each shared node is evaluated once.</summary>
/// <param name="model">The values of the free variables.</param>
/// <param name="decide">Gives the truth of a quantified subformula under the model; needed only if one is reached.</param>
internal sealed class Evaluator(Model model, Func<Formula, bool>? decide = null)
{
    private readonly Dictionary<Formula, bool> _truths = [];
    private readonly Dictionary<Primary, Rational> _values = [];
    private Dictionary<Application, Value>? _results;

    /// <summary>Whether each point at which a table is read becomes an entry of it, so that its rule may change later.</summary>
    public bool FillsTables { get; init; }

    /// <summary>The value of a term of any sort.</summary>
    public Value Evaluate(Node term) => term switch
    {
        Formula formula => Value.Of(Holds(formula)),
        Variable variable => model.ValueOf(variable),
        Application application when _results?.GetValueOrDefault(application) is { } known => known,
        Application application => (_results ??= [])[application] =
            StackGuard.HasRoom ? Apply(application) : StackGuard.OnFreshStack(Apply, application),
        _ => Value.Of(ValueOf((Primary)term)),
    };

    public bool Holds(Formula formula) => formula switch
    {
        Not not => !Holds(not.Operand),
        Proposition proposition => model.IsTrue(proposition.Variable),
        _ when _truths.TryGetValue(formula, out var truth) => truth,
        _ => _truths[formula] = StackGuard.HasRoom ? Compute(formula) : StackGuard.OnFreshStack(Compute, formula),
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
        _ => _values[primary] = StackGuard.HasRoom ? Compute(primary) : StackGuard.OnFreshStack(Compute, primary),
    };

    private bool Compute(Formula formula) => formula switch
    {
        Truth => true,
        Atom atom => atom.HoldsAt(ValueOf(atom.Sum)),
        And and => and.Operands.All(Holds),
        Conditional ite => Holds(Holds(ite.Condition) ? ite.Then : ite.Else),
        Predicate predicate => Evaluate(predicate.Application).IsTrue,
        Identity identity => Evaluate(identity.Left).Equals(Evaluate(identity.Right)),
        Axiom axiom when decide is null => model.Beliefs?.Contains(axiom) ?? false,
        Exists or Axiom => decide?.Invoke(formula) ?? throw new InvalidOperationException("A quantifier cannot be evaluated."),
        _ => throw new UnreachableException(),
    };

    private Rational Compute(Primary primary) => primary switch
    {
        Floor floor => ValueOf(floor.Argument).Floor(),
        Remainder remainder => ValueOf(remainder.Dividend).Mod(remainder.Modulus),
        Choice choice => ValueOf(Holds(choice.Condition) ? choice.Then : choice.Else),
        PackedSum sum => ValueOf(sum.Term),
        _ => Evaluate((Application)primary).AsNumber,
    };

    private Value Apply(Application application)
    {
        if (application is { Function: Function.Ite, Arguments: [Formula condition, var then, var otherwise] })
        {
            return Evaluate(Holds(condition) ? then : otherwise);
        }

        var (function, point) = (application.Function, ImmutableArray.CreateRange(application.Arguments, Evaluate));
        var value = (model.IsCandidate ? model.EntryOf(function, point) : null) ?? function.ValueAt(point, model);
        if (FillsTables && function.IsUninterpreted)
        {
            model.TableOf(function).Entries[point] = value;
        }

        return value;
    }
}
