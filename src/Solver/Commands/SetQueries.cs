using System.Globalization;
using SmtRva.Logic;
using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary>The commands that ask about all the values of some constants. They need no earlier check, and disturb none.</summary>
internal sealed class SetQueries(ScriptContext context, IReadOnlyList<Lexeme> names)
{
    private readonly List<Variable> _constants = [.. names.Select(context.Signature.ConstantNamed).Distinct()];

    /// <summary>A point as <c>get-value</c> would give it.</summary>
    public static string Print(Model point, IEnumerable<Variable> constants) => Printer.List(
        constants.Select(constant => $"({Printer.Symbol(constant.Name)} {Printer.Value(point[constant], constant.Sort)})"));

    /// <summary><c>count-models</c>.</summary>
    public string Count() => context.Solve(budget => Solutions("the count", budget) is { } solutions
        ? solutions.Count()?.ToString(CultureInfo.InvariantCulture) ?? "infinite"
        : "0");

    /// <summary><c>get-models</c>.</summary>
    public string List(long limit) => context.Solve(budget => Printer.List(
        (Solutions("the list of models", budget)?.List(limit) ?? []).Select(point =>
        {
            budget.Spend(20L * _constants.Count);
            return Print(point, _constants);
        })));

    /// <summary>Null if there are none, which holds whatever else was asserted and refused.</summary>
    private Counting? Solutions(string subject, Budget budget)
    {
        var (stack, decider) = (context.Assertions, context.Assertions.Decider);
        List<Formula> named = [.. stack.Tracked.Select(static tracked => tracked.Formula).Distinct()];
        return (decider.Check(named, budget), stack.Incompleteness) switch
        {
            (Verdict.Unsat, _) => null,
            (_, { } shortfall) => throw ScriptContext.NotAvailable(subject, shortfall.Message),
            _ => new(decider.Context, SolutionSet.Of(stack.All, _constants, context.Signature.Factory, budget), budget),
        };
    }
}
