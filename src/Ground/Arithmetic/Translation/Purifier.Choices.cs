using System.Diagnostics.CodeAnalysis;
using SmtRva.Ground.Encoding;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

// The ite of terms. A tree of them becomes one auxiliary variable that equals the leaf whose path is taken (Kim, Somenzi and
// Jin, SAT 2009), unless every atom on it can be lifted to the leaves.
internal sealed partial class Purifier
{
    /// <summary>A longer common part stays inside the branches, or a chain of ites would take quadratic space.</summary>
    private const int LongestCommonPart = 32;

    private readonly Dictionary<(Literal Condition, LinearTerm Then, LinearTerm Else), ChoiceAuxiliary> _choices = [];

    private LinearTerm Translate(Choice choice)
    {
        var condition = core.Encoder.LiteralOf(choice.Condition);
        if (core.Sat.IsSettled(condition))
        {
            return Purify(core.Sat.IsTrue(condition) ? choice.Then : choice.Else);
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
            var variable = core.Factory.NewVariable("ite", then.IsIntegral && otherwise.IsIntegral ? Sort.Int : Sort.Real);
            var values = ValuesOf(then) is { } first && ValuesOf(otherwise) is { } second ? first.Union(second) : null;
            choice = new(variable, condition, then, otherwise, values);
            _auxiliaries[variable] = _choices[(condition, then, otherwise)] = choice;
            foreach (var primary in then.Primaries.Concat(otherwise.Primaries))
            {
                ChoiceNamed(primary)?.Parents += 1;
            }
        }

        return LinearTerm.Of(choice.Variable);
    }

    /// <summary>
    /// The term with each ite(c, a, b) of two numbers as b + (a − b)·ite(c, 1, 0), or null if it has none. All weights of one
    /// condition then share a variable, so that the simplex sees how they go together.
    /// </summary>
    private LinearTerm? WithIndicators(LinearTerm term)
    {
        return _choices.Count > 0 && term.Monomials.Any(m => IsWeight(ChoiceNamed(m.Primary)))
            ? LinearTerm.Sum(term.Monomials.Select(m => m.Coefficient * Replace(m.Primary))) + term.Constant
            : null;

        static bool IsWeight([NotNullWhen(true)] ChoiceAuxiliary? choice) =>
            choice is { Then.IsConstant: true, Else.IsConstant: true }
            && !(choice.Then.Constant.IsOne && choice.Else.Constant.IsZero);

        LinearTerm Replace(Primary primary) => ChoiceNamed(primary) is var choice && IsWeight(choice)
            ? choice.Else + ((choice.Then - choice.Else).Constant * ChoiceOf(choice.Condition, LinearTerm.Of(1), LinearTerm.Zero))
            : LinearTerm.Of(primary);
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

    /// <summary>
    /// The distinct leaves of an ite, through the ites that it alone uses, each with the condition of reaching it.
    /// </summary>
    private Case[] CasesOf(ChoiceAuxiliary root)
    {
        if (root.Cases is { } known)
        {
            return known;
        }

        var paths = new List<Case>();
        var pending = new Stack<(Literal Path, ChoiceAuxiliary Choice)>([(Literal.True, root)]);
        while (pending.TryPop(out var next))
        {
            core.Encoder.Budget.Spend(Encoder.WorkPerNode);
            Follow(core.Circuit.And(next.Path, next.Choice.Condition), next.Choice.Then);
            Follow(core.Circuit.And(next.Path, !next.Choice.Condition), next.Choice.Else);
        }

        return root.Cases = [.. paths.GroupBy(static path => path.Leaf).Select(
            leaf => new Case(!core.Circuit.And([.. leaf.Select(static path => !path.Guard)]), leaf.Key))];

        void Follow(Literal path, LinearTerm branch)
        {
            if (branch is { Constant.IsZero: true, Monomials: [{ Coefficient.IsOne: true } only] }
                && ChoiceNamed(only.Primary) is { Parents: 1, Cases: null } inner)
            {
                pending.Push((path, inner));
            }
            else if (path != Literal.False)
            {
                paths.Add(new(path, branch));
            }
        }
    }

    private void Define(LinearTerm variable, ChoiceAuxiliary choice)
    {
        if (choice.Values is { } values)
        {
            AddDefiningClause(Constrain(variable - values.Greatest, Relation.AtMost));
            AddDefiningClause(Constrain(-(variable - values.Least), Relation.AtMost));
        }

        foreach (var (guard, leaf) in CasesOf(choice))
        {
            AddDefiningClause(!guard, Constrain(variable - leaf, Relation.AtMost));
            AddDefiningClause(!guard, Constrain(leaf - variable, Relation.AtMost));
        }
    }

    /// <summary>A leaf, and the literal that holds exactly when the ite takes it.</summary>
    private readonly record struct Case(Literal Guard, LinearTerm Leaf);

    private sealed class ChoiceAuxiliary(
        Variable variable, Literal condition, LinearTerm then, LinearTerm otherwise, ValueSet? values) : Auxiliary(variable)
    {
        public Literal Condition { get; } = condition;

        public LinearTerm Then { get; } = then;

        public LinearTerm Else { get; } = otherwise;

        /// <summary>Null unless all leaves are constants.</summary>
        public ValueSet? Values { get; } = values;

        /// <summary>How many branches of other ites mention this one.</summary>
        public int Parents { get; set; }

        public Case[]? Cases { get; set; }
    }
}
