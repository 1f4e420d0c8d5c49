namespace SmtRva.Logic;

/// <summary>A value for every variable. A Bool is 0 or 1, and a variable that was never set is 0.</summary>
internal sealed class Model
{
    private readonly Dictionary<Variable, Rational> _values;

    public Model() => _values = [];

    public Model(Model other) => _values = new(other._values);

    /// <summary>The variables that were set, with their values.</summary>
    public IReadOnlyDictionary<Variable, Rational> Values => _values;

    public Rational this[Variable variable]
    {
        get => _values.GetValueOrDefault(variable);
        set => _values[variable] = value;
    }

    public bool IsTrue(Variable variable) => !this[variable].IsZero;

    public void Set(Variable variable, bool value) => this[variable] = value ? Rational.One : Rational.Zero;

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
