using System.Collections.Immutable;

namespace SmtRva.Logic;

/// <summary>What a function is in a model: its values at some points, and a rule or one value for all others.</summary>
internal sealed class Table(Value usual)
{
    /// <summary>In the order of their adding.</summary>
    public Dictionary<ImmutableArray<Value>, Value> Entries { get; } = new(PointComparer.Instance);

    /// <summary>The value elsewhere, unless there is a rule.</summary>
    public Value Usual { get; set; } = usual;

    public Rule? Rule { get; set; }

    internal sealed class PointComparer : IEqualityComparer<ImmutableArray<Value>>
    {
        public static PointComparer Instance { get; } = new();

        public bool Equals(ImmutableArray<Value> x, ImmutableArray<Value> y) => x.AsSpan().SequenceEqual(y.AsSpan());

        public int GetHashCode(ImmutableArray<Value> point) => point.Aggregate(0, HashCode.Combine);
    }
}

/// <summary>A term of arithmetic whose only variables are those of a function's parameters that are numbers or Bools.</summary>
internal sealed record Rule(ImmutableArray<Variable> Parameters, Node Body)
{
    /// <summary>What a printed model calls the parameters of any function.</summary>
    public static string NameOfParameter(int place) => $"x!{place}";
}
