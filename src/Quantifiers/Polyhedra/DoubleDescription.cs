using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// The equations and facets of the cone that some vectors generate, kept up to date as vectors are added: the double
/// description method of Motzkin, Raiffa, Thompson and Thrall, with the adjacency test of Fukuda and Prodon (1996).
/// </summary>
internal sealed class DoubleDescription(int dimension)
{
    private int _generators;

    /// <summary>A basis of the normals that are orthogonal to the whole cone.</summary>
    public List<Face> Equations { get; private set; } = [.. Enumerable.Range(0, dimension).Select(axis => Unit(axis, dimension))];

    /// <summary>One inward normal for each facet.</summary>
    public List<Face> Facets { get; private set; } = [];

    /// <summary>Adds a generator. If the budget stops it, nothing has changed.</summary>
    public void Add(Rational[] generator, Budget budget)
    {
        budget.Spend((long)dimension * (Equations.Count + Facets.Count));
        generator = Primitive(generator);
        if (Equations.Find(equation => !equation.At(generator).IsZero) is { } broken)
        {
            Raise(broken, generator);
        }
        else
        {
            Extend(generator, budget);
        }

        foreach (var face in Equations.Concat(Facets).Where(face => face.At(generator).IsZero))
        {
            face.Touch(_generators);
        }

        _generators++;
    }

    private static Face Unit(int axis, int dimension) =>
        new([.. Enumerable.Range(0, dimension).Select(index => index == axis ? Rational.One : Rational.Zero)], []);

    private static Rational[] Primitive(Rational[] vector) =>
        vector.Aggregate(Rational.Zero, Rational.Gcd) is { IsOne: false } unit ? Array.ConvertAll(vector, x => x / unit) : vector;

    /// <summary>The first face, turned about its meeting with the second until it touches the generator.</summary>
    private static Face Turn(Face face, Face other, Rational[] generator)
    {
        var (own, theirs) = (face.At(generator), other.At(generator));
        return own.IsZero
            ? face
            : new(Primitive([.. face.Normal.Zip(other.Normal, (a, b) => (theirs * a) - (own * b))]), face.SharedContacts(other));
    }

    /// <summary>The cone gains a dimension, and what it was becomes a facet.</summary>
    private void Raise(Face broken, Rational[] generator)
    {
        var floor = broken.At(generator).Sign > 0 ? broken : broken.Opposite();
        Equations = [.. Equations.Where(equation => equation != broken).Select(equation => Turn(equation, floor, generator))];
        Facets = [.. Facets.Select(facet => Turn(facet, floor, generator)), floor];
    }

    /// <summary>The facets that the generator lies beyond give way to one for each ridge of their horizon.</summary>
    private void Extend(Rational[] generator, Budget budget)
    {
        var bySide = Facets.ToLookup(facet => facet.At(generator).Sign);
        List<Face> facets = [.. bySide[0], .. bySide[1]];
        var contactsOfRidge = dimension - Equations.Count - 2;
        foreach (var visible in bySide[-1])
        {
            budget.Spend(Facets.Count);
            var near = Facets.FindAll(facet => facet != visible && facet.CountSharedContacts(visible) >= contactsOfRidge);
            foreach (var hidden in near.Where(facet => facet.At(generator).Sign > 0))
            {
                budget.Spend(near.Count + dimension);
                var ridge = visible.SharedContacts(hidden);
                if (!near.Exists(facet => facet != hidden && facet.TouchesAll(ridge)))
                {
                    facets.Add(Turn(visible, hidden, generator));
                }
            }
        }

        Facets = facets;
    }
}

/// <summary>A hyperplane through the origin, with the bit set of the generators that lie in it.</summary>
internal sealed class Face(Rational[] normal, ulong[] contacts)
{
    private ulong[] _contacts = contacts;

    public Rational[] Normal { get; } = normal;

    /// <summary>Whether no generator that is still to come can violate it.</summary>
    public bool IsFinal { get; set; }

    public Face Opposite() => new(Array.ConvertAll(Normal, static x => -x), [.. _contacts]);

    public Rational At(Rational[] vector)
    {
        var sum = Rational.Zero;
        for (var index = 0; index < vector.Length; index++)
        {
            sum += Normal[index] * vector[index];
        }

        return sum;
    }

    public void Touch(int generator)
    {
        Array.Resize(ref _contacts, (generator / 64) + 1);
        _contacts[^1] |= 1UL << (generator % 64);
    }

    public ulong[] SharedContacts(Face other) => [.. _contacts.Zip(other._contacts, static (a, b) => a & b)];

    public int CountSharedContacts(Face other)
    {
        var count = 0;
        for (var word = Math.Min(_contacts.Length, other._contacts.Length) - 1; word >= 0; word--)
        {
            count += BitOperations.PopCount(_contacts[word] & other._contacts[word]);
        }

        return count;
    }

    public bool TouchesAll(ulong[] generators)
    {
        for (var word = 0; word < generators.Length; word++)
        {
            if ((generators[word] & ~(word < _contacts.Length ? _contacts[word] : 0)) != 0)
            {
                return false;
            }
        }

        return true;
    }
}
