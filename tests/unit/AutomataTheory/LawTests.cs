using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Tests.Logic;

namespace SmtRva.Tests.AutomataTheory;

/// <summary>Laws of sets give identical canonical automata.</summary>
[TestFixtureSource(typeof(Workbench), nameof(Workbench.Encodings))]
internal sealed class LawTests(Encoding encoding)
{
    private readonly Budget _budget = new();

    [Test]
    public void Double_complement() => ForRandomSets((a, _, _) => AssertSame(Not(Not(a)), a));

    [Test]
    public void A_complement_is_canonical() => ForRandomSets((a, _, _) => AssertSame(Minimisation.Of(Not(a), _budget), Not(a)));

    [Test]
    public void De_Morgan() => ForRandomSets((a, b, _) => AssertSame(Not(And(a, b)), Or(Not(a), Not(b))));

    [Test]
    public void Absorption() => ForRandomSets((a, b, _) => AssertSame(Or(And(b, a), a), a));

    [Test]
    public void Inclusion_is_an_empty_difference() => ForRandomSets((a, b, _) =>
    {
        Assert.That(Inclusion.Holds(And(a, b), a, _budget));
        Assert.That(Inclusion.Holds(a, b, _budget), Is.EqualTo(Product.Of(a, b, Connective.Difference, _budget).IsEmpty));
    });

    [Test]
    public void Projections_commute() => ForRandomSets((a, b, variables) =>
    {
        var (set, x, y) = (And(a, b), variables[0], variables[1]);
        AssertSame(Exists(x, Exists(y, set)), Exists(y, Exists(x, set)));
        AssertSame(Exists(x, Exists(y, set)), Projection.Of(set, track => track == x || track == y, _budget));
    });

    [Test]
    public void Projection_distributes_over_union_and_contains_the_set() => ForRandomSets((a, b, variables) =>
    {
        AssertSame(Exists(variables[1], Or(a, b)), Or(Exists(variables[1], a), Exists(variables[1], b)));
        Assert.That(Inclusion.Holds(a, Exists(variables[0], a), _budget));
    });

    [Test]
    public void The_order_of_tracks_does_not_matter() => ForRandomSets((a, _, _) =>
        AssertSame(TrackOrder.Align(a, [.. a.Tracks.Reverse()], _budget).Automaton, a));

    private void ForRandomSets(Action<Automaton, Automaton, List<Variable>> law)
    {
        for (var seed = 0; seed < 25; seed++)
        {
            var random =
                new RandomFormulas(seed, Sort.Int, Sort.Real, RandomFormulas.SortFor(seed))
                {
                    MaxCoefficient = 2,
                    Operators = false,
                };
            var bench = new Workbench(random.Factory, encoding);
            law(bench.Compile(random.Formula(1)), bench.Compile(random.Formula(seed % 2)), random.Variables);
        }
    }

    private void AssertSame(Automaton first, Automaton second) => Assert.That(Inclusion.AreEqual(first, second, _budget));

    private Automaton Not(Automaton a) => Complement.Of(a, _budget);

    private Automaton And(Automaton a, Automaton b) => Product.Of(a, b, Connective.And, _budget);

    private Automaton Or(Automaton a, Automaton b) => Product.Of(a, b, Connective.Or, _budget);

    private Automaton Exists(Variable x, Automaton a) => Projection.Of(a, track => track == x, _budget);
}
