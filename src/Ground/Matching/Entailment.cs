using SmtRva.Ground.Encoding;
using SmtRva.Ground.Equality;
using SmtRva.Logic;

namespace SmtRva.Ground.Matching;

/// <summary>
/// Judges an instance by the E-graph, without building it. One that holds already can wait, and one that fails is a conflict at
/// once (Reynolds, Tinelli and de Moura, FMCAD 2014). Only terms in focus count, as only they get instances in turn.
/// </summary>
internal sealed class Entailment(Core core, Terms terms, TermIndex index)
{
    /// <summary>Shared subformulas are judged again on each path to them, so the walk is cut short.</summary>
    private const int MostSteps = 200;

    /// <summary>The arguments of an application are looked up on the stack.</summary>
    private const int MostArguments = 16;

    private VariableSet _variables = VariableSet.Empty;
    private Vertex[] _bindings = [];
    private int _steps;

    public bool? Judge(Axiom axiom, Vertex[] bindings, Budget budget)
    {
        (_variables, _bindings, _steps) = (axiom.Variables, bindings, 0);
        var truth = Judge(axiom.Body);
        budget.Spend(2 * _steps);
        return truth;
    }

    private bool? Judge(Formula formula)
    {
        switch (formula)
        {
            case Not not:
                return !Judge(not.Operand);
            case var _ when ++_steps > MostSteps:
                return null;
            case Truth:
                return true;
            case And and:
                bool? truth = true;
                for (var place = 0; place < and.Operands.Length && truth != false; place++)
                {
                    truth &= Judge(and.Operands[place]);
                }

                return truth;
            case Conditional ite:
                return Judge(ite.Condition) is { } isTaken ? Judge(isTaken ? ite.Then : ite.Else) : null;
            case Identity identity:
                return AreEqual(Find(identity.Left), Find(identity.Right));
            case Equation { Constant.IsZero: true, Sum.Monomials: [var left, var right] }
                when left.Coefficient == -right.Coefficient:
                return AreEqual(Find(left.Primary), Find(right.Primary));
            case Atom atom:
                return ValueOf(atom.Sum) is { } sum ? atom.HoldsAt(sum) : null;
            case Predicate or Proposition:
                return TruthOf(Find(formula));
            default:
                return null;
        }
    }

    private bool? TruthOf(Vertex atom) =>
        !atom.IsNone && index.Graph.RootOf(atom) is { IsTruthValue: true } value ? value == Vertex.True : null;

    /// <summary>The arithmetic keeps only those disequalities that some formula needs.</summary>
    private bool? AreEqual(Vertex a, Vertex b) =>
        a.IsNone || b.IsNone ? null
        : index.Graph.RootOf(a) == index.Graph.RootOf(b) ? true
        : index.Graph.AreApart(a, b) && (terms[a].Number is null || IsNeeded(index.Graph.Find(Label.Equality, [a, b]))) ? false
        : null;

    private bool IsNeeded(Vertex disequality) => disequality.IsNone || core.Sat.IsRelevant(!index.Graph.LiteralOf(disequality));

    /// <summary>The value of a sum whose terms are all in the classes of numerals.</summary>
    private Rational? ValueOf(LinearTerm sum)
    {
        var value = sum.Constant;
        foreach (var (coefficient, primary) in sum.Monomials)
        {
            if (index.NumeralOf(Find(primary)) is not { } numeral)
            {
                return null;
            }

            value += coefficient * numeral;
        }

        return value;
    }

    private Vertex Find(Node term)
    {
        if (Variable.In(term) is { } variable)
        {
            return _variables.IndexOf(variable) is >= 0 and var place ? _bindings[place] : terms.Known(term);
        }

        if (++_steps > MostSteps)
        {
            return Vertex.None;
        }

        if (Application.In(term) is not { Arguments.Length: > 0 and <= MostArguments } application)
        {
            return terms.Known(term);
        }

        Span<Vertex> arguments = stackalloc Vertex[application.Arguments.Length];
        for (var place = 0; place < arguments.Length; place++)
        {
            if ((arguments[place] = Find(application.Arguments[place])).IsNone)
            {
                return Vertex.None;
            }
        }

        var found = index.Graph.Find(terms.LabelOf(application.Function), arguments);
        return index.GenerationOf(found) is null ? Vertex.None : found;
    }
}
