namespace SmtRva.Logic;

/// <summary>
/// Gives each axiom without patterns an equivalent form for which triggers can be found, and opens the denied axioms at the top
/// of a formula. What is left may have no axiom at all.
/// </summary>
internal sealed class AxiomNormalisation(FormulaFactory factory, Budget budget) : Transformer(factory, budget)
{
    /// <summary>A formula whose models are those of the given one, with values for new constants besides.</summary>
    public static Formula Of(Formula formula, FormulaFactory factory, Budget budget)
    {
        var (conjuncts, normalisation) = (formula.Conjuncts(), new AxiomNormalisation(factory, budget));
        for (var next = 0; next < conjuncts.Count; next++)
        {
            if (conjuncts[next] is Not { Operand: Axiom denied })
            {
                conjuncts[next] = factory.True;
                conjuncts.AddRange(Witnessed(denied, factory, budget).Conjuncts());
            }
        }

        return factory.And(conjuncts.Select(normalisation.Apply));
    }

    /// <summary>That an axiom fails on new constants.</summary>
    public static Formula Witnessed(Axiom axiom, FormulaFactory factory, Budget budget)
    {
        var renaming = new Substitution(factory, budget);
        renaming.Refresh(axiom.Variables);
        return !renaming.Apply(axiom.Body);
    }

    protected override Formula Transform(Formula formula) => formula switch
    {
        _ when !formula.Traits.HasFlag(Traits.Axiom) => formula,
        Axiom { Hints.Patterns: [] } axiom => Close(axiom.Variables, Apply(axiom.Body), axiom.Hints),
        _ => base.Transform(formula),
    };

    protected override LinearTerm Transform(Primary primary) =>
        primary.Traits.HasFlag(Traits.Axiom) ? base.Transform(primary) : LinearTerm.Of(primary);

    private Formula Close(VariableSet variables, Formula body, Hints hints)
    {
        Budget.Spend(WorkPerNode);
        if (body is And)
        {
            return Factory.And(body.Conjuncts().Select(part => Close(variables, part, hints)));
        }

        var (bound, disjuncts) = (variables.Intersect(body.FreeVariables), body.Disjuncts());
        var solutions = disjuncts.SelectMany(disjunct => Solutions(!disjunct, bound));
        if (StackGuard.HasRoom && solutions.ToList() is [var (variable, term), ..])
        {
            var substitution = new Substitution(Factory, Budget).Bind(variable, term);
            return Close(bound, substitution.Apply(body), hints.Map(substitution.ImageOf));
        }

        return Merge(bound, disjuncts, hints) ?? Split(bound, body, hints);
    }

    /// <summary>∀x. A ∨ ∀y. B is ∀x y. A ∨ B, which a trigger may cover where none covers x alone. Null if no use.</summary>
    private Formula? Merge(VariableSet bound, List<Formula> disjuncts, Hints hints)
    {
        if (disjuncts.OfType<Axiom>().ToList() is not [{ Hints.Patterns: [] } inner] || bound.Overlaps(inner.Variables))
        {
            return null;
        }

        var rest = Factory.Or(disjuncts.Where(disjunct => disjunct != inner));
        var uncovered = bound.Except(FormulaFactory.VariablesBeyondArithmetic(rest));
        return uncovered.Count > 0 && !rest.FreeVariables.Overlaps(inner.Variables)
            ? Close(VariableSet.Union([bound, inner.Variables]), Factory.Or(rest, inner.Body), hints)
            : null;
    }

    /// <summary>The complete engines take the variables that no trigger could give.</summary>
    private Formula Split(VariableSet bound, Formula body, Hints hints)
    {
        var applied = FormulaFactory.VariablesBeyondArithmetic(body);
        var plain = bound.Except(applied);
        var parts = body.Disjuncts().ToLookup(disjunct => disjunct.FreeVariables.Overlaps(plain));
        var arithmetic = Factory.Forall(plain, Factory.Or(parts[true]));
        return Factory.Forall(bound.Intersect(applied), Factory.Or(parts[false].Append(arithmetic)), hints);
    }

    /// <summary>The equalities that follow from one: an array that equals a store has the element that was stored.</summary>
    private IEnumerable<(Primary Side, Node Other)> Implied(Primary side, Node other)
    {
        yield return (side, other);
        while (side is Application { Function: Function.Store, Sort: ArraySort sort, Arguments: [_, var index, Primary element] })
        {
            yield return (side, other) = (element, Factory.Apply(sort.Select, other, index));
        }
    }

    /// <summary>The bound variables that a premise sets to a term without them. A sum of others would spoil triggers.</summary>
    private IEnumerable<(Variable Variable, Node Term)> Solutions(Formula premise, VariableSet bound)
    {
        IEnumerable<(Primary Side, Node Term)> readings = premise switch
        {
            Identity { Left: var left, Right: var right } => [.. Implied(left, right), .. Implied(right, left)],
            Equation { Difference: var sum } => Factory.Readings<Variable>(sum).Select(static r => ((Primary)r.Side, r.Term)),
            _ => [],
        };

        foreach (var (side, term) in readings)
        {
            if (side is Variable variable && bound.Contains(variable) && variable.Sort.Includes(Sort.Of(term))
                && !term.Mentions(variable) && !(term is PackedSum && term.FreeVariables.Overlaps(bound)))
            {
                yield return (variable, term);
            }
        }
    }
}
