using SmtRva.Ground;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// Eliminates variables, and all quantifiers below them, by taking cases until they cover the projection. A compound part
/// that has none of those variables is not split into cases: it stays whole, behind a stand-in.
/// </summary>
/// <remarks>The work can be interrupted and resumed.</remarks>
internal sealed class CaseCover
{
    private readonly SearchContext _context;
    private readonly StandIns _standIns;
    private readonly Projector _projector;
    private readonly List<Formula> _cases = [];

    /// <param name="formula">An existential block, or any formula with quantifiers inside.</param>
    /// <param name="context">What the search works with.</param>
    /// <param name="budget">The limits, also on later calls.</param>
    public CaseCover(Formula formula, SearchContext context, Budget budget)
    {
        var (bound, body) = formula is Exists exists ? Substitution.Refresh(exists, context.Factory, budget) : ([], formula);
        var free = formula.FreeVariables.Except(VariableSet.Union(
            Node.Reachable([body], static node => node.HasQuantifier).OfType<Exists>().Select(static inner => inner.Variables)));
        (_context, _standIns) = (context, new(IsBystander, context.Factory, budget));
        body = _standIns.Apply(body);
        _projector = new(body, body.FreeVariables.Except(VariableSet.Of(bound)), context, budget);
        _standIns.Definitions.ForEach(_projector.Confine);

        bool IsBystander(Node node) =>
            node is And or Conditional or Choice && !node.HasQuantifier && node.FreeVariables.All(free.Contains);
    }

    /// <summary>An equivalent of the formula without quantifiers.</summary>
    public Formula Complete(Budget budget)
    {
        while (_projector.Next([], budget) is { } next)
        {
            _context.Statistics.Add("elimination-cases");
            _cases.Add(_context.Factory.And(next.Literals));
            _projector.Confine(!_cases[^1]);
        }

        return _standIns.Restore(_context.Factory.Or(_cases));
    }
}
