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
    private readonly List<(Formula Formula, long Depth)> _assertions = [];

    // The depth below each push. Levels pushed at once share one.
    private readonly Stack<long> _frames = [];
    private Signature _signature;
    private long _depth;
    private bool _areDeclarationsGlobal;

    private ScriptSet(FormulaFactory factory, Budget budget) => (_factory, _budget, _signature) = (factory, budget, new(factory));

    /// <summary>The set, whose formula has no free variable but the constants.</summary>
    /// <exception cref="ScriptException">The first mistake or refusal, with its position. No set is made of the rest.</exception>
    public static SolutionSet Read(TextReader text, FormulaFactory factory, Budget budget)
    {
        var (script, reader) = (new ScriptSet(factory, budget), new CommandReader(text, budget.MemoryLimit));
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

        // What is free beside the constants stands for a division by zero, which may have any value.
        List<Variable> constants = [.. script._signature.Constants];
        var formula = factory.And(script._assertions.Select(static assertion => assertion.Formula));
        return new(factory.Exists(formula.FreeVariables.Except(VariableSet.Of(constants)), formula), constants);
    }

    private void Execute(Command command)
    {
        switch (command)
        {
            case Command.Unreadable unreadable:
                throw unreadable.Error;
            case Command.Assert assertion:
                var elaborator = new Elaborator(_signature, _budget);
                _assertions.Add((elaborator.ElaborateFormula(assertion.Term), _depth));
                elaborator.CommitLabels(_areDeclarationsGlobal);
                break;
            case Command.Declaration declaration
                when !new Declarations(_signature, _areDeclarationsGlobal, _budget).Apply(declaration):
                throw new RefusalException("this definition is not supported, and it may constrain the set");
            case Command.Push push:
                Push(push.Levels);
                break;
            case Command.Pop pop:
                Pop(pop.Levels);
                break;
            case Command.ResetAssertions:
                Clear();
                break;
            case Command.Reset:
                Clear();
                (_signature, _areDeclarationsGlobal) = (new(_factory), false);
                break;
            case Command.SetOption { Option: { Keyword.Name: ":global-declarations" or ":global-decls" } option }:
                _areDeclarationsGlobal = option.Value?.Word.Text == "true";
                break;
        }
    }

    private void Push(long levels)
    {
        if (levels > 0)
        {
            _signature.Push();
            _frames.Push(_depth);
            _depth += levels <= long.MaxValue - _depth
                ? levels
                : throw new ScriptException("the assertion stack cannot have so many levels");
        }
    }

    private void Pop(long levels)
    {
        var target = levels <= _depth ? _depth - levels : throw new ScriptException($"cannot pop so far: the stack has {_depth}");
        while (_depth > target)
        {
            _signature.Pop();
            _depth = _frames.Pop();
        }

        var kept = _assertions.FindLastIndex(assertion => assertion.Depth <= _depth) + 1;
        _assertions.RemoveRange(kept, _assertions.Count - kept);
        Push(target - _depth);
    }

    private void Clear()
    {
        _signature.Clear();
        _assertions.Clear();
        _frames.Clear();
        _depth = 0;
    }
}
