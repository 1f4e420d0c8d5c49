using SmtRva.Logic;
using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary>The commands that read the model of the last check.</summary>
internal sealed class ModelQueries(ScriptContext context)
{
    private readonly Model _model = context.RequireModel();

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

    private string Print(Operand value, Evaluator evaluator) => Printer.Value(
        evaluator.Evaluate(value.ToNode(context.Signature.Factory)), context.SortOf(value), context.Options.DecimalPlaces);
}
