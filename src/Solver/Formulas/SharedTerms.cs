using SmtRva.Logic;
using SmtRva.Quantifiers;

namespace SmtRva.Solver;

/// <summary>
/// Reduces the interpolation of two formulas with functions or arrays to arithmetic. Each application that is written in either,
/// and has only symbols of both, gets a shared variable for a name. Then each side loses its functions on its own, and forgets
/// what its axioms and nonlinear terms mean. Both steps keep or weaken a side, so an interpolant of what is left is one of the
/// originals. If no function, array or element of a declared sort is shared, and there is nothing to forget, there is one.
/// </summary>
internal sealed class SharedTerms
{
    private readonly StandIns _names;

    public SharedTerms(Formula first, Formula second, FormulaFactory factory, Budget budget)
    {
        var terms = TermsOver(SymbolsOf(first).Intersect(SymbolsOf(second)).ToHashSet(), [first, second], budget);
        _names = new(static _ => true, factory, budget);
        terms.ForEach(term => _names.ImageOf(term));
        (First, Second) = (Purify(first), Purify(second));

        Formula Purify(Formula side)
        {
            var forgetting = new StandIns(static node => IsBeyondArithmetic(node) && !node.IsDecidable, factory, budget);
            return FunctionElimination.Of(forgetting.Apply(factory.And([side, .. _names.Definitions])), factory, budget);
        }
    }

    public Formula First { get; }

    public Formula Second { get; }

    /// <summary>Whether the node is a number or a formula at whose top arithmetic ends.</summary>
    public static bool IsBeyondArithmetic(Node node) =>
        node is Application { Sort.IsNumeric: true } or Predicate or Identity or Axiom;

    /// <summary>The formula with the terms in place of their names.</summary>
    public Formula Restore(Formula formula) => _names.Restore(formula);

    private static IEnumerable<object> SymbolsOf(Formula formula) =>
        Node.Reachable([formula], static node => node.HasApplication).Select(DeclaredFunctionOf).OfType<object>()
            .Concat(formula.FreeVariables);

    private static Function? DeclaredFunctionOf(Node node) => node is Application { Function.IsUninterpreted: true } application
        ? application.Function
        : null;

    /// <summary>The terms beyond arithmetic that have no quantifier and no other symbols.</summary>
    private static List<Node> TermsOver(HashSet<object> symbols, Formula[] formulas, Budget budget)
    {
        var allowed = new HashSet<Node>();
        var terms = new List<Node>();
        foreach (var node in Node.Reachable(formulas, static node => node is not Axiom).OrderBy(static node => node.Id))
        {
            budget.Spend(Transformer.WorkPerNode);
            var symbol = node as Variable ?? (object?)DeclaredFunctionOf(node);
            if (node is not (Exists or Axiom) && (symbol is null || symbols.Contains(symbol))
                && node.Children.All(allowed.Contains))
            {
                allowed.Add(node);
                terms.AddRange(IsBeyondArithmetic(node) ? [node] : []);
            }
        }

        return terms;
    }
}
