namespace SmtRva.Logic;

/// <summary>
/// A problem with free variables eliminated as if they were existential. It is satisfiable exactly when the original is,
/// and it remembers how to give each eliminated variable a value.
/// </summary>
internal sealed class Reduction
{
    private readonly Stack<Action<Model>> _witnesses = [];

    /// <param name="formula">The problem.</param>
    /// <param name="frozen">Variables that other formulas constrain, and that therefore stay.</param>
    /// <param name="factory">Makes the nodes.</param>
    /// <param name="budget">Counts the work.</param>
    public Reduction(Formula formula, VariableSet frozen, FormulaFactory factory, Budget budget)
    {
        var rewriter = new Rewriter(factory, budget, Rewriter.AllowanceFor(Rewriter.SizeOf(formula)));
        while (true)
        {
            Formula = Skolemisation.Open(rewriter.Apply(formula), factory, budget).Body;
            var block = new Block(Formula.FreeVariables.Except(frozen), Formula, factory, budget) { IsOutermost = true };
            if (rewriter.IsExhausted || HasQuantifiedTerm(Formula) || block.Eliminate() is not { } step)
            {
                return;
            }

            _witnesses.Push(step.Witness);
            formula = step.Body;
        }
    }

    public Formula Formula { get; }

    /// <summary>Turns a model of <see cref="Formula"/> into one of the original.</summary>
    public void Extend(Model model)
    {
        foreach (var witness in _witnesses)
        {
            witness(model);
        }
    }

    // A witness evaluates terms, and evaluation cannot decide a quantifier.
    private static bool HasQuantifiedTerm(Formula formula) =>
        Node.Reachable([formula], static node => node.HasQuantifier).Any(static node => node is Atom { HasQuantifier: true });
}
