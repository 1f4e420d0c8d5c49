using SmtRva.Logic;
using SmtRva.Quantifiers;
using SmtRva.Solver;
using SmtRva.Tests.Logic;

namespace SmtRva.Tests.Quantifiers;

internal sealed class CooperationTests
{
    /// <summary>One more than the greatest amount that coins of 23, 29, 37 and 41 cannot pay.</summary>
    private const int LeastRoomyGap = 155;

    [Test]
    public void The_two_sides_together_solve_what_neither_does_alone()
    {
        const long Work = 2_500_000;
        var (factory, statistics) = (new FormulaFactory(), new Statistics());
        var (problem, offsets) = Tasks(factory, count: 24);

        var verdict = Deciders.Decide(factory, problem, new(), Work, statistics);

        var model = ((Verdict.Sat)verdict!).Model;
        var gaps = offsets.Zip(offsets[1..], (a, b) => (model[a] - model[b]).Abs());
        Assert.That(gaps, Is.All.GreaterThanOrEqualTo((Rational)LeastRoomyGap));
        Assert.That(statistics["decided-by-search"], Is.EqualTo(1));
        Assert.That(statistics["game-automata"], Is.InRange(1, 3), "All pairs of tasks share their automata.");
        Assert.That(statistics["game-boxes"], Is.Positive);
        Assert.That(Deciders.Decide(factory, problem, new() { Engine = Engine.Search }, Work, new()), Is.Null);
        Assert.That(Deciders.Decide(factory, problem, new() { Engine = Engine.Automata }, Work, new()), Is.Null);
    }

    [Test]
    public void A_box_holds_its_point_and_lies_on_one_side_of_the_block()
    {
        var boxes = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new RandomFormulas(seed, Sort.Int, seed % 2 == 0 ? Sort.Int : Sort.Real, Sort.Bool)
            {
                BoundSorts = [Sort.Int],
                Operators = false,
            };
            var (factory, point) = (random.Factory, random.Point());
            var blocks = Node.Reachable([random.Formula(2)]).OfType<Exists>().Take(1).ToList();
            var library = new ShapeLibrary(factory, new(), Deciders.Oracle(factory, new()));
            if (library.Review(blocks, 300_000, new()))
            {
                var (cube, isInside) = library.Find(blocks[0], new())!.CellAt(point, factory, new());
                var stray = new SearchEngine(new(factory, new())).Check([cube, blocks[0].Signed(!isInside)], new());
                Assert.That(new Evaluator(point).Holds(cube) && stray is Verdict.Unsat, $"seed {seed}: {cube} for {blocks[0]}");
                boxes++;
            }
        }

        Assert.That(boxes, Is.GreaterThan(10));
    }

    [Test]
    public void A_wall_among_the_reals_is_found_exactly([Values] bool isStrict)
    {
        var factory = new FormulaFactory();
        var x = LinearTerm.Of(factory.NewVariable("x", Sort.Real));
        var wall = factory.BelowZero(x - Rational.Of(22, 7), isStrict);

        Assert.That(new WallSearch(x, [!wall], factory, Deciders.Oracle(factory, new()), new()).From(-50), Is.SameAs(wall));
    }

    [Test]
    public void The_game_and_the_automata_agree_on_unbounded_formulas()
    {
        var verdicts = new List<bool>();
        for (var seed = 0; seed < 120; seed++)
        {
            var random = new RandomFormulas(seed, Sort.Int, Sort.Real) { BoundSorts = [Sort.Int, Sort.Real], MaxCoefficient = 2 };
            var formula = random.Factory.Forall(random.Variables.Take(seed % 3), random.Formula(3));
            Verdict? By(Engine engine) => Deciders.Decide(
                random.Factory, formula, new() { Engine = engine, Rewrite = engine != Engine.Search }, 200_000, new());
            if (By(Engine.Search) is { } game && By(Engine.Automata) is { } automata)
            {
                Assert.That(game, Is.TypeOf(automata.GetType()), $"seed {seed}: {formula}");
                verdicts.Add(game is Verdict.Sat);
            }
        }

        Assert.That(verdicts.CountBy(static isSat => isSat).Select(static pair => pair.Value), Has.Exactly(2).GreaterThan(15));
    }

    /// <summary>Tasks in a tight frame. For some pairs, every length from their distance on must be payable in coins.</summary>
    private static (Formula Problem, List<Variable> Offsets) Tasks(FormulaFactory factory, int count)
    {
        var offsets = Enumerable.Range(0, count).Select(task => factory.NewVariable($"offset{task}", Sort.Int)).ToList();
        Formula Before(int first, int second)
        {
            var length = factory.NewVariable("length", Sort.Int);
            var distance = LinearTerm.Of(offsets[second]) - LinearTerm.Of(offsets[first]);
            var isPayable = Coins.Payable(factory, LinearTerm.Of(length), 23, 29, 37, 41);
            return factory.Forall([length], factory.Implies(factory.LessOrEqual(distance, LinearTerm.Of(length)), isPayable));
        }

        // Tasks that differ modulo 3 fit in three slots.
        var apart = from task in Enumerable.Range(0, count)
                    from other in new[] { task + 1, task + 5, task + 11 }
                    where other < count
                    select factory.Or(Before(task, other), Before(other, task));
        var inFrame = offsets.Select(LinearTerm.Of).Select(offset => factory.And(
            factory.LessOrEqual(LinearTerm.Zero, offset), factory.LessOrEqual(offset, LinearTerm.Of(2 * LeastRoomyGap))));
        return (factory.And([.. apart, .. inFrame]), offsets);
    }
}
