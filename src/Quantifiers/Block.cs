using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>A use of a block: positive where its truth helps the formula around it, negative where its falsity does.</summary>
internal readonly record struct Occurrence(Block Block, bool IsPositive)
{
    /// <summary>Whether the player chooses values for the block's variables itself, instead of making a claim.</summary>
    public bool IsInlined => IsPositive && Block.Compiled is null;
}

/// <summary>
/// An existential subformula in the game. The formulas around it refer to it by a Bool name. What is learned about it
/// holds whatever is asserted: cubes over its free variables in which it is true, and cubes in which it is false.
/// </summary>
internal sealed class Block(Exists source, Formula name, ShapeInstance? compiled)
{
    private readonly List<Formula> _inside = [];
    private readonly List<Formula> _outside = [];
    private Abstraction? _matrix;

    public Exists Source { get; } = source;

    public Formula Name { get; } = name;

    /// <summary>If an automaton answers for the block, its body plays no part in the game.</summary>
    public ShapeInstance? Compiled { get; } = compiled;

    public VariableSet Free => Source.FreeVariables;

    /// <summary>The body over variables that no other block binds. The block must have been opened.</summary>
    public Formula Body => _matrix!.Formula;

    /// <summary>The blocks directly in the body. The block must have been opened.</summary>
    public IReadOnlyList<Occurrence> Children => _matrix!.Occurrences;

    /// <summary>The player who looks for values of the bound variables, once the block has been challenged.</summary>
    public Player? Player { get; set; }

    /// <summary>The exact projection of the body, while it is under way.</summary>
    public Shadow? Shadow { get; set; }

    /// <summary>Whether the body has been replaced by its exact projection.</summary>
    public bool IsSettled { get; private set; }

    /// <summary>The cubes in which the block has the given value.</summary>
    public List<Formula> Cubes(bool value) => value ? _inside : _outside;

    /// <summary>Replaces the body by a quantifier-free equivalent of the block. Players who know the old body must go.</summary>
    public void Settle(Formula equivalent)
    {
        _inside.Clear();
        _inside.Add(equivalent);
        (_matrix, IsSettled, Shadow) = (new(equivalent, []), true, null);
    }

    public void Open(BlockTable table, Budget budget) => _matrix ??= table.AbstractBody(Source, budget);
}
