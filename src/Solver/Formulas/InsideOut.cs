using SmtRva.Ground;
using SmtRva.Logic;
using SmtRva.Quantifiers;

namespace SmtRva.Solver;

/// <summary>
/// Eliminates quantifiers from the innermost outwards, and keeps the formula's shape around them. Each block is narrowed by
/// algebra, then covered by cases or projected as a polyhedron, and its result shortened before the next block sees it.
/// </summary>
/// <remarks>The work can be interrupted and resumed.</remarks>
internal sealed class InsideOut(SearchContext context, Budget budget) : Transformer(context.Factory, budget)
{
    /// <summary>Shortening a block's result may take this many times the work of finding it, and then some.</summary>
    private const long ShorteningEffort = 4, ShorteningAllowance = 2_000_000;

    private readonly Dictionary<Exists, Attempt> _attempts = [];

    protected override Formula Transform(Formula formula)
    {
        if (formula is not Exists exists)
        {
            return formula.HasQuantifier ? base.Transform(formula) : formula;
        }

        if (exists.Body.HasQuantifier)
        {
            return Apply(Rewriter.Rewrite(Factory.Exists(exists.Variables, Apply(exists.Body)), Factory, Budget));
        }

        if (!_attempts.TryGetValue(exists, out var attempt))
        {
            var shadow = Shadow.IsPolyhedron(exists) ? new Shadow(exists, context) : null;
            _attempts[exists] = attempt = new(new(exists, context, Budget), shadow);
        }

        var result = attempt.Complete(Factory, Budget);
        result = new Shortening(context, ShorteningAllowance + (ShorteningEffort * attempt.Work), Budget).Apply(result);
        _attempts.Remove(exists);
        return result;
    }

    protected override LinearTerm Transform(Primary primary) =>
        primary.HasQuantifier ? base.Transform(primary) : LinearTerm.Of(primary);

    private sealed class Attempt(CaseCover cover, Shadow? shadow)
    {
        public long Work { get; private set; }

        public Formula Complete(FormulaFactory factory, Budget budget)
        {
            var before = budget.Spent;
            try
            {
                return Turns.FirstOf(
                    Shares.FirstStall,
                    budget,
                    () => cover.Complete(budget),
                    () => shadow is null ? null : factory.And(shadow.Complete(budget)));
            }
            finally
            {
                Work += budget.Spent - before;
            }
        }
    }
}
