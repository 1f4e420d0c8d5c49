using System.Diagnostics;
using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>
/// Carries out the commands that introduce names. One outside the fragment succeeds with a <see cref="Meaning.Foreign"/>
/// symbol, because tools send preludes that their goals never use. One that fails leaves the signature as it was.
/// </summary>
internal sealed class Declarations(Signature signature, bool areGlobal, Budget budget)
{
    /// <summary>Says whether the command was understood well enough that leaving its symbols unused makes it harmless.</summary>
    public bool Apply(Command.Declaration command)
    {
        budget.Spend();
        switch (command)
        {
            case Command.DeclareFunction declaration:
                Declare(declaration);
                return true;
            case Command.DefineFunction definition:
                Define(definition.Heading, definition.Body);
                return true;
            case Command.DefineRecursive definitions:
                return DefineRecursive(definitions);
            case Command.DeclareSort sort:
                signature.Sorts.CheckFresh(sort.Symbol);
                Add(sort.Symbol.Name, new SortSymbol(sort.Symbol.ToString(), Arity: sort.Arity));
                return true;
            case Command.DefineSort sort:
                signature.Sorts.CheckFresh(sort.Symbol);
                var body = signature.Sorts.Resolve(sort.Body, sort.Parameters);
                Add(sort.Symbol.Name, body with { Arity = sort.Parameters.Count });
                return true;
            case Command.DeclareDatatypes datatypes:
                Declare(datatypes);
                return true;
            default:
                throw new UnreachableException();
        }
    }

    private void Declare(Command.DeclareFunction declaration)
    {
        var name = declaration.Symbol.Name;
        signature.CheckFresh(declaration.Symbol);
        foreach (var parameter in declaration.Parameters)
        {
            signature.Sorts.Resolve(parameter);
        }

        var result = signature.Sorts.Resolve(declaration.Result);
        if (declaration.Parameters.Count > 0)
        {
            Add(name, new Meaning.Foreign("is an uninterpreted function, and those are not supported"));
        }
        else if (result.Sort is { } sort)
        {
            var variable = signature.Factory.NewVariable(name, sort);
            Add(name, new Meaning.Declared(variable, Value.Of(variable, signature.Factory)));
        }
        else
        {
            Add(name, Meaning.Foreign.OfSort(result.Name));
        }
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

        var function = new Meaning.Function(parameters, result, body, signature.Symbols.Horizon);
        elaborator.CheckSorts(function);
        return function;
    }

    private TermSort SortOf(SortExpression expression) => signature.Sorts.Resolve(expression) switch
    {
        { Sort: { } sort } => Value.SortOf(sort),
        var foreign => throw new RefusalException(
            $"the sort {foreign.Name} is not Bool, Int or Real", expression.Identifier.Symbol.Position),
    };

    /// <summary>A recursive definition is an axiom, and may have no model even if nothing uses it.</summary>
    private bool DefineRecursive(Command.DefineRecursive definitions)
    {
        if (definitions.Headings.Count != definitions.Bodies.Count)
        {
            throw new ScriptException($"{definitions.Headings.Count} functions have {definitions.Bodies.Count} bodies");
        }

        var symbols = definitions.Headings.Select(static heading => heading.Symbol).ToList();
        CheckFresh(symbols, signature.CheckFresh);
        if (definitions is { Headings: [var only], Bodies: [var body] } && !body.Mentions(only.Symbol.Name))
        {
            Define(only, body);
            return true;
        }

        var recursive = new Meaning.Foreign("is a recursive function, and those are not supported");
        symbols.ForEach(symbol => Add(symbol.Name, recursive));
        return false;
    }

    private void Declare(Command.DeclareDatatypes datatypes)
    {
        CheckFresh(datatypes.Sorts, signature.Sorts.CheckFresh);
        datatypes.Sorts.ForEach(sort => Add(sort.Name, new SortSymbol(sort.ToString())));

        // Datatypes may overload one another's constructors and selectors.
        foreach (var function in datatypes.Functions.Where(function => signature.Symbols.Find(function.Name) is null))
        {
            Add(function.Name, new Meaning.Foreign("belongs to a datatype, and those are not supported"));
        }
    }

    private void Add(string name, Meaning meaning) => signature.Add(name, meaning, areGlobal);

    private void Add(string name, SortSymbol sort) => signature.Sorts.Symbols.Add(name, sort, signature.LevelFor(areGlobal));

    private static void CheckFresh(List<Lexeme> symbols, Action<Lexeme> check)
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
}
