using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>What a symbol in a term stands for.</summary>
internal abstract class Meaning
{
    /// <summary>A symbol without arguments: a declared, defined or bound one, or the name of a term.</summary>
    public class Constant(Value value) : Meaning
    {
        public Value Value { get; } = value;
    }

    /// <summary>A constant of the script, to which a model gives a value.</summary>
    public sealed class Declared(Variable variable, Value value) : Constant(value)
    {
        public Variable Variable { get; } = variable;
    }

    /// <summary>A name given by <c>:named</c>.</summary>
    public sealed class Label(Value value) : Constant(value);

    /// <summary>A definition with parameters. Its body sees the first so many symbols that the script ever introduced.</summary>
    public sealed class Function((string Name, TermSort Sort)[] parameters, TermSort result, Term body, long horizon) : Meaning
    {
        public (string Name, TermSort Sort)[] Parameters { get; } = parameters;

        public TermSort Result { get; } = result;

        public Term Body { get; } = body;

        public long Horizon { get; } = horizon;
    }

    /// <summary>A symbol outside the fragment. Introducing it is harmless, and using it is refused.</summary>
    /// <param name="reason">Completes a sentence whose subject is the symbol.</param>
    /// <param name="cause">The refusal at the bottom of its definition, if it has one.</param>
    public sealed class Foreign(string reason, RefusalException? cause = null) : Meaning
    {
        public static Foreign OfSort(string sort) => new($"has the sort {sort}, and only Bool, Int and Real are supported");

        /// <summary>In a chain of definitions, only the first cause is worth telling.</summary>
        public static Foreign DefinedBy(RefusalException refusal)
        {
            var first = refusal.Cause ?? refusal;
            return new($"is defined by a term that is not supported, at {first.Position}: {first.Message}", first);
        }

        public RefusalException Refuse(Lexeme use) => new($"{use} {reason}", use.Position) { Cause = cause };
    }
}
