using System.Collections.Immutable;

namespace SmtRva.Logic;

/// <summary>
/// A value for every variable and a table for every function. Numbers have a fast path: a Bool is 0 or 1, and a variable that was
/// never set is 0.
/// </summary>
internal sealed class Model
{
    private readonly Dictionary<Variable, Rational> _values;
    private Dictionary<Variable, Value>? _others;
    private Dictionary<Function, Table>? _tables;
    private Dictionary<DeclaredSort, int>? _sizes;

    public Model() => _values = [];

    /// <summary>A copy whose variables can be changed. The tables are shared.</summary>
    public Model(Model other)
    {
        (_values, _tables, _sizes, IsCandidate) = (new(other._values), other._tables, other._sizes, other.IsCandidate);
        (_others, Beliefs) = (other._others is null ? null : new(other._others), other.Beliefs);
    }

    /// <summary>Whether weakened functions are read from their tables, and datatypes have elements instead of trees.</summary>
    public bool IsCandidate { get; set; }

    /// <summary>The axioms that the search took to be true. Nothing has checked that.</summary>
    public HashSet<Axiom>? Beliefs { get; set; }

    public IReadOnlyDictionary<Function, Table> Tables => _tables ?? [];

    /// <summary>The variables of sorts beyond arithmetic that were set, with their values.</summary>
    public IEnumerable<KeyValuePair<Variable, Value>> Others => _others ?? [];

    /// <summary>The declared sorts that are finite here, with their numbers of elements.</summary>
    public IEnumerable<KeyValuePair<DeclaredSort, int>> Sizes => _sizes ?? [];

    /// <summary>The Bools and numbers that were set, with their values.</summary>
    public IReadOnlyDictionary<Variable, Rational> Values => _values;

    public Rational this[Variable variable]
    {
        get => _values.GetValueOrDefault(variable);
        set => _values[variable] = value;
    }

    public bool IsTrue(Variable variable) => !this[variable].IsZero;

    public void Set(Variable variable, bool value) => this[variable] = value ? Rational.One : Rational.Zero;

    public Value ValueOf(Variable variable) =>
        variable.Sort.IsArithmetic ? Value.Of(this[variable]) : _others?.GetValueOrDefault(variable) ?? variable.Sort.Sample;

    public void Set(Variable variable, Value value)
    {
        if (variable.Sort.IsArithmetic)
        {
            this[variable] = value.AsNumber;
        }
        else
        {
            (_others ??= [])[variable] = value;
        }
    }

    /// <summary>The table of a function, which is empty at first.</summary>
    public Table TableOf(Function function) => (_tables ??= []).GetValueOrDefault(function)
        ?? (_tables[function] = new(function.Range.Sample));

    /// <summary>The entry of a function's table at a point, if it has one.</summary>
    public Value? EntryOf(Function function, ImmutableArray<Value> point) =>
        _tables?.GetValueOrDefault(function)?.Entries.GetValueOrDefault(point);

    /// <summary>The value of an uninterpreted function at a point.</summary>
    public Value LookUp(Function function, ImmutableArray<Value> point)
    {
        var table = _tables?.GetValueOrDefault(function);
        if (EntryOf(function, point) is var entry && (entry is not null || table?.Rule is not var (parameters, body)))
        {
            return entry ?? table?.Usual ?? function.Range.Sample;
        }

        var arguments = new Model();
        foreach (var (parameter, value) in parameters.Zip(point))
        {
            arguments.Set(parameter, value);
        }

        return new Evaluator(arguments).Evaluate(body);
    }

    /// <summary>How many elements a declared sort has, or null if it has one for every number.</summary>
    public int? SizeOf(DeclaredSort sort) => _sizes?.TryGetValue(sort, out var size) == true ? size : null;

    public void Close(DeclaredSort sort, int size) => (_sizes ??= [])[sort] = size;

    /// <summary>Takes the values of the given variables from another model.</summary>
    public void CopyFrom(Model other, IEnumerable<Variable> variables)
    {
        foreach (var variable in variables)
        {
            this[variable] = other[variable];
        }
    }

    public override string ToString() => string.Join(", ", _values.Select(static pair => $"{pair.Key.Name} = {pair.Value}"));
}
