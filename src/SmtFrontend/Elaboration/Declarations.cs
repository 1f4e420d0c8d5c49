using System.Collections.Immutable;
using System.Diagnostics;
using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>
/// Carries out the commands that introduce names. A definition that is refused succeeds with a <see cref="Meaning.Foreign"/>
/// symbol, because tools send preludes that their goals never use. A command that fails leaves the signature as it was.
/// </summary>
internal sealed class Declarations(Signature signature, bool areGlobal, Budget budget)
{
    /// <summary>What the command asserts: true, or the axioms of recursive functions, or null if those were refused.</summary>
    public Formula? Apply(Command.Declaration command)
    {
        budget.Spend();
        switch (command)
        {
            case Command.DeclareFunction declaration:
                Declare(declaration);
                break;
            case Command.DefineFunction definition:
                Define(definition.Heading, definition.Body);
                break;
            case Command.DefineRecursive definitions:
                return DefineRecursive(definitions);
            case Command.DeclareSort(var symbol, var arity):
                Add(symbol, new(arity, arguments => new DeclaredSort(SortTable.NameOf(symbol, arguments))), areGlobal);
                break;
            case Command.DeclareSortParameter(var symbol):
                // What holds for every sort holds for one of which nothing is known. A parameter is always global.
                Add(symbol, new(new ForeignSort(SortTable.NameOf(symbol, []))), isGlobal: true);
                break;
            case Command.DefineSort(var symbol, var parameters, var body):
                SortSymbol alias = new(parameters.Count, s => signature.Sorts.Resolve(body, SortTable.Bind(parameters, s)));
                _ = alias[[.. parameters.Select(static _ => Sort.Bool)]];
                Add(symbol, alias, areGlobal);
                break;
            case Command.DeclareDatatypes datatypes:
                Declare(datatypes.Datatypes);
                break;
            default:
                throw new UnreachableException();
        }

        return signature.Factory.True;
    }

    private static void CheckFresh(IEnumerable<Lexeme> symbols, Action<Lexeme> check)
    {
        var seen = new HashSet<string>();
        foreach (var symbol in symbols)
        {
            check(symbol);
            if (!seen.Add(symbol.Name))
            {
                throw Signature.AlreadyDeclared(symbol);
            }
        }
    }

    private static void CheckNotCore(Lexeme symbol)
    {
        if (Operators.IsCore(symbol.Word))
        {
            throw Signature.AlreadyDeclared(symbol);
        }
    }

    private void Declare(Command.DeclareFunction declaration)
    {
        var name = declaration.Symbol.Name;
        signature.CheckFresh(declaration.Symbol);
        if (declaration.Parameters.Count > 0)
        {
            Add(name, new Meaning.Symbol(new(name, SortsOf(declaration.Parameters), SortOf(declaration.Result))));
            return;
        }

        var variable = signature.Factory.NewVariable(name, SortOf(declaration.Result));
        Add(name, new Meaning.Declared(variable, Operand.Of(variable, signature.Factory)));
    }

    private void Define(Heading heading, Term body)
    {
        signature.CheckFresh(heading.Symbol);
        var elaborator = new Elaborator(signature, budget);
        Meaning meaning;
        try
        {
            meaning = MeaningOf(heading, body, elaborator);
        }
        catch (RefusalException refusal)
        {
            meaning = Meaning.Foreign.DefinedBy(refusal);
            elaborator.ReserveLabels(body);
        }

        if (elaborator.Labels(heading.Symbol.Name))
        {
            throw Signature.AlreadyDeclared(heading.Symbol);
        }

        elaborator.CommitLabels(areGlobal);
        Add(heading.Symbol.Name, meaning);
    }

    private Meaning MeaningOf(Heading heading, Term body, Elaborator elaborator)
    {
        var parameters = heading.Parameters.Select(parameter => (parameter.Symbol.Name, SortOf(parameter.Sort))).ToArray();
        var result = SortOf(heading.Result);
        if (parameters.Length == 0)
        {
            return new Meaning.Constant(elaborator.Elaborate(body).As(result, body));
        }

        var function = new Meaning.Macro(parameters, result, body, signature.Symbols.Horizon);
        elaborator.CheckSorts(function);
        return function;
    }

    /// <summary>A recursive definition is an axiom, and may have no model even if nothing uses it.</summary>
    private Formula? DefineRecursive(Command.DefineRecursive definitions)
    {
        var (headings, bodies) = definitions;
        if (headings.Count != bodies.Count)
        {
            throw new ScriptException($"{headings.Count} functions have {bodies.Count} bodies");
        }

        CheckFresh(headings.Select(static heading => heading.Symbol), signature.CheckFresh);
        if (headings is [var only] && !bodies[0].Mentions(only.Symbol.Name))
        {
            Define(only, bodies[0]);
            return signature.Factory.True;
        }

        var symbols = headings.Select(heading => new Meaning.Symbol(
            new(heading.Symbol.Name, SortsOf(heading.Parameters.Select(static p => p.Sort)), SortOf(heading.Result)),
            isDefined: true)).ToList();
        Formula? axioms = null;
        try
        {
            axioms = new Elaborator(signature, budget).ElaborateRecursive(symbols, definitions);
        }
        catch (RefusalException)
        {
            // The functions stay, with nothing known of them.
        }

        symbols.ForEach(symbol => Add(symbol.Function.Name, symbol));
        return axioms;
    }

    private void Declare(List<DatatypeDeclaration> datatypes)
    {
        CheckFresh(datatypes.Select(static datatype => datatype.Symbol), signature.Sorts.CheckFresh);
        foreach (var (_, _, constructors) in datatypes)
        {
            CheckFresh(constructors.Select(static constructor => constructor.Symbol), CheckNotCore);
            CheckFresh(constructors.SelectMany(static c => c.Fields).Select(static field => field.Symbol), CheckNotCore);
        }

        var group = new DatatypeGroup(datatypes, signature.Sorts);
        foreach (var datatype in datatypes)
        {
            Add(datatype.Symbol, group[datatype.Symbol], areGlobal);
            foreach (var constructor in datatype.Constructors)
            {
                AddMember(constructor.Symbol.Name, sorts => group.Infer(datatype, constructor, sorts));
                constructor.Fields.ForEach(field => AddMember(field.Symbol.Name, sortOn: null));
            }
        }
    }

    private void AddMember(string name, Func<IEnumerable<Sort>, Sort?>? sortOn)
    {
        var level = signature.LevelFor(areGlobal);
        if (signature.Members.Find(name) is not { } namesakes)
        {
            signature.Members.Add(name, namesakes = new(), level);
        }

        namesakes.Add(new(signature.Symbols.Horizon, sortOn), level);
    }

    private Sort SortOf(SortExpression expression) => signature.Sorts.Resolve(expression);

    private ImmutableArray<Sort> SortsOf(IEnumerable<SortExpression> expressions) => [.. expressions.Select(SortOf)];

    private void Add(string name, Meaning meaning) => signature.Add(name, meaning, areGlobal);

    private void Add(Lexeme symbol, SortSymbol sort, bool isGlobal)
    {
        signature.Sorts.CheckFresh(symbol);
        signature.Sorts.Symbols.Add(symbol.Name, sort, signature.LevelFor(isGlobal));
    }
}
