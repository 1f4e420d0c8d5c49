using SmtRva.Ground.Sat;

namespace SmtRva.Ground.Domains;

/// <summary>A literal for each value of a view, and the disequalities that it is part of.</summary>
internal sealed class Values(View view, long least, Literal[] literals)
{
    public Buffer<Exclusion> Exclusions;

    public View View => view;

    public Literal this[long value] => (ulong)(value - least) < (ulong)literals.Length ? literals[value - least] : Literal.False;

    public IEnumerable<long> Range => literals.Select((_, index) => least + index);

    internal readonly record struct Exclusion(Literal Guard, Values Other, long Total);
}
