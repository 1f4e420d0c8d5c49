using SmtRva.Logic;
using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary>The commands that reply with an equivalent formula. They need no earlier check, and disturb none.</summary>
internal sealed class FormulaQueries(ScriptContext context)
{
    private readonly SolverContext _solver = context.Assertions.Decider.Context;

    /// <summary><c>get-qe</c>.</summary>
    public string Eliminate(Term term)
    {
        var formula = context.Elaborate([term], elaborator => elaborator.ElaborateFormula(term));
        return context.Solve(budget => Print(new QuantifierElimination(_solver, budget).Eliminate(formula), budget));
    }

    /// <summary><c>simplify</c>.</summary>
    public string Simplify(Term term)
    {
        var value = context.Elaborate([term], elaborator => elaborator.Elaborate(term));
        return context.Solve(budget => value.IsBool
            ? Print(new QuantifierElimination(_solver, budget).Simplify(value.Formula), budget)
            : Print(new QuantifierElimination(_solver, budget).Simplify(value.Term), context.SortOf(value), budget));
    }

    /// <summary><c>apply</c>: one goal, which is equivalent to the assertions.</summary>
    public string Apply(IReadOnlyList<Lexeme> tactics)
    {
        var eliminates = tactics.Select(Eliminates).ToList().Contains(true);
        var whole = context.Assertions.Incompleteness is { } shortfall
            ? throw ScriptContext.NotAvailable("the goal", shortfall.Message)
            : _solver.Factory.And(context.Assertions.All);
        return context.Solve(budget =>
        {
            var elimination = new QuantifierElimination(_solver, budget);
            var goal = eliminates ? elimination.Eliminate(whole) : elimination.Simplify(whole);
            var conjuncts = FormulaPrinter.InReadingOrder(goal.Conjuncts()).Select(conjunct => Print(conjunct, budget));
            return $"(goals {Printer.List(["goal", .. conjuncts, ":precision precise :depth 1"])})";
        });
    }

    public string Print(Formula formula, Budget budget)
    {
        RequireNames(formula.FreeVariables);
        return FormulaPrinter.Print(formula, budget);
    }

    private string Print(LinearTerm term, Sort sort, Budget budget)
    {
        RequireNames(term.FreeVariables);
        return FormulaPrinter.Print(term, sort, budget);
    }

    private void RequireNames(VariableSet variables)
    {
        if (variables.Any(variable => (context.Signature.Symbols.Find(variable.Name) as Meaning.Declared)?.Variable != variable))
        {
            throw ScriptContext.NotAvailable("the formula", "it depends on the value of a division by zero");
        }
    }

    /// <summary>Of z3's tactics, only those are taken that ask for nothing but an equivalent or a simpler goal.</summary>
    private static bool Eliminates(Lexeme tactic) => tactic.Name switch
    {
        "qe" or "qe2" or "qe_rec" => true,
        "simplify" or "ctx-simplify" or "ctx-solver-simplify" or "dom-simplify" or "unit-subsume-simplify" or "aig" => false,
        "qe-light" or "der" or "propagate-values" or "propagate-ineqs" or "solve-eqs" or "elim-uncnstr" or "skip" => false,
        "then" or "and-then" or "or-else" or "par-then" or "par-or" or "repeat" or "try-for" or "using-params" or "with" => false,
        _ => throw new ScriptException(
            $"the tactic {tactic} is not supported: apply takes those that simplify or eliminate quantifiers", tactic.Position),
    };
}
