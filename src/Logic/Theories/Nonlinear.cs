using System.Collections.Immutable;

namespace SmtRva.Logic;

internal partial class Function
{
    /// <summary>
    /// The product of two numbers. Products are multiplied out, and each monomial is its sorted factors nested to the right,
    /// so that polynomials which are equal by the laws of a ring are one linear term.
    /// </summary>
    public sealed class Product : Function
    {
        /// <summary>A product with more monomials, or a monomial with more factors, is left as it stands.</summary>
        private const int MostMonomials = 256, MostFactors = 16;

        private Product(Sort sort)
            : base("*", [sort, sort], sort)
        {
        }

        public static Product OfInts { get; } = new(Sort.Int);

        public static Product OfReals { get; } = new(Sort.Real);

        public override bool IsWeakened => true;

        public static LinearTerm Of(LinearTerm a, LinearTerm b, FormulaFactory factory)
        {
            if ((long)a.Monomials.Length * b.Monomials.Length > MostMonomials)
            {
                return LinearTerm.Of(AsItStands(factory.Pack(a), factory.Pack(b), factory));
            }

            var mixed =
                from m in a.Monomials
                from n in b.Monomials
                select new Monomial(m.Coefficient * n.Coefficient, Of(m.Primary, n.Primary, factory));
            return LinearTerm.Of(mixed).PlusMultiple(a.Constant, b).PlusMultiple(b.Constant, a.WithoutConstant);
        }

        /// <summary>The factors of a monomial, oldest first.</summary>
        public static IEnumerable<Primary> FactorsOf(Primary monomial)
        {
            for (; monomial is Application { Function: Product, Arguments: [var first, var rest] }; monomial = (Primary)rest)
            {
                yield return (Primary)first;
            }

            yield return monomial;
        }

        /// <summary>The monomial of one or more factors.</summary>
        public static Primary Of(IEnumerable<Primary> factors, FormulaFactory factory) =>
            factors.OrderByDescending(static factor => factor.Id).Aggregate((rest, first) => AsItStands(first, rest, factory));

        /// <summary>
        /// What is left of a monomial without the factors of another, if it has them all and more. In a product that was left as
        /// it stands a factor may itself be a product, and a divisor that is only part of it goes unnoticed.
        /// </summary>
        public static Primary? Without(Primary monomial, Primary divisor, FormulaFactory factory)
        {
            var factors = FactorsOf(monomial).ToList();
            var divides = factors.Remove(divisor) || FactorsOf(divisor).All(factors.Remove);
            return divides && factors.Count > 0 ? Of(factors, factory) : null;
        }

        public override Value ValueAt(ImmutableArray<Value> arguments, Model model) =>
            Value.Of(arguments[0].AsNumber * arguments[1].AsNumber);

        public override Node? Simplify(ImmutableArray<Node> arguments, FormulaFactory factory) =>
            factory.Pack(Of(LinearTerm.Of((Primary)arguments[0]), LinearTerm.Of((Primary)arguments[1]), factory));

        private static Primary Of(Primary a, Primary b, FormulaFactory factory) =>
            FactorsOf(a).Concat(FactorsOf(b)).Take(MostFactors + 1).ToList() is { Count: <= MostFactors } factors
                ? Of(factors, factory)
                : AsItStands(a, b, factory);

        private static Primary AsItStands(Primary a, Primary b, FormulaFactory factory) =>
            (Primary)factory.ApplyAsIs(a.Sort.IsInt && b.Sort.IsInt ? OfInts : OfReals, a, b);
    }

    /// <summary><c>/</c>, <c>div</c> or <c>mod</c>. An application remains only if the divisor is no constant.</summary>
    public sealed class Division : Function
    {
        private Division(string name, Sort sort)
            : base(name, [sort, sort], sort) => ByZero = new($"{name}0", [sort], sort);

        public static Division Exact { get; } = new("/", Sort.Real);

        public static Division Quotient { get; } = new("div", Sort.Int);

        public static Division Rest { get; } = new("mod", Sort.Int);

        public static ImmutableArray<Division> All { get; } = [Exact, Quotient, Rest];

        /// <summary>What dividing by zero gives: an unspecified function of the dividend.</summary>
        public Function ByZero { get; }

        public override bool IsWeakened => true;

        public LinearTerm Of(LinearTerm dividend, Rational divisor, FormulaFactory factory) =>
            divisor.IsZero ? factory.Compute(ByZero, dividend)
            : this == Exact ? dividend / divisor
            : this == Quotient ? factory.Div(dividend, divisor.Numerator)
            : factory.Mod(dividend, divisor.Numerator);

        public override Value ValueAt(ImmutableArray<Value> arguments, Model model)
        {
            var (dividend, divisor) = (arguments[0].AsNumber, arguments[1].AsNumber);
            if (divisor.IsZero)
            {
                return ByZero.ValueAt([arguments[0]], model);
            }

            var rest = this == Exact ? Rational.Zero : dividend.Mod(divisor.Abs());
            return Value.Of(this == Rest ? rest : (dividend - rest) / divisor);
        }

        public override Node? Simplify(ImmutableArray<Node> arguments, FormulaFactory factory) =>
            arguments[1] is PackedSum { Term: { IsConstant: true, Constant: var divisor } }
                ? factory.Pack(Of(LinearTerm.Of((Primary)arguments[0]), divisor, factory))
                : null;
    }
}
