using System.Diagnostics;

namespace SmtRva.Logic;

/// <summary>Replaces free variables, all at once and without capture. Give every replacement before the first use.</summary>
internal sealed class Substitution(FormulaFactory factory, Budget budget) : Transformer(factory, budget)
{
    private readonly Dictionary<Variable, LinearTerm> _terms = [];
    private readonly Dictionary<Variable, Formula> _formulas = [];
    private HashSet<Variable>? _introduced;

    /// <summary>The parts of a block after its variables are renamed to fresh ones.</summary>
    public static (List<Variable> Variables, Formula Body) Refresh(Exists exists, FormulaFactory factory, Budget budget)
    {
        var renaming = new Substitution(factory, budget);
        var fresh = exists.Variables.Select(variable => factory.NewVariable(variable.Name, variable.Sort)).ToList();
        foreach (var (variable, other) in exists.Variables.Zip(fresh))
        {
            renaming.Rename(variable, other);
        }

        return (fresh, renaming.Apply(exists.Body));
    }

    /// <summary>Replaces an Int by an integral term, or a Real by any term.</summary>
    public Substitution Replace(Variable variable, LinearTerm term)
    {
        Debug.Assert(variable.Sort == Sort.Real || (variable.Sort == Sort.Int && term.IsIntegral), "The sorts must agree.");
        _terms[variable] = term;
        return this;
    }

    public Substitution Replace(Variable variable, Formula formula)
    {
        Debug.Assert(variable.Sort == Sort.Bool, "The sorts must agree.");
        _formulas[variable] = formula;
        return this;
    }

    public Substitution Rename(Variable variable, Variable other) =>
        variable.Sort == Sort.Bool ? Replace(variable, Factory.Proposition(other)) : Replace(variable, LinearTerm.Of(other));

    /// <summary>Replaces each of the variables by its value in the model.</summary>
    public Substitution Fix(IEnumerable<Variable> variables, Model model)
    {
        foreach (var variable in variables)
        {
            _ = variable.Sort == Sort.Bool
                ? Replace(variable, Factory.Constant(model.IsTrue(variable)))
                : Replace(variable, LinearTerm.Of(model[variable]));
        }

        return this;
    }

    protected override Formula Transform(Formula formula) => formula switch
    {
        Proposition proposition => _formulas.GetValueOrDefault(proposition.Variable, formula),
        Exists exists when !exists.FreeVariables.Any(Replaces) => exists,
        Exists exists when exists.Variables.Any(variable => Replaces(variable) || Introduces(variable)) => Rebind(exists),
        _ => base.Transform(formula),
    };

    protected override LinearTerm Transform(Primary primary) =>
        primary is Variable variable && _terms.TryGetValue(variable, out var term) ? term : base.Transform(primary);

    private bool Replaces(Variable variable) => _terms.ContainsKey(variable) || _formulas.ContainsKey(variable);

    private bool Introduces(Variable variable) => (_introduced ??=
    [
        .. _terms.Values.SelectMany(static term => term.FreeVariables),
        .. _formulas.Values.SelectMany(static formula => formula.FreeVariables),
    ]).Contains(variable);

    private Formula Rebind(Exists exists)
    {
        var (variables, body) = Refresh(exists, Factory, Budget);
        return Factory.Exists(variables, Apply(body));
    }
}
