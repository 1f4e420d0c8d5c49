using System.Collections.Immutable;
using SmtRva.Ground.Encoding;
using SmtRva.Ground.Equality;
using SmtRva.Logic;

namespace SmtRva.Ground.Matching;

// From a pattern to steps. Tests come as early as they can, before the choices further down.
internal sealed partial class Trigger
{
    private readonly Dictionary<Variable, int> _places = [];
    private readonly Queue<(Node Term, int Register)> _nested = [];
    private readonly List<(LinearTerm Sum, int Register)> _sums = [];
    private int _registerCount;

    public Trigger(Axiom axiom, ImmutableArray<Node> pattern, Core core, Terms terms, TermIndex index)
    {
        (Axiom, _core, _terms, _index) = (axiom, core, terms, index);
        Tops = [.. pattern.Select(CompileTop)];
        _sums.ForEach(sum => CompileSum(sum.Sum, sum.Register));
        IsUsable = axiom.Variables.All(_places.ContainsKey);
        Bindings = IsUsable ? [.. axiom.Variables.Select(variable => _places[variable])] : [];
        _registers = new Vertex[_registerCount];
    }

    private int CompileTop(Node term)
    {
        var shared = Application.In(term)!.Arguments.Select(Variable.In).OfType<Variable>().FirstOrDefault(_places.ContainsKey);
        var top = shared is null ? Compile(term, Operation.Scan, 0) : Compile(term, Operation.Climb, _places[shared]);
        while (_nested.TryDequeue(out var inner))
        {
            Compile(inner.Term, Operation.Descend, inner.Register);
        }

        return top;
    }

    private int Compile(Node term, Operation operation, int other)
    {
        var (application, register) = (Application.In(term)!, _registerCount);
        _registerCount += 1 + application.Arguments.Length;
        _steps.Add(new(operation, register, other) { Label = _terms.LabelOf(application.Function) });
        foreach (var (place, argument) in application.Arguments.Index())
        {
            CompileArgument(argument, register + 1 + place);
        }

        return register;
    }

    /// <summary>Anything but a variable, an application, a constant or a sum matches every term.</summary>
    private void CompileArgument(Node argument, int register)
    {
        if (Variable.In(argument) is { } variable && IsOwn(variable))
        {
            if (!_places.TryAdd(variable, register))
            {
                _steps.Add(new(Operation.Compare, register, _places[variable]));
            }
        }
        else if (Application.In(argument)?.Function is not (null or Function.Ite or Function.Distinct))
        {
            _nested.Enqueue((argument, register));
        }
        else if (IsGround(argument))
        {
            _steps.Add(new(Operation.Check, register, 0) { Term = _terms.VertexOf(argument) });
        }
        else if (argument is PackedSum { Term: var sum } && sum.Primaries.All(part => IsGround(part) || IsOwn(part as Variable)))
        {
            _sums.Add((sum, register));
        }
    }

    private void CompileSum(LinearTerm sum, int register)
    {
        var rest = sum.Filter(m => IsGround(m.Primary));
        var parts = sum.Monomials.Where(m => !IsGround(m.Primary)).ToLookup(m => _places.ContainsKey((Variable)m.Primary));
        var known = parts[true].Select(m => (Factor: m.Coefficient, Register: _places[(Variable)m.Primary])).ToArray();
        if (parts[false].ToList() is [(var factor, Variable open)] && (factor.Abs().IsOne || open.Sort.IsReal))
        {
            _steps.Add(new(Operation.Add, _places[open] = _registerCount++, 0)
            {
                Summands = [(factor.Reciprocal(), register), .. known.Select(part => (-part.Factor / factor, part.Register))],
                Rest = -rest / factor,
            });
        }
        else if (!parts[false].Any())
        {
            _steps.Add(new(Operation.Add, _registerCount, 0) { Summands = known, Rest = rest });
            _steps.Add(new(Operation.Compare, register, _registerCount++));
        }
    }

    private bool IsOwn(Variable? variable) => variable is not null && Axiom.Variables.Contains(variable);

    private bool IsGround(Node term) => !term.HasQuantifier && term.FreeVariables.All(Axiom.FreeVariables.Contains);
}
