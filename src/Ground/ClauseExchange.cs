namespace SmtRva.Ground;

/// <summary>
/// Passes learnt clauses between searches that run at once (Hamadi, Jabbour and Sais, JSAT 2009). They must have translated the
/// same formulas in the same way, so that the variables which they have at the start mean the same to all.
/// </summary>
internal sealed class ClauseExchange
{
    /// <summary>Beyond so many clauses the exchange takes no more, which bounds its memory.</summary>
    private const int Capacity = 1 << 20;

    private readonly Lock _lock = new();
    private readonly List<(Member Author, int[] Codes)> _clauses = [];
    private int? _variableCount;

    /// <summary>A place for a search that has so many variables, or null if the others had not.</summary>
    public Member? Join(int variableCount)
    {
        lock (_lock)
        {
            return (_variableCount ??= variableCount) == variableCount ? new(this, variableCount) : null;
        }
    }

    /// <summary>One search's side of the exchange, for its thread alone.</summary>
    internal sealed class Member(ClauseExchange exchange, int variableCount)
    {
        private readonly List<(Member, int[])> _outgoing = [];
        private int _read;

        public int VariableCount => variableCount;

        public void Offer(int[] codes) => _outgoing.Add((this, codes));

        /// <summary>Publishes what was offered, and gives what the others have published since the last time.</summary>
        public List<int[]> Trade()
        {
            lock (exchange._lock)
            {
                var clauses = exchange._clauses;
                List<int[]> news = [.. clauses.Skip(_read).Where(clause => clause.Author != this).Select(static c => c.Codes)];
                clauses.AddRange(_outgoing.Take(Capacity - clauses.Count));
                _outgoing.Clear();
                _read = clauses.Count;
                return news;
            }
        }
    }
}
