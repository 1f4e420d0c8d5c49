using SmtRva.Logic;
using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary>
/// Reads a script as a set: the values of its declared constants that satisfy the assertions in force at its end. Commands
/// that only ask, and options that do not bear on the set, are passed over. So nothing is solved and no file is written.
/// </summary>
internal sealed class ScriptSet
{
    private readonly FormulaFactory _factory;
    private readonly Budget _budget;
    private readonly Scoped<Formula> _assertions = new();
    private Signature _signature;
    private bool _areDeclarationsGlobal;

    private ScriptSet(FormulaFactory factory, Budget budget) => (_factory, _budget, _signature) = (factory, budget, new(factory));

    /// <summary>The set, whose formula has no free variable but the constants.</summary>
    /// <exception cref="ScriptException">The first mistake or refusal, with its position. No set is made of the rest.</exception>
    public static SolutionSet Read(TextReader text, FormulaFactory factory, Budget budget)
    {
        var (script, reader) = (new ScriptSet(factory, budget), new CommandReader(text, () => budget));
        while (reader.Read() is { } command and not Command.Exit)
        {
            try
            {
                budget.Spend();
                script.Execute(command);
            }
            catch (ScriptException error) when (error.Position is null)
            {
                throw new ScriptException(error.Message, command.Position);
            }
        }

        // What is free beside the constants stands for a function or an array, which may have any value.
        List<Variable> constants = [.. script._signature.Constants];
        var formula = FunctionElimination.Of(factory.And(script._assertions), factory, budget);
        return new(factory.Exists(formula.FreeVariables.Except(VariableSet.Of(constants)), formula), constants);
    }

    private void Assert(Term term)
    {
        var elaborator = new Elaborator(_signature, _budget);
        var formula = elaborator.ElaborateFormula(term);
        if (!formula.IsDecidable)
        {
            throw new RefusalException("an axiom, a nonlinear term or another theory gives no set");
        }

        _assertions.Add(formula, _signature.Levels.Top);
        elaborator.CommitLabels(_areDeclarationsGlobal);
    }

    /// <summary>A command that is passed over may still name terms for the assertions after it.</summary>
    private void DefineLabels(IEnumerable<WrittenTerm> terms)
    {
        var elaborator = new Elaborator(_signature, _budget);
        foreach (var (term, _) in terms.Where(static term => term.Term.Subterms().Any(static part => part.Label is not null)))
        {
            elaborator.Elaborate(term);
        }

        elaborator.CommitLabels(_areDeclarationsGlobal);
    }

    private void Execute(Command command)
    {
        switch (command)
        {
            case Command.Unreadable unreadable:
                throw unreadable.Error;
            case Command.Stopped stopped:
                throw stopped.Cause;
            case Command.Lost lost:
                throw lost.Cause;
            case Command.Assert assertion:
                Assert(assertion.Term);
                break;
            case Command.Declaration declaration
                when new Declarations(_signature, _areDeclarationsGlobal, _budget).Apply(declaration) is not { IsTrue: true }:
                throw new RefusalException("this definition is not supported, and it may constrain the set");
            case Command.GetValue query:
                DefineLabels(query.Terms);
                break;
            case Command.CheckSat check:
                DefineLabels(check.Assumptions);
                break;
            case Command.Optimise goal:
                DefineLabels([goal.Objective]);
                break;
            case Command.Push push:
                _signature.Push(push.Levels);
                break;
            case Command.Pop pop:
                _signature.Pop(pop.Levels);
                break;
            case Command.ResetAssertions:
                _signature.Levels.Clear();
                break;
            case Command.Reset:
                _signature.Levels.Clear();
                (_signature, _areDeclarationsGlobal) = (new(_factory), false);
                break;
            case Command.SetOption { Option: { Keyword.Name: ":global-declarations" or ":global-decls" } option }:
                _areDeclarationsGlobal = option.Value?.Word.Text == "true";
                break;
        }
    }
}
