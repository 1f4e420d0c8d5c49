using SmtRva.Ground;
using SmtRva.Ground.Matching;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// What the search knows under axioms: the assertions, and the lemmas that have been drawn from them. A lemma leaves with the
/// level that was on top when it was drawn.
/// </summary>
internal sealed class LemmaStore
{
    private readonly SearchContext _context;
    private readonly IPureSolver _solver;
    private readonly Scoped<Formula> _assertions;
    private readonly Scoped<Formula>.Follower _untaken;
    private readonly TheoryFacts _facts;

    // The quantified conjuncts of the assertions, the nodes whose facts are known, and the lemmas' formulas.
    private readonly ScopedSet<Formula> _asserted = new();
    private readonly ScopedSet<Node> _explained = new();
    private readonly ScopedSet<Formula> _drawn = new();

    public LemmaStore(SearchContext context, IPureSolver solver, Scoped<Formula> assertions) =>
        (_context, _solver, _assertions, _untaken, _facts) = (context, solver, assertions, new(assertions), new(context.Factory));

    /// <summary>The assertions and the lemmas, for the search to follow.</summary>
    public Scoped<Formula> Formulas { get; } = new();

    public Scoped<Lemma> Lemmas { get; } = new();

    private FormulaFactory Factory => _context.Factory;

    public bool IsLaw(Axiom axiom) => _facts.IsLaw(axiom);

    public void TakeAssertions()
    {
        foreach (var (assertion, level, _, _) in _untaken.News())
        {
            Formulas.Add(assertion, level);
            assertion.Conjuncts().FindAll(static part => part.Unsigned is Axiom).ForEach(part => _asserted.Add(part, level));
        }
    }

    /// <summary>Adds the witnesses and the facts that some nodes call for, and says whether there were any.</summary>
    public bool Explain(IEnumerable<Sighting> notable, bool hasPatterns, Budget budget)
    {
        var before = Lemmas.LastSerial;
        foreach (var (subject, _) in notable)
        {
            if (subject is not Axiom && !_explained.Contains(subject))
            {
                budget.Spend(8 * Transformer.WorkPerNode);
                var formula = subject is Not { Operand: Axiom denied } not
                    ? Under(not, AxiomNormalisation.Witnessed(denied, Factory, budget))
                    : Factory.And(_facts.About(subject), hasPatterns ? _facts.ForPatterns(subject) : Factory.True);
                Add(new(formula, subject), budget);
                _explained.Add(subject, _assertions.Top);
            }
        }

        return Lemmas.LastSerial > before;
    }

    /// <summary>Makes an instance, and says whether it is new.</summary>
    public bool Instantiate(Match match, Budget budget)
    {
        var (axiom, substitution) = (match.Axiom, new Substitution(Factory, budget));
        foreach (var (variable, term) in axiom.Variables.Zip(match.Bindings))
        {
            substitution.Bind(variable, variable.Sort.Includes(Sort.Of(term))
                ? term
                : Factory.Pack(Factory.Floor(LinearTerm.Of((Primary)term))));
        }

        _context.Statistics.Add("instances");
        _context.Statistics.Add($"instances-of-{axiom.Hints.Name}");
        var delay = match.Triggers.IsEmpty ? match.Generation : Math.Max(1, axiom.Hints.Weight);
        return Add(
            new(Under(axiom, substitution.Apply(axiom.Body)), axiom)
            {
                Bindings = match.Bindings,
                Triggers = match.Triggers,
                Delay = delay
            }, budget);
    }

    /// <summary>Adds a lemma, and says whether its formula is new.</summary>
    public bool Add(Lemma lemma, Budget budget)
    {
        if (lemma.Subject is not Axiom && (lemma.Formula.IsTrue || _drawn.Contains(lemma.Formula)))
        {
            return false;
        }

        // An instance is recorded even if it says nothing new, so that it is not matched again.
        var (formula, level) = (_solver.Separate(lemma.Formula, budget), _assertions.Top);
        Lemmas.Add(lemma with { Formula = formula }, level);
        Formulas.Add(formula, level);
        return _drawn.Add(lemma.Formula, level) && !formula.IsTrue;
    }

    private Formula Under(Formula premise, Formula conclusion) =>
        _asserted.Contains(premise)
            ? conclusion
            : Factory.And(conclusion.Conjuncts().Select(part => Factory.Implies(premise, part)));
}
