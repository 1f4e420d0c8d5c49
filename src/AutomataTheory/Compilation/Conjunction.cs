using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// Automata waiting to be intersected, and the order in which to do it. Small factors go first, each with the partner that
/// promises the smallest product. Quantified tracks leave as early as they can, by bucket elimination (Dechter, 1999).
/// </summary>
internal sealed class Conjunction(Compiler compiler, Budget budget)
{
    private readonly List<Automaton> _factors = [];

    public IReadOnlyList<Automaton> Factors => _factors;

    public void Add(Automaton factor)
    {
        if (factor.IsEmpty)
        {
            _factors.Clear();
        }

        if (!factor.IsUniversal && _factors is not [{ IsEmpty: true }])
        {
            _factors.Add(factor);
        }
    }

    /// <summary>Replaces two factors by their product. If the budget stops it, nothing has changed.</summary>
    public Automaton IntersectCheapest()
    {
        budget.Spend(2 * _factors.Count);
        var smallest = _factors.MinBy(static factor => factor.Size)!;
        var others = _factors.ToList();
        others.Remove(smallest);
        var partner = others.MinBy(other => ProductCost(smallest, other))!;
        var product = compiler.Intersect(smallest, partner);
        _factors.Remove(smallest);
        _factors.Remove(partner);
        Add(product);
        return product;
    }

    /// <summary>The intersection with the chosen tracks projected away, or null if nothing constrains it.</summary>
    public Automaton? Eliminate(Func<Primary, bool> erases)
    {
        while (CheapestBucket(erases) is { } bucket)
        {
            var product = new Conjunction(compiler, budget);
            bucket.ForEach(product.Add);
            _factors.RemoveAll(bucket.Contains);
            if (product.Intersect() is { } automaton)
            {
                var elsewhere = _factors.SelectMany(static factor => factor.Tracks).ToHashSet();
                Add(compiler.Project(automaton, track => erases(track) && !elsewhere.Contains(track)));
            }
        }

        return Intersect();
    }

    private Automaton? Intersect()
    {
        while (_factors.Count > 1)
        {
            IntersectCheapest();
        }

        return _factors.FirstOrDefault();
    }

    /// <summary>Each track that one factor has and the other lacks can double the product; shared ones tie it together.</summary>
    private static long ProductCost(Automaton first, Automaton second)
    {
        var shared = first.Tracks.Count(second.Tracks.Contains);
        var unshared = first.Tracks.Length + second.Tracks.Length - (2 * shared);
        return (long)second.Size << Math.Min(unshared + (shared == 0 ? 6 : 0), 30);
    }

    /// <summary>The factors on the track that involves the fewest others, and those that constrain only what they bind.</summary>
    private List<Automaton>? CheapestBucket(Func<Primary, bool> erases)
    {
        budget.Spend(4L * _factors.Sum(static factor => factor.Tracks.Length * factor.Tracks.Length));
        var tracks = _factors
            .SelectMany(factor => factor.Tracks.Where(erases).Select(track => (Track: track, Factor: factor)))
            .GroupBy(static use => use.Track, static use => use.Factor)
            .Select(static bucket =>
                (Tracks: bucket.SelectMany(static f => f.Tracks).ToHashSet(), Size: bucket.Sum(static f => (long)f.Size)))
            .OrderBy(static bucket => (bucket.Tracks.Count, bucket.Size))
            .FirstOrDefault().Tracks;
        return tracks is null
            ? null
            : _factors.FindAll(factor => factor.Tracks.All(tracks.Contains) && factor.Tracks.Any(erases));
    }
}
