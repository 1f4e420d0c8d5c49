namespace SmtRva.SmtFrontend;

// A defined function is applied by elaborating its body on the values of the arguments, so that a product of two
// parameters is linear whenever one of them is given a constant. Each distinct call is elaborated once.
internal sealed partial class Elaborator
{
    private Dictionary<Call, Operand>? _results;

    /// <summary>The symbols that the body being elaborated can see: those older than its function.</summary>
    private long _horizon = long.MaxValue;

    /// <summary>Checks the body of a function against its heading, without expanding the functions that it calls.</summary>
    public void CheckSorts(Meaning.Macro function)
    {
        _checksOnly = true;
        foreach (var (name, sort) in function.Parameters)
        {
            _scope.Bind(name, new Meaning.Constant(Operand.Placeholder(sort, _factory)));
        }

        Elaborate(function.Body).As(function.Result, function.Body);
    }

    private void EnterCall(Term.Application application, Meaning.Macro function)
    {
        var parameters = function.Parameters;
        Operators.CheckArity(application, parameters.Length, parameters.Length);
        var arguments = Top(parameters.Length).ToArray();
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = arguments[i].As(parameters[i].Sort, application.Arguments[i]);
        }

        var call = new Call(function, arguments, _horizon);
        if (_checksOnly)
        {
            Yield(application, Operand.Placeholder(function.Result, _factory));
        }
        else if ((_results ??= []).TryGetValue(call, out var known))
        {
            Yield(application, known);
        }
        else
        {
            (_scope.CallDepth, _horizon) = (_scope.CallDepth + 1, function.Horizon);
            for (var i = 0; i < arguments.Length; i++)
            {
                _scope.Bind(parameters[i].Name, new Meaning.Constant(arguments[i]));
            }

            _steps.Push(new(Stage.Leave, application, call));
            Schedule(function.Body);
        }
    }

    private void LeaveCall(Term.Application application, Call call)
    {
        _scope.Unbind(call.Arguments.Length);
        (_scope.CallDepth, _horizon) = (_scope.CallDepth - 1, call.CallerHorizon);
        Yield(application, _results![call] = PopValue().As(call.Function.Result, call.Function.Body));
    }

    /// <summary>Two calls are equal if they apply one function to equal values.</summary>
    private sealed record Call(Meaning.Macro Function, Operand[] Arguments, long CallerHorizon)
    {
        public bool Equals(Call? other) => other?.Function == Function && other.Arguments.AsSpan().SequenceEqual(Arguments);

        public override int GetHashCode()
        {
            var hash = Function.GetHashCode();
            foreach (var argument in Arguments)
            {
                hash = HashCode.Combine(hash, argument.GetHashCode());
            }

            return hash;
        }
    }
}
