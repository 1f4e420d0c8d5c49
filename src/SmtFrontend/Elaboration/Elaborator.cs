using System.Diagnostics;
using System.Runtime.InteropServices;
using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>
/// Turns the terms of one command into values: it resolves names, checks sorts and builds the formulas. It is a stack
/// machine, so nesting costs heap and never the call stack. A <c>let</c> binds a finished value and every quantifier
/// makes fresh variables, so nothing is copied and nothing can be captured.
/// </summary>
/// <remarks>After an exception it elaborates nothing more.</remarks>
internal sealed partial class Elaborator
{
    /// <summary>A step looks up a name or builds a small node.</summary>
    private const int WorkPerStep = 4;

    private readonly Signature _signature;
    private readonly FormulaFactory _factory;
    private readonly Budget _budget;
    private readonly Theory _theory;
    private readonly LocalScope _scope = new();
    private readonly Stack<Step> _steps = [];
    private readonly List<Operand> _values = [];

    /// <summary>Whether only sorts are worked out, with placeholders for values.</summary>
    private bool _checksOnly;

    public Elaborator(Signature signature, Budget budget)
    {
        (_signature, _factory, _budget) = (signature, signature.Factory, budget);
        _theory = new(_factory, new(signature, budget), _scope, budget);
    }

    private enum Stage
    {
        /// <summary>Nothing of the term has been evaluated.</summary>
        Enter,

        /// <summary>Its arguments or bound terms are on the stack of values.</summary>
        Combine,

        /// <summary>Its body is.</summary>
        Leave,
    }

    public Formula ElaborateFormula(Term term) => Elaborate(term).As(Sort.Bool, term).Formula;

    public Operand Elaborate(Term term)
    {
        var waiting = _steps.Count;
        Schedule(term);
        while (_steps.Count > waiting)
        {
            var step = _steps.Pop();
            _budget.Spend(WorkPerStep);
            switch (step.Stage)
            {
                case Stage.Enter:
                    Enter(step.Term);
                    break;
                case Stage.Combine:
                    Combine(step);
                    break;
                default:
                    Leave(step);
                    break;
            }
        }

        return PopValue();
    }

    private void Enter(Term term)
    {
        switch (term)
        {
            case Term.Leaf:
                _values.Add(ValueOfLeaf(term.Head));
                break;
            case Term.Application application:
                _steps.Push(new(Stage.Combine, term, CalleeOf(application)));
                EnterArguments(application.Arguments);
                break;
            case Term.Let let:
                _steps.Push(new(Stage.Combine, term));
                for (var i = let.Bindings.Count - 1; i >= 0; i--)
                {
                    Schedule(let.Bindings[i].Term);
                }

                break;
            case Term.Quantified quantified:
                EnterBlock(quantified);
                break;
            case Term.Match match:
                _values.Add(StackGuard.HasRoom ? ValueOf(match) : StackGuard.OnFreshStack(ValueOf, match));
                break;
            case Term.Annotated annotated when _scope.CallDepth > 0:
                // Its names were dealt with when the function was defined.
                Schedule(annotated.Body);
                break;
            case Term.Annotated annotated:
                _steps.Push(new(Stage.Leave, term));
                Schedule(annotated.Body);
                break;
            default:
                throw new RefusalException($"{term.Head} terms are not supported", term.Position);
        }
    }

    /// <summary>The leaves in front need no step.</summary>
    private void EnterArguments(Term[] arguments)
    {
        var entered = 0;
        for (; entered < arguments.Length && arguments[entered] is Term.Leaf leaf; entered++)
        {
            _budget.Spend(WorkPerStep);
            _values.Add(ValueOfLeaf(leaf.Head));
        }

        for (var i = arguments.Length - 1; i >= entered; i--)
        {
            Schedule(arguments[i]);
        }
    }

    private void Combine(Step step)
    {
        switch (step.Term, step.State)
        {
            case (Term.Let let, _):
                var values = Top(let.Bindings.Count);
                for (var i = 0; i < values.Length; i++)
                {
                    _scope.Bind(let.Bindings[i].Symbol.Name, new Meaning.Constant(values[i]));
                }

                Drop(values.Length);
                _steps.Push(new(Stage.Leave, let));
                Schedule(let.Body);
                break;
            case (Term.Application application, Meaning.Macro function):
                EnterCall(application, function);
                break;
            case (Term.Application application, Meaning.Constant constant):
                Operators.CheckArity(application, 0, 0);
                Yield(application, constant.Value);
                break;
            case (Term.Application application, Meaning.Symbol symbol):
                Yield(application, Apply(symbol.Function, application, Top(application.Arguments.Length)));
                break;
            case (Term.Application application, Callee callee):
                var operands = Top(application.Arguments.Length);
                Yield(application, Apply(callee(operands), application, operands));
                break;
            case (Term.Application application, List<Member> members):
                Combine(step with { State = Disambiguate(members, application, SortsOf(Top(application.Arguments.Length))) });
                break;
            case (Term.Application application, _):
                var op = application is Term.Qualified { Identifier.Indices.Count: > 0 }
                    ? application.Head.Name == "divisible" ? Operator.Divisible : Operator.PseudoBoolean
                    : application.Head.Word.Operator;
                Yield(application, ApplyOperator(op, application, Top(application.Arguments.Length)));
                break;
        }
    }

    private Operand ApplyOperator(Operator op, Term.Application term, ReadOnlySpan<Operand> operands)
    {
        var sort = Operators.Check(op, term, operands);
        return _checksOnly ? Operand.Placeholder(sort, _factory) : _theory.Apply(op, term, operands, sort);
    }

    private void Leave(Step step)
    {
        switch (step.Term, step.State)
        {
            case (Term.Let let, _):
                _scope.Unbind(let.Bindings.Count);
                break;
            case (Term.Quantified innermost, Block block):
                LeaveBlock(innermost, block);
                break;
            case (Term.Annotated annotated, _):
                AddLabels(annotated, _values[^1]);
                break;
            case (Term.Application application, Call call):
                LeaveCall(application, call);
                break;
            default:
                throw new UnreachableException();
        }
    }

    /// <summary>Replaces the arguments of an application by its value.</summary>
    private void Yield(Term.Application application, Operand value)
    {
        if (application is Term.Qualified { Identifier.Sort: { } ascribed })
        {
            value = value.As(_signature.Sorts.Resolve(ascribed), application);
        }

        Drop(application.Arguments.Length);
        _values.Add(value);
    }

    private void Schedule(Term term) => _steps.Push(new(Stage.Enter, term));

    private Span<Operand> Top(int count) => CollectionsMarshal.AsSpan(_values)[^count..];

    private void Drop(int count) => CollectionsMarshal.SetCount(_values, _values.Count - count);

    private Operand PopValue()
    {
        var value = _values[^1];
        Drop(1);
        return value;
    }

    /// <summary>What remains to be done for a term, with whatever the earlier stage worked out.</summary>
    private readonly record struct Step(Stage Stage, Term Term, object? State = null);
}
