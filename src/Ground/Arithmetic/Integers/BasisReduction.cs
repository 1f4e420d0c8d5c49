using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// Finds directions in which a polyhedron is thin, so that few integer hyperplanes across them meet it (Lenstra, 1983; Aardal,
/// Hurkens and Lenstra, 2000). The lattice of the equations' solutions is reduced by the LLL algorithm, in de Weger's form
/// without fractions, under a norm that measures each constraint by its width. The directions are the new coordinates.
/// </summary>
internal sealed class BasisReduction
{
    /// <summary>The reduction takes time in the fourth power of the dimension.</summary>
    private const int LargestDimension = 64;

    /// <summary>A variable without bounds counts as this many times wider than anything else.</summary>
    private const int FreeWidth = 1 << 20;

    private readonly Budget _budget;
    private readonly LinearTerm[] _coordinates;

    // The Gram determinants of the first i vectors, and the Gram-Schmidt coefficients times those.
    private readonly BigInteger[] _determinants;
    private readonly BigInteger[][] _lambda;

    private BasisReduction(LinearTerm[] coordinates, Budget budget)
    {
        (_coordinates, _budget, _determinants) = (coordinates, budget, new BigInteger[coordinates.Length + 1]);
        _lambda = [.. coordinates.Select(static (_, index) => new BigInteger[index + 1])];
    }

    /// <summary>
    /// Whole sums of Ints, the most promising to branch on first. The constraints must list all their variables. One with a
    /// single bound counts as <paramref name="openWidth"/> times wider than its largest coefficient.
    /// </summary>
    public static List<LinearTerm> Directions(
        List<Constraint> constraints, Rational openWidth, FormulaFactory factory, Budget budget)
    {
        if (DiophantineSystem.Of(constraints, factory, budget) is not { } lattice)
        {
            return [];
        }

        var rows = constraints.Where(static c => !c.IsEquation && (c.Bounds.Any() || !c.Unknown.IsSlack))
            .Select(c => (Term: lattice.Reduce(c.Unknown.Term).Term, Width: WidthOf(c, openWidth)))
            .Where(static row => !row.Term.IsConstant).ToList();
        var columns = rows.SelectMany(static row => row.Term.Primaries).Distinct()
            .OrderBy(static c => c.Sort == Sort.Int).ToList();
        var reals = columns.Count(static column => column.Sort == Sort.Real);
        if (columns.Count == reals || columns.Count > LargestDimension)
        {
            return [];
        }

        var widest = FreeWidth * rows.Max(static row => row.Width ?? Rational.One);
        var reduction = new BasisReduction([.. columns.Select(c => lattice.InOriginalVariables(LinearTerm.Of(c)))], budget);
        var whole = rows.Aggregate(Rational.One, static (unit, row) => Rational.Gcd(unit, row.Term.Content)).Reciprocal();
        rows.ForEach(row => reduction.AddToGramMatrix(whole * (widest / (row.Width ?? widest)).Ceiling() * row.Term, columns));
        reduction.Orthogonalise();
        reduction.Reduce(reals);
        return [.. reduction._coordinates.Skip(reals).Reverse().Select(static sum => sum.Monomials[0].Coefficient.Sign * sum)];
    }

    private static Rational? WidthOf(Constraint constraint, Rational openWidth) => constraint switch
    {
        { Lower: { } lower, Upper: { } upper } =>
            upper.Value.Real - lower.Value.Real + (constraint.Unknown.IsInteger ? 1 : 0),
        { Lower: null, Upper: null } => null,
        _ => openWidth * constraint.Unknown.Term.Monomials.Max(static m => m.Coefficient.Abs()),
    };

    private void AddToGramMatrix(LinearTerm row, List<Primary> columns)
    {
        var entries = row.Monomials.Select(m => (Column: columns.IndexOf(m.Primary), m.Coefficient.Numerator)).ToList();
        _budget.Spend(2L * entries.Count * entries.Count);
        foreach (var (k, first) in entries)
        {
            foreach (var (j, second) in entries.Where(entry => entry.Column <= k))
            {
                _lambda[k][j] += first * second;
            }
        }
    }

    private void Orthogonalise()
    {
        _determinants[0] = 1;
        for (var k = 0; k < _lambda.Length; k++)
        {
            // The extra one keeps the form positive definite whatever the rows were.
            _lambda[k][k]++;
            for (var j = 0; j <= k; j++)
            {
                Charge(j, j);
                for (var i = 0; i < j; i++)
                {
                    _lambda[k][j] = ((_determinants[i + 1] * _lambda[k][j]) - (_lambda[k][i] * _lambda[j][i])) / _determinants[i];
                }
            }

            _determinants[k + 1] = _lambda[k][k];
        }
    }

    /// <summary>Reduces the vectors from a place on. Those before it belong to Reals, and only get projected away.</summary>
    private void Reduce(int first)
    {
        for (var k = first + 1; k < _lambda.Length;)
        {
            ReduceSize(k, k - 1);
            var next = (_determinants[k - 1] * _determinants[k + 1]) + BigInteger.Pow(_lambda[k][k - 1], 2);

            // Lovász's condition, with the usual factor of three quarters.
            if (4 * next < 3 * BigInteger.Pow(_determinants[k], 2))
            {
                Exchange(k, next / _determinants[k]);
                k = Math.Max(first + 1, k - 1);
                continue;
            }

            for (var l = k - 2; l >= first; l--)
            {
                ReduceSize(k, l);
            }

            k++;
        }
    }

    /// <summary>Takes from vector k the multiple of vector l that shortens it most.</summary>
    private void ReduceSize(int k, int l)
    {
        Charge(1, l);
        var quotient = Integers.FloorDivide((2 * _lambda[k][l]) + _determinants[l + 1], 2 * _determinants[l + 1]);
        if (!quotient.IsZero)
        {
            Charge(l / 2, l);
            _coordinates[l] = _coordinates[l].PlusMultiple(quotient, _coordinates[k]);
            for (var i = 0; i <= l; i++)
            {
                _lambda[k][i] -= quotient * (i == l ? _determinants[l + 1] : _lambda[l][i]);
            }
        }
    }

    /// <summary>Exchanges vector k with the one before it, which gives the first k a new determinant.</summary>
    private void Exchange(int k, BigInteger determinant)
    {
        Charge(2 * (_lambda.Length - k), k);
        (_coordinates[k], _coordinates[k - 1]) = (_coordinates[k - 1], _coordinates[k]);
        for (var j = 0; j < k - 1; j++)
        {
            (_lambda[k][j], _lambda[k - 1][j]) = (_lambda[k - 1][j], _lambda[k][j]);
        }

        var shared = _lambda[k][k - 1];
        foreach (var later in _lambda.AsSpan(k + 1))
        {
            var old = later[k];
            later[k] = ((_determinants[k + 1] * later[k - 1]) - (shared * old)) / _determinants[k];
            later[k - 1] = ((determinant * old) + (shared * later[k])) / _determinants[k + 1];
        }

        _determinants[k] = determinant;
    }

    /// <summary>Pays for so many steps on numbers the size of a determinant.</summary>
    private void Charge(int steps, int determinant)
    {
        var words = _determinants[determinant].GetBitLength() / 64;
        _budget.Spend(steps * (8 + (words * words / 2)));
    }
}
