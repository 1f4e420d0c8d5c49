using System.Collections.Immutable;

namespace SmtRva.Logic;

/// <summary>
/// A function symbol, compared by identity. A plain one is uninterpreted: it means whatever its table in a model says. A theory
/// adds its own by a subclass that gives the meaning.
/// </summary>
internal partial class Function(string name, ImmutableArray<Sort> domain, Sort range)
{
    public string Name { get; } = name;

    public ImmutableArray<Sort> Domain { get; } = domain;

    public Sort Range { get; } = range;

    public bool IsUninterpreted => GetType() == typeof(Function);

    /// <summary>Whether the engines take it for an uninterpreted function, although it has a meaning.</summary>
    public virtual bool IsWeakened => false;

    /// <summary>What any application of it has.</summary>
    public Traits Traits =>
        Range.Traits | Traits.Application | (IsWeakened ? Traits.Weakened : 0) | (this is Foreign ? Traits.Foreign : 0);

    public virtual Value ValueAt(ImmutableArray<Value> arguments, Model model) => model.LookUp(this, arguments);

    /// <summary>A simpler term equal to the application, if a look at the arguments shows one.</summary>
    public virtual Node? Simplify(ImmutableArray<Node> arguments, FormulaFactory factory) => null;

    public override string ToString() => Name;

    public sealed class Ite(Sort sort) : Function("ite", [Sort.Bool, sort, sort], sort)
    {
        public override Value ValueAt(ImmutableArray<Value> arguments, Model model) => arguments[arguments[0].IsTrue ? 1 : 2];

        public override Node? Simplify(ImmutableArray<Node> arguments, FormulaFactory factory) =>
            factory.Choose((Formula)arguments[0], arguments[1], arguments[2]);
    }

    /// <summary>Says of many terms that no two are equal, without an atom for each pair.</summary>
    public sealed class Distinct(Sort sort, int count) : Function("distinct", [.. Enumerable.Repeat(sort, count)], Sort.Bool)
    {
        /// <summary>The same as an atom for each pair.</summary>
        public static Formula Pairwise(IReadOnlyList<Node> terms, FormulaFactory factory, Budget budget)
        {
            var pairs = new List<Formula>();
            for (var first = 0; first < terms.Count; first++)
            {
                for (var second = first + 1; second < terms.Count; second++)
                {
                    budget.Spend(Transformer.WorkPerNode);
                    pairs.Add(!factory.Same(terms[first], terms[second]));
                }
            }

            return factory.And(pairs);
        }

        public override Value ValueAt(ImmutableArray<Value> arguments, Model model) =>
            Value.Of(arguments.ToHashSet().Count == arguments.Length);
    }

    /// <summary>An operator or a literal of a theory that the solver lacks, so that no model of it can be confirmed.</summary>
    public sealed class Foreign(string name, ImmutableArray<Sort> domain, Sort range) : Function(name, domain, range)
    {
        public override bool IsWeakened => true;

        /// <summary>Of a literal, a number that no literal of another value has.</summary>
        public Rational? Code { get; init; }
    }
}
