using Microsoft.Extensions.Logging.Abstractions;
using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Solver;
using SmtRva.Tests.Logic;

namespace SmtRva.Tests.Solver;

/// <summary>Nothing that has been built is built again. The assertion at the bottom says that 11 and 13 cannot pay i.</summary>
internal sealed class IncrementalTests
{
    private const string Unpayable = "(not (exists ((j Int) (k Int)) (and (>= j 0) (>= k 0) (= i (+ (* 11 j) (* 13 k))))))";

    private Statistics _statistics = null!;
    private FormulaFactory _factory = null!;
    private Formula _bottom = null!;
    private Decider _decider = null!;

    private long Built => _statistics["automata-built"];

    [SetUp]
    public void AssertTheBottom()
    {
        var template = new Template(Unpayable, 0);
        (_statistics, _factory, _bottom) = (new(), template.Factory, template.Formula);
        _decider = new(new(_factory, new() { Engine = Engine.Automata, Order = DigitOrder.LowFirst }, _statistics));
        _decider.Levels.Push();
        _decider.Assert(_bottom);
        Assert.That(IsSat());
    }

    [Test]
    public void A_round_builds_only_the_automaton_of_its_own_atom()
    {
        foreach (var (amount, isUnpayable) in new[] { (119, true), (120, false), (24, false), (25, true) })
        {
            var (built, hits) = (Built, _statistics["cache-hits"]);
            _decider.Levels.Push();
            _decider.Assert(Amount(amount));
            Assert.That(IsSat(), Is.EqualTo(isUnpayable));
            _decider.Levels.Pop();
            Assert.That(Built - built, Is.EqualTo(1));
            Assert.That(_statistics["cache-hits"] - hits, Is.EqualTo(1));
        }
    }

    [Test]
    public void A_pop_brings_back_the_earlier_automata()
    {
        _decider.Levels.Push();
        _decider.Assert(Amount(120));
        Assert.That(IsSat(), Is.False);
        _decider.Levels.Pop();
        AssertBuildsNothing(() => IsSat());
    }

    [Test]
    public void An_assumption_is_built_once()
    {
        Assert.That(IsSat(Amount(119)));
        AssertBuildsNothing(() => IsSat(Amount(119)));
    }

    [Test]
    public void The_cache_outlives_a_pop_and_a_sweep_of_the_factory()
    {
        _decider.Levels.Pop();
        _factory.Retain(_decider.Roots);
        _decider.Levels.Push();
        _decider.Assert(_bottom);
        AssertBuildsNothing(() => IsSat());
    }

    [Test]
    public void A_copy_on_other_variables_shares_the_automaton()
    {
        var (built, other) = (Built, _factory.NewVariable("other", Sort.Int));
        Assert.That(IsSat(new Substitution(_factory, new()).Rename(_bottom.FreeVariables[0], other).Apply(_bottom)));
        Assert.That(Built - built, Is.EqualTo(1), "only the complement is new");
    }

    [Test]
    public void The_cache_evicts_by_memory_and_keeps_what_is_in_use()
    {
        for (var amount = 0; _statistics["cache-evictions"] == 0; amount++)
        {
            var built = Built;
            _ = IsSat(Amount(amount));
            Assert.That(Built - built, Is.EqualTo(1));
            Assert.That(amount, Is.LessThan(20_000));
        }

        AssertBuildsNothing(() => IsSat());
    }

    private void AssertBuildsNothing(Func<bool> isSat)
    {
        var (built, misses) = (Built, _statistics["cache-misses"]);
        Assert.That(isSat());
        Assert.That((Built, _statistics["cache-misses"]), Is.EqualTo((built, misses)));
    }

    private Formula Amount(int amount) => _factory.IsZero(LinearTerm.Of(_bottom.FreeVariables[0]) - amount);

    private bool IsSat(params Formula[] assumptions) => _decider.Check(assumptions, new()) is Verdict.Sat;
}
