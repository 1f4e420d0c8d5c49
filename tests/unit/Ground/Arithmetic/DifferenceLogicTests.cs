using SmtRva.Ground.Arithmetic;
using SmtRva.Ground.Encoding;
using SmtRva.Ground.Sat;
using SmtRva.Ground.Solving;
using SmtRva.Logic;

namespace SmtRva.Tests.Ground;

internal sealed class DifferenceLogicTests : SearchFixture
{
    // Tasks of one machine need the sum of their lengths, and the search needs enough conflicts to make a graph.
    [TestCase(true, 1, false, 0, true)]
    [TestCase(true, 1, false, -1, false)]
    [TestCase(false, 7, false, 0, true)]
    [TestCase(false, 7, true, 0, false)]
    [TestCase(false, 7, true, 1, true)]
    [TestCase(false, long.MaxValue, true, 0, false)]
    public void Tasks_fit_exactly_when_there_is_time(bool isInt, long denominator, bool needsGaps, int spare, bool fits)
    {
        var starts = Numbers(6, isInt ? Sort.Int : Sort.Real);
        var lengths = starts.Select((_, index) => Rational.Of(index + 2, denominator)).ToList();
        var horizon = lengths.Aggregate(static (a, b) => a + b) + (isInt ? spare : Rational.Of(spare, 1000));
        List<Formula> schedule = [.. starts.Select((start, task) => Between(0, start, horizon - lengths[task]))];
        for (var task = 0; task < starts.Length; task++)
        {
            schedule.AddRange(
                Enumerable.Range(0, task).Select(other => Factory.Or(Precedes(task, other), Precedes(other, task))));
        }

        Assert.That(IsSatisfiable(schedule), Is.EqualTo(fits));
        Assert.That(fits || Statistics["conflicts"] > 50);

        Formula Precedes(int first, int second) => Factory.BelowZero(starts[first] + lengths[first] - starts[second], needsGaps);
    }

    [Test]
    public void Many_distinct_integers_fit_exactly_when_there_are_values_enough([Values(24, 25)] int values)
    {
        var pigeons = Numbers(25);
        var apart = pigeons.SelectMany((pigeon, index) => pigeons[..index].Select(other => !Factory.Equal(pigeon, other)));

        Assert.That(IsSatisfiable([.. pigeons.Select(pigeon => Between(1, pigeon, values)), .. apart]), Is.EqualTo(values == 25));
    }

    [Test]
    public void The_shortest_schedule_is_the_same_with_and_without_the_graph([Values] bool isStrict, [Range(0, 5)] int seed)
    {
        var (random, starts, end, crowded) = (new Random(seed), Numbers(7, Sort.Real), Number(Sort.Real), Flag());
        var lengths = Array.ConvertAll(starts, _ => random.Next(3, 9));
        List<Formula> schedule = [.. starts.Select((start, task) =>
            Factory.And(AtLeast(start, random.Next(3)), Factory.LessOrEqual(start + lengths[task], end)))];
        foreach (var (task, other) in Enumerable.Range(0, starts.Length).SelectMany(
            static task => Enumerable.Range(0, task), static (task, other) => (task, other)))
        {
            var excuse = random.Next(6) == 0 ? !crowded : Factory.False;
            schedule.Add(Factory.Or(Precedes(task, other), Precedes(other, task), excuse));
        }

        var (byGraph, bySimplex) = (SolverFor(schedule), SolverFor([.. schedule, AtMost(Number() + Number(), 0)]));
        foreach (var assumption in new[] { crowded, !crowded })
        {
            Assert.That(Shortest(byGraph, assumption), Is.EqualTo(Shortest(bySimplex, assumption)));
        }

        Formula Precedes(int first, int second) =>
            Factory.BelowZero(starts[first] + lengths[first] + (seed % 2 * random.Next(2)) - starts[second], isStrict);

        (Rational?, bool) Shortest(GroundSolver solver, Formula assumption) =>
            solver.Maximise(-end, [assumption], new()) is var (value, isAttained, _) ? (value, isAttained) : default;
    }

    [Test]
    public void The_graph_and_the_simplex_agree([Values] bool isInt, [Values] bool isDense, [Range(0, 3)] int seed)
    {
        var (random, times) = (new Random(seed), Numbers(11, isInt ? Sort.Int : Sort.Real));
        List<Formula> clauses = [.. Enumerable.Range(0, 150).Select(_ => Factory.Or(Difference(), Difference(), Difference()))];
        clauses.AddRange(Numbers(isDense ? 0 : 200).Select(idle => AtMost(idle, 0)));
        var byGraph = IsSatisfiable(clauses);

        // A sum that is no difference keeps the graph out.
        Assert.That(IsSatisfiable([.. clauses, AtMost(Number() + Number(), 0)]), Is.EqualTo(byGraph));

        Formula Difference() => Factory.BelowZero(
            times[random.Next(times.Length)] - times[random.Next(times.Length)] + random.Next(-9, 10), random.Next(2) == 0);
    }

    [Test]
    public void A_dense_graph_passes_over_a_variable_that_is_newer_than_itself()
    {
        var core = new Core(new(Factory, Statistics));
        var (sat, theory, x) = (core.Sat, new ArithmeticTheory(core), Number());
        Literal[] atoms = [.. Enumerable.Range(0, 10).Select(limit => theory.BelowZero(x - limit, isStrict: false))];
        Array.ForEach(atoms, atom => sat.SetRelevant(atom, true));
        var graph = DifferenceGraph.Of(theory.Simplex.Tableau, sat, atom => theory.BoundOf(atom)!, complete: true, new())!;
        var (open, settled) = (sat.NewVariable(), sat.NewVariable());
        sat.AddClause(settled);
        graph.Propagate(sat, new());
        Assert.That((graph.IsDense, graph.Satisfies(open), sat.HasConflict), Is.EqualTo((true, (bool?)null, false)));
    }
}
