using System.Runtime.InteropServices;

namespace SmtRva.Ground.Sat;

/// <summary>The position of a clause in its <see cref="ClauseArena"/>.</summary>
internal readonly record struct ClauseId(int Offset)
{
    /// <summary>Stands for a clause of two literals, which lives in the watch lists alone.</summary>
    public static ClauseId Binary => new(-1);

    public bool IsBinary => Offset < 0;
}

/// <summary>The clauses of three or more literals, end to end in one array, each after a short header.</summary>
internal sealed class ClauseArena
{
    private const int GlueField = 1;
    private const int GraceField = 2;
    private const int ResumeField = 3;
    private const int HeaderSize = 4;

    private int[] _words = [];
    private int _end;

    /// <summary>Where the next clause will be.</summary>
    public ClauseId End => new(_end);

    public Span<Literal> this[ClauseId clause] =>
        MemoryMarshal.Cast<int, Literal>(_words.AsSpan(clause.Offset + HeaderSize, _words[clause.Offset]));

    /// <summary>The number of decision levels that a learnt clause spans, or zero for a clause that must stay.</summary>
    public ref int Glue(ClauseId clause) => ref _words[clause.Offset + GlueField];

    /// <summary>How many more reductions the clause survives without being used.</summary>
    public ref int Grace(ClauseId clause) => ref _words[clause.Offset + GraceField];

    /// <summary>Where the last search for a new watch ended.</summary>
    public ref int Resume(ClauseId clause) => ref _words[clause.Offset + ResumeField];

    public ClauseId Add(ReadOnlySpan<Literal> literals, int glue, int grace)
    {
        var clause = new ClauseId(_end);
        Growth.Reserve(ref _words, checked(_end + HeaderSize + literals.Length));
        MemoryMarshal.Cast<Literal, int>(literals).CopyTo(_words.AsSpan(_end + HeaderSize));
        (_words[_end], Glue(clause), Grace(clause), Resume(clause)) = (literals.Length, glue, grace, 2);
        _end += HeaderSize + literals.Length;
        return clause;
    }

    /// <summary>Starts again from the front. An old clause can still be read until another is added over it.</summary>
    public void Rewind() => _end = 0;

    public List<ClauseId> Clauses(ClauseId first = default)
    {
        var clauses = new List<ClauseId>();
        for (var offset = first.Offset; offset < _end; offset += HeaderSize + _words[offset])
        {
            clauses.Add(new(offset));
        }

        return clauses;
    }
}
