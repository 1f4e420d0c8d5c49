using System.Collections;

namespace SmtRva.Logic;

/// <summary>An immutable set of variables, listed in the order of their ids.</summary>
internal sealed class VariableSet : IReadOnlyList<Variable>
{
    private readonly Variable[] _variables;

    private VariableSet(Variable[] variables) => _variables = variables;

    public static VariableSet Empty { get; } = new([]);

    public int Count => _variables.Length;

    public Variable this[int index] => _variables[index];

    public static VariableSet Of(Variable variable) => new([variable]);

    public static VariableSet Of(IEnumerable<Variable> variables)
    {
        Variable[] sorted = [.. variables.Distinct()];
        Node.SortById<Variable>(sorted);
        return new(sorted);
    }

    /// <summary>The union, which is one of the given objects where possible.</summary>
    public static VariableSet Union(IEnumerable<VariableSet> sets)
    {
        var largest = Empty;
        var all = new List<Variable>();
        foreach (var set in sets)
        {
            largest = set.Count > largest.Count ? set : largest;
            all.AddRange(set._variables);
        }

        return all.TrueForAll(largest.Contains) ? largest : Of(all);
    }

    public bool Contains(Variable variable) => IndexOf(variable) >= 0;

    /// <summary>The place of a variable, or -1.</summary>
    public int IndexOf(Variable variable)
    {
        var (low, high) = (0, _variables.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = _variables[middle].Id < variable.Id ? (middle + 1, high) : (low, middle);
        }

        return low < _variables.Length && _variables[low] == variable ? low : -1;
    }

    public bool Overlaps(VariableSet other) =>
        Count <= other.Count ? Array.Exists(_variables, other.Contains) : other.Overlaps(this);

    public VariableSet Intersect(VariableSet other) => Filter(other.Contains);

    public VariableSet Except(VariableSet other) => Filter(variable => !other.Contains(variable));

    public VariableSet Filter(Predicate<Variable> keep) => new(Array.FindAll(_variables, keep));

    public IEnumerator<Variable> GetEnumerator() => ((IEnumerable<Variable>)_variables).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
