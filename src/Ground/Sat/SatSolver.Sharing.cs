using SmtRva.Logic;

namespace SmtRva.Ground.Sat;

// This search's part in a ClauseExchange: it offers its short clauses, and takes those of the others at a restart.
internal sealed partial class SatSolver
{
    private const int LongestShared = 30, GreatestSharedGlue = 6;
    private const int ConflictsBetweenTrades = Thresholds.AreLow ? 3 : 200;

    /// <summary>Glue depends on the search, so a clause that comes in starts in the middle tier.</summary>
    private const int ImportedGlue = 4;

    private long _nextTrade;

    /// <summary>Null unless the present search shares clauses.</summary>
    public ClauseExchange.Member? Exchange { get; set; }

    public long Imports { get; private set; }

    private bool IsTradeDue => Exchange is not null && Conflicts >= _nextTrade;

    private void Offer(ReadOnlySpan<Literal> clause, int glue)
    {
        if (Exchange is { } exchange && clause.Length <= LongestShared && glue <= GreatestSharedGlue
            && clause.ToArray() is var literals && literals.All(literal => literal.Variable < exchange.VariableCount))
        {
            exchange.Offer(Array.ConvertAll(literals, static literal => literal.Code));
        }
    }

    private void Trade()
    {
        _nextTrade = Conflicts + ConflictsBetweenTrades;
        Backtrack(0);
        foreach (var codes in Exchange!.Trade())
        {
            Imports++;
            if (Simplify(Array.ConvertAll(codes, static code => new Literal(code))))
            {
                KeepSimplified(ImportedGlue, GraceFor(ImportedGlue));
            }
        }
    }
}
