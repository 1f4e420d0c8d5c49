using SmtRva.Logic;
using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary>Answers <c>check-sat</c>, and keeps the last outcome for the queries that follow it.</summary>
internal sealed class Checks(ScriptContext context, Channels channels)
{
    private readonly ScriptStack _stack = context.Assertions;
    private readonly Priorities _priorities = new(context.Assertions);

    // That of the assertions at the last check.
    private long _version;

    /// <summary>What the last check found, whatever has happened since.</summary>
    public Outcome? Last { get; private set; }

    public string Run(Command.CheckSat check) => _stack.Exhaustion is { } shortfall ? GiveUp(shortfall) : Conclude(Decide(check));

    /// <summary>Answers a check without trying it.</summary>
    public string GiveUp(Shortfall shortfall) => Conclude(new Outcome.Unknown(shortfall));

    /// <summary>The last outcome, which must be of the given kind and still about the current assertions.</summary>
    /// <param name="subject">What the caller is after, such as a model. Clients look for the words of the error.</param>
    public T Require<T>(string subject)
        where T : Outcome => Last switch
        {
            null => throw ScriptContext.NotAvailable(subject, "there has been no check-sat"),
            _ when _version != _stack.Version =>
                throw ScriptContext.NotAvailable(subject, "the assertions have changed since the last check-sat"),
            T outcome => outcome,
            Outcome.Unknown { BestSoFar: T best } => best,
            var other => throw ScriptContext.NotAvailable(subject, $"the last check-sat answered {other.Answer}"),
        };

    /// <summary>The model of the last check or, after <c>unknown</c>, the best or the last one that was tried.</summary>
    public Model RequireModel() => Last is Outcome.Unknown { Candidate: { } candidate } && _version == _stack.Version
        ? candidate
        : Require<Outcome.Sat>("model").Model;

    private string Conclude(Outcome outcome)
    {
        context.Statistics.Add($"{outcome.Answer}-answers");
        if (outcome is Outcome.Unknown unknown && context.Options.Verbosity > 0)
        {
            channels.Remark($"unknown because {unknown.Shortfall.Message}");
        }

        (Last, _version) = (outcome, _stack.Version);
        return outcome.Answer;
    }

    private Outcome Decide(Command.CheckSat check)
    {
        var terms = check.Assumptions;
        try
        {
            var assumptions = context.Elaborate(
                terms.Select(static term => term.Term),
                elaborator => terms.Select(term => new Labelled(term.Text, elaborator.ElaborateFormula(term.Term))).ToList());

            // The check may change the last model in place.
            Last = null;
            return context.Solve(budget => Decide(assumptions, check.IsAssuming, budget));
        }
        catch (Exception failure) when (Shortfall.Of(failure) is { } shortfall)
        {
            return new Outcome.Unknown(shortfall) { Candidate = (failure as IncompleteException)?.Candidate };
        }
    }

    private Outcome Decide(List<Labelled> assumptions, bool isAssuming, Budget budget)
    {
        var formulas = _stack.Tracked.Concat(assumptions).Select(static assumed => assumed.Formula).Distinct().ToList();
        return (_stack.Decider.CheckAgain(formulas, budget), _stack.Incompleteness) switch
        {
            (Verdict.Unsat unsat, _) => new Outcome.Unsat(unsat.Core, assumptions, isAssuming),
            (Verdict.Sat sat, null) => _priorities.Optimise(context.Options.Priority, formulas, sat.Model, budget),
            var (verdict, shortfall) =>
                new Outcome.Unknown(shortfall ?? Shortfall.Incomplete) { Candidate = (verdict as Verdict.Sat)?.Model },
        };
    }
}
