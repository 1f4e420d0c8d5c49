using System.Collections.Immutable;
using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

// The functions of datatypes. Their names may be overloaded, so the sorts of the arguments tell which one is meant.
internal sealed partial class Elaborator
{
    private static Callee TesterOf(string constructor, Term.Application term) => arguments =>
    {
        Operators.CheckArity(term, 1, 1);
        return DatatypeGroup.ConstructorOf(arguments[0].Sort, constructor)?.Test
            ?? throw arguments[0].Mismatch($"a datatype with the constructor {constructor}", term.Arguments[0]);
    };

    /// <summary>Whether a symbol may take arguments of some sorts, and give the sort ascribed to it, if any.</summary>
    private static bool Accepts(Meaning? meaning, ImmutableArray<Sort> arguments, Sort? ascribed)
    {
        return meaning switch
        {
            Meaning.Constant constant => Fits([], constant.Value.ProperSort),
            Meaning.Symbol { Function: var function } => Fits(function.Domain, function.Range),
            Meaning.Macro macro => Fits([.. macro.Parameters.Select(static parameter => parameter.Sort)], macro.Result),
            _ => meaning is Meaning.Foreign,
        };

        bool Fits(ImmutableArray<Sort> domain, Sort range) => domain.Length == arguments.Length
            && domain.Zip(arguments).All(static pair => pair.First.Includes(pair.Second))
            && (ascribed is null || ascribed.Includes(range));
    }

    /// <summary>The members of this name that can be seen from here, or null if there are none.</summary>
    private List<Member>? MembersNamed(string name) =>
        _signature.Members.Find(name) is { } members && members[0].Horizon <= _horizon
        && _scope.Find(name) is not Meaning.Constant
            ? [.. members.TakeWhile(member => member.Horizon <= _horizon)]
            : null;

    /// <summary>
    /// What is applied, as for <see cref="CalleeOf"/>. The newest member that fits is meant, and it hides an operator.
    /// </summary>
    private object? Disambiguate(List<Member> members, Term.Application term, ImmutableArray<Sort> arguments)
    {
        var (head, rival) = (term.Head, Find(term.Head.Name));
        var ascribed = IdentifierOf(term).Sort is { } sort ? _signature.Sorts.Resolve(sort) : null;
        var sorts = ascribed is null ? members.Select(member => member.SortOn?.Invoke(arguments)).OfType<Sort>() : [ascribed];
        var candidates = sorts.Select(Function? (sort) => DatatypeGroup.ConstructorOf(sort, head.Name))
            .Append(arguments is [var subject] ? DatatypeGroup.SelectorOf(subject, head.Name) : null)
            .OfType<Function>().Select(static function => new Meaning.Symbol(function)).ToList();

        if (candidates.FindLast(candidate => Accepts(candidate, arguments, ascribed)) is { } fitting)
        {
            return Accepts(rival, arguments, ascribed) ? throw Unclear() : fitting;
        }

        return rival is not null || head.Word.Operator != Operator.None
            ? SymbolOf(term)
            : candidates.FirstOrDefault() ?? throw (members.Exists(static member => member.SortOn is not null)
                ? Unclear()
                : new ScriptException($"{head} is no selector of its argument's sort", term.Position));

        RefusalException Unclear() => new($"the sort of {head} is not clear: write (as {head} Sort)", term.Position);
    }
}
