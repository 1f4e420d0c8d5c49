using SmtRva.Ground.Matching;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// Refutes a candidate in which a product has the wrong value (incremental linearisation: Cimatti, Griggio, Irfan, Roveri and
/// Sebastiani, TOCL 2018). Every lemma is the rule of signs for two linear terms. Those of the atoms in focus are tried first, as
/// they prove things in general. Last come the distances from the present values, which give the tangent planes.
/// </summary>
internal sealed class ProductLemmas(Focus focus, Evaluator candidate, FormulaFactory factory, Budget budget)
{
    /// <summary>Longer sums and more lemmas at a time bring more new products than proofs.</summary>
    private const int LongestSum = 8, MostLemmas = 16;

    /// <summary>How many pairs of one kind are looked at.</summary>
    private const int MostPairs = 200;

    /// <summary>Tangents near a root are Newton's method, which may double the digits in each round and never arrive.</summary>
    private const int LongestDenominator = 256;

    private readonly List<Formula> _atoms = [.. focus.Atoms.Select(static seen => (Formula)seen.Node).Where(IsShortComparison)];
    private readonly List<Application> _products = [.. ProductsIn(focus)];

    /// <summary>The sign of a product follows from those of its factors.</summary>
    public static Formula Signs(LinearTerm a, LinearTerm b, LinearTerm product, FormulaFactory factory)
    {
        Rational[] signs = [1, -1];
        return factory.And(from s in signs from t in signs select Rules(s * a, t * b, s * t * product));

        Formula Rules(LinearTerm x, LinearTerm y, LinearTerm z) =>
            factory.And(Rule(x, y, z, isStrict: true), Rule(x, y, z, isStrict: false));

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
           let rest = LinearTerm.Of(Function.Product.Without(product, factor, factory)!)
           let isLinear = factory.Equal(LinearTerm.Of(product), value.Value * rest)
           select new Lemma(factory.Implies(factory.IsZero(LinearTerm.Of(factor) - value.Value), isLinear), product),
    ];

    /// <summary>Lemmas that the candidate violates: none if each product in focus is right, or at too fine a point.</summary>
    public List<Lemma> Find()
    {
        var wrong = _products.FindAll(IsWrong);
        if (Violated(wrong.SelectMany(ByEquations), mostNew: 4) is [_, ..] certain)
        {
            return certain;
        }

        List<Lemma> general =
        [
            .. Violated(wrong.SelectMany(Monotonicity), mostNew: 0),
            .. Violated(wrong.SelectMany(ByInequations), mostNew: 1),
            .. Violated(wrong.SelectMany(ByTwoAtoms), mostNew: 0),
        ];
        return general.Count > 0 ? general : wrong.FindAll(IsAtCoarsePoint).ConvertAll(Tangents);
    }

    private static IEnumerable<Application> ProductsIn(Focus focus) =>
        focus.Notable.Select(static seen => seen.Node).Where(IsProduct).Cast<Application>();

    private static bool IsProduct(Node term) => term is Application { Function: Function.Product };

    private static bool IsShortComparison(Formula atom) =>
        atom.Unsigned is Inequation or Equation && SumOf(atom).Monomials.Length <= LongestSum;

    private static LinearTerm Factor(Application product, int place) => LinearTerm.Of((Primary)product.Arguments[place]);

    private Rational ValueOf(LinearTerm term) => candidate.ValueOf(term);

    private bool IsWrong(Application product) =>
        ValueOf(Factor(product, 0)) * ValueOf(Factor(product, 1)) != candidate.ValueOf(product);

    private bool IsAtCoarsePoint(Application product) =>
        (ValueOf(Factor(product, 0)).Denominator * ValueOf(Factor(product, 1)).Denominator).GetBitLength() <= LongestDenominator;

    private bool IsNew(Primary monomial) => IsProduct(monomial) && !_products.Contains(monomial);

    /// <summary>The rules that the candidate breaks, of those that bring no more than so many new monomials.</summary>
    private List<Lemma> Violated(IEnumerable<Pair> pairs, int mostNew)
    {
        var lemmas = new List<Lemma>();
        foreach (var (product, a, b) in pairs.Take(MostPairs).TakeWhile(_ => lemmas.Count < MostLemmas))
        {
            budget.Spend(16L * (a.Monomials.Length + 1) * (b.Monomials.Length + 1));
            var (result, sign) = (Function.Product.Of(a, b, factory), ValueOf(a).Sign * ValueOf(b).Sign);
            if (ValueOf(result).Sign != sign && result.Primaries.Count(IsNew) <= mostNew)
            {
                var rule = ValueOf(a).IsZero
                    ? factory.Implies(factory.IsZero(a), factory.IsZero(result))
                    : Signs(a, b, result, factory);
                lemmas.Add(new(rule, product) { Delay = 1 });
            }
        }

        return lemmas;
    }

    private Lemma Tangents(Application product)
    {
        var (a, b) = (Factor(product, 0), Factor(product, 1));
        var (x, y) = (ValueOf(a), ValueOf(b));
        var result = LinearTerm.Of(product) - (y * a) - (x * b) + (x * y);
        return new(Signs(a - x, b - y, result, factory), product);
    }

    /// <summary>A remainder has few values, so its present one is as good as an equation.</summary>
    private IEnumerable<Pair> ByEquations(Application product)
    {
        var remainders = Function.Product.FactorsOf(product).OfType<Remainder>();
        var values = remainders.Select(rest => factory.IsZero(LinearTerm.Of(rest) - candidate.ValueOf(rest)));
        return Multiples(product, values.Concat(_atoms).OfType<Equation>());
    }

    private IEnumerable<Pair> ByInequations(Application product) =>
        Multiples(product, _atoms.Where(static atom => atom is not Equation));

    private IEnumerable<Pair> ByTwoAtoms(Application product) =>
        from pair in Multiples(product, _atoms)
        from partner in _atoms
        where !SumOf(partner).CoefficientOf(pair.B.AsPrimary!).IsZero
        select pair with { B = DistanceOf(partner) };

    /// <summary>Each atom that has a part of a monomial, with the rest of that monomial.</summary>
    private IEnumerable<Pair> Multiples(Application product, IEnumerable<Formula> atoms)
    {
        budget.Spend(4L * _atoms.Count);
        return atoms.SelectMany(
            atom => Quotients([product], SumOf(atom).Primaries),
            (atom, rest) => new Pair(product, DistanceOf(atom), LinearTerm.Of(rest)));
    }

    /// <summary>Compares a monomial with those that share a part of it, and with that part itself.</summary>
    private IEnumerable<Pair> Monotonicity(Application product)
    {
        var factors = Function.Product.FactorsOf(product).Distinct().ToList();
        budget.Spend(8L * factors.Count * _products.Count);
        return
            from shared in Quotients([product], factors).Union(factors)
            let others = Quotients(_products.Where(other => other != product), [shared]).Select(LinearTerm.Of)
            from other in others.Concat([LinearTerm.Of(1), LinearTerm.Of(-1)])
            from rest in Quotients([product], [shared])
            select new Pair(product, LinearTerm.Of(rest) - other, LinearTerm.Of(shared));
    }

    private IEnumerable<Primary> Quotients(IEnumerable<Primary> monomials, IEnumerable<Primary> divisors) =>
        from monomial in monomials
        from divisor in divisors
        let quotient = Function.Product.Without(monomial, divisor, factory)
        where quotient is not null
        select quotient;

    private static LinearTerm SumOf(Formula atom) => ((Atom)atom.Unsigned).Sum;

    /// <summary>A term that is zero where the atom is tight.</summary>
    private static LinearTerm DistanceOf(Formula atom) =>
        ((Atom)atom.Unsigned).Difference - (atom is Not { Operand: Inequation { Sum.HasReal: false } } ? 1 : 0);

    /// <summary>Two terms whose product has a wrong monomial in it.</summary>
    private readonly record struct Pair(Application Product, LinearTerm A, LinearTerm B);
}
