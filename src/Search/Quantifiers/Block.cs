using SmtRva.Logic;

namespace SmtRva.Search;

/// <summary>A use of a block: positive where its truth helps the formula around it, negative where its falsity does.</summary>
internal readonly record struct Occurrence(Block Block, bool IsPositive);

/// <summary>
/// An existential subformula in the game. The formulas around it refer to it by a Bool name. What is learned about it
/// holds whatever is asserted: cubes over its free variables in which it is true, and cubes in which it is false.
/// </summary>
internal sealed class Block(Exists source, Formula name, ShapeInstance? compiled)
{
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

    /// <summary>Formulas that imply the block.</summary>
    public List<Formula> Inside { get; } = [];

    /// <summary>Formulas that contradict the block.</summary>
    public List<Formula> Outside { get; } = [];

    /// <summary>The player who looks for values of the bound variables, once the block has been challenged.</summary>
    public Player? Player { get; set; }

    /// <summary>The exact projection of the body, while it is under way.</summary>
    public Shadow? Shadow { get; set; }

    /// <summary>Whether the inside and the outside are known to cover everything.</summary>
    public bool IsSettled { get; set; }

    /// <summary>The cubes in which the block has the given value.</summary>
    public List<Formula> Cubes(bool value) => value ? Inside : Outside;

    public void Open(BlockTable table, Budget budget) => _matrix ??= table.AbstractBody(Source, budget);
}
