namespace SmtRva.SmtFrontend;

/// <summary>Finds the name that a misspelt one was meant to be, by edit distance with transpositions (Damerau, 1964).</summary>
internal static class Spelling
{
    /// <summary>A script may fail on every line, so each failure looks at a bounded number of names of bounded length.</summary>
    private const int CandidateLimit = 1000;
    private const int LengthLimit = 64;

    /// <summary>The end of a message about the unknown name: a suggestion, or nothing.</summary>
    public static string Suggest(string name, IEnumerable<string> known)
    {
        var candidates = name.Length <= LengthLimit ? known.Take(CandidateLimit).ToList() : [];
        if (candidates.Find(candidate => candidate.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } sameLetters)
        {
            return sameLetters == name ? "" : $"; names are case-sensitive: did you mean {sameLetters}?";
        }

        for (var edits = 1; edits <= Math.Min(2, name.Length / 3); edits++)
        {
            if (candidates.Find(candidate => AreWithin(edits, name, candidate)) is { } near)
            {
                return $"; did you mean {near}?";
            }
        }

        return "";
    }

    private static bool AreWithin(int edits, ReadOnlySpan<char> a, ReadOnlySpan<char> b)
    {
        var common = a.CommonPrefixLength(b);
        a = a[common..];
        b = b[common..];
        if (a.IsEmpty || b.IsEmpty || edits == 0)
        {
            return a.Length + b.Length <= edits;
        }

        return AreWithin(edits - 1, a[1..], b[1..]) || AreWithin(edits - 1, a[1..], b) || AreWithin(edits - 1, a, b[1..])
            || (a.Length > 1 && b.Length > 1 && a[0] == b[1] && a[1] == b[0] && AreWithin(edits - 1, a[2..], b[2..]));
    }
}
