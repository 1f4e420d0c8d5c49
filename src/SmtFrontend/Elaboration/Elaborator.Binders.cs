using System.Collections.Immutable;
using System.Globalization;
using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

// Quantifiers with their patterns, recursive definitions, and match.
internal sealed partial class Elaborator
{
    /// <summary>For each function, the axiom that it equals its body wherever it is applied.</summary>
    public Formula ElaborateRecursive(List<Meaning.Symbol> functions, Command.DefineRecursive definitions)
    {
        functions.ForEach(symbol => _scope.Bind(symbol.Function.Name, symbol));
        var axioms = new List<Formula>();
        foreach (var (symbol, heading, body) in functions.Zip(definitions.Headings, definitions.Bodies))
        {
            List<Variable> parameters = [.. heading.Parameters.Select(Bind)];
            var call = _factory.Apply(symbol.Function, [.. parameters.Select(_factory.Term)]);
            var equation = _factory.Same(call, Elaborate(body).As(symbol.Function.Range, body).ToNode(_factory));
            axioms.Add(_factory.Forall(parameters, equation, new(symbol.Function.Name) { Patterns = [[call]] }));
            _scope.Unbind(parameters.Count);
        }

        return _factory.And(axioms);
    }

    private Variable Bind(SortedVariable declaration)
    {
        var variable = _factory.NewVariable(declaration.Symbol.Name, _signature.Sorts.Resolve(declaration.Sort));
        _scope.Bind(variable.Name, new Meaning.Constant(Operand.Of(variable, _factory)), variable);
        return variable;
    }

    /// <summary>Binds the variables of a run of like quantifiers, which make one block.</summary>
    private void EnterBlock(Term.Quantified quantified)
    {
        List<Variable> variables = [.. quantified.Variables.Select(Bind)];
        for (; quantified.Body is Term.Quantified inner && inner.IsUniversal == quantified.IsUniversal; quantified = inner)
        {
            variables.AddRange(inner.Variables.Select(Bind));
        }

        _steps.Push(new(Stage.Leave, quantified, new Block(variables)));
        Schedule(quantified.Body);
    }

    private void LeaveBlock(Term.Quantified innermost, Block block)
    {
        var body = PopValue().As(Sort.Bool, innermost.Body).Formula.Signed(innermost.IsUniversal);
        var universal = body.HasApplication
            ? _factory.Forall(block.Variables, body, HintsOf(innermost))
            : _factory.Forall(block.Variables, body);
        _scope.Unbind(block.Variables.Count);
        _values.Add(new(universal.Signed(innermost.IsUniversal)));
    }

    private Hints HintsOf(Term.Quantified quantified)
    {
        var hints = new Hints($"line-{quantified.Position.Line}-column-{quantified.Position.Column}");
        for (var term = quantified.Body as Term.Annotated; term is not null; term = term.Body as Term.Annotated)
        {
            foreach (var attribute in term.Attributes)
            {
                hints = (attribute.Keyword.Name, attribute.Value) switch
                {
                    (":qid", { } name) => hints with { Name = name.Name },
                    (":weight", { Word.IsNumeral: true, Name: { Length: < 9 } digits }) =>
                        hints with { Weight = int.Parse(digits, CultureInfo.InvariantCulture) },
                    (":pattern", _) when Hint(attribute) is [_, ..] terms => hints with { Patterns = hints.Patterns.Add(terms) },
                    (":no-pattern", _) => hints with { NoPatterns = hints.NoPatterns.AddRange(Hint(attribute)) },
                    _ => hints,
                };
            }
        }

        return hints;
    }

    /// <summary>The terms of a pattern, or none if one is faulty: a hint must not cost the formula that it is about.</summary>
    private ImmutableArray<Node> Hint(Property attribute)
    {
        var (steps, values, locals, depth, horizon) = (_steps.Count, _values.Count, _scope.Count, _scope.CallDepth, _horizon);
        try
        {
            return StackGuard.HasRoom ? [.. (attribute.Terms ?? []).Select(term => Elaborate(term).ToNode(_factory))] : [];
        }
        catch (ScriptException)
        {
            while (_steps.Count > steps)
            {
                _steps.Pop();
            }

            Drop(_values.Count - values);
            _scope.Unbind(_scope.Count - locals);
            (_scope.CallDepth, _horizon) = (depth, horizon);
            return [];
        }
    }

    /// <summary>The cases as a chain of <c>ite</c> on testers, with selectors for the names.</summary>
    private Operand ValueOf(Term.Match match)
    {
        var subject = Elaborate(match.Subject);
        var open = (subject.Sort as Datatype)?.Constructors.ToList() ?? throw subject.Mismatch("a datatype", match.Subject);
        var cases = new List<(Operand Test, Operand Result)>();
        foreach (var (pattern, body) in match.Cases.TakeWhile(_ => open.Count > 0))
        {
            var (constructor, locals) = (DatatypeGroup.ConstructorOf(subject.Sort, pattern[0].Name), _scope.Count);
            if ((constructor?.Selectors.Length ?? 0) != pattern.Count - 1)
            {
                throw new ScriptException($"{pattern[0]} is no constructor of {pattern.Count - 1} fields", pattern[0].Position);
            }

            var parts = constructor?.Selectors.Select(selector => Apply(selector, subject)) ?? [subject];
            foreach (var (name, part) in pattern.Skip(constructor is null ? 0 : 1).Zip(parts))
            {
                _scope.Bind(name.Name, new Meaning.Constant(part));
            }

            cases.Add((constructor is null ? new(_factory.True) : Apply(constructor.Test, subject), Elaborate(body)));
            _scope.Unbind(_scope.Count - locals);
            open.RemoveAll(each => constructor is null || each == constructor);
        }

        _signature.OnWeakened?.Invoke(match.Head);
        return open.Count > 0
            ? throw new ScriptException($"this match has no case for {open[0]}", match.Position)
            : Enumerable.Range(0, cases.Count - 1).Reverse().Aggregate(cases[^1].Result, (rest, index) => ApplyOperator(
                Operator.Ite,
                new(match.Head, [match.Subject, match.Cases[index].Body, match.Cases[index + 1].Body]),
                [cases[index].Test, cases[index].Result, rest]));
    }

    private sealed record Block(List<Variable> Variables);
}
