using System.Collections.Immutable;
using System.Diagnostics;

namespace SmtRva.Logic;

// Terms of any sort, each as one node: a formula, a primary, or a packed sum.
internal sealed partial class FormulaFactory
{
    public Primary Pack(LinearTerm term) => term.AsPrimary ?? Intern(new PackedSum(term));

    public Node Term(Variable variable) => variable.Sort.IsBool ? Proposition(variable) : variable;

    /// <summary>The function on the arguments, or whatever simpler term that plainly is.</summary>
    public Node Apply(Function function, params ImmutableArray<Node> arguments) =>
        function.Simplify(arguments, this) ?? ApplyAsIs(function, arguments);

    public Node ApplyAsIs(Function function, params ImmutableArray<Node> arguments)
    {
        Debug.Assert(
            arguments.Length == function.Domain.Length
            && arguments.Zip(function.Domain).All(static pair => pair.Second.Includes(Sort.Of(pair.First))),
            "The sorts must agree.");
        var application = Intern(new Application(function, arguments));
        return function.Range.IsBool ? Intern(new Predicate(application)) : application;
    }

    /// <summary>The same for a function from numbers to a number.</summary>
    public LinearTerm Compute(Function function, params IEnumerable<LinearTerm> arguments) =>
        LinearTerm.Of((Primary)Apply(function, [.. arguments.Select(Pack)]));

    public Formula Same(Node left, Node right) => (left, right) switch
    {
        _ when left == right => True,
        (Primary { Sort.IsNumeric: true } a, Primary b) => Equal(LinearTerm.Of(a), LinearTerm.Of(b)),
        (Primary a, Primary b) => Intern(a.Id < b.Id ? new Identity(a, b) : new Identity(b, a)),
        _ => Iff((Formula)left, (Formula)right),
    };

    /// <summary>Each primary of some kind in a sum, with the term that it equals when the sum is zero.</summary>
    public IEnumerable<(T Side, Node Term)> Readings<T>(LinearTerm sum)
        where T : Primary =>
        sum.Monomials.Where(static m => m.Primary is T)
            .Select(m => ((T)m.Primary, (Node)Pack(sum.Without(m.Primary) / -m.Coefficient)));

    public Node Choose(Formula condition, Node then, Node otherwise) => (condition, then, otherwise) switch
    {
        (_, Formula a, Formula b) => Ite(condition, a, b),
        (_, Primary { Sort.IsNumeric: true } a, Primary b) => Pack(Ite(condition, LinearTerm.Of(a), LinearTerm.Of(b))),
        (Not not, _, _) => Choose(not.Operand, otherwise, then),
        _ when condition.IsTrue || then == otherwise => then,
        _ => ApplyAsIs(Sort.Of(then).Ite, condition, then, otherwise),
    };

    /// <summary>The universal closure over any variables: of arithmetic where it can be, and otherwise an axiom.</summary>
    public Formula Forall(IEnumerable<Variable> variables, Formula body, Hints hints)
    {
        if (!body.HasApplication)
        {
            return Forall(variables, body);
        }

        var mentioned = variables.ToLookup(body.Mentions);
        var bound = VariableSet.Of(mentioned[true]);
        if (bound.Count == 0 || ((body.Traits & Traits.Axiom) == 0 && !VariablesBeyondArithmetic(body).Overlaps(bound)))
        {
            return Forall(bound, body);
        }

        // A variable that only a pattern has may still restrict the matches.
        var patterned = mentioned[false].Where(variable => hints.Terms.Any(term => term.Mentions(variable)));
        return Intern(new Axiom(VariableSet.Of(bound.Concat(patterned)), body, hints));
    }

    /// <summary>The free variables of a formula that have another sort, or stand under an application or in an axiom.</summary>
    public static VariableSet VariablesBeyondArithmetic(Formula formula) => VariableSet.Union(
        Node.Reachable([formula], static node => node.HasApplication && !IsBeyondArithmetic(node))
            .Where(IsBeyondArithmetic).Select(static node => node.FreeVariables));

    private static bool IsBeyondArithmetic(Node node) => node is Application or Identity or Axiom;
}
