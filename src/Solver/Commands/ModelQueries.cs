using SmtRva.Logic;
using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary>The commands that read the model of the last check.</summary>
internal sealed class ModelQueries(ScriptContext context)
{
    private readonly Model _model = context.Checks.RequireModel();

    /// <summary><c>get-model</c>.</summary>
    public string Model() => context.Solve(budget => context.Options.PrintsArrows && _model.Tables.Count > 0
        ? new ArrowPrinter(_model, budget).Print(context.Signature)
        : new ModelPrinter(_model, context.Options.DecimalPlaces, budget).Print(context.Signature));

    /// <summary><c>get-value</c>.</summary>
    public string Values(IReadOnlyList<WrittenTerm> terms) => Pairs(context.Elaborate(
        terms.Select(static term => term.Term),
        elaborator => terms.Select(term => (term.Text, elaborator.Elaborate(term.Term))).ToList()));

    /// <summary><c>eval</c>.</summary>
    public string Evaluate(Term term)
    {
        var value = context.Elaborate([term], elaborator => elaborator.Elaborate(term));
        return context.Solve(budget => Print(value, context.Assertions.Decider.EvaluatorFor(_model, budget)));
    }

    /// <summary><c>get-assignment</c>: the truth of every named formula.</summary>
    public string Assignment() => Pairs(
        [.. context.Signature.NamedFormulas.Select(static named => (Printer.Symbol(named.Name), new Operand(named.Formula)))]);

    private string Pairs(List<(string Text, Operand Value)> terms) => context.Solve(budget =>
    {
        var evaluator = context.Assertions.Decider.EvaluatorFor(_model, budget);
        return Printer.List(terms.Select(term => $"({term.Text} {Print(term.Value, evaluator)})"));
    });

    /// <summary>Whether the value of a node hangs on what a theory that the solver lacks means.</summary>
    private static bool IsForeign(Node node) => node switch
    {
        Application application => application.Function is Function.Foreign,
        Axiom axiom => Sort.Within(axiom.Variables.Select(static variable => variable.Sort)).OfType<ForeignSort>().Any(),
        _ => false,
    };

    /// <summary>A candidate is known to be a guess, so it may answer with its guesses. A proper model may not.</summary>
    private string Print(Operand value, Evaluator evaluator)
    {
        var term = value.ToNode(context.Signature.Factory);
        return !_model.IsCandidate && Node.Reachable([term], static node => node.HasApplication).Any(IsForeign)
            ? throw ScriptContext.NotAvailable("the value", "the term belongs to a theory that is not supported")
            : Printer.Value(evaluator.Evaluate(term), context.SortOf(value), context.Options.DecimalPlaces);
    }
}
