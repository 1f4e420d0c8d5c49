using SmtRva.Ground.Matching;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>Completes a candidate in one way after another, and holds each against the axioms in focus.</summary>
internal sealed class Trial(List<Axiom> axioms, Model candidate, InstanceSearch search, FormulaFactory factory, Budget budget)
{
    private readonly Completion _completion = new(candidate, factory, budget);

    // The axioms that are not known to hold, under the completion that has the fewest of them.
    private List<Axiom>? _doubtful;

    /// <summary>After a failure, instances that the best completion falsifies.</summary>
    public List<Match> Counterexamples { get; private set; } = [];

    /// <summary>A proper model that passes the final test, if one is found.</summary>
    public Model? Confirm(Func<Model, Budget, bool> test)
    {
        var bound = Node.Reachable(axioms).OfType<Axiom>().SelectMany(static axiom => axiom.Variables);
        _completion.CloseSorts(bound.Select(static variable => variable.Sort));
        _completion.ByConstants();
        return Attempt(test) ?? (_doubtful is [_, ..] && _completion.BySteps() ? Attempt(test) : null);
    }

    /// <summary>After a failure, any new instances of the axioms in doubt.</summary>
    public List<Match> Guesses() => [.. _doubtful!.SelectMany(search.Enumerate)];

    private Model? Attempt(Func<Model, Budget, bool> test)
    {
        _completion.ByDefinitions(axioms, new(candidate));
        var (found, doubtful) = (new List<Match>(), new List<Axiom>());
        foreach (var axiom in axioms)
        {
            if (search.Counterexample(axiom, out var holds) is { } match)
            {
                found.Add(match);
            }

            if (!holds)
            {
                doubtful.Add(axiom);
            }
        }

        if (_doubtful is null || doubtful.Count < _doubtful.Count)
        {
            (Counterexamples, _doubtful) = (found, doubtful);
        }

        var model = doubtful.Count == 0 ? new Realisation(candidate, budget).Realise() : null;
        return model is not null && Passes(model, test) ? model : null;
    }

    private bool Passes(Model model, Func<Model, Budget, bool> test)
    {
        try
        {
            return budget.TryWithin(Shares.AfterSaturation, () => test(model, budget), out var passes) && passes;
        }
        catch (IncompleteException)
        {
            return false;
        }
    }
}
