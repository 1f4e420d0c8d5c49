using SmtRva.Logic;
using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary>What <c>minimize</c>, <c>maximize</c> or <c>assert-soft</c> asks for. Bounds are written as Z3 writes them.</summary>
/// <param name="Text">The term as it was written, or the name of a group of soft constraints.</param>
/// <param name="Term">Its meaning, or the group's penalty.</param>
/// <param name="Sort">Int or Real.</param>
/// <param name="IsMaximum">The direction.</param>
internal sealed record Objective(string Text, LinearTerm Term, Sort Sort, bool IsMaximum)
{
    /// <summary>The soft constraints whose penalty this is, if it is one.</summary>
    public IReadOnlyList<Soft>? Softs { get; private init; }

    /// <summary>A group of one soft constraint. Unless it says otherwise, it weighs 1 and its group has the empty name.</summary>
    public static Objective Of(Command.AssertSoft command, Elaborator elaborator, FormulaFactory factory)
    {
        var (group, weight) = ("", Rational.One);
        foreach (var (keyword, value) in command.Parameters)
        {
            (group, weight) = (keyword.Name, value) switch
            {
                (":id", SmtFrontend.Term.Leaf) => (Printer.Symbol(value.Head.Name), weight),
                (":weight" or ":dweight", _)
                    when elaborator.Elaborate(value) is { IsNumber: true, Term.IsConstant: true } number =>
                    (group, number.Term.Constant),

                // Going on as if nothing had been said would give the optimum of another problem.
                _ => throw new RefusalException(
                    "a soft constraint takes a number as :weight and a symbol as :id", keyword.Position),
            };
        }

        var formula = elaborator.ElaborateFormula(command.Term);
        var penalty = factory.Ite(formula, LinearTerm.Zero, LinearTerm.Of(weight));
        return new(group, penalty, weight.IsInteger ? Sort.Int : Sort.Real, IsMaximum: false) { Softs = [new(formula, weight)] };
    }

    /// <summary>The objectives with each group of soft constraints made one, in the place of its first.</summary>
    public static List<Objective> Grouped(IEnumerable<Objective> objectives) =>
    [
        .. objectives.Index()
            .GroupBy(static entry => (entry.Item.Text, entry.Item.Softs is null ? entry.Index : -1), static entry => entry.Item)
            .Select(static group => group.First() with
            {
                Term = LinearTerm.Sum(group.Select(static member => member.Term)),
                Sort = group.All(static member => member.Sort.IsInt) ? Sort.Int : Sort.Real,
                Softs = group.First().Softs is null ? null : [.. group.SelectMany(static member => member.Softs!)],
            }),
    ];

    /// <summary>The reply to <c>get-objectives</c>.</summary>
    public static string Print(IEnumerable<Objective> objectives, IEnumerable<Optimum> optima, int? decimalPlaces)
    {
        var bounds = objectives.Zip(optima, (goal, optimum) => $"({goal.Text} {goal.Bound(optimum, decimalPlaces)})");
        return Printer.List(["objectives", .. bounds]);
    }

    public Optimum Optimise(Optimisation optimisation) =>
        Softs is not null ? optimisation.Satisfy(Softs, Term)
        : IsMaximum ? optimisation.Maximise(Term)
        : optimisation.Maximise(-Term).Negated;

    private string Bound(Optimum optimum, int? decimalPlaces)
    {
        return optimum switch
        {
            { Range: var (least, greatest) } => $"(interval {End(least, isUpper: false)} {End(greatest, isUpper: true)})",
            { Value: null } or { IsAttained: true } => End(optimum.Value, IsMaximum),
            { Value.IsZero: true } => IsMaximum ? "(* (- 1) epsilon)" : "epsilon",
            _ => $"(+ {End(optimum.Value, IsMaximum)} {(IsMaximum ? "(* (- 1.0) epsilon)" : "epsilon")})",
        };

        string End(Rational? value, bool isUpper) =>
            value is { } number ? Printer.Value(Value.Of(number), Sort, decimalPlaces) : isUpper ? "oo" : "(* (- 1) oo)";
    }
}
