using System.Collections.Immutable;
using System.Runtime.InteropServices;
using SmtRva.Logic;

namespace SmtRva.Ground.Encoding;

/// <summary>
/// Finds the ite that clauses spell out: c → x = a and ¬c → x = b are x = ite(c, a, b), and so on for any decision tree. As an
/// equation it can eliminate x, and it shows the simplex what the cases share before any is chosen. A table that adds up weights
/// of its conditions becomes their sum.
/// </summary>
internal sealed class CaseTables(FormulaFactory factory)
{
    private const int LongestClause = 12;

    private readonly Dictionary<Variable, List<Case>> _cases = [];
    private readonly HashSet<Formula> _replaced = [];

    /// <summary>Whether an equation that <see cref="Resolve"/> gave implies a clause. No equation replaces itself.</summary>
    public bool Replaces(Formula conjunct) => conjunct is Not { Operand: And } && _replaced.Contains(conjunct);

    /// <summary>Notes the cases, if any, in a formula that is about to be asserted for good.</summary>
    public void Offer(Formula conjunct)
    {
        if (conjunct is not Not { Operand: And { Operands: { Length: <= LongestClause } denied } })
        {
            return;
        }

        foreach (var operand in denied)
        {
            if (operand is Not { Operand: Equation { Sum.Monomials.Length: <= Definitions.LongestChoice } equation })
            {
                foreach (var monomial in equation.Sum.Monomials)
                {
                    if (Definitions.Solvable(equation, monomial) is { } variable)
                    {
                        (CollectionsMarshal.GetValueRefOrAddDefault(_cases, variable, out _) ??= []).Add(new(conjunct, equation));
                    }
                }
            }
        }
    }

    /// <summary>Equations that follow from the formulas offered since the last call.</summary>
    public List<Formula> Resolve(Budget budget)
    {
        var equations = new List<Formula>();
        var tables = _cases.Where(static table => table.Value.Count > 1);
        foreach (var (variable, cases) in tables.OrderByDescending(static table => table.Key.Id))
        {
            var used = new List<Case>();
            cases.RemoveAll(one => Replaces(one.Clause));
            if (TreeOf(variable, cases, 0, used, budget) is { } tree)
            {
                equations.Add(factory.Equal(LinearTerm.Of(variable), tree));
                _replaced.UnionWith(used.Select(static one => one.Clause));
                _replaced.Add(factory.Or(used.Select(static one => one.Equation)));
            }
        }

        _cases.Clear();
        return equations;
    }

    /// <summary>The value of the variable under so many conditions, which all the given cases have, or null.</summary>
    private LinearTerm? TreeOf(Variable variable, List<Case> cases, int depth, List<Case> used, Budget budget)
    {
        budget.Record(8 * cases.Count);
        if (cases.Find(one => one.Denied.Length == depth + 1) is { Equation: var equation } leaf)
        {
            used.Add(leaf);
            return equation.Difference.Without(variable) / -equation.Sum.CoefficientOf(variable);
        }

        var counts = cases.SelectMany(static one => one.Conditions).CountBy(static condition => condition).ToDictionary();
        var split = counts.Keys.Where(IsSplit).MaxBy(condition => counts[condition] + counts[!condition]);
        if (split is null || Branch(split) is not { } then || Branch(!split) is not { } otherwise)
        {
            return null;
        }

        return then - otherwise is { IsConstant: true, Constant: var weight }
            ? otherwise.PlusMultiple(weight, factory.Ite(split, LinearTerm.Of(1), LinearTerm.Zero))
            : factory.Ite(split, then, otherwise);

        bool IsSplit(Formula condition) => condition is not Not && counts.ContainsKey(!condition)
            && (condition is not Atom atom || atom.Sum.CoefficientOf(variable).IsZero);

        LinearTerm? Branch(Formula condition) =>
            TreeOf(variable, cases.FindAll(one => one.Conditions.Contains(condition)), depth + 1, used, budget);
    }

    /// <summary>A clause, read as conditions that imply an equation.</summary>
    private sealed record Case(Formula Clause, Equation Equation)
    {
        public ImmutableArray<Formula> Denied => ((And)Clause.Unsigned).Operands;

        public IEnumerable<Formula> Conditions => Denied.Where(operand => operand != !Equation);
    }
}
