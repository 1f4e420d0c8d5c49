using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

// A name is looked for among the bound ones, then the script's, then the theories'.
internal sealed partial class Elaborator
{
    /// <summary>The names given by <c>:named</c>, which join the signature only if the whole command succeeds.</summary>
    private OrderedDictionary<string, Meaning>? _labels;

    /// <summary>Whether a term has been given this name.</summary>
    public bool Labels(string name) => _labels?.ContainsKey(name) ?? false;

    /// <summary>Adds the names of terms to the signature.</summary>
    public void CommitLabels(bool areGlobal)
    {
        if (_labels is not null)
        {
            foreach (var (name, meaning) in _labels)
            {
                _signature.Add(name, meaning, areGlobal);
            }
        }
    }

    /// <summary>Reserves the names in a refused term that elaboration did not reach.</summary>
    public void ReserveLabels(Term refused)
    {
        foreach (var annotated in refused.Subterms().OfType<Term.Annotated>())
        {
            AddLabels(annotated, null);
        }
    }

    private Operand ValueOfLeaf(Lexeme leaf) => leaf.Type switch
    {
        SmtLibParser.Numeral => new(leaf.Word.Number, Operand.Numeral),
        SmtLibParser.Decimal => new(leaf.Word.Number, Sort.Real),
        SmtLibParser.Hexadecimal or SmtLibParser.Binary or SmtLibParser.String =>
            Apply(_signature.ForeignFunctions.Literal(leaf), new(leaf, []), []),
        _ when MembersNamed(leaf.Name) is not null => Elaborate(new Term.Application(leaf, [])),
        _ => Find(leaf.Name) switch
        {
            Meaning.Constant constant => constant.Value,
            Meaning.Foreign foreign => throw foreign.Refuse(leaf),
            null when leaf.Word.Operator is Operator.True or Operator.False =>
                new(_factory.Constant(leaf.Word.Operator == Operator.True)),
            null when Numerals.IsNegative(leaf.Name) => new(
                LinearTerm.Of(-Numerals.Parse(leaf.Name.AsSpan(1))),
                leaf.Name.Contains('.', StringComparison.Ordinal) ? Sort.Real : Operand.Numeral),
            Meaning.Symbol { Function.Domain: [] } symbol => Apply(symbol.Function),
            null when ForeignTheories.OfSymbol(leaf.Name) is not null => Elaborate(new Term.Application(leaf, [])),
            null when leaf.Word.Operator == Operator.None => throw Unknown(leaf, "constant"),
            _ => throw new ScriptException($"{leaf} is a function: apply it, as in ({leaf} ...)", leaf.Position),
        },
    };

    /// <summary>What is applied: a meaning, a <see cref="Callee"/>, some members, or null for an operator.</summary>
    private object? CalleeOf(Term.Application application)
    {
        var head = application.Head;
        if (application is Term.Qualified { Identifier.Indices: [_, ..] indices })
        {
            return (head.Name, indices) switch
            {
                ("divisible", [{ Word: { IsNumeral: true, Number.Constant.Sign: > 0 } }]) => null,
                ("divisible", _) => throw new ScriptException("divisible takes one index, a positive numeral", head.Position),
                (var name, _) when PseudoBoolean.IsName(name) => PseudoBoolean.HasIndices((Term.Qualified)application)
                    ? null
                    : throw new ScriptException($"{head} takes as indices {PseudoBoolean.IndicesOf(name)}", head.Position),
                ("is", [{ Word.IsSymbol: true } constructor]) => TesterOf(constructor.Name, application),
                _ => ForeignFunctionOf(application),
            };
        }

        return Operators.IsCore(head.Word) ? null : MembersNamed(head.Name) ?? SymbolOf(application);
    }

    /// <summary>The same for a head that has no indices and is no member.</summary>
    private object? SymbolOf(Term.Application application)
    {
        var head = application.Head;
        var isOperator = head.Word.Operator != Operator.None;
        return Find(head.Name) switch
        {
            Meaning.Foreign foreign => throw foreign.Refuse(head),
            Meaning.Constant when isOperator && application.Arguments.Length > 0 => null,
            null when isOperator => null,
            null when head.Name == "const" && IdentifierOf(application).Sort is { } sort => ConstantArrayOf(sort, application),
            null when head.Name is ['i', 's', '-', .. var name] && MembersNamed(name) is not null => TesterOf(name, application),
            null when ForeignTheories.OfSymbol(head.Name) is not null => ForeignFunctionOf(application),
            null => throw Unknown(head, "function", application),
            var meaning => meaning,
        };
    }

    private Meaning? Find(string name) => _scope.Find(name)
        ?? _signature.Symbols.Find(name, _horizon)
        ?? (_scope.CallDepth == 0 ? _labels?.GetValueOrDefault(name) : null);

    /// <summary>Gives a term its names. Without a value that means something elsewhere, any use of them is refused.</summary>
    private void AddLabels(Term.Annotated annotated, Operand? value)
    {
        foreach (var (keyword, name) in annotated.Names)
        {
            if (name is not { Word.IsSymbol: true } symbol)
            {
                throw new ScriptException(":named needs a symbol", keyword.Position);
            }

            _labels ??= [];
            var isFresh = _signature.IsFresh(symbol) && !_labels.ContainsKey(symbol.Name);
            if (value is { } known && !_checksOnly && _scope.IsClosed(known))
            {
                _labels.Add(symbol.Name, isFresh ? new Meaning.Label(known) : throw Signature.AlreadyDeclared(symbol));
            }
            else if (isFresh)
            {
                _labels.Add(symbol.Name, new Meaning.Foreign("names a term that cannot be used outside its place"));
            }
        }
    }

    private ScriptException Unknown(Lexeme symbol, string kind, Term.Application? application = null)
    {
        if (application is Term.Qualified { Identifier.Sort: { } sort } && _signature.Sorts.Resolve(sort) is ForeignSort foreign)
        {
            return new RefusalException($"{symbol} has the sort {foreign}, whose theory is not supported", symbol.Position);
        }

        var hint = symbol.Name switch
        {
            "==" => "; did you mean =?",
            "!=" or "<>" => "; did you mean distinct?",
            "&&" => "; did you mean and?",
            "%" => "; did you mean mod?",
            ['.', >= '0' and <= '9', ..] => "; a decimal needs a digit before its point",
            ['+', >= '0' and <= '9', ..] => "; a number has no plus sign",
            ['-', >= '0' and <= '9', ..] => "; a number has only digits and a point",
            ['-', .. var rest] when Find(rest) is not null => $"; its negation is written (- {rest})",
            var name => Spelling.Suggest(name, Operators.Names.Concat(_scope.Names).Concat(_signature.Names)),
        };
        return new($"unknown {kind} {symbol}{hint}", symbol.Position);
    }
}
