using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

internal enum Operation
{
    /// <summary>The automaton of a formula, over its free variables.</summary>
    Compile,

    /// <summary>The automaton of a literal, over the primaries of its sum.</summary>
    Literal,

    /// <summary>The automaton that ties a choice to its condition and branches.</summary>
    Choice,

    /// <summary>The product of two automata.</summary>
    Intersect,
}

/// <summary>How an automaton is made: an operation on one or two nodes or automata, which are compared by identity.</summary>
internal readonly record struct Recipe(Operation Operation, Encoding Encoding, object Operand, object? Other = null);

/// <summary>What outlives a <see cref="Compiler"/>.</summary>
internal interface IAutomatonCache
{
    /// <summary>The variables in which formulas that are equal up to renaming become one.</summary>
    Placeholders Placeholders { get; }

    /// <summary>The automaton for a recipe, built now unless it is still known.</summary>
    Automaton GetOrBuild(Recipe recipe, Func<Automaton> build, Budget budget);

    /// <summary>Hears of each construction as it finishes.</summary>
    void Report(string construction, Automaton result, params ReadOnlySpan<Automaton> operands);
}
