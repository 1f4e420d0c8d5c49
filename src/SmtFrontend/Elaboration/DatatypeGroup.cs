using System.Collections.Immutable;
using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>Datatypes that were declared together. One with parameters makes a sort for each list of arguments.</summary>
internal sealed class DatatypeGroup
{
    private readonly SortTable _sorts;
    private readonly Dictionary<string, SortSymbol> _symbols = [];

    /// <exception cref="ScriptException">A field has no sort, or a datatype has no value.</exception>
    public DatatypeGroup(List<DatatypeDeclaration> declarations, SortTable sorts)
    {
        _sorts = sorts;
        foreach (var declaration in declarations)
        {
            _symbols[declaration.Symbol.Name] = new(
                declaration.Parameters.Count, arguments => new Datatype(SortTable.NameOf(declaration.Symbol, arguments)))
            {
                Complete = (sort, arguments) => Complete((Datatype)sort, declaration, arguments),
            };
        }

        foreach (var (name, parameters, _) in declarations)
        {
            if (this[name][[.. parameters.Select(static _ => Sort.Bool)]] is Datatype { IsWellFounded: false })
            {
                throw new ScriptException($"the datatype {name} has no finite value", name.Position);
            }
        }
    }

    public SortSymbol this[Lexeme name] => _symbols[name.Name];

    public static Function.Constructor? ConstructorOf(Sort sort, string name) =>
        (sort as Datatype)?.Constructors.FirstOrDefault(constructor => constructor.Name == name);

    public static Function.Selector? SelectorOf(Sort sort, string name) =>
        (sort as Datatype)?.Constructors.SelectMany(static c => c.Selectors).FirstOrDefault(selector => selector.Name == name);

    /// <summary>The sort that a constructor makes of arguments of some sorts, or null if they do not tell.</summary>
    public Sort? Infer(DatatypeDeclaration datatype, ConstructorDeclaration constructor, IEnumerable<Sort> arguments)
    {
        var bound = new Dictionary<string, Sort>();
        foreach (var (field, argument) in constructor.Fields.Zip(arguments))
        {
            Unify(field.Sort, argument);
        }

        var names = datatype.Parameters.ConvertAll(static parameter => parameter.Name);
        return names.TrueForAll(bound.ContainsKey) ? this[datatype.Symbol][[.. names.Select(name => bound[name])]] : null;

        void Unify(SortExpression expression, Sort sort)
        {
            var name = expression.Identifier.Symbol.Name;
            var actual = sort is ArraySort array ? [array.Index, array.Element]
                : (_symbols.GetValueOrDefault(name) ?? _sorts.Symbols.Find(name))?.ArgumentsOf(sort) ?? [];
            var formal = expression.Arguments.Length > 0 || !_symbols.ContainsKey(name) ? expression.Arguments
                : [.. datatype.Parameters.Select(static parameter => new SortExpression(new(parameter, []), []))];
            foreach (var (inner, argument) in formal.Zip(actual))
            {
                Unify(inner, argument);
            }

            // A numeral passes for an Int until another argument asks for a Real.
            bound[name] = bound.GetValueOrDefault(name) is { IsReal: true } real ? real : sort;
        }
    }

    private void Complete(Datatype sort, DatatypeDeclaration declaration, ImmutableArray<Sort> arguments)
    {
        var parameterNamed = SortTable.Bind(declaration.Parameters, arguments);
        sort.Constructors = [.. declaration.Constructors.Select(constructor => new Function.Constructor(
            constructor.Symbol.Name, constructor.Fields.ConvertAll(f => (f.Symbol.Name, _sorts.Resolve(f.Sort, Local))), sort))];

        SortSymbol? Local(string name) => parameterNamed(name) ?? SiblingNamed(name, arguments);
    }

    /// <summary>In the older syntax, a bare name of the group has the arguments of the datatype that mentions it.</summary>
    private SortSymbol? SiblingNamed(string name, ImmutableArray<Sort> arguments)
    {
        return _symbols.TryGetValue(name, out var symbol) ? new(null, Instance) : null;

        Sort Instance(ImmutableArray<Sort> given) =>
            (given.IsEmpty && symbol.Arity > 0 ? arguments : given) is var actual && actual.Length == symbol.Arity
                ? symbol[actual]
                : throw new ScriptException($"the sort {name} takes {symbol.Arity} arguments but has {given.Length}");
    }
}
