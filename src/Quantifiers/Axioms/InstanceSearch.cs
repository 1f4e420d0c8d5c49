using System.Collections.Immutable;
using SmtRva.Ground.Matching;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// Finds instances where no pattern matches. A candidate turns an axiom into pure arithmetic, whose solutions are the values at
/// which it fails (Ge and de Moura, CAV 2009). Failing that, the terms in focus are tried in turn, oldest first (Reynolds,
/// Barbosa and Fontaine, TACAS 2018).
/// </summary>
internal sealed class InstanceSearch
{
    /// <summary>The work for one axiom, a few tens of milliseconds.</summary>
    private const long Allowance = 2_000_000;

    private const int MostValues = 64, MostTuples = 2000, MostPerAxiom = 4;

    private readonly Matcher _matcher;
    private readonly Model _model;
    private readonly Evaluator _evaluator;
    private readonly IPureSolver _solver;
    private readonly FormulaFactory _factory;
    private readonly Budget _budget;

    // For each sort, the oldest term of each value.
    private readonly Dictionary<Sort, Dictionary<Value, Sighting>> _terms = [];

    public InstanceSearch(
        Matcher matcher, Model model, IPureSolver solver, FormulaFactory factory, Budget budget, int lastGeneration)
    {
        (_matcher, _model, _solver, _factory, _budget) = (matcher, model, solver, factory, budget);
        _evaluator = new(model);
        var oldestFirst = matcher.Terms.OrderBy(static term => term.Generation);
        foreach (var term in oldestFirst.TakeWhile(term => term.Generation <= lastGeneration))
        {
            budget.Spend(16);
            TermsOf(Sort.Of(term.Node)).TryAdd(_evaluator.Evaluate(term.Node), term);
        }
    }

    /// <summary>An instance that the candidate falsifies, if one is found.</summary>
    /// <param name="axiom">The axiom.</param>
    /// <param name="holds">Whether it is certain that there is none.</param>
    public Match? Counterexample(Axiom axiom, out bool holds)
    {
        try
        {
            holds = _budget.TryWithin(Allowance, () => Refute(axiom), out var match) && match is null;
            return match;
        }
        catch (IncompleteException)
        {
            holds = false;
            return null;
        }
    }

    /// <summary>A few new instances on the terms in focus.</summary>
    public IEnumerable<Match> Enumerate(Axiom axiom)
    {
        List<List<Sighting>> choices = [.. axiom.Variables.Select(variable => ChoicesFor(variable.Sort))];
        var ranks = Enumerable.Range(0, choices.Max(static terms => terms.Count));
        var tuples = ranks.SelectMany(rank => Tuples(choices, rank, hasRank: false)).Take(MostTuples);
        var matches = tuples.Select(tuple => MatchOf(axiom, tuple));
        return matches.Where(match => _matcher.IsNews(axiom, match.Bindings)).Take(MostPerAxiom);
    }

    /// <summary>The tuples whose youngest term has the given rank among its choices.</summary>
    private static IEnumerable<ImmutableList<Sighting>> Tuples(List<List<Sighting>> choices, int rank, bool hasRank) =>
        choices switch
        {
            [] => hasRank ? [[]] : [],
            [var first, .. var others] => first.Take(rank + 1).SelectMany(
                (term, place) => Tuples(others, rank, hasRank || place == rank).Select(rest => rest.Insert(0, term))),
        };

    private static Match MatchOf(Axiom axiom, IReadOnlyList<Sighting> terms) =>
        new(axiom, [.. terms.Select(static term => term.Node)], [], 1 + terms.Max(static term => term.Generation));

    private Dictionary<Value, Sighting> TermsOf(Sort sort) => _terms.GetValueOrDefault(sort) ?? (_terms[sort] = []);

    private List<Sighting> ChoicesFor(Sort sort) =>
        sort.IsBool ? [new(_factory.False, 0), new(_factory.True, 0)]
        : TermsOf(sort).Count > 0 ? [.. TermsOf(sort).Values]
        : [TermFor(sort.Sample, sort)];

    /// <summary>A term generalises where a numeral would not. So the values of terms go first, then their neighbours.</summary>
    private Match? Refute(Axiom axiom)
    {
        var interpretation = new Interpretation(_model, _solver.EvaluatorFor(_model, _budget), _factory, _budget);
        var failures = interpretation.Counterexamples(axiom);
        if (failures.IsFalse || _solver.Decide(failures, _budget) is not Verdict.Sat(var point))
        {
            return null;
        }

        var numbers = axiom.Variables.Filter(static variable => variable.Sort.IsNumeric);
        if (numbers.Any(variable => !TermsOf(variable.Sort).ContainsKey(Value.Of(point[variable]))))
        {
            point = Near([0]) ?? Near([-1, 0, 1]) ?? point;
        }

        return MatchOf(axiom, [.. axiom.Variables.Select(variable => TermFor(ValueOf(variable), variable.Sort))]);

        Model? Near(Rational[] offsets) =>
            (_solver.Decide(_factory.And([failures, .. numbers.Select(v => IsNear(v, offsets))]), _budget) as Verdict.Sat)?.Model;

        Value ValueOf(Variable variable) => variable.Sort is DeclaredSort sort
            ? new Value.Element(sort, (int)point[interpretation.StandIn(variable)].Numerator)
            : point.ValueOf(variable);
    }

    private Formula IsNear(Variable variable, Rational[] offsets) => _factory.Or(
        from value in TermsOf(variable.Sort).Keys.Take(MostValues)
        from offset in offsets
        select _factory.IsZero(LinearTerm.Of(variable) - (value.AsNumber + offset)));

    private Sighting TermFor(Value value, Sort sort)
    {
        if (sort.IsBool)
        {
            return new(_factory.Constant(value.IsTrue), 0);
        }

        if (!TermsOf(sort).TryGetValue(value, out var term))
        {
            TermsOf(sort)[value] = term = sort.IsNumeric
                ? NumberNear(value.AsNumber, sort)
                : new(_factory.NewVariable("some", sort), 0);
        }

        return term;
    }

    private Sighting NumberNear(Rational number, Sort sort)
    {
        foreach (var offset in (ReadOnlySpan<int>)[1, -1])
        {
            if (TermsOf(sort).TryGetValue(Value.Of(number - offset), out var neighbour))
            {
                return neighbour with { Node = _factory.Pack(LinearTerm.Of((Primary)neighbour.Node) + offset) };
            }
        }

        return new(_factory.Pack(LinearTerm.Of(number)), 0);
    }
}
