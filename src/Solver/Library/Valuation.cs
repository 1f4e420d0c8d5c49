namespace SmtRva;

/// <summary>An immutable point: a value for each of some symbols. A Bool is 0 or 1.</summary>
public sealed class Valuation
{
    private readonly Dictionary<Symbol, Fraction> _values = [];

    /// <summary>A point with the given values, as in <c>new Valuation((x, 3), (y, new Fraction(1, 2)))</c>.</summary>
    /// <exception cref="ArgumentException">A name comes twice, or a value is not of its symbol's sort.</exception>
    public Valuation(params IEnumerable<(Symbol Symbol, Fraction Value)> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        foreach (var (symbol, value) in values)
        {
            if (!_values.TryAdd(symbol, value))
            {
                throw new ArgumentException($"'{symbol}' has two values.", nameof(values));
            }

            if ((symbol.Sort, value.Value) is (SymbolSort.Int, { IsInteger: false })
                or (SymbolSort.Bool, { IsZero: false, IsOne: false }))
            {
                throw new ArgumentException($"'{symbol}' has the sort {symbol.Sort}, and cannot be {value}.", nameof(values));
            }
        }

        Symbols = Array.AsReadOnly(Symbol.Sorted(_values.Keys));
    }

    /// <summary>The symbols that have a value, in the order of their names.</summary>
    public IReadOnlyList<Symbol> Symbols { get; }

    /// <summary>The value of a symbol.</summary>
    /// <exception cref="KeyNotFoundException">It has none here.</exception>
    public Fraction this[Symbol symbol] => _values.TryGetValue(symbol, out var value)
        ? value
        : throw new KeyNotFoundException($"The point has no value for the {symbol.Sort} '{symbol}'.");

    /// <summary>The values, as in <c>x = 3, y = 1/2</c>.</summary>
    public override string ToString() => string.Join(", ", Symbols.Select(symbol => $"{symbol} = {_values[symbol]}"));
}
