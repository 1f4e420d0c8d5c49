namespace SmtRva.Logic;

/// <summary>A sort of which nothing is known but that it has a value. A model numbers its elements.</summary>
internal class DeclaredSort : Sort
{
    public DeclaredSort(string name)
        : base(name) => Traits = Traits.Application;

    public override Value Sample => new Value.Element(this, 0);

    public override IReadOnlyList<Value>? ValuesIn(Model model, int most) => model.SizeOf(this) is { } size && size <= most
        ? [.. Enumerable.Range(0, size).Select(index => new Value.Element(this, index))]
        : null;
}

/// <summary>A sort of a theory that the solver lacks. The engines take it for a declared one.</summary>
internal sealed class ForeignSort : DeclaredSort
{
    public ForeignSort(string name)
        : base(name) => Traits |= Traits.Weakened | Traits.Foreign;
}
