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

    /// <summary>What any term of this sort has.</summary>
    public Traits Traits { get; protected init; }

    /// <summary>Whether the sort has infinitely many values in every model.</summary>
    public virtual bool IsInfinite => IsNumeric;

    /// <summary>The value of whatever a model says nothing about.</summary>
    public virtual Value Sample => Value.False;

    /// <summary>The <c>ite</c> of a sort beyond arithmetic.</summary>
    public Function Ite => LazyInitializer.EnsureInitialized(ref field, () => new Function.Ite(this));

    /// <summary>The sorts of the values directly inside one of this sort.</summary>
    protected virtual IEnumerable<Sort> Components => [];

    /// <summary>Some sorts, with those of all values that can lie inside theirs, as far as they pass a test.</summary>
    public static HashSet<Sort> Within(IEnumerable<Sort> sorts, Func<Sort, bool>? test = null)
    {
        HashSet<Sort> reached = [];
        for (Stack<Sort> pending = new(sorts.Where(IsNew)); pending.TryPop(out var next);)
        {
            next.Components.Where(IsNew).ToList().ForEach(pending.Push);
        }

        return reached;

        bool IsNew(Sort sort) => (test?.Invoke(sort) ?? true) && reached.Add(sort);
    }

    public static Sort Of(Node term) => term is Primary primary ? primary.Sort : Bool;

    /// <summary>Whether a term of the other sort may stand where this one is expected.</summary>
    public bool Includes(Sort other) => other == this || (IsReal && other.IsInt);

    /// <summary>All the values in a model, or null if there are more than so many.</summary>
    public virtual IReadOnlyList<Value>? ValuesIn(Model model, int most) =>
        IsBool && most >= 2 ? [Value.False, Value.True] : null;

    /// <summary>The sort as SMT-LIB writes it.</summary>
    public override string ToString() => name;
}
