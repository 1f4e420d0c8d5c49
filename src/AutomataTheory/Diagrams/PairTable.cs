using System.Numerics;
using System.Runtime.CompilerServices;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// A map from pairs of diagrams, one of each of two automata, to diagrams. It is a hash table while few of all the pairs are
/// in use, and becomes a plain matrix as soon as that would not be much larger. The nodes of one state are neighbours in
/// their automaton, so the matrix is cut into square tiles of one cache line, which follow the larger automaton's order.
/// </summary>
internal sealed class PairTable
{
    /// <summary>With the arrays that it outgrows, the hash table takes up to this many entries for each key.</summary>
    private const int EntriesPerKey = 32;

    private const int Unknown = int.MinValue;

    private const int SideBits = 2, Side = 1 << SideBits, Tile = Side * Side;

    private readonly long _leftStride, _rightStride, _pairs;
    private readonly int _leftStates, _rightStates;
    private readonly Budget _budget;
    private TripleTable? _sparse;
    private int[]? _matrix;
    private long _count;

    public PairTable(Automaton left, Automaton right, Budget budget)
    {
        var (rows, columns) = ((left.Size + Side - 1L) / Side, (right.Size + Side - 1L) / Side);
        (_leftStride, _rightStride) = rows >= columns ? (columns * Tile, (long)Tile) : (Tile, rows * Tile);
        (_leftStates, _rightStates, _pairs, _budget) = (left.States.Length, right.States.Length, rows * columns * Tile, budget);
        if (IsDense(Math.Max(left.Size, right.Size)))
        {
            _matrix = NewMatrix();
            return;
        }

        _sparse = new(budget);
        _sparse.Reset(Math.Max(left.Size, right.Size));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet(Diagram left, Diagram right, out Diagram value)
    {
        if (_matrix is { } matrix)
        {
            value = new(matrix[PlaceOf(left.Code, right.Code)]);
            return value.Code != Unknown;
        }

        var isKnown = _sparse!.TryGet(left.Code, right.Code, 0, out var code);
        value = new(code);
        return isKnown;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Diagram left, Diagram right, Diagram value)
    {
        if (_matrix is { } matrix)
        {
            matrix[PlaceOf(left.Code, right.Code)] = value.Code;
        }
        else
        {
            AddSparse(left, right, value);
        }
    }

    private void AddSparse(Diagram left, Diagram right, Diagram value)
    {
        _sparse!.GetOrAdd(left.Code, right.Code, 0, value.Code);

        // At a power of two the hash table is about to double.
        if (BitOperations.IsPow2(++_count + 1) && IsDense(2 * _count))
        {
            _matrix = NewMatrix();
            _sparse.ForEach((first, second, _, code) => _matrix[PlaceOf(first, second)] = code);
            _sparse = null;
        }
    }

    private int[] NewMatrix()
    {
        var matrix = _budget.Allocate<int>(_pairs);
        Array.Fill(matrix, Unknown);
        return matrix;
    }

    private bool IsDense(long keys) => _pairs <= Math.Min(keys * EntriesPerKey, Array.MaxLength);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long PlaceOf(int left, int right)
    {
        var (row, column) = (left + _leftStates, right + _rightStates);
        return ((row >> SideBits) * _leftStride) + ((column >> SideBits) * _rightStride)
            + ((row & (Side - 1)) << SideBits) + (column & (Side - 1));
    }
}
