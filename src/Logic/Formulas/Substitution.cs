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
        return (renaming.Refresh(exists.Variables), renaming.Apply(exists.Body));
    }

    /// <summary>Replaces each of the variables by a fresh one, and lists those.</summary>
    public List<Variable> Refresh(IEnumerable<Variable> variables) => [.. variables.Select(variable =>
    {
        var fresh = Factory.NewVariable(variable.Name, variable.Sort);
        Rename(variable, fresh);
        return fresh;
    })];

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

    /// <summary>Replaces a variable of any sort.</summary>
    public Substitution Bind(Variable variable, Node term)
    {
        Debug.Assert(variable.Sort.Includes(Sort.Of(term)), "The sorts must agree.");
        if (term is Formula formula)
        {
            _formulas[variable] = formula;
        }
        else
        {
            _terms[variable] = LinearTerm.Of((Primary)term);
        }

        return this;
    }

    public Substitution Rename(Variable variable, Variable other) => Bind(variable, Factory.Term(other));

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
        Exists or Axiom when !formula.FreeVariables.Any(Replaces) => formula,
        Exists exists when exists.Variables.Any(Touches) => Rebind(exists),
        Axiom axiom when axiom.Variables.Any(Touches) => Rebind(axiom),
        _ => base.Transform(formula),
    };

    protected override LinearTerm Transform(Primary primary) =>
        primary is Variable variable && _terms.TryGetValue(variable, out var term) ? term : base.Transform(primary);

    /// <summary>Hardly any script makes renaming necessary, but it is always allowed, so low thresholds ask for more.</summary>
    private bool Touches(Variable variable) =>
        Replaces(variable) || Introduces(variable) || (Thresholds.AreLow && variable.Id % 4 == 0);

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

    private Formula Rebind(Axiom axiom)
    {
        var renaming = new Substitution(Factory, Budget);
        var variables = renaming.Refresh(axiom.Variables);
        return Factory.Forall(variables, Apply(renaming.Apply(axiom.Body)), axiom.Hints.Map(t => ImageOf(renaming.ImageOf(t))));
    }
}
