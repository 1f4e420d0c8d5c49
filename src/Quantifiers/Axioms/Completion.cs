using System.Collections.Immutable;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// Guesses what a candidate leaves open, so that the axioms have a chance to hold: how large its sorts are, and what its
/// functions are outside their tables.
/// </summary>
internal sealed class Completion(Model model, FormulaFactory factory, Budget budget)
{
    /// <summary>Leaves some sorts, and each that the model has an element of, only the elements in use.</summary>
    public void CloseSorts(IEnumerable<Sort> sorts)
    {
        foreach (var sort in sorts.SelectMany(Parts).OfType<DeclaredSort>())
        {
            model.Close(sort, model.SizeOf(sort) ?? 1);
        }

        var entries = model.Tables.Values.SelectMany(static table => table.Entries);
        var values = model.Others.Select(static pair => pair.Value).Concat(entries.SelectMany(static e => e.Key.Add(e.Value)));
        foreach (var element in values.SelectMany(ElementsIn).ToList())
        {
            model.Close(element.Sort, Math.Max(model.SizeOf(element.Sort) ?? 0, element.Index + 1));
        }
    }

    /// <summary>Each function is its commonest value.</summary>
    public void ByConstants()
    {
        foreach (var table in model.Tables.Values.Where(static table => table.Entries.Count > 0))
        {
            budget.Spend(4L * table.Entries.Count);
            table.Usual = table.Entries.CountBy(static entry => entry.Value).MaxBy(static tally => tally.Value).Key;
        }
    }

    /// <summary>A function of numbers keeps its value up to its next entry (Ge and de Moura, CAV 2009).</summary>
    /// <returns>Whether there is such a function.</returns>
    public bool BySteps()
    {
        var tables = model.Tables
            .Where(static pair => IsOfArithmetic(pair.Key) && pair.Key.Domain.All(static sort => sort.IsNumeric))
            .Where(static pair => pair.Value.Entries.Values.Distinct().Count() > 1).ToList();
        foreach (var (function, table) in tables)
        {
            var parameters = ParametersOf(function);
            table.Rule = new(parameters, Steps([.. table.Entries], parameters, 0, function.Range));
        }

        return tables.Count > 0;
    }

    /// <summary>An axiom that sets a function of its variables equal to a term of arithmetic gives the rule itself.</summary>
    public void ByDefinitions(IEnumerable<Axiom> axioms, Evaluator evaluator)
    {
        foreach (var axiom in axioms)
        {
            foreach (var (call, term) in axiom.Body.Disjuncts().SelectMany(part => Reading.Sufficient(part, factory)))
            {
                if (IsOfArithmetic(call.Function) && RuleOf(call, term, axiom, evaluator) is { } rule)
                {
                    model.TableOf(call.Function).Rule = rule;
                }
            }
        }
    }

    private static IEnumerable<Sort> Parts(Sort sort) =>
        sort is ArraySort array ? [.. Parts(array.Index), .. Parts(array.Element)] : [sort];

    private static IEnumerable<Value.Element> ElementsIn(Value value) => value switch
    {
        Value.Element element => [element],
        Value.Array array => array.Exceptions.Keys.Concat(array.Exceptions.Values).Append(array.Usual).SelectMany(ElementsIn),
        Value.Tree tree => tree.Fields.SelectMany(ElementsIn),
        _ => [],
    };

    private static bool IsOfArithmetic(Function function) => function is { IsUninterpreted: true, Range.IsArithmetic: true };

    private ImmutableArray<Variable> ParametersOf(Function function) =>
        [.. function.Domain.Select((sort, place) => factory.NewVariable(Rule.NameOfParameter(place), sort))];

    private Node Steps(
        List<KeyValuePair<ImmutableArray<Value>, Value>> entries, ImmutableArray<Variable> parameters, int place, Sort range)
    {
        budget.Spend(Transformer.WorkPerNode * entries.Count);
        if (place == parameters.Length)
        {
            var value = entries[0].Value;
            return range.IsBool ? factory.Constant(value.IsTrue) : factory.Pack(LinearTerm.Of(value.AsNumber));
        }

        var (steps, parameter) = (entries.ToLookup(entry => entry.Key[place].AsNumber), LinearTerm.Of(parameters[place]));
        Node? rule = null;
        foreach (var step in steps.OrderBy(static step => step.Key))
        {
            var here = Steps([.. step], parameters, place + 1, range);
            rule = rule is null ? here : factory.Choose(factory.Less(parameter, LinearTerm.Of(step.Key)), rule, here);
        }

        return rule!;
    }

    private Rule? RuleOf(Application call, Node term, Axiom axiom, Evaluator evaluator)
    {
        var arguments = call.Arguments.Select(Variable.In).OfType<Variable>().Where(axiom.Variables.Contains).Distinct().ToList();
        var open = term.FreeVariables.Intersect(axiom.Variables);
        var isGeneral = arguments.Select(static argument => argument.Sort).SequenceEqual(call.Function.Domain);
        if (!isGeneral || !open.All(arguments.Contains) || !call.Sort.Includes(Sort.Of(term)) || term.HasQuantifier
            || Node.Reachable([term]).Any(node => node is Application or Identity or Axiom && node.FreeVariables.Overlaps(open)))
        {
            return null;
        }

        var (parameters, renaming) = (ParametersOf(call.Function), new Substitution(factory, budget));
        var interpretation = new Interpretation(model, evaluator, factory, budget);
        foreach (var (argument, parameter) in arguments.Zip(parameters).Where(pair => open.Contains(pair.First)))
        {
            interpretation.Bind(argument);
            renaming.Rename(argument, parameter);
        }

        return renaming.ImageOf(interpretation.ImageOf(term)) is { HasQuantifier: false } body ? new(parameters, body) : null;
    }
}
