using System.Collections.Immutable;
using SmtRva.Ground.Encoding;
using SmtRva.Ground.Equality;
using SmtRva.Logic;

namespace SmtRva.Ground.Matching;

/// <summary>
/// A pattern compiled to a few steps on registers, which find its matches up to the equalities of the E-graph (de Moura and
/// Bjørner, CADE 2007). Arithmetic on variables comes last: a sum is solved for its one open variable, or else compared.
/// </summary>
internal sealed class Trigger
{
    private readonly Axiom _axiom;
    private readonly Core _core;
    private readonly Terms _terms;
    private readonly TermIndex _index;
    private readonly List<Step> _steps = [];
    private readonly Dictionary<Variable, int> _places = [];
    private readonly Queue<(Node Term, int Register)> _nested = [];
    private readonly List<(LinearTerm Sum, int Register)> _sums = [];
    private readonly Vertex[] _registers;
    private int _registerCount;
    private long _ticks;

    public Trigger(Axiom axiom, ImmutableArray<Node> pattern, Core core, Terms terms, TermIndex index)
    {
        (_axiom, _core, _terms, _index) = (axiom, core, terms, index);
        Tops = [.. pattern.Select(CompileTop)];
        _sums.ForEach(sum => CompileSum(sum.Sum, sum.Register));
        IsUsable = axiom.Variables.All(_places.ContainsKey);
        Bindings = IsUsable ? [.. axiom.Variables.Select(variable => _places[variable])] : [];
        _registers = new Vertex[_registerCount];
    }

    /// <summary>Takes a match, from the registers and with the greatest generation among its terms.</summary>
    public delegate void Receiver(Trigger trigger, ReadOnlySpan<Vertex> registers, int generation);

    private enum Operation
    {
        /// <summary>Tries each term of a label.</summary>
        Scan,

        /// <summary>Tries each term of a label that has an argument in the class of the other register.</summary>
        Climb,

        /// <summary>Tries each term of a label in the class of the other register.</summary>
        Descend,

        /// <summary>Goes on if two registers are in one class.</summary>
        Compare,

        /// <summary>Goes on if a register is in the class of a given term.</summary>
        Check,

        /// <summary>Fills a register with a sum of others.</summary>
        Add,
    }

    public Axiom Axiom => _axiom;

    /// <summary>Whether a match gives each variable a term.</summary>
    public bool IsUsable { get; }

    /// <summary>The register of each of the axiom's variables.</summary>
    public int[] Bindings { get; }

    /// <summary>The register of each of the pattern's terms.</summary>
    public int[] Tops { get; }

    /// <summary>Reports each match. None is older than the generation given.</summary>
    public void Match(Receiver receiver, int generation, Budget budget)
    {
        foreach (var step in _steps)
        {
            if (step.Operation <= Operation.Descend && _index.WithLabel(step.Label).IsEmpty)
            {
                return;
            }
        }

        Run(0, generation, receiver, budget);
    }

    private void Run(int next, int generation, Receiver receiver, Budget budget)
    {
        for (; next < _steps.Count && _steps[next] is { Operation: > Operation.Descend } test; next++)
        {
            if (!Passes(test))
            {
                return;
            }
        }

        budget.Spend(1 + (_ticks / 4));
        _ticks = 0;
        if (next == _steps.Count)
        {
            receiver(this, _registers, generation);
        }
        else if (_steps[next] is { Operation: Operation.Scan } scan)
        {
            foreach (var term in _index.WithLabel(scan.Label))
            {
                Try(term, scan);
            }
        }
        else
        {
            var step = _steps[next];
            foreach (var term in step.Operation == Operation.Climb
                ? _index.ParentsOf(_registers[step.Other])
                : _index.MembersOf(_registers[step.Other]))
            {
                Try(term, step);
            }
        }

        void Try(Vertex term, Step step)
        {
            _ticks++;
            if (_index.Graph.LabelOf(term) == step.Label)
            {
                _registers[step.Register] = term;
                _index.Graph.ArgumentsOf(term).CopyTo(_registers.AsSpan(step.Register + 1));
                Run(next + 1, Math.Max(generation, _index.GenerationOf(term) ?? 0), receiver, budget);
            }
        }
    }

    private bool Passes(Step step)
    {
        _ticks += step.Operation == Operation.Add ? 64 : 2;
        if (step.Operation != Operation.Add)
        {
            return _index.ClassOf(_registers[step.Register])
                == _index.ClassOf(step.Operation == Operation.Check ? step.Term : _registers[step.Other]);
        }

        var sum = LinearTerm.Sum(step.Summands!.Select(part => part.Factor * SourceOf(_registers[part.Register]))) + step.Rest!;
        _registers[step.Register] = _terms.VertexOf(_core.Factory.Pack(sum));
        return true;
    }

    private LinearTerm SourceOf(Vertex number) => LinearTerm.Of((Primary)_terms[number].Source!);

    private bool IsOpen(Node term) => term.FreeVariables.Overlaps(_axiom.Variables);

    private int CompileTop(Node term)
    {
        var shared = Application.In(term)!.Arguments.Select(VariableIn)
            .FirstOrDefault(v => v is not null && _places.ContainsKey(v));
        var top = Compile(term, shared is null ? Operation.Scan : Operation.Climb, shared is null ? 0 : _places[shared]);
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
        if (VariableIn(argument) is { } variable && IsOwn(variable))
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
        else if (!argument.HasQuantifier && argument.FreeVariables.All(_axiom.FreeVariables.Contains))
        {
            _steps.Add(new(Operation.Check, register, 0) { Term = _terms.VertexOf(argument) });
        }
        else if (argument is PackedSum { HasQuantifier: false, Term: var sum }
            && sum.Primaries.All(part =>
                part is Variable own && IsOwn(own) || part.FreeVariables.All(_axiom.FreeVariables.Contains)))
        {
            _sums.Add((sum, register));
        }
    }

    private void CompileSum(LinearTerm sum, int register)
    {
        var rest = sum.Filter(m => !IsOpen(m.Primary));
        var parts = sum.Monomials.Where(m => IsOpen(m.Primary)).ToLookup(m => _places.ContainsKey((Variable)m.Primary));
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

    private bool IsOwn(Variable variable) => _axiom.Variables.Contains(variable);

    private static Variable? VariableIn(Node term) => (term as Proposition)?.Variable ?? term as Variable;

    private sealed record Step(Operation Operation, int Register, int Other)
    {
        public Label Label { get; init; }

        public Vertex Term { get; init; }

        public (Rational Factor, int Register)[]? Summands { get; init; }

        public LinearTerm? Rest { get; init; }
    }
}
