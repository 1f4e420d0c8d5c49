using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// Renames the variables of a formula, free and bound, to standard ones by their order, so that copies coincide.
/// </summary>
internal sealed class Placeholders(FormulaFactory factory)
{
    private readonly Lock _lock = new();
    private readonly Dictionary<(int Index, Sort Sort), Variable> _standard = [];

    /// <summary>The renamed formula, and the standard variable for each variable of the original.</summary>
    public (Formula Pattern, Dictionary<Primary, Primary> Renaming) PatternOf(Formula formula, Budget budget)
    {
        var bound = VariableSet.Union(Node.Reachable([formula]).OfType<Exists>().Select(static exists => exists.Variables));
        var renaming = new Dictionary<Primary, Primary>();
        foreach (var variable in formula.FreeVariables.Union(bound))
        {
            renaming[variable] = Standard(renaming.Count, variable.Sort);
        }

        return (new Renamer(renaming, factory, budget).Apply(formula), renaming);
    }

    private Variable Standard(int index, Sort sort)
    {
        lock (_lock)
        {
            return _standard.GetValueOrDefault((index, sort))
                ?? (_standard[(index, sort)] = factory.NewVariable($"_{index}", sort));
        }
    }

    // The renaming is one to one and covers binders too, so nothing can be captured.
    private sealed class Renamer(Dictionary<Primary, Primary> renaming, FormulaFactory factory, Budget budget)
        : Transformer(factory, budget)
    {
        protected override Formula Transform(Formula formula) => formula switch
        {
            Proposition proposition => Factory.Proposition(Rename(proposition.Variable)),
            Exists exists => Factory.Exists(exists.Variables.Select(Rename), Apply(exists.Body)),
            _ => base.Transform(formula),
        };

        protected override LinearTerm Transform(Primary primary) =>
            primary is Variable variable ? LinearTerm.Of(Rename(variable)) : base.Transform(primary);

        private Variable Rename(Variable variable) => (Variable)renaming[variable];
    }
}
