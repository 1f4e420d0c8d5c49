using System.Collections.Immutable;
using SmtRva.Logic;

namespace SmtRva;

/// <summary>
/// Turns the library's expressions and conditions into the nodes of one factory: each shared one once, at any depth.
/// </summary>
/// <param name="factory">Makes the nodes.</param>
/// <param name="variables">The variable of each symbol so far. This adds to them.</param>
/// <param name="budget">Counts the work.</param>
internal sealed class Translation(FormulaFactory factory, Dictionary<Symbol, Variable> variables, Budget budget)
{
    /// <summary>Looking up the operands, and building a node of them.</summary>
    private const int WorkPerNode = 16;

    private readonly Dictionary<Expression, LinearTerm> _terms = [];
    private readonly Dictionary<Condition, Formula> _formulas = [];

    public FormulaFactory Factory => factory;

    public Budget Budget => budget;

    /// <summary>Adds the smaller set to the larger, so that a long chain of operators takes no quadratic time.</summary>
    public static ImmutableHashSet<Symbol> Union(ImmutableHashSet<Symbol> first, ImmutableHashSet<Symbol> second) =>
        first == second ? first : first.Count >= second.Count ? first.Union(second) : second.Union(first);

    public static Symbol SymbolOf(Primary variable) => new(((Variable)variable).Name, variable.Sort switch
    {
        { IsBool: true } => SymbolSort.Bool,
        { IsInt: true } => SymbolSort.Int,
        _ => SymbolSort.Real,
    });

    public Variable VariableOf(Symbol symbol) => variables.GetValueOrDefault(symbol)
        ?? (variables[symbol] = factory.NewVariable(symbol.Name, symbol.Sort switch
        {
            SymbolSort.Bool => Sort.Bool,
            SymbolSort.Int => Sort.Int,
            _ => Sort.Real,
        }));

    public LinearTerm Of(Expression expression)
    {
        if (!_terms.TryGetValue(expression, out var term))
        {
            _terms[expression] = term = StackGuard.HasRoom
                ? expression.Translate(this)
                : StackGuard.OnFreshStack(expression.Translate, this);
            budget.Spend(WorkPerNode + term.Monomials.Length);
        }

        return term;
    }

    public Formula Of(Condition condition)
    {
        if (!_formulas.TryGetValue(condition, out var formula))
        {
            budget.Spend(WorkPerNode);
            _formulas[condition] = formula = StackGuard.HasRoom
                ? condition.Translate(this)
                : StackGuard.OnFreshStack(condition.Translate, this);
        }

        return formula;
    }

    public Valuation ValuationOf(Model model, IEnumerable<Symbol> symbols)
    {
        Valuation point = new(symbols.Select(symbol => (symbol, new Fraction(model[VariableOf(symbol)]))));
        budget.Spend(WorkPerNode * point.Symbols.Count);
        return point;
    }
}
