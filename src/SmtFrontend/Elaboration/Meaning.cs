using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>What a symbol in a term stands for.</summary>
internal abstract class Meaning
{
    /// <summary>A symbol without arguments: a declared, defined or bound one, or the name of a term.</summary>
    public class Constant(Operand value) : Meaning
    {
        public Operand Value { get; } = value;
    }

    /// <summary>A constant of the script, to which a model gives a value.</summary>
    public sealed class Declared(Variable variable, Operand value) : Constant(value)
    {
        public Variable Variable { get; } = variable;
    }

    /// <summary>A name given by <c>:named</c>.</summary>
    public sealed class Label(Operand value) : Constant(value);

    /// <summary>A function with arguments that the engines see as it is.</summary>
    /// <param name="function">The function.</param>
    /// <param name="isDefined">Whether a recursive definition gives its meaning, so that a model need not.</param>
    public sealed class Symbol(Function function, bool isDefined = false) : Meaning
    {
        public Function Function { get; } = function;

        public bool IsDefined { get; } = isDefined;
    }

    /// <summary>A definition with parameters. Its body sees the first so many symbols that the script ever introduced.</summary>
    public sealed class Macro((string Name, Sort Sort)[] parameters, Sort result, Term body, long horizon) : Meaning
    {
        public (string Name, Sort Sort)[] Parameters { get; } = parameters;

        public Sort Result { get; } = result;

        public Term Body { get; } = body;

        public long Horizon { get; } = horizon;
    }

    /// <summary>A symbol outside the fragment. Introducing it is harmless, and using it is refused.</summary>
    /// <param name="reason">Completes a sentence whose subject is the symbol.</param>
    /// <param name="cause">The refusal at the bottom of its definition, if it has one.</param>
    public sealed class Foreign(string reason, RefusalException? cause = null) : Meaning
    {
        /// <summary>In a chain of definitions, only the first cause is worth telling.</summary>
        public static Foreign DefinedBy(RefusalException refusal)
        {
            var first = refusal.Cause ?? refusal;
            return new($"is defined by a term that is not supported, at {first.Position}: {first.Message}", first);
        }

        public RefusalException Refuse(Lexeme use) => new($"{use} {reason}", use.Position) { Cause = cause };
    }
}
