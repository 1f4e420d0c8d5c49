namespace SmtRva.Logic;

/// <summary>A set of values. Sorts are interned, so equality is identity. A theory adds its own by a subclass.</summary>
internal class Sort(string name)
{
    public static Sort Bool { get; } = new("Bool");

    public static Sort Int { get; } = new("Int");

    public static Sort Real { get; } = new("Real");

    public bool IsBool => this == Bool;

    public bool IsInt => this == Int;

    public bool IsReal => this == Real;

    public bool IsNumeric => IsInt || IsReal;

    /// <summary>Whether the values are numbers to a <see cref="Model"/>, and fit on a track of an automaton.</summary>
    public bool IsArithmetic => IsNumeric || IsBool;

    /// <summary>The sort as SMT-LIB writes it.</summary>
    public override string ToString() => name;
}
