using SmtRva.Logic;
using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary>
/// The commands that explain the last <c>unsat</c>. Both list from one core, because the standard wants their replies to be
/// unsatisfiable together. It is minimised only when it is asked for.
/// </summary>
internal sealed class CoreQueries(ScriptContext context)
{
    private const string Subject = "unsat core";

    private readonly Outcome.Unsat _outcome = context.Checks.Require<Outcome.Unsat>(Subject);
    private readonly ScriptStack _assertions = context.Assertions;

    private IEnumerable<Formula> Named => _assertions.Tracked.Select(static tracked => tracked.Formula);

    private IReadOnlyList<Formula> Reported => _outcome.Reported ??= context.Solve(Minimise);

    /// <summary><c>get-unsat-core</c>: named assertions that contradict the unnamed ones and the assumptions.</summary>
    public string Core()
    {
        if (_assertions.HasUntrackedName || (!context.Options.ProducesCores && _outcome.Assumptions.Count == 0))
        {
            throw ScriptContext.NotAvailable(Subject, "set :produce-unsat-cores to true before the assertions");
        }

        // The standard lists no assumptions here. But z3 does, and its clients have no other way to learn of them.
        var isStandard = _outcome.IsAssuming && context.Options.ProducesUnsatAssumptions;
        return List(isStandard ? _assertions.Tracked : _assertions.Tracked.Concat(_outcome.Assumptions), Reported);
    }

    /// <summary><c>get-unsat-assumptions</c>: assumptions that contradict all the assertions, named or not.</summary>
    public string Assumptions() => List(_outcome.Assumptions, Reported.Except(Named));

    /// <summary>The first label of each formula of the core, in the script's order.</summary>
    private static string List(IEnumerable<Labelled> candidates, IEnumerable<Formula> core)
    {
        var unlisted = core.ToHashSet();
        var members = candidates.Where(candidate => unlisted.Remove(candidate.Formula));
        return Printer.List(members.Select(static member => member.Label));
    }

    /// <summary>As few assumptions as all the assertions allow, and then as few named assertions as those need.</summary>
    private IReadOnlyList<Formula> Minimise(Budget budget)
    {
        var core = _outcome.Core;
        if (_assertions.Tracked.Count > 0 && core.Except(Named).ToList() is [_, ..] assumed
            && MinimiseUnderAllAssertions(assumed, budget) is var fewer && fewer.Count < assumed.Count)
        {
            core = [.. Named.Union(fewer)];
        }

        return _assertions.Decider.MinimiseCore(core, budget);
    }

    private IReadOnlyList<Formula> MinimiseUnderAllAssertions(List<Formula> assumed, Budget budget)
    {
        _assertions.Decider.Levels.Push();
        try
        {
            Named.ToList().ForEach(_assertions.Decider.Assert);
            return _assertions.Decider.MinimiseCore(assumed, budget);
        }
        finally
        {
            _assertions.Decider.Levels.Pop();
        }
    }
}
