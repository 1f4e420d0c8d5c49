using System.Collections.Immutable;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// Guesses what the functions of a candidate are outside their tables, so that the axioms have a chance to hold.
/// </summary>
internal sealed class Completion(Model model, FormulaFactory factory, Budget budget)
{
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
            foreach (var (call, term) in axiom.Body.Disjuncts().SelectMany(Readings))
            {
                if (IsOfArithmetic(call.Function) && RuleOf(call, term, axiom, evaluator) is { } rule)
                {
                    model.TableOf(call.Function).Rule = rule;
                }
            }
        }
    }

    private static bool IsOfArithmetic(Function function) => function is { IsUninterpreted: true, Range.IsArithmetic: true };

    private ImmutableArray<Variable> ParametersOf(Function function) =>
        [.. function.Domain.Select((sort, place) => factory.NewVariable(Rule.NameOfParameter(place), sort))];

    private Node Steps(
        List<KeyValuePair<ImmutableArray<Value>, Value>> entries, ImmutableArray<Variable> parameters, int place, Sort range)
    {
        budget.Spend(Transformer.WorkPerNode * entries.Count);
        if (place == parameters.Length)
        {
            return range.IsBool
                ? factory.Constant(entries[0].Value.IsTrue)
                : factory.Pack(LinearTerm.Of(entries[0].Value.AsNumber));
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

    /// <summary>The ways to make a formula true by setting one application in it to a term.</summary>
    private IEnumerable<(Application Call, Node Term)> Readings(Formula formula) => formula.Unsigned switch
    {
        Conditional { IsEquivalence: true, Condition: var a, Then: var b } iff =>
            new[] { (a, b), (b, a) }.Where(static pair => pair.Item1 is Predicate)
                .Select(pair => (((Predicate)pair.Item1).Application, (Node)pair.Item2.Signed(formula == iff))),
        Atom { Difference: var difference } atom and not Congruence when atom == formula || atom is Inequation =>
            factory.Readings<Application>(difference + Margin(formula)),
        _ => [],
    };

    /// <summary>How far from its bound a sum has to stay.</summary>
    private static Rational Margin(Formula atom) => atom is Not ? -1 : atom is Inequation { IsStrict: true } ? 1 : 0;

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
