using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>A formula that should hold, and the penalty if it does not.</summary>
internal readonly record struct Soft(Formula Formula, Rational Weight);

/// <summary>
/// The least total penalty of soft constraints, by the core-guided method OLL (Morgado, Dodaro and Marques-Silva, CP 2014). One
/// member of a core must fail, so its least weight is paid, and a new soft constraint says that no second member fails. Heavy
/// constraints go first (Ansótegui, Bonet, Gabàs and Levy, CP 2012), and the new ones wait until the old have no core left
/// (Berg and Järvisalo, CP 2017). Both give good models early.
/// </summary>
/// <param name="decider">Has the hard constraints.</param>
/// <param name="assumptions">More hard constraints.</param>
/// <param name="incumbent">Follows the negated penalty.</param>
/// <param name="budget">The limits.</param>
internal sealed class MaxSat(Decider decider, IEnumerable<Formula> assumptions, Incumbent incumbent, Budget budget)
{
    private readonly List<Formula> _hard = [.. assumptions];
    private readonly List<Wish> _wishes = [], _waiting = [];
    private Rational _paid;

    /// <summary>The least penalty, one model for it, and formulas that hold in just those models.</summary>
    public (Rational Penalty, Model Model, List<Formula> Conditions) Solve(IEnumerable<Soft> softs)
    {
        var weights = softs.AggregateBy(static soft => soft.Formula, Rational.Zero, static (sum, soft) => sum + soft.Weight);
        foreach (var (formula, weight) in weights)
        {
            // A negative penalty for failing is a reward that is lost by holding.
            _paid += Rational.Min(weight, 0);
            _wishes.AddRange(weight.IsZero ? [] : [new(formula.Signed(weight.Sign > 0), weight.Abs())]);
        }

        for (var threshold = ThresholdBelow(null); ;)
        {
            incumbent.Cap(-_paid);
            Harden();
            var active = _wishes.Where(wish => wish.Weight >= threshold).DistinctBy(static wish => wish.Formula).ToList();
            var before = budget.Spent;
            switch (Check([.. active.Select(static wish => wish.Formula)]))
            {
                case Verdict.Unsat(var core):
                    var members = Minimise(core, active, budget.Spent - before);
                    Pay(active.FindAll(wish => members.Contains(wish.Formula)));
                    break;
                case Verdict.Sat when _waiting.Count > 0:
                    _wishes.AddRange(_waiting);
                    _waiting.Clear();
                    break;
                case Verdict.Sat when _wishes.Exists(wish => wish.Weight < threshold):
                    threshold = ThresholdBelow(threshold);
                    break;
                case Verdict.Sat(var model):
                    return (_paid, model, [.. _hard, .. _wishes.Select(static wish => wish.Formula)]);
            }
        }
    }

    /// <summary>
    /// A stratum reaches down to two thirds of its greatest weight, so that many weights do not mean as many strata.
    /// </summary>
    private Rational ThresholdBelow(Rational? last) =>
        _wishes.Select(static wish => wish.Weight).Where(weight => last is null || weight < last).DefaultIfEmpty().Max() * 2 / 3;

    private Verdict Check(IReadOnlyList<Formula> wishes)
    {
        budget.Spend(4L * (_hard.Count + _wishes.Count));
        var verdict = decider.Check([.. _hard.Union(wishes)], budget);
        if (verdict is Verdict.Sat(var model))
        {
            incumbent.Offer(model);
        }

        return verdict;
    }

    /// <summary>What would cost more to give up than the best model so far leaves room for holds in every optimum.</summary>
    private void Harden()
    {
        var room = -incumbent.Value - _paid;
        _hard.AddRange(_wishes.Where(wish => wish.Weight > room).Select(static wish => wish.Formula));
        _wishes.RemoveAll(wish => wish.Weight > room);
    }

    private HashSet<Formula> Minimise(IReadOnlyList<Formula> core, List<Wish> active, long allowance)
    {
        // The lightest are the first to be tried without, so that the rest pays more.
        var members = core.ToHashSet();
        var wishes = active.Where(wish => members.Contains(wish.Formula)).OrderBy(static wish => wish.Weight);
        return [.. CoreMinimiser.Minimise([.. wishes.Select(static wish => wish.Formula)], Check, 2 * allowance, budget)];
    }

    private void Pay(List<Wish> core)
    {
        var price = core.Min(static wish => wish.Weight);
        _paid += price;
        decider.Context.Statistics.Add("soft-cores");
        foreach (var wish in core)
        {
            wish.Weight -= price;
            if (wish.Failures is { } failures)
            {
                Allow(wish.Next ??= new(failures, wish.Allowed + 1), price);
            }
        }

        _wishes.RemoveAll(static wish => wish.Weight.IsZero);
        Allow(new(new Totaliser([.. core.Select(static wish => !wish.Formula)], decider.Context.Factory), 1), price);
    }

    private void Allow(Wish wish, Rational weight)
    {
        if (!wish.Formula.IsTrue)
        {
            _waiting.AddRange(wish.Weight.IsZero ? [wish] : []);
            wish.Weight += weight;
        }
    }

    /// <summary>A soft constraint, with what is left of its weight.</summary>
    private sealed class Wish(Formula formula, Rational weight)
    {
        /// <summary>The wish that no more than so many members of a core fail.</summary>
        public Wish(Totaliser failures, int allowed)
            : this(!failures.AtLeast(allowed + 1), Rational.Zero) => (Failures, Allowed) = (failures, allowed);

        public Formula Formula { get; } = formula;

        public Rational Weight { get; set; } = weight;

        public Totaliser? Failures { get; }

        public int Allowed { get; }

        /// <summary>The wish that allows one more failure.</summary>
        public Wish? Next { get; set; }
    }
}
