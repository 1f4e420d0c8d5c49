using SmtRva.Ground.Matching;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// Refutes a candidate in which a product has the wrong value (incremental linearisation: Cimatti, Griggio, Irfan, Roveri and
/// Sebastiani, TOCL 2018). Every lemma is the rule of signs for two linear terms. Those of the atoms in focus are tried first, as
/// they prove things in general. Last come the distances from the present values, which give the planes that touch the product
/// there.
/// </summary>
internal sealed class ProductLemmas(Focus focus, Evaluator candidate, FormulaFactory factory, Budget budget)
{
    /// <summary>Longer sums and more lemmas at a time bring more new products than proofs.</summary>
    private const int LongestSum = 8, MostLemmas = 24, MostPartners = 12;

    private readonly List<Application> _products = [.. ProductsIn(focus)];

    /// <summary>The sign of a product follows from those of its factors.</summary>
    public static Formula Signs(LinearTerm a, LinearTerm b, LinearTerm product, FormulaFactory factory)
    {
        Rational[] signs = [1, -1];
        return factory.And(signs.SelectMany(_ => signs, (s, t) => factory.And(
            Rule(s * a, t * b, s * t * product, isStrict: true), Rule(s * a, t * b, s * t * product, isStrict: false))));

        Formula Rule(LinearTerm x, LinearTerm y, LinearTerm z, bool isStrict) => factory.Or(
            !factory.BelowZero(x, isStrict), !factory.BelowZero(y, isStrict), factory.BelowZero(-z, isStrict));
    }

    /// <summary>A product is linear where a factor is known to be a numeral.</summary>
    public static List<Lemma> OnNumerals(Matcher matcher, FormulaFactory factory) =>
    [
        .. from product in ProductsIn(matcher.Focus)
           from factor in Function.Product.FactorsOf(product).Distinct()
           let value = matcher.NumeralOf(factor)
           where value is not null
           let rest = LinearTerm.Of(Quotient(product, factor, factory)!)
           select new Lemma(
               factory.Implies(factory.IsZero(LinearTerm.Of(factor) - value.Value),
                   factory.Equal(LinearTerm.Of(product), value.Value * rest)),
               product),
    ];

    /// <summary>Lemmas that the candidate violates. There are none only if every product in focus is right.</summary>
    public List<Lemma> Find()
    {
        var wrong = _products.FindAll(product => Violates(Factor(product, 0), Factor(product, 1), LinearTerm.Of(product)));
        var general = wrong.SelectMany(FactorPairs, (product, pair) => (product, pair, Result: Multiply(pair.A, pair.B)))
            .Where(each => each.Result.Primaries.Count(IsNew) <= each.pair.MostNew)
            .Where(each => ValueOf(each.pair.A).Sign * ValueOf(each.pair.B).Sign != ValueOf(each.Result).Sign)
            .OrderBy(each => each.Result.Primaries.Count(IsNew))
            .Select(each => new Lemma(Signs(each.pair.A, each.pair.B, each.Result, factory), each.product) { Delay = 1 });
        return general.DistinctBy(static lemma => lemma.Formula).Take(MostLemmas).ToList() is [_, ..] found
            ? found
            : wrong.ConvertAll(Tangents);
    }

    private static IEnumerable<Application> ProductsIn(Focus focus) =>
        focus.Notable.Select(static seen => seen.Node).OfType<Application>()
            .Where(static term => term.Function is Function.Product);

    private static LinearTerm Factor(Application product, int place) => LinearTerm.Of((Primary)product.Arguments[place]);

    private Rational ValueOf(LinearTerm term) => candidate.ValueOf(term);

    private bool Violates(LinearTerm a, LinearTerm b, LinearTerm product) => ValueOf(a) * ValueOf(b) != ValueOf(product);

    private bool IsNew(Primary monomial) =>
        monomial is Application { Function: Function.Product } && !_products.Contains(monomial);

    private LinearTerm Multiply(LinearTerm a, LinearTerm b)
    {
        budget.Spend(32L * (a.Monomials.Length + 1) * (b.Monomials.Length + 1));
        return Function.Product.Of(a, b, factory);
    }

    private Lemma Tangents(Application product)
    {
        var (a, b) = (Factor(product, 0), Factor(product, 1));
        var (x, y) = (ValueOf(a), ValueOf(b));
        var result = LinearTerm.Of(product) - (y * a) - (x * b) + (x * y);
        return new(Signs(a - x, b - y, result, factory), product);
    }

    /// <summary>
    /// Pairs of terms whose product has this monomial, each with the number of new monomials that it may bring.
    /// </summary>
    private IEnumerable<(LinearTerm A, LinearTerm B, int MostNew)> FactorPairs(Application product)
    {
        var atoms = focus.Atoms.Select(static seen => (Formula)seen.Node)
            .Where(static atom => atom.Unsigned is Atom { Sum.Monomials.Length: <= LongestSum } and not Congruence).ToList();
        budget.Spend(4L * (atoms.Count + _products.Count));
        foreach (var atom in atoms)
        {
            foreach (var rest in ((Atom)atom.Unsigned).Sum.Primaries.Select(part => Quotient(product, part, factory))
                .OfType<Primary>())
            {
                yield return (DistanceOf(atom), LinearTerm.Of(rest), atom is Equation ? 4 : 1);
                foreach (var partner in atoms.Where(other => !((Atom)other.Unsigned).Sum.CoefficientOf(rest).IsZero)
                    .Take(MostPartners))
                {
                    yield return (DistanceOf(atom), DistanceOf(partner), 0);
                }
            }
        }

        // Monotonicity, and the comparison with a factor itself.
        foreach (var shared in Function.Product.FactorsOf(product).Distinct().Select(factor => Quotient(product, factor, factory))
            .OfType<Primary>()
            .Concat(Function.Product.FactorsOf(product)).Distinct())
        {
            var own = LinearTerm.Of(Quotient(product, shared, factory)!);
            var others = _products.Where(other => other != product).Select(other => Quotient(other, shared, factory))
                .OfType<Primary>();
            foreach (var other in others.Select(LinearTerm.Of).Concat([LinearTerm.Of(1), LinearTerm.Of(-1)]))
            {
                yield return (own - other, LinearTerm.Of(shared), 0);
            }
        }
    }

    /// <summary>A term that is zero where the atom is tight.</summary>
    private static LinearTerm DistanceOf(Formula atom) =>
        ((Atom)atom.Unsigned).Difference - (atom is Not { Operand: Inequation { Sum.HasReal: false } } ? 1 : 0);

    /// <summary>What is left of a monomial without the factors of another, if it has them all and more.</summary>
    public static Primary? Quotient(Primary monomial, Primary divisor, FormulaFactory factory)
    {
        var factors = Function.Product.FactorsOf(monomial).ToList();
        return Function.Product.FactorsOf(divisor).All(factors.Remove) && factors.Count > 0
            ? Function.Product.Of(factors, factory)
            : null;
    }
}
