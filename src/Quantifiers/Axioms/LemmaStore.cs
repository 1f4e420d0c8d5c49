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
    private readonly Macros _macros;

    // The quantified conjuncts of the assertions, the nodes whose facts are known, and the lemmas' formulas.
    private readonly ScopedSet<Formula> _asserted = new();
    private readonly ScopedSet<Node> _explained = new();
    private readonly ScopedSet<Formula> _drawn = new();

    public LemmaStore(SearchContext context, IPureSolver solver, Scoped<Formula> assertions)
    {
        (_context, _solver, _assertions, _untaken) = (context, solver, assertions, new(assertions));
        (_facts, _macros) = (new(context.Factory), new(context.Factory));
    }

    /// <summary>The assertions and the lemmas, for the search to follow.</summary>
    public Scoped<Formula> Formulas { get; } = new();

    public Scoped<Lemma> Lemmas { get; } = new();

    private FormulaFactory Factory => _context.Factory;

    public bool IsLaw(Axiom axiom) => _facts.IsLaw(axiom);

    public void TakeAssertions(Budget budget)
    {
        foreach (var (assertion, level, _, _) in _untaken.News())
        {
            foreach (var part in assertion.Conjuncts().Where(static part => part.Unsigned is Axiom))
            {
                _asserted.Add(part, level);
                if (part is Axiom axiom)
                {
                    _macros.Offer(axiom, level, budget);
                }
            }

            Formulas.Add(assertion, level);
        }
    }

    /// <summary>Adds the witnesses and the facts that some nodes call for.</summary>
    public void Explain(IEnumerable<Sighting> notable, bool hasPatterns, Budget budget)
    {
        foreach (var (subject, generation) in notable.Where(seen => !_explained.Contains(seen.Node)))
        {
            budget.Spend(8 * Transformer.WorkPerNode);
            var formula = subject is Formula { Unsigned: Axiom axiom } claim
                ? Under(claim, Unfold(axiom, claim == axiom, budget))
                : Factory.And(_facts.About(subject), hasPatterns ? _facts.ForPatterns(subject, generation) : Factory.True);
            Add(new(formula, subject), budget);
            _explained.Add(subject, _assertions.Top);
        }
    }

    public Lemma InstanceOf(Match match, Budget budget)
    {
        var (axiom, substitution) = (match.Axiom, new Substitution(Factory, budget));
        foreach (var (variable, term) in axiom.Variables.Zip(match.Bindings))
        {
            // An Int may have matched a Real argument.
            var fits = variable.Sort.Includes(Sort.Of(term));
            substitution.Bind(variable, fits ? term : Factory.Pack(Factory.Floor(LinearTerm.Of((Primary)term))));
        }

        _context.Statistics.Add("instances");
        _context.Statistics.Add($"instances-of-{axiom.Hints.Name}");
        return new(Under(axiom, substitution.Apply(axiom.Body)), axiom)
        {
            Bindings = match.Bindings,
            Triggers = match.Triggers,
            Delay = match.Triggers.IsEmpty ? match.Generation : axiom.Hints.Delay,
        };
    }

    /// <summary>Adds a lemma, and says whether its formula is new.</summary>
    public bool Add(Lemma lemma, Budget budget)
    {
        if (lemma.Bindings.IsEmpty && (lemma.Formula.IsTrue || _drawn.Contains(lemma.Formula)))
        {
            return false;
        }

        // An instance is recorded even if it says nothing new, so that it is not matched again.
        var (formula, level) = (_solver.Separate(lemma.Formula, budget), _assertions.Top);
        Lemmas.Add(lemma with { Formula = formula }, level);
        Formulas.Add(formula, level);
        _context.Statistics.Add("lemmas");
        return _drawn.Add(lemma.Formula, level) && !formula.IsTrue;
    }

    /// <summary>What a denied axiom says, that it has witnesses; or what one that holds is as arithmetic.</summary>
    private Formula Unfold(Axiom axiom, bool holds, Budget budget) =>
        !holds ? AxiomNormalisation.Witnessed(axiom, Factory, budget) : _macros.Expand(axiom, budget) ?? Factory.True;

    /// <summary>An asserted premise is left out, since the lemma does not outlive it.</summary>
    private Formula Under(Formula premise, Formula conclusion) => _asserted.Contains(premise)
        ? conclusion
        : Factory.And(conclusion.Conjuncts().Select(part => Factory.Implies(premise, part)));
}
