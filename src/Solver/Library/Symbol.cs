using System.Diagnostics.CodeAnalysis;
using SmtRva.Logic;

namespace SmtRva;

/// <summary>The values that a <see cref="Symbol"/> ranges over.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "These are the names of the sorts in SMT-LIB.")]
public enum SymbolSort
{
    /// <summary>False and true, which count as 0 and 1 wherever a number is needed.</summary>
    Bool,

    /// <summary>The integers, of any size.</summary>
    Int,

    /// <summary>The real numbers.</summary>
    Real,
}

/// <summary>A variable. Two symbols of one name and sort are the same variable, wherever they were made.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "These are the names of the sorts in SMT-LIB.")]
public sealed class Symbol : Expression, IEquatable<Symbol>
{
    internal Symbol(string name, SymbolSort sort)
    {
        ArgumentNullException.ThrowIfNull(name);
        (Name, Sort) = (name, sort);
        Symbols = [this];
    }

    /// <summary>Any text. The symbol that SMT-LIB writes as <c>|a b|</c> has the name <c>a b</c>.</summary>
    public string Name { get; }

    /// <summary>The values that it ranges over.</summary>
    public SymbolSort Sort { get; }

    /// <summary>Whether two symbols are the same variable.</summary>
    public static bool operator ==(Symbol? left, Symbol? right) => Equals(left, right);

    /// <summary>Whether two symbols are different variables.</summary>
    public static bool operator !=(Symbol? left, Symbol? right) => !Equals(left, right);

    /// <summary>A Boolean variable. See <see cref="Condition.IsTrue"/>.</summary>
    public static Symbol Bool(string name) => new(name, SymbolSort.Bool);

    /// <summary>An integer variable.</summary>
    public static Symbol Int(string name) => new(name, SymbolSort.Int);

    /// <summary>A real variable.</summary>
    public static Symbol Real(string name) => new(name, SymbolSort.Real);

    /// <summary>
    /// Whether this is the same variable. For the condition that two values are equal, see <see cref="Expression.EqualTo"/>.
    /// </summary>
    public bool Equals(Symbol? other) => other is not null && other.Name == Name && other.Sort == Sort;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Symbol);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Sort);

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>The symbols without repeats, in the order of their names.</summary>
    /// <exception cref="ArgumentException">One name has two sorts.</exception>
    internal static Symbol[] Sorted(IEnumerable<Symbol> symbols)
    {
        Symbol[] sorted = [.. symbols.Distinct().OrderBy(static s => s.Name, StringComparer.Ordinal).ThenBy(static s => s.Sort)];
        return sorted.Zip(sorted.Skip(1))
            .FirstOrDefault(static pair => pair.First.Name == pair.Second.Name) is ({ } first, { } second)
            ? throw first.ClashWith(second)
            : sorted;
    }

    internal ArgumentException ClashWith(Symbol other) => new($"The name '{Name}' is used both as {Sort} and as {other.Sort}.");

    internal override LinearTerm Translate(Translation translation) => translation.Factory.Number(translation.VariableOf(this));
}
