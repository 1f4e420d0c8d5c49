using SmtRva.Logic;

namespace SmtRva.Search;

// The ite of terms (Kim, Somenzi and Jin, SAT 2009). An atom on an ite of constants needs no arithmetic: it is pushed to
// the leaves, sharing what was pushed before and skipping branches that cannot meet it. Any other ite is an auxiliary
// variable that equals one branch or the other.
internal sealed partial class Encoder
{
    /// <summary>Pushing atoms can multiply the size of a formula, so each ite in the input pays for only so many steps.</summary>
    private const int LiftsPerChoice = 200;
    private const int LiftedWidth = 1;

    /// <summary>A longer common part stays inside the branches, or a chain of ites would take quadratic space.</summary>
    private const int LongestCommonPart = 32;

    private readonly Dictionary<(LinearTerm Term, Relation Relation), Literal> _lifted = [];
    private readonly Dictionary<(Literal Condition, LinearTerm Then, LinearTerm Else), ChoiceAuxiliary> _choices = [];

    private LinearTerm Translate(Choice choice)
    {
        var condition = LiteralOf(choice.Condition);
        if (!sat.IsOpen(condition))
        {
            return Purify(sat.IsTrue(condition) ? choice.Then : choice.Else);
        }

        var (then, otherwise) = (Purify(choice.Then), Purify(choice.Else));
        if (then.Equals(otherwise))
        {
            return then;
        }

        // ite(c, t + g·a, t + g·b) = t + g·ite(c, a, b), which shows the simplex and the gcd what both branches share.
        var common = then.Monomials.Length > LongestCommonPart
            ? LinearTerm.Zero
            : then.WithoutConstant.Filter(m => otherwise.CoefficientOf(m.Primary) == m.Coefficient);
        if (common.IsConstant)
        {
            return ChoiceOf(condition, then, otherwise);
        }

        (then, otherwise) = (then - common, otherwise - common);
        var unit = Rational.Gcd(Rational.Gcd(then.Content, then.Constant), Rational.Gcd(otherwise.Content, otherwise.Constant));
        return common.PlusMultiple(unit, ChoiceOf(condition, then / unit, otherwise / unit));
    }

    private LinearTerm ChoiceOf(Literal condition, LinearTerm then, LinearTerm otherwise)
    {
        if (!_choices.TryGetValue((condition, then, otherwise), out var choice))
        {
            var variable = factory.NewVariable("ite", then.IsIntegral && otherwise.IsIntegral ? Sort.Int : Sort.Real);
            var values = ValuesOf(then) is { } first && ValuesOf(otherwise) is { } second ? first.Union(second) : null;
            _auxiliaries[variable] = _choices[(condition, then, otherwise)] = choice = new(variable, condition, then, otherwise, values);
            foreach (var primary in then.Primaries.Concat(otherwise.Primaries))
            {
                ChoiceNamed(primary)?.Parents += 1;
            }
        }

        return LinearTerm.Of(choice.Variable);
    }

    private ChoiceAuxiliary? ChoiceNamed(Primary primary) => _auxiliaries.GetValueOrDefault(primary) as ChoiceAuxiliary;

    private ValueSet? ValuesOf(LinearTerm term)
    {
        var values = ValueSet.Of(term.Constant);
        foreach (var (coefficient, primary) in term.Monomials)
        {
            if (ChoiceNamed(primary)?.Values is not { } summand)
            {
                return null;
            }

            values = values.PlusMultiple(coefficient, summand);
        }

        return values;
    }

    /// <summary>The literal for a relation of a pure term to zero.</summary>
    private Literal Compare(LinearTerm term, Relation relation)
    {
        if (term.IsConstant || term.Monomials.Length > LiftedWidth || ChoiceNamed(term.Monomials[^1].Primary) is not { } choice
            || term.Monomials.Any(m => ChoiceNamed(m.Primary)?.Values is null))
        {
            return Constrain(term, relation);
        }

        if (term.Monomials is [var (factor, _)] && relation == Relation.Equal)
        {
            if (choice.Values?.MayContain(-term.Constant / factor) == false)
            {
                return Literal.False;
            }

            term /= factor;
        }
        else if (ValuesOf(term) is { } values)
        {
            var (atLeast, atGreatest) = (Constrain(LinearTerm.Of(values.Least), relation), Constrain(LinearTerm.Of(values.Greatest), relation));
            if (relation == Relation.Equal ? !values.MayContain(0) : atLeast == atGreatest)
            {
                return atLeast;
            }
        }

        if (_lifted.TryGetValue((term, relation), out var literal))
        {
            return literal;
        }

        return _lifted.Count > (long)LiftsPerChoice * _choices.Count
            ? Constrain(term, relation)
            : _lifted[(term, relation)] = StackGuard.HasRoom ? Lift(term, relation, choice) : LiftOnFreshStack(term, relation, choice);
    }

    private Literal LiftOnFreshStack(LinearTerm term, Relation relation, ChoiceAuxiliary choice) =>
        StackGuard.OnFreshStack(() => Lift(term, relation, choice));

    private Literal Lift(LinearTerm term, Relation relation, ChoiceAuxiliary choice)
    {
        Budget.Spend(WorkPerNode);
        var factor = term.Monomials[^1].Coefficient;
        var rest = term.Monomials.Length == 1 ? LinearTerm.Of(term.Constant) : term.Without(choice.Variable);
        var then = Compare(rest.PlusMultiple(factor, choice.Then), relation);
        return circuit.Ite(choice.Condition, then, Compare(rest.PlusMultiple(factor, choice.Else), relation));
    }

    /// <summary>Equates the variable with each leaf under the conditions on its path, through the ites that it alone uses.</summary>
    private void Define(LinearTerm variable, ChoiceAuxiliary root)
    {
        if (root.Values is { } values)
        {
            Define(Constrain(variable - values.Greatest, Relation.AtMost));
            Define(Constrain(-(variable - values.Least), Relation.AtMost));
        }

        var pending = new Stack<(Literal Path, ChoiceAuxiliary Choice)>([(Literal.True, root)]);
        while (pending.TryPop(out var next))
        {
            DefineBranch(next.Path, next.Choice.Condition, next.Choice.Then);
            DefineBranch(next.Path, !next.Choice.Condition, next.Choice.Else);
        }

        void DefineBranch(Literal path, Literal condition, LinearTerm branch)
        {
            if (branch is { Constant.IsZero: true, Monomials: [{ Coefficient.IsOne: true } only] }
                && ChoiceNamed(only.Primary) is { Parents: 1, IsRequired: false } inner)
            {
                pending.Push((circuit.And(path, condition), inner));
            }
            else if (!sat.IsFalse(path) && !sat.IsFalse(condition))
            {
                Define(!path, !condition, Constrain(variable - branch, Relation.AtMost));
                Define(!path, !condition, Constrain(branch - variable, Relation.AtMost));
            }
        }
    }

    private sealed class ChoiceAuxiliary(Variable variable, Literal condition, LinearTerm then, LinearTerm otherwise, ValueSet? values)
        : Auxiliary(variable)
    {
        public Literal Condition { get; } = condition;

        public LinearTerm Then { get; } = then;

        public LinearTerm Else { get; } = otherwise;

        /// <summary>Null unless all leaves are constants.</summary>
        public ValueSet? Values { get; } = values;

        /// <summary>How many branches of other ites mention this one.</summary>
        public int Parents { get; set; }
    }
}
