namespace SmtRva.Fuzz;

/// <summary>The random choices of a generator, which follow from its seed.</summary>
internal abstract class Chooser(int seed)
{
    protected Random Random { get; } = new(seed);

    protected bool Chance(int percent) => Random.Next(100) < percent;

    protected T Pick<T>(params ReadOnlySpan<T> options) => options[Random.Next(options.Length)];
}
