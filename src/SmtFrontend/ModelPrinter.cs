using System.Collections.Immutable;
using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>
/// A model as one <c>define-fun</c> to a line: for each declared symbol, used or not, and for each operator that the model had to
/// define where the standard does not, as in a division by zero.
/// </summary>
internal sealed class ModelPrinter(Model model, int? decimalPlaces, Budget budget)
{
    public string Print(Signature signature)
    {
        var declared = signature.Symbols.Meanings.Select(meaning => meaning switch
        {
            Meaning.Declared { Variable: var constant } => Definition(
                constant.Name, [], constant.Sort, Printer.Value(model.ValueOf(constant), constant.Sort, decimalPlaces)),
            Meaning.Symbol { IsDefined: false, Function: var function } =>
                Definition(function.Name, function.Domain, function.Range, BodyOf(function)),
            _ => "",
        });
        var divisions = Function.Division.All.Where(division => model.Tables.ContainsKey(division.ByZero)).Select(Definition);
        return $"(\n{string.Concat(declared)}{string.Concat(divisions)})";
    }

    private static string Parameter(int place) => Rule.NameOfParameter(place);

    private static string Definition(string name, ImmutableArray<Sort> domain, Sort range, string body)
    {
        var parameters = Printer.List(domain.Select(static (sort, place) => $"({Parameter(place)} {sort})"));
        return $"  (define-fun {Printer.Symbol(name)} {parameters} {range} {body})\n";
    }

    private string Definition(Function.Division division)
    {
        var (dividend, divisor, zero) = (Parameter(0), Parameter(1), Printer.Value(0, division.Range));
        var body = $"(ite (= {divisor} {zero}) {BodyOf(division.ByZero)} ({division} {dividend} {divisor}))";
        return Definition(division.Name, division.Domain, division.Range, body);
    }

    private string BodyOf(Function function)
    {
        var table = model.Tables.GetValueOrDefault(function) ?? new(function.Range.Sample);
        var cases = table.Entries.Where(entry => table.Rule is not null || !entry.Value.Equals(table.Usual))
            .Select(entry => $"(ite {Condition(entry.Key, function.Domain)} {Printer.Value(entry.Value, function.Range)} ")
            .ToList();
        var otherwise = table.Rule is { } rule ? BodyOf(rule, function.Range) : Printer.Value(table.Usual, function.Range);
        return $"{string.Concat(cases)}{otherwise}{new string(')', cases.Count)}";
    }

    private string Condition(ImmutableArray<Value> point, ImmutableArray<Sort> domain)
    {
        budget.Spend(20 * point.Length);

        var equations = point.Select((value, place) => $"(= {Parameter(place)} {Printer.Value(value, domain[place])})").ToList();
        return equations is [var only] ? only : Printer.List(["and", .. equations]);
    }

    private string BodyOf(Rule rule, Sort range) => rule.Body is Formula formula
        ? FormulaPrinter.Print(formula, budget)
        : FormulaPrinter.Print(LinearTerm.Of((Primary)rule.Body), range, budget);
}
