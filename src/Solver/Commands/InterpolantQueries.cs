using SmtRva.Logic;
using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary>The commands that ask for interpolants, in the forms of SMTInterpol, z3 and cvc5.</summary>
internal sealed class InterpolantQueries(ScriptContext context)
{
    private readonly FormulaFactory _factory = context.Signature.Factory;
    private readonly HashSet<Formula> _mentioned = [];
    private readonly List<Part> _parts = [];

    /// <summary>
    /// <c>get-interpolants</c>. What is not mentioned joins the last part, so the others' interpolants hold with it and without.
    /// With no partition, each assertion is a part of a sequence.
    /// </summary>
    public string Tree(IReadOnlyList<Partition> partitions)
    {
        var refutation = context.Checks.Require<Outcome.Unsat>("an interpolant");
        if (partitions.Count == 0)
        {
            context.Assertions.All.ToList().ForEach(assertion => Add([assertion], Math.Min(_parts.Count, 1)));
        }
        else if (AddTrees(partitions) != 1 || IsSubtree(partitions[^1]))
        {
            throw new ScriptException(
                "the last part is the root of the tree, and cannot be a subtree", partitions[^1].Head.Position);
        }

        if (_parts.Count < 2)
        {
            throw new ScriptException("interpolants need at least two parts");
        }

        var assumptions = refutation.Assumptions.Select(static assumed => assumed.Formula);
        var background = context.Assertions.All.Concat(assumptions).Where(formula => !_mentioned.Contains(formula));
        _parts[^1] = _parts[^1] with { Formula = _factory.And(background.Append(_parts[^1].Formula)) };
        return Printer.List(Interpolate(_parts, reasonForNone: null));
    }

    /// <summary><c>get-interpolant</c>: cvc5's form if the first argument is a new name, and otherwise z3's.</summary>
    public string Single(Term first, Term second)
    {
        if (first is Term.Leaf { Head: { Word.IsSymbol: true } name } && context.Signature.IsFresh(name))
        {
            Part[] implication = [new(_factory.And(context.Assertions.All), 0), new(!Elaborate(second), 1)];
            var reason = context.Assertions.Incompleteness?.Message ?? "the assertions do not imply the formula";
            return $"(define-fun {Printer.Symbol(name.Name)} () Bool {Interpolate(implication, reason)[0]})";
        }

        return Interpolate([new(Elaborate(first), 0), new(Elaborate(second), 1)], "the formulas do not contradict each other")[0];
    }

    private static bool IsSubtree(Partition partition) => partition.Members is not (null or [{ Head.Name: "and" }, ..]);

    private Formula Elaborate(Term term) => context.Elaborate([term], elaborator => elaborator.ElaborateFormula(term));

    /// <summary>Adds the parts of a list, and says how many of them still lack a parent.</summary>
    private int AddTrees(IReadOnlyList<Partition> partitions)
    {
        var roots = 0;
        foreach (var partition in partitions)
        {
            if (IsSubtree(partition) && partition.Members is { } members)
            {
                roots += StackGuard.HasRoom ? AddTrees(members) : StackGuard.OnFreshStack(AddTrees, members);
                continue;
            }

            var labels = partition.Members?.Skip(1) ?? [partition];
            Add([.. labels.Select(Labelled)], roots);
            roots = 1;
        }

        return roots;
    }

    private Formula Labelled(Partition label) => label.Members is null
        ? Elaborate(new Term.Leaf(label.Head))
        : throw new ScriptException("expected the label of an assertion", label.Head.Position);

    private void Add(List<Formula> assertions, int children)
    {
        _mentioned.UnionWith(assertions);
        _parts.Add(new(_factory.And(assertions), children));
    }

    /// <param name="parts">The tree.</param>
    /// <param name="reasonForNone">What to say if the parts have a model, or null if the last check has shown otherwise.</param>
    private List<string> Interpolate(IReadOnlyList<Part> parts, string? reasonForNone) => context.Solve(budget =>
    {
        try
        {
            return new TreeInterpolation(context.Assertions.Decider.Context, budget) { IsRefuted = reasonForNone is null }
                .Of(parts)?.ConvertAll(interpolant => FormulaPrinter.Print(interpolant, budget))
                ?? throw ScriptContext.NotAvailable("an interpolant", reasonForNone ?? "the parts have a model");
        }
        catch (IncompleteException)
        {
            throw ScriptContext.NotAvailable(
                "an interpolant", "it would take reasoning about a shared function or array, an axiom, or a nonlinear term");
        }
    });
}
