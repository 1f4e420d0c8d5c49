using System.Collections.Immutable;
using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>A name for sorts, which gives one for each list of arguments, and the same one every time.</summary>
internal sealed class SortSymbol(long? arity, Func<ImmutableArray<Sort>, Sort> make)
{
    private readonly List<(ImmutableArray<Sort> Arguments, Sort Sort)> _instances = [];

    public SortSymbol(Sort sort)
        : this(0, _ => sort)
    {
    }

    /// <summary>The number of arguments, if that is checked.</summary>
    public long? Arity => arity;

    /// <summary>Finishes a new sort, which it may mention.</summary>
    public Action<Sort, ImmutableArray<Sort>>? Complete { get; set; }

    public Sort this[ImmutableArray<Sort> arguments]
    {
        get
        {
            if (_instances.Find(known => known.Arguments.SequenceEqual(arguments)).Sort is { } found)
            {
                return found;
            }

            var (sort, count, isComplete) = (make(arguments), _instances.Count, false);
            _instances.Add((arguments, sort));
            try
            {
                Complete?.Invoke(sort, arguments);
                isComplete = true;
                return sort;
            }
            finally
            {
                // Not a catch: this recurs deeply, and each rethrow would take more of the stack.
                _instances.RemoveRange(count, isComplete ? 0 : _instances.Count - count);
            }
        }
    }

    /// <summary>The arguments for which it gave a sort, or none.</summary>
    public ImmutableArray<Sort> ArgumentsOf(Sort sort) =>
        _instances.Find(known => known.Sort == sort) is ({ IsDefault: false } arguments, _) ? arguments : [];
}

/// <summary>The sorts of a script.</summary>
internal sealed class SortTable
{
    private readonly Dictionary<(Sort Index, Sort Element), ArraySort> _arrays = [];
    private readonly Dictionary<string, ForeignSort> _foreign = [];

    public ScopedTable<SortSymbol> Symbols { get; } = new();

    /// <summary>How a sort with arguments is written.</summary>
    public static string NameOf(Lexeme symbol, ImmutableArray<Sort> arguments) => arguments.IsEmpty
        ? Printer.Symbol(symbol.Name)
        : Printer.List([Printer.Symbol(symbol.Name), .. arguments.Select(static argument => $"{argument}")]);

    /// <summary>Names for some sorts, such as the parameters of a definition.</summary>
    public static Func<string, SortSymbol?> Bind(IEnumerable<Lexeme> names, IEnumerable<Sort> sorts) =>
        names.Zip(sorts).DistinctBy(static pair => pair.First.Name)
            .ToDictionary(static pair => pair.First.Name, static pair => new SortSymbol(pair.Second)).GetValueOrDefault;

    public void CheckFresh(Lexeme symbol)
    {
        if (symbol.Name == "Bool" || Symbols.Find(symbol.Name) is not null)
        {
            throw new ScriptException($"the sort {symbol} is already declared", symbol.Position);
        }
    }

    public ArraySort ArrayOf(Sort index, Sort element) =>
        _arrays.GetValueOrDefault((index, element)) ?? (_arrays[(index, element)] = new(index, element));

    /// <summary>The sort of another theory that is written so.</summary>
    public ForeignSort Foreign(string name) => _foreign.GetValueOrDefault(name) ?? (_foreign[name] = new(name));

    /// <param name="expression">The sort as it was written.</param>
    /// <param name="local">Names that hide the script's.</param>
    public Sort Resolve(SortExpression expression, Func<string, SortSymbol?>? local = null)
    {
        var (name, indices, _) = expression.Identifier;
        if (!StackGuard.HasRoom)
        {
            return StackGuard.OnFreshStack(() => Resolve(expression, local));
        }

        ImmutableArray<Sort> arguments = [.. expression.Arguments.Select(argument => Resolve(argument, local))];
        var symbol = indices.Count > 0 ? null : local?.Invoke(name.Name) ?? Symbols.Find(name.Name);
        if (symbol?.Arity is { } arity && arity != arguments.Length)
        {
            throw WrongArity(name, arity, arguments.Length);
        }

        if (arguments.Sum(static argument => argument.ToString().Length) > InputLimits.SortLength)
        {
            throw new RefusalException($"the sort goes beyond the limit of {InputLimits.SortLength} characters", name.Position);
        }

        return symbol?[arguments]
            ?? (indices.Count > 0 ? Foreign(ForeignTheories.Indexed(name.Name, indices)) : BuiltIn(name, arguments));
    }

    private static ScriptException WrongArity(Lexeme name, long arity, int count) =>
        new($"the sort {name} takes {arity} arguments but has {count}", name.Position);

    private static ScriptException Unknown(Lexeme name, string suggestion) =>
        new($"unknown sort {name}{suggestion}", name.Position);

    private Sort BuiltIn(Lexeme name, ImmutableArray<Sort> arguments) => (name.Name, arguments.Length) switch
    {
        ("Bool", 0) => Sort.Bool,
        ("Int", 0) => Sort.Int,
        ("Real", 0) => Sort.Real,
        ("Bool" or "Int" or "Real", var count) => throw WrongArity(name, 0, count),
        ("Array", < 2 and var count) => throw WrongArity(name, 2, count),

        // An array with several indices, as Z3 has them, is an array of arrays.
        ("Array", _) => arguments.Reverse().Aggregate((element, index) => ArrayOf(index, element)),
        (_, > 0) => Foreign(NameOf(name, arguments)),
        _ when ForeignTheories.SortNamed(name.Name) is { } foreign => Foreign(foreign),
        ("Integer" or "Boolean", _) => throw Unknown(name, $"; did you mean {(name.Name == "Integer" ? "Int" : "Bool")}?"),
        _ => throw Unknown(name, Spelling.Suggest(name.Name, Symbols.Names.Prepend("Bool").Prepend("Int").Prepend("Real"))),
    };
}
