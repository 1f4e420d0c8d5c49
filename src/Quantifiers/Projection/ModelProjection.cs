using SmtRva.Ground.Arithmetic;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// Model-based projection (Komuravelli, Gurfinkel and Chaki, CAV 2014): of the cases into which quantifier elimination
/// would split a conjunction of literals, only the one that a given model lies in. The result holds in the model and
/// implies that the unknowns have values; and over all models there are finitely many results, so the game ends.
/// Reals go first. A floor or a remainder of an unknown becomes one more Int unknown, and what Ints are compared with
/// is rounded by floors of the kept variables, so any mixture of sorts is covered.
/// </summary>
internal sealed partial class ModelProjection
{
    /// <summary>Making a constraint merges, scales and hashes its monomials.</summary>
    private const int WorkPerMonomial = 12;

    private readonly FormulaFactory _factory;
    private readonly Budget _budget;
    private readonly VariableSet _kept;
    private readonly Model _model;
    private readonly Evaluator _evaluator;
    private readonly ConstraintSet _open = new();
    private readonly ConstraintSet _finished = new();
    private readonly List<Formula> _result = [];

    private ModelProjection(FormulaFactory factory, VariableSet kept, Model model, Budget budget)
    {
        (_factory, _kept, _budget, _model) = (factory, kept, budget, new(model));
        _evaluator = new(_model);
    }

    /// <summary>Projects literals that are true in the model, and have no <see cref="Choice"/>, on the kept variables.</summary>
    public static List<Formula> Of(
        IEnumerable<Formula> literals, VariableSet kept, Model model, FormulaFactory factory, Budget budget)
    {
        budget.Spend(model.Values.Count);
        return new ModelProjection(factory, kept, model, budget).Run(literals);
    }

    private List<Formula> Run(IEnumerable<Formula> literals)
    {
        var purifier = new Purifier(this);
        foreach (var literal in literals)
        {
            purifier.Add(literal);
        }

        while (Cheapest() is var (unknown, step))
        {
            if (step != Step.IntegerBounds || !TryMerge(unknown))
            {
                Eliminate(unknown, _open.Extract(unknown));
            }
        }

        _result.AddRange(_finished.Constraints.Select(constraint => constraint.ToFormula(_factory)));
        return [.. _result.Where(static literal => !literal.IsTrue).Distinct()];
    }

    private bool IsUnknown(Primary primary) => primary is Variable variable && !_kept.Contains(variable);

    private bool HasUnknown(LinearTerm term) => term.Monomials.Any(m => IsUnknown(m.Primary));

    private Rational ValueOf(LinearTerm term) => _evaluator.ValueOf(term);

    private Variable NewInteger(Rational value)
    {
        var unknown = _factory.NewVariable("k", Sort.Int);
        _model[unknown] = value;
        return unknown;
    }

    private void Add(LinearConstraint constraint)
    {
        _budget.Spend(WorkPerMonomial * (constraint.Term.Monomials.Length + 1));
        if (constraint.Normalised() is { } normal)
        {
            (HasUnknown(normal.Term) ? _open : _finished).Add(normal);
        }
    }

    private void Eliminate(Variable unknown, List<LinearConstraint> constraints)
    {
        var equations = constraints.FindAll(static constraint => constraint.Demand == Demand.Zero);
        if (equations.Count > 0)
        {
            var simplest = equations.MinBy(e => (e.Term.CoefficientOf(unknown).Abs(), e.Term.Monomials.Length));
            Solve(unknown, simplest.Term, constraints);
        }
        else if (constraints.FindIndex(static constraint => constraint.Demand == Demand.Multiple) is >= 0 and var index)
        {
            SolveCongruence(unknown, constraints[index], constraints);
        }
        else
        {
            EliminateBounded(unknown, constraints);
        }
    }

    /// <summary>a·y + t = 0 gives y = −t/a, which for an Int needs t to be a multiple of a.</summary>
    private void Solve(Variable unknown, LinearTerm zero, List<LinearConstraint> constraints)
    {
        var coefficient = zero.CoefficientOf(unknown);
        if (unknown.Sort == Sort.Int)
        {
            Add(new(zero.Without(unknown), Demand.Multiple, coefficient.Abs()));
        }

        foreach (var constraint in constraints)
        {
            Add(Cancel(unknown, constraint, zero));
        }
    }

    /// <summary>The constraint without the unknown, given a term that has it and is zero.</summary>
    private static LinearConstraint Cancel(Variable unknown, LinearConstraint constraint, LinearTerm zero) => constraint with
    {
        Term = constraint.Term.PlusMultiple(-constraint.Term.CoefficientOf(unknown) / zero.CoefficientOf(unknown), zero),
    };

    /// <summary>Turns literals into constraints in which unknowns occur only as summands.</summary>
    private sealed class Purifier(ModelProjection projection) : Transformer(projection._factory, projection._budget)
    {
        public void Add(Formula literal)
        {
            if (literal.Unsigned is not Atom atom)
            {
                projection._result.AddRange(literal.FreeVariables.Any(projection.IsUnknown) ? [] : [literal]);
                return;
            }

            var isPositive = literal == atom;
            var term = (atom.Sum.Monomials.All(static m => m.Primary is Variable) ? atom.Sum : Apply(atom.Sum)) - atom.Constant;
            switch (atom)
            {
                case Inequation inequation:
                    projection.Add(LinearConstraint.Bound(isPositive ? term : -term, inequation.IsStrict == isPositive));
                    break;
                case Congruence congruence when projection.HasUnknown(term):
                    AddCongruence(term, congruence.Modulus, isPositive);
                    break;
                case Congruence:
                    projection._result.Add(literal);
                    break;
                default:
                    projection.Add(new(term, isPositive ? Demand.Zero : Demand.NotZero));
                    break;
            }
        }

        protected override LinearTerm Transform(Primary primary) => primary switch
        {
            Floor floor when Apply(floor.Argument) is var argument && projection.HasUnknown(argument) => Quotient(argument, 1),
            Remainder remainder when Apply(remainder.Dividend) is var dividend && projection.HasUnknown(dividend) =>
                dividend - (remainder.Modulus * Quotient(dividend, remainder.Modulus)),
            _ => LinearTerm.Of(primary),
        };

        private void AddCongruence(LinearTerm term, Rational modulus, bool isPositive)
        {
            if (!isPositive)
            {
                projection.Add(LinearConstraint.Bound((modulus * Quotient(term, modulus)) - term, isStrict: true));
            }
            else if (term.Monomials.Any(m => m.Primary.Sort == Sort.Real && projection.IsUnknown(m.Primary)))
            {
                var multiplier = LinearTerm.Of(projection.NewInteger(projection.ValueOf(term) / modulus));
                projection.Add(new(term - (modulus * multiplier), Demand.Zero));
            }
            else
            {
                projection.Add(new(term, Demand.Multiple, modulus));
            }
        }

        /// <summary>A new unknown q with divisor·q ≤ term &lt; divisor·(q + 1).</summary>
        private LinearTerm Quotient(LinearTerm term, Rational divisor)
        {
            var quotient = LinearTerm.Of(projection.NewInteger((projection.ValueOf(term) / divisor).Floor()));
            var rest = term - (divisor * quotient);
            projection.Add(LinearConstraint.Bound(-rest, isStrict: false));
            projection.Add(LinearConstraint.Bound(rest - divisor, isStrict: true));
            return quotient;
        }
    }
}
