using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Tests.Ground;

internal sealed class SatSolverTests
{
    [Test]
    public void Models_and_cores_agree_with_truth_tables([Range(0, 19)] int seed)
    {
        const int Variables = 10;
        var (random, solver) = (new Random(seed), SolverWith(Variables));
        var rows = Enumerable.Range(0, 1 << Variables).ToList();
        while (rows.Count > 0)
        {
            var clause = RandomLiterals(random, random.Next(2, 5), Variables);
            solver.Backtrack(0);
            solver.AddClause(clause);
            rows.RemoveAll(row => !clause.Any(literal => Holds(literal, row)));

            var assumptions = RandomLiterals(random, random.Next(5), Variables);
            if (solver.Solve(assumptions, new()))
            {
                var model = Enumerable.Range(0, Variables).Sum(bit => solver.IsTrue(Literal.Of(bit + 1)) ? 1 << bit : 0);
                Assert.That(rows.Contains(model) && assumptions.All(solver.IsTrue));
            }
            else
            {
                Assert.That(solver.Core.Except(assumptions), Is.Empty);
                Assert.That(rows.Where(row => solver.Core.TrueForAll(literal => Holds(literal, row))), Is.Empty);
            }
        }

        static bool Holds(Literal literal, int row) => (((row >> (literal.Variable - 1)) & 1) == 0) == literal.IsNegated;
    }

    [Test]
    public void A_planted_model_survives_restarts_reductions_and_interruptions([Range(0, 2)] int seed)
    {
        const int Variables = 200;
        var (random, solver, budget) = (new Random(seed), SolverWith(Variables), new Budget());

        // Hiding both the all-true and the all-false assignment leaves the signs without a bias that would give either away.
        var flips = RandomLiterals(random, Variables + 1, Variables).Select(static literal => literal.IsNegated).ToArray();
        var clauses = Enumerable.Range(0, 1200).Select(_ => RandomLiterals(random, 3, Variables))
            .Where(static clause => clause.DistinctBy(static literal => literal.IsNegated).Count() == 2)
            .Select(clause => Array.ConvertAll(clause, literal => literal.Signed(flips[literal.Variable]))).ToList();
        clauses.ForEach(clause => solver.AddClause(clause));
        bool isSatisfiable;
        while (!budget.TryWithin(50_000, () => solver.Solve([], budget), out isSatisfiable))
        {
        }

        Assert.That(isSatisfiable && clauses.TrueForAll(clause => clause.Any(solver.IsTrue)));
    }

    [TestCase(6, 5, false)]
    [TestCase(21, 20, false)]
    [TestCase(20, 20, true)]
    public void Pigeons_need_as_many_holes(int pigeons, int holes, bool fit)
    {
        var (solver, budget) = (SolverWith(pigeons * holes), new Budget(new() { Work = 20_000_000 }));
        for (var pigeon = 0; pigeon < pigeons; pigeon++)
        {
            solver.AddClause([.. Enumerable.Range(0, holes).Select(hole => Sits(pigeon, hole))]);
            for (var pair = 0; pair < pigeon * holes; pair++)
            {
                solver.AddClause(!Sits(pigeon, pair % holes), !Sits(pair / holes, pair % holes));
            }
        }

        Assert.That(solver.Solve([], budget), Is.EqualTo(fit));

        Literal Sits(int pigeon, int hole) => Literal.Of(1 + (pigeon * holes) + hole);
    }

    [Test]
    public void Counting_refutes_only_unsatisfiable_clauses()
    {
        var (random, refuted) = (new Random(0), 0);
        for (var round = 0; round < 300; round++)
        {
            var (solver, literals) = (SolverWith(12), Enumerable.Range(1, 12).Select(Literal.Of).ToList());
            var pairs = literals.SelectMany(a => literals.Where(b => b.Code < a.Code).Select(b => (A: a, B: b)))
                .Where(pair => random.Next(30) < ((pair.A.Variable - pair.B.Variable) % 3 == 0 ? 28 : 2)).ToList();
            var holes = new Pigeonholes(
                1 << 10, l => [.. pairs.Where(p => p.A == l || p.B == l).Select(p => p.A == l ? p.B : p.A)], new());
            pairs.ForEach(pair => solver.AddClause(!pair.A, !pair.B));
            foreach (var clause in literals.Chunk(3))
            {
                solver.AddClause(clause);
                holes.Offer(clause);
            }

            if (holes.AreTooFew())
            {
                refuted++;
                Assert.That(solver.Solve([], new()), Is.False);
            }
        }

        Assert.That(refuted, Is.InRange(10, 290));
    }

    [Test]
    public void A_variable_that_is_not_relevant_is_not_decided()
    {
        var solver = SolverWith(1);
        var idle = solver.NewVariable();
        Assert.That(solver.Solve([], new()) && solver.IsOpen(idle) && !solver.IsOpen(Literal.Of(1)));
    }

    private static Literal[] RandomLiterals(Random random, int count, int variables) =>
        [.. Enumerable.Range(0, count).Select(_ => Literal.Of(random.Next(1, variables + 1)).Signed(random.Next(2) == 0))];

    private static SatSolver SolverWith(int variables)
    {
        var solver = new SatSolver();
        for (var count = 0; count < variables; count++)
        {
            solver.SetRelevant(solver.NewVariable(), true);
        }

        return solver;
    }
}
