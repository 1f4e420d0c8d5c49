using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Tests.Logic;

namespace SmtRva.Tests.AutomataTheory;

internal sealed class MinimisationTests
{
    [Test]
    public void The_size_is_the_number_of_languages_that_a_naive_comparison_of_all_pairs_finds([Values] DigitOrder order)
    {
        var compared = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new RandomFormulas(seed, Sort.Real, RandomFormulas.SortFor(seed))
            {
                MaxCoefficient = 2,
                Operators = false,
            };
            var bench = new Workbench(random.Factory, new(order, Spellings.Both));
            var product =
                Product.Unminimised(bench.Compile(random.Formula(1)), bench.Compile(random.Formula(0)), Connective.Xor, new());
            if (product.States.Length <= 40)
            {
                compared++;
                Assert.That(Minimisation.Of(product, new()).States.Length, Is.EqualTo(CountLanguages(product)), $"seed {seed}");
            }
        }

        Assert.That(compared, Is.GreaterThan(25));
    }

    // Two copies of a cycle with one accepting place. Short cycles are told apart by fingerprints, long ones by refinement.
    [TestCase(3, 1)]
    [TestCase(3000, 1)]
    [TestCase(100_003, 2)]
    public void A_doubled_cycle_shrinks_to_one_copy(int length, int factor)
    {
        var builder = new AutomatonBuilder(new());
        for (var place = 0; place < 2 * length; place++)
        {
            var digits = builder.Diagrams.Add(0, To(factor * place), To((factor * place) + 1));
            builder[builder.NewState()] = new(StateKind.Integer, digits, place % length == 0 ? Diagram.Accept : Diagram.Reject);
        }

        var track = new FormulaFactory().NewVariable("x", Sort.Int);
        var minimal = Minimisation.Of(builder.Build(new(DigitOrder.HighFirst), [track], To(0).Target), new());
        Assert.That((minimal.States.Length, minimal.Nodes.Length), Is.EqualTo((length + 2, length)));

        Diagram To(int place) => Diagram.To(new(2 + (place % (2 * length))));
    }

    /// <summary>Two states differ if they reach a pair that disagrees on acceptance and lies on a cycle of pairs.</summary>
    private static int CountLanguages(Automaton automaton)
    {
        var letters = Enumerable.Range(0, 1 << automaton.Tracks.Length)
            .Select(bits => Enumerable.Range(0, automaton.Tracks.Length).Select(track => ((bits >> track) & 1) == 1).ToArray())
            .ToList();
        var states = Enumerable.Range(0, automaton.States.Length).Select(static index => new StateId(index)).ToList();
        var witnesses = new Dictionary<(StateId, StateId), bool>();
        return states.Count(q => !states.Take(q.Index).Any(p => IsComparable(p, q) && !Reach((p, q)).Any(IsWitness)));

        bool IsComparable(StateId p, StateId q) => p.IsSink || IsInteger(p) == IsInteger(q);

        bool IsInteger(StateId state) => automaton[state].Kind == StateKind.Integer;

        bool IsWitness((StateId P, StateId Q) pair) => witnesses.TryGetValue(pair, out var known) ? known : witnesses[pair] =
            !IsInteger(pair.P) && !IsInteger(pair.Q) && automaton[pair.P].Kind != automaton[pair.Q].Kind
                && Reach(pair).Contains(pair);

        IEnumerable<(StateId, StateId)> Reach((StateId, StateId) start)
        {
            var (seen, pending) = (new HashSet<(StateId, StateId)>(), new Queue<(StateId P, StateId Q)>([start]));
            while (pending.TryDequeue(out var pair))
            {
                var (p, q) = (automaton[pair.P], automaton[pair.Q]);
                var successors = letters.SelectMany(letter => new[]
                {
                    (automaton.Follow(p.Digits, letter), automaton.Follow(q.Digits, letter)),
                    (automaton.Follow(p.Separator, letter), automaton.Follow(q.Separator, letter)),
                });
                foreach (var next in successors.Where(seen.Add))
                {
                    pending.Enqueue(next);
                    yield return next;
                }
            }
        }
    }
}
