using System.Collections.Immutable;
using System.Runtime.InteropServices;
using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

// Functions that the engines see as they are: declared ones, constant arrays, and those of other theories.
internal sealed partial class Elaborator
{
    /// <summary>Finds a function that only the sorts of its arguments single out.</summary>
    private delegate Function Callee(ReadOnlySpan<Operand> arguments);

    private static Identifier IdentifierOf(Term.Application term) => (term as Term.Qualified)?.Identifier ?? new(term.Head, []);

    private static ImmutableArray<Sort> SortsOf(ReadOnlySpan<Operand> operands) =>
        [.. operands.ToArray().Select(static operand => operand.ProperSort)];

    private Operand Apply(Function function, Term.Application term, ReadOnlySpan<Operand> operands)
    {
        Operators.CheckArity(term, function.Domain.Length, function.Domain.Length);
        for (var i = 0; i < operands.Length; i++)
        {
            operands[i].As(function.Domain[i], term.Arguments[i]);
        }

        if (function.IsWeakened && !_checksOnly)
        {
            _signature.OnWeakened?.Invoke(term.Head);
        }

        return Apply(function, operands);
    }

    private Operand Apply(Function function, params ReadOnlySpan<Operand> operands)
    {
        if (_checksOnly)
        {
            return Operand.Placeholder(function.Range, _factory);
        }

        var arguments = new Node[operands.Length];
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = operands[i].ToNode(_factory);
        }

        return new(_factory.Apply(function, ImmutableCollectionsMarshal.AsImmutableArray(arguments)), function.Range);
    }

    /// <summary>The constant arrays of a sort.</summary>
    private Callee ConstantArrayOf(SortExpression expression, Term.Application term) => _ =>
        _signature.Sorts.Resolve(expression) is ArraySort array && expression.Arguments.Length <= 2
            ? array.Constant
            : throw new RefusalException("a constant needs an array sort with one index", term.Position);

    private Callee ForeignFunctionOf(Term.Application term) => arguments =>
        _signature.ForeignFunctions.Find(IdentifierOf(term), SortsOf(arguments)) ?? throw new RefusalException(
            ForeignTheories.OfSymbol(term.Head.Name) is { } theory
                ? $"{term.Head} belongs to the theory of {theory}, which is not supported"
                : $"the indexed function {term.Head} is not supported",
            term.Position);
}
