namespace SmtRva.SmtFrontend;

/// <summary>
/// Finds where the next command begins when a closing parenthesis is missing, without ever cutting a valid command.
/// </summary>
/// <remarks>
/// A command's name inside another command is only a suspect: scripts call their own functions <c>maximize</c> or
/// <c>push</c>, and attributes hold any words. The cut is made at the first suspect, but only once the command is known to be
/// broken. The end of the input shows that. So that a client on a pipe need not wait for it, so does a suspect that could only
/// be the call of a function, by a name that the standard reserves and that the script has never introduced.
/// </remarks>
/// <param name="lexemes">The command so far.</param>
/// <param name="ownNames">The names of commands that the script has used as symbols.</param>
internal sealed class Recovery(Tape lexemes, HashSet<string> ownNames)
{
    /// <summary>The parentheses that are open after the first <see cref="_surveyed"/> lexemes.</summary>
    private readonly Stack<Group> _groups = [];
    private int _surveyed;

    private enum Group
    {
        /// <summary>It starts with a word, so what it holds are terms or sorts.</summary>
        Application,

        /// <summary>It starts with a parenthesis, so what it holds may introduce names.</summary>
        List,

        /// <summary>It is the value of an attribute, or part of one.</summary>
        Data,
    }

    /// <summary>The index of the parenthesis before the first suspect.</summary>
    public int? Cut { get; private set; }

    public void BeginCommand()
    {
        (Cut, _surveyed) = (null, 0);
        _groups.Clear();
    }

    /// <summary>Notes the command's name that is about to join the lexemes, and says whether it is a suspect.</summary>
    public bool Suspects(Lexeme name)
    {
        if (lexemes[^1].Type != SmtLibParser.Open)
        {
            ownNames.Add(name.Name);
        }

        var isSuspect = !ownNames.Contains(name.Name) && LooksLikeCommand(lexemes[^1].Position, name.Name);
        Cut ??= isSuspect ? lexemes.Count - 1 : null;
        return isSuspect;
    }

    /// <summary>Notes a name that has turned out to be a symbol.</summary>
    public void Acquit(Lexeme name) => ownNames.Add(name.Name);

    /// <summary>Whether no valid command goes on with this suspect.</summary>
    public bool IsConclusive(Lexeme suspect) =>
        IsReserved(suspect.Name) && IntroducesNamesOnlyInLists(lexemes[1].Name) && EnclosingGroup() == Group.Application;

    /// <summary>The commands of SMT-LIB 2.6, which are reserved words (section 3.1). No extension belongs here.</summary>
    private static bool IsReserved(string name) => name
        is "assert" or "check-sat" or "check-sat-assuming" or "declare-const" or "declare-datatype" or "declare-datatypes"
        or "declare-fun" or "declare-sort" or "define-fun" or "define-fun-rec" or "define-funs-rec" or "define-sort" or "echo"
        or "exit" or "get-assertions" or "get-assignment" or "get-info" or "get-model" or "get-option" or "get-proof"
        or "get-unsat-assumptions" or "get-unsat-core" or "get-value" or "pop" or "push" or "reset" or "reset-assertions"
        or "set-info" or "set-logic" or "set-option";

    private static bool IntroducesNamesOnlyInLists(string command) => command switch
    {
        "declare-datatype" or "declare-datatypes" or "define-funs-rec" or "define-sort" => false,
        "define-const" or "minimize" or "maximize" => true,
        _ => IsReserved(command),
    };

    private bool LooksLikeCommand(Position open, string name) =>
        name.Contains('-', StringComparison.Ordinal)
        || (open.Line > lexemes[0].Position.Line && open.Column <= lexemes[0].Position.Column
            && (open.Column == 1 || name == "assert"));

    /// <summary>The group around the last parenthesis. Only a command with a suspect pays for this, and once a lexeme.</summary>
    private Group EnclosingGroup()
    {
        for (; _surveyed < lexemes.Count; _surveyed++)
        {
            if (lexemes[_surveyed].Type == SmtLibParser.Close)
            {
                _groups.Pop();
            }
            else if (lexemes[_surveyed].Type == SmtLibParser.Open)
            {
                Enter(_surveyed == 0 ? null : lexemes[_surveyed - 1].Type);
            }
        }

        return _groups.Peek() == Group.Data ? Group.Data : _groups.ElementAt(1);
    }

    private void Enter(int? previous)
    {
        var isData = previous == SmtLibParser.Keyword || (previous is not null && _groups.Peek() == Group.Data);
        if (previous == SmtLibParser.Open && !isData)
        {
            _groups.Pop();
            _groups.Push(Group.List);
        }

        _groups.Push(isData ? Group.Data : Group.Application);
    }
}
