using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>A quantifier-free formula in which names stand for the outermost blocks of another.</summary>
internal sealed record Abstraction(Formula Formula, IReadOnlyList<Occurrence> Occurrences);

/// <summary>Gives each existential subformula one <see cref="Block"/>, however often it is shared.</summary>
internal sealed class BlockTable(FormulaFactory factory, ShapeLibrary? shapes)
{
    private readonly Dictionary<Exists, Block> _bySource = [];
    private readonly Dictionary<Formula, Block> _byName = [];

    public int Count => _bySource.Count;

    public IEnumerable<Block> All => _bySource.Values;

    public Block? Named(Formula name) => _byName.GetValueOrDefault(name);

    public Abstraction Abstract(Formula formula, Budget budget)
    {
        if (!formula.HasQuantifier)
        {
            return new(formula, []);
        }

        formula = new WholePolyhedra(factory, budget).Apply(formula);
        return new(new Naming(this, factory, budget).Apply(formula), Occurrences(formula, budget));
    }

    /// <summary>The body over fresh variables, which can then serve as the block's Skolem constants in every solver.</summary>
    public Abstraction AbstractBody(Exists exists, Budget budget)
    {
        var renaming = new Substitution(factory, budget);
        foreach (var variable in exists.Variables)
        {
            renaming.Rename(variable, factory.NewVariable(variable.Name, variable.Sort));
        }

        return Abstract(renaming.Apply(exists.Body), budget);
    }

    private Block BlockOf(Exists exists, Budget budget)
    {
        if (!_bySource.TryGetValue(exists, out var block))
        {
            var name = factory.Proposition(factory.NewVariable($"block{Count}", Sort.Bool));
            block = new(exists, name, shapes?.Find(exists, budget));
            _bySource[exists] = _byName[block.Name] = block;
        }

        return block;
    }

    private List<Occurrence> Occurrences(Formula formula, Budget budget)
    {
        var occurrences = new List<Occurrence>();
        var seen = new HashSet<Node>();
        var pending = new Stack<Node>([formula]);
        while (pending.TryPop(out var node))
        {
            budget.Spend();
            if (node is Formula { Unsigned: Exists exists })
            {
                occurrences.Add(new(BlockOf(exists, budget), node == exists));
                continue;
            }

            foreach (var child in SignedChildren(node).Where(child => child.HasQuantifier && seen.Add(child)))
            {
                pending.Push(child);
            }
        }

        return occurrences;
    }

    /// <summary>The children, each formula among them with the sign or signs that the node may need it to have.</summary>
    private static IEnumerable<Node> SignedChildren(Node node) => node switch
    {
        Not { Operand: And and } => and.Operands.Select(static operand => !operand),
        Not { Operand: Conditional ite } => [ite.Condition, !ite.Condition, !ite.Then, !ite.Else],
        Not not => not.Operand.Children,
        Conditional ite => [!ite.Condition, .. ite.Children],
        Choice choice => [!choice.Condition, .. choice.Children],
        _ => node.Children,
    };

    private sealed class Naming(BlockTable table, FormulaFactory factory, Budget budget) : Transformer(factory, budget)
    {
        protected override Formula Transform(Formula formula) => formula switch
        {
            Exists exists => table.BlockOf(exists, Budget).Name,
            _ => formula.HasQuantifier ? base.Transform(formula) : formula,
        };

        protected override LinearTerm Transform(Primary primary) =>
            primary.HasQuantifier ? base.Transform(primary) : LinearTerm.Of(primary);
    }
}
