using System.Diagnostics;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// A small set of literals that are true in a model and together imply the formulas required of it. No literal has a
/// <see cref="Choice"/>. Disjunctions wait until all that is forced is known; then each takes a disjunct that is
/// already implied, or else the cheapest, so that the literals say little about the variables that will be kept.
/// </summary>
internal sealed class Implicant(FormulaFactory factory, Model model, VariableSet kept, Budget budget)
    : Transformer(factory, budget)
{
    private const int WorkPerVisit = 6;

    /// <summary>A literal on kept variables narrows the projection, while one on the others often drops out of it.</summary>
    private const int KeptLiteralCost = 4;

    /// <summary>For each free variable of a block: a claim has to be defended, and then adds a cube of its own.</summary>
    private const int ClaimCost = 16;

    /// <summary>Costs count a shared node once for each path to it, so they have to saturate.</summary>
    private const long GreatestCost = int.MaxValue;

    private readonly Evaluator _evaluator = new(model);
    private readonly HashSet<Formula> _implied = [];
    private readonly Stack<Formula> _forced = [];
    private readonly Queue<Formula> _disjunctions = [];
    private readonly Dictionary<Node, long> _costs = [];

    /// <summary>The blocks whose names occur. Without them, a name is a variable like any other.</summary>
    public BlockTable? Blocks { get; init; }

    public List<Formula> Literals { get; } = [];

    /// <summary>What must hold of blocks besides. An inlined one is replaced by its body.</summary>
    public List<Occurrence> Claims { get; } = [];

    /// <summary>Extends the implicant to quantifier-free formulas that hold in the model.</summary>
    public Implicant Require(params IEnumerable<Formula> formulas)
    {
        foreach (var formula in formulas)
        {
            Force(formula);
        }

        while (true)
        {
            if (_forced.TryPop(out var formula))
            {
                Decompose(formula);
            }
            else if (_disjunctions.TryDequeue(out formula))
            {
                Choose(formula);
            }
            else
            {
                return this;
            }
        }
    }

    protected override LinearTerm Transform(Primary primary)
    {
        if (primary is not Choice choice)
        {
            return primary is Application ? LinearTerm.Of(primary) : base.Transform(primary);
        }

        var condition = AsItHolds(choice.Condition);
        Force(condition);
        return Apply(condition == choice.Condition ? choice.Then : choice.Else);
    }

    private static bool IsPlain(Atom atom) => atom.Sum.Monomials.All(static m => m.Primary is Variable);

    private Formula AsItHolds(Formula formula) => formula.Signed(_evaluator.Holds(formula));

    private void Force(Formula formula)
    {
        Debug.Assert(_evaluator.Holds(formula), "An implicant is of formulas that hold.");
        if (_implied.Add(formula))
        {
            _forced.Push(formula);
        }
    }

    private void Decompose(Formula formula)
    {
        Budget.Spend(WorkPerVisit);
        switch (formula.Unsigned)
        {
            case And conjunction when formula == conjunction:
                foreach (var operand in conjunction.Operands)
                {
                    Force(operand);
                }

                break;
            case And or Conditional:
                _disjunctions.Enqueue(formula);
                break;
            case Proposition name when Blocks?.Named(name) is { } block:
                var occurrence = new Occurrence(block, formula == name);
                if (occurrence.IsInlined)
                {
                    Force(block.Body);
                }
                else
                {
                    Claims.Add(occurrence);
                }

                break;
            case Atom atom when !IsPlain(atom) && Apply(formula) is var resolved && resolved != formula:
                Literals.AddRange(!resolved.IsTrue && _implied.Add(resolved) ? [resolved] : []);
                break;
            case not Truth:
                Literals.Add(formula);
                break;
        }
    }

    private void Choose(Formula disjunction)
    {
        if (disjunction.Unsigned is Conditional conditional)
        {
            var (first, second) = Reasons(conditional, disjunction == conditional);
            Force(first);
            Force(second);
        }
        else
        {
            Force(CheapestDisjunct((And)disjunction.Unsigned));
        }
    }

    private Formula CheapestDisjunct(And denied)
    {
        Budget.Spend(WorkPerVisit * denied.Operands.Length);
        Formula? cheapest = null;
        foreach (var operand in denied.Operands)
        {
            if (_implied.Contains(!operand))
            {
                return !operand;
            }

            if (!_evaluator.Holds(operand) && (cheapest is null || Cost(!operand) < Cost(cheapest)))
            {
                cheapest = !operand;
            }
        }

        return cheapest!;
    }

    /// <summary>The branch that is taken, with the condition or, if that is cheaper, the other branch.</summary>
    private (Formula, Formula) Reasons(Conditional conditional, bool value)
    {
        var condition = AsItHolds(conditional.Condition);
        var (then, otherwise) = (conditional.Then.Signed(value), conditional.Else.Signed(value));
        var (taken, other) = condition == conditional.Condition ? (then, otherwise) : (otherwise, then);
        return (taken, _evaluator.Holds(other) && Cost(other) < Cost(condition) ? other : condition);
    }

    /// <summary>An estimate of what a true formula, or the value of a primary, would add to the implicant.</summary>
    private long Cost(Node node)
    {
        if (node is Formula formula && _implied.Contains(formula))
        {
            return 0;
        }

        if (!_costs.TryGetValue(node, out var cost))
        {
            Budget.Spend(WorkPerVisit);
            cost = StackGuard.HasRoom ? Estimate(node) : StackGuard.OnFreshStack(Estimate, node);
            _costs[node] = cost = Math.Min(cost, GreatestCost);
        }

        return cost;
    }

    private long Estimate(Node node) => (node, (node as Formula)?.Unsigned) switch
    {
        (And and, _) => and.Operands.Sum(Cost),
        (_, And denied) => Cost(CheapestDisjunct(denied)),
        (_, Conditional conditional) when Reasons(conditional, node == conditional) is var (first, second) =>
            Cost(first) + Cost(second),
        (_, Proposition name) when Blocks?.Named(name) is { } block =>
            new Occurrence(block, node == name).IsInlined ? Cost(block.Body) : ClaimCost * (block.Free.Count + 1),
        (_, Proposition proposition) => kept.Contains(proposition.Variable) ? KeptLiteralCost : 0,
        (_, Atom atom) => (node is Equation ? 2 : 1) + Cost(atom.Sum),
        (Choice choice, _) =>
            Cost(AsItHolds(choice.Condition)) + Cost(_evaluator.Holds(choice.Condition) ? choice.Then : choice.Else),
        (Variable variable, _) => kept.Contains(variable) ? 1 : 0,
        (Application, _) or (_, Identity or Axiom) => 1,
        _ => node.Children.Sum(Cost) + 1,
    };

    private long Cost(LinearTerm term) => term.Monomials.Sum(m => Cost(m.Primary));
}
