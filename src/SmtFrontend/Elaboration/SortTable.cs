using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>
/// A sort symbol. It stands for a sort of the fragment, or for one of its own arguments as after
/// <c>(define-sort Same (X) X)</c>, or else for a sort outside the fragment, of which only the name matters.
/// </summary>
/// <param name="Name">The name to show in a message.</param>
/// <param name="Sort">The sort of the fragment, if it is one.</param>
/// <param name="Argument">The index of the argument, if it is one.</param>
/// <param name="Arity">The number of arguments, if that is checked.</param>
internal sealed record SortSymbol(string Name, Sort? Sort = null, int? Argument = null, long? Arity = null);

/// <summary>The sorts of a script.</summary>
internal sealed class SortTable
{
    private readonly SortSymbol _bool = new("Bool", Sort.Bool, Arity: 0);
    private readonly SortSymbol _int = new("Int", Sort.Int, Arity: 0);
    private readonly SortSymbol _real = new("Real", Sort.Real, Arity: 0);

    public ScopedTable<SortSymbol> Symbols { get; } = new();

    public void CheckFresh(Lexeme symbol)
    {
        if (symbol.Name == "Bool" || Symbols.Find(symbol.Name) is not null)
        {
            throw new ScriptException($"the sort {symbol} is already declared", symbol.Position);
        }
    }

    /// <summary>What the expression comes to. Among the parameters of a <c>define-sort</c>, that may be one of them.</summary>
    public SortSymbol Resolve(SortExpression expression, List<Lexeme>? parameters = null)
    {
        while (true)
        {
            var (name, arguments) = (expression.Identifier.Symbol, expression.Arguments);
            if (parameters?.FindIndex(parameter => parameter.Name == name.Name) is >= 0 and var index)
            {
                return new(name.Name, Argument: index);
            }

            var symbol = expression.Identifier.Indices.Count > 0 ? new(name.ToString()) : Find(name, arguments.Length > 0);
            if (symbol.Arity is { } arity && arity != arguments.Length)
            {
                throw new ScriptException($"the sort {name} takes {arity} arguments but has {arguments.Length}", name.Position);
            }

            if (symbol.Argument is not { } argument)
            {
                return symbol;
            }

            expression = arguments[argument];
        }
    }

    private SortSymbol Find(Lexeme name, bool hasArguments) => Symbols.Find(name.Name) ?? name.Name switch
    {
        "Bool" => _bool,
        "Int" => _int,
        "Real" => _real,
        _ when hasArguments || ForeignTheories.HasSort(name.Name) => new(name.ToString()),
        "Integer" or "Boolean" => throw Unknown(name, $"; did you mean {(name.Name == "Integer" ? "Int" : "Bool")}?"),
        _ => throw Unknown(name, Spelling.Suggest(name.Name, Symbols.Names.Prepend("Bool").Prepend("Int").Prepend("Real"))),
    };

    private static ScriptException Unknown(Lexeme name, string suggestion) =>
        new($"unknown sort {name}{suggestion}", name.Position);
}
