using SmtRva.Logic;
using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary>The commands that explain the last <c>unsat</c>. A core is minimised only when it is asked for.</summary>
internal sealed class CoreQueries(ScriptContext context)
{
    private const string Subject = "unsat core";

    private readonly Outcome.Unsat _outcome = context.Require<Outcome.Unsat>(Subject);
    private readonly ScriptStack _assertions = context.Assertions;

    /// <summary><c>get-unsat-core</c>: named assertions and assumptions that contradict the unnamed assertions.</summary>
    public string Core()
    {
        if (_assertions.HasUntrackedName || (!context.Options.ProducesCores && _outcome.Assumptions.Count == 0))
        {
            throw ScriptContext.NotAvailable(Subject, "set :produce-unsat-cores to true before the assertions");
        }

        return List(_assertions.Tracked.Concat(_outcome.Assumptions), Minimise(_outcome.Core));
    }

    /// <summary><c>get-unsat-assumptions</c>: assumptions that contradict all the assertions, named or not.</summary>
    public string Assumptions()
    {
        var named = _assertions.Tracked.Select(static tracked => tracked.Formula).ToList();
        _assertions.Decider.Levels.Push();
        try
        {
            named.ForEach(_assertions.Decider.Assert);
            return List(_outcome.Assumptions, Minimise([.. _outcome.Core.Except(named)]));
        }
        finally
        {
            _assertions.Decider.Levels.Pop();
        }
    }

    /// <summary>The first label of each formula of the core, in the script's order.</summary>
    private static string List(IEnumerable<Labelled> candidates, IReadOnlyList<Formula> core)
    {
        var unlisted = core.ToHashSet();
        var members = candidates.Where(candidate => unlisted.Remove(candidate.Formula));
        return Printer.List(members.Select(static member => member.Label));
    }

    private IReadOnlyList<Formula> Minimise(IReadOnlyList<Formula> core) =>
        context.Solve(budget => _assertions.Decider.MinimiseCore(core, budget));
}
