using SmtRva.Logic;

namespace SmtRva.Fuzz;

/// <summary>The public library: its solver, its sets and their comparison, elimination and interpolation.</summary>
internal sealed class LibraryExaminer(IReadOnlyList<Peer> peers, long work) : Examiner(peers, work)
{
    private readonly ResourceLimits _limits = new() { Work = 4 * work };

    protected override void Examine(List<Expression> formulas)
    {
        var conditions = formulas.ConvertAll(new ConditionBuilder(Script.Constants, Random.Next()).Of);
        Attempt("solvers", () => ExamineSolver(formulas, conditions));
        Attempt("sets", () => ExamineSets(formulas[0], conditions[0], formulas[^1], conditions[^1]));
        Attempt("formulas", () => ExamineFormulas(formulas[0], conditions[0], formulas[^1], conditions[^1]));
    }

    private static void Require(bool holds, string claim)
    {
        if (!holds)
        {
            throw new FaultException($"it is false that {claim}");
        }
    }

    private static Expression Written(Condition condition) => new(condition.ToSmtLib(), Sort.Bool);

    private void Attempt(string kind, Action examination)
    {
        try
        {
            examination();
            Tally.Add(kind);
        }
        catch (ResourceLimitException)
        {
            Tally.Add("limits");
        }
        catch (Exception crash) when (crash is not FaultException)
        {
            throw new FaultException($"a crash among {kind}: {crash}");
        }
    }

    private void ExamineSolver(List<Expression> formulas, List<Condition> conditions)
    {
        var (solver, standing) = (new SmtSolver(_limits), new List<Expression>());
        foreach (var (formula, condition) in formulas.Zip(conditions))
        {
            solver.Push();
            solver.Assert(condition);
            standing.Add(formula);
            var answer = solver.Check();
            if (answer == CheckResult.Sat)
            {
                Satisfy($"{solver.Model} is a model", [.. standing, .. Equations(solver.Model!)]);
            }
            else if (answer == CheckResult.Unsat)
            {
                Refute("the assertions contradict each other", standing);
            }

            if (answer != CheckResult.Sat || Random.Next(4) == 0)
            {
                solver.Pop();
                standing.RemoveAt(standing.Count - 1);
            }
        }
    }

    private void ExamineSets(Expression a, Condition inA, Expression b, Condition inB)
    {
        var (first, second) = (VectorSet.Of(inA, _limits), VectorSet.Of(inB, _limits));
        Require(first.SetEquals(VectorSet.Parse($"{Script.FromScratch([a])}", _limits)), "a script gives its condition's set");
        Require(first.SetEquals(first.Except(second).Union(second.Intersect(first))), "a set is the union of its two parts");
        Decide(first.IsSubsetOf(second), "the first set lies in the second", a, Not(b));
        Decide(first.SetEquals(second), "the sets are equal", Formula("xor", a, b));
        Decide(first.Complement().IsEmpty, "the first set is everything", Not(a));
        if (first.Symbols is [var erased, ..])
        {
            var shadow = VectorSet.Of(Condition.Exists([erased], inA), _limits);
            Require(first.Project(first.Symbols.Skip(1)).SetEquals(shadow), "projection is a quantifier");
        }

        if (first.Union(second).Sample() is { } point)
        {
            var isInFirst = first.Contains(point);
            Satisfy($"{point} is where it is said to be", [isInFirst ? a : Formula("and", Not(a), b), .. Equations(point)]);
        }
    }

    private void ExamineFormulas(Expression a, Condition inA, Expression b, Condition inB)
    {
        var equivalent = Written(inA.EliminateQuantifiers(_limits));
        Refute($"{equivalent} is an equivalent", Formula("xor", a, equivalent));
        if (inA.InterpolantAgainst(inB, _limits) is { } found && Written(found) is var interpolant)
        {
            Refute($"{interpolant} is an interpolant", Formula("ite", interpolant, b, a));
        }
        else
        {
            Satisfy("there is no interpolant", a, b);
        }
    }

    /// <summary>Fails unless a claim is true just if it has no counterexample.</summary>
    private void Decide(bool isTrue, string claim, params IEnumerable<Expression> counterexample)
    {
        Action<string, IEnumerable<Expression>> expect = isTrue ? Refute : Satisfy;
        expect($"'{claim}' is {isTrue}", counterexample);
    }

    private IEnumerable<Expression> Equations(Valuation point) =>
        from symbol in point.Symbols
        let constant = Script.Constants.Single(constant => constant.Head == symbol.Name)
        select Formula("=", constant, Expression.Literal(point[symbol].Value, constant.Sort));
}
