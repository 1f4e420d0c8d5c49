using System.Collections.Immutable;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// The functions that an asserted axiom defines by arithmetic. Verifiers wrap even their numerals and products in such functions,
/// which makes an axiom of every quantifier. With the definitions put in, it is one for the complete engines again.
/// </summary>
internal sealed class Macros
{
    private readonly FormulaFactory _factory;
    private readonly Dictionary<Function, Macro> _macros = [];
    private readonly Scoped<Function> _order;

    public Macros(FormulaFactory factory) => (_factory, _order) = (factory, new(function => _macros.Remove(function)));

    /// <summary>Notes the definition, if any, in an axiom that is asserted on a level.</summary>
    public void Offer(Axiom axiom, Level level, Budget budget)
    {
        _order.DropPopped();
        foreach (var (call, term) in Reading.Exact(axiom.Body, _factory))
        {
            ImmutableArray<Variable> parameters = [.. call.Arguments.Select(Variable.In).OfType<Variable>().Distinct()];
            if (call.Function.IsUninterpreted && !_macros.ContainsKey(call.Function) && call.Sort.Includes(Sort.Of(term))
                && parameters.Select(static parameter => parameter.Sort).SequenceEqual(call.Function.Domain)
                && VariableSet.Of(parameters).SequenceEqual(axiom.Variables) && IsExpandable(term))
            {
                _macros[call.Function] = new(axiom, parameters, new Expansion(this, budget).ImageOf(term));
                _order.Add(call.Function, level);
            }
        }
    }

    /// <summary>An equivalent of an axiom in which no axiom is left, if the definitions give one.</summary>
    public Formula? Expand(Axiom axiom, Budget budget)
    {
        _order.DropPopped();
        var isWorthTrying = _macros.Count > 0 && axiom.Variables.All(static variable => variable.Sort.IsArithmetic)
            && !_macros.Values.Any(macro => macro.Source == axiom) && IsExpandable(axiom, axiom.FreeVariables);
        return isWorthTrying && new Expansion(this, budget).Apply(axiom) is { IsDecidable: true } pure ? pure : null;
    }

    /// <summary>Whether only macros and arithmetic apply to any variables but some constants.</summary>
    private bool IsExpandable(Node term, VariableSet? constants = null) =>
        Node.Reachable([term], node => node.HasApplication && IsOpen(node, constants)).All(node => node switch
        {
            Application { Function: Function.Product or Function.Division } => true,
            Application application => _macros.ContainsKey(application.Function) || !IsOpen(node, constants),
            _ => node is not Identity || !IsOpen(node, constants),
        });

    private static bool IsOpen(Node term, VariableSet? constants) =>
        constants is null || !term.FreeVariables.All(constants.Contains);

    private sealed record Macro(Axiom Source, ImmutableArray<Variable> Parameters, Node Body);

    private sealed class Expansion(Macros macros, Budget budget) : Transformer(macros._factory, budget)
    {
        protected override Formula Transform(Formula formula) => formula switch
        {
            Predicate predicate when Inline(predicate.Application) is Formula body => body,
            Axiom axiom => Factory.Forall(axiom.Variables, Apply(axiom.Body), new(axiom.Hints.Name)),
            _ => base.Transform(formula),
        };

        protected override LinearTerm Transform(Primary primary) =>
            primary is Application call && Inline(call) is Primary body ? LinearTerm.Of(body) : base.Transform(primary);

        private Node? Inline(Application call)
        {
            if (!macros._macros.TryGetValue(call.Function, out var macro))
            {
                return null;
            }

            var substitution = new Substitution(Factory, Budget);
            foreach (var (parameter, argument) in macro.Parameters.Zip(call.Arguments))
            {
                substitution.Bind(parameter, ImageOf(argument));
            }

            return substitution.ImageOf(macro.Body);
        }
    }
}
