using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>A command as it was read. Commands that differ only in spelling share a record.</summary>
internal abstract record Command
{
    /// <summary>Where its opening parenthesis is.</summary>
    public Position Position { get; set; }

    /// <summary>Text that is not a command. A <see cref="RefusalException"/> means that it may constrain the problem.</summary>
    public sealed record Unreadable(ScriptException Error) : Command;

    /// <summary>A command of ordinary size that a full heap had no room for. It may have been anything, even a pop.</summary>
    public sealed record Lost(OutOfMemoryException Cause) : Command;

    /// <summary>A large command whose reading ran out of time or memory, or was interrupted.</summary>
    public sealed record Stopped(LimitReachedException Cause, bool AddsToProblem, bool IsCheck) : Command;

    /// <summary>A command that adds to the problem until its level is popped.</summary>
    public abstract record Statement : Command;

    /// <summary>The text is there if the reader was asked to keep it.</summary>
    public sealed record Assert(Term Term, string? Text) : Statement;

    public sealed record Push(long Levels) : Command;

    public sealed record Pop(long Levels) : Command;

    public sealed record ResetAssertions : Command;

    /// <summary><c>minimize</c> or <c>maximize</c>.</summary>
    public sealed record Optimise(WrittenTerm Objective, bool IsMaximum) : Statement;

    /// <summary>The parameters are keywords with their values.</summary>
    public sealed record AssertSoft(Term Term, IReadOnlyList<Binding> Parameters) : Statement;

    /// <summary>A command that gives a meaning to a name.</summary>
    public abstract record Declaration : Command;

    /// <summary><c>declare-fun</c> or <c>declare-const</c>.</summary>
    public sealed record DeclareFunction(Lexeme Symbol, IReadOnlyList<SortExpression> Parameters, SortExpression Result)
        : Declaration;

    /// <summary><c>define-fun</c> or <c>define-const</c>.</summary>
    public sealed record DefineFunction(Heading Heading, Term Body) : Declaration;

    /// <summary><c>define-fun-rec</c> or <c>define-funs-rec</c>.</summary>
    public sealed record DefineRecursive(IReadOnlyList<Heading> Headings, IReadOnlyList<Term> Bodies) : Declaration;

    public sealed record DeclareSort(Lexeme Symbol, long Arity) : Declaration;

    public sealed record DefineSort(Lexeme Symbol, List<Lexeme> Parameters, SortExpression Body) : Declaration;

    /// <summary><c>declare-datatype</c> or <c>declare-datatypes</c>.</summary>
    public sealed record DeclareDatatypes(List<DatatypeDeclaration> Datatypes) : Declaration;

    public sealed record DeclareSortParameter(Lexeme Symbol) : Declaration;

    /// <summary><c>check-sat</c>, <c>check-sat-assuming</c> or <c>check-sat-using</c>.</summary>
    public sealed record CheckSat(IReadOnlyList<WrittenTerm> Assumptions, bool IsAssuming = false) : Command;

    public sealed record GetAssertions : Command;

    public sealed record GetAssignment : Command;

    public sealed record GetModel : Command;

    public sealed record GetProof : Command;

    public sealed record GetUnsatAssumptions : Command;

    public sealed record GetUnsatCore : Command;

    public sealed record GetValue(IReadOnlyList<WrittenTerm> Terms) : Command;

    public sealed record GetObjectives : Command;

    public sealed record CountModels(IReadOnlyList<Lexeme> Constants) : Command;

    public sealed record GetModels(IReadOnlyList<Lexeme> Constants, long Count) : Command;

    public sealed record Eval(Term Term) : Command;

    public sealed record GetQe(Term Term) : Command;

    public sealed record Simplify(Term Term) : Command;

    /// <summary>The names of the tactics and of what combines them.</summary>
    public sealed record Apply(IReadOnlyList<Lexeme> Tactics) : Command;

    public sealed record GetInterpolants(IReadOnlyList<Partition> Partitions) : Command;

    public sealed record GetInterpolant(Term First, Term Second) : Command;

    public sealed record Help : Command;

    public sealed record SetLogic(string Name) : Command;

    public sealed record SetOption(Property Option) : Command;

    public sealed record SetInfo(Property Info) : Command;

    public sealed record GetOption(string Keyword) : Command;

    public sealed record GetInfo(string Keyword) : Command;

    /// <summary>The literal has its quotes.</summary>
    public sealed record Echo(string Literal) : Command;

    public sealed record Reset : Command;

    public sealed record Exit : Command;
}

/// <summary>An argument of <c>get-interpolants</c>: a label, or a list that starts at its opening parenthesis.</summary>
internal sealed record Partition(Lexeme Head, IReadOnlyList<Partition>? Members);
