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
        return context.Solve(budget =>
        {
            var result = new QuantifierElimination(_solver, budget).Eliminate(formula);
            return FormulaPrinter.Print(WithoutAxioms(result), budget);
        });
    }

    /// <summary><c>simplify</c>.</summary>
    public string Simplify(Term term)
    {
        var value = context.Elaborate([term], elaborator => elaborator.Elaborate(term));
        return context.Solve(budget =>
        {
            var elimination = new QuantifierElimination(_solver, budget);
            return value.ToNode(_solver.Factory) is Primary other
                ? FormulaPrinter.Print(elimination.Simplify(LinearTerm.Of(other)), context.SortOf(value), budget)
                : FormulaPrinter.Print(elimination.Simplify(value.Formula), budget);
        });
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
            var goal = eliminates ? WithoutAxioms(elimination.Eliminate(whole)) : elimination.Simplify(whole);
            var conjuncts = FormulaPrinter.InReadingOrder(goal.Conjuncts()).Select(part => FormulaPrinter.Print(part, budget));
            return $"(goals {Printer.List(["goal", .. conjuncts, ":precision precise :depth 1"])})";
        });
    }

    private static Formula WithoutAxioms(Formula result) => result.Traits.HasFlag(Traits.Axiom)
        ? throw ScriptContext.NotAvailable(
            "the formula", "a quantified variable is no number or Bool, or stands under a function or a nonlinear operator")
        : result;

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
