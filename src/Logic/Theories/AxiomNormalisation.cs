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
        if (StackGuard.HasRoom && disjuncts.Select(disjunct => Solve(!disjunct, bound))
            .FirstOrDefault(static found => found is not null) is var (variable, term))
        {
            var substitution = new Substitution(Factory, Budget).Bind(variable, term);
            return Close(bound, substitution.Apply(body), hints.Map(substitution.ImageOf));
        }

        // ∀x. A ∨ ∀y. B is ∀x y. A ∨ B, which a trigger may cover where none covers x alone.
        if (disjuncts.OfType<Axiom>().ToList() is [{ Hints.Patterns: [] } inner] && !bound.Overlaps(inner.Variables)
            && Factory.Or(disjuncts.Where(disjunct => disjunct != inner)) is var rest
            && bound.Except(FormulaFactory.VariablesBeyondArithmetic(rest)).Count > 0
            && !rest.FreeVariables.Overlaps(inner.Variables))
        {
            return Close(VariableSet.Union([bound, inner.Variables]), Factory.Or(rest, inner.Body), hints);
        }

        // The complete engines take the variables that no trigger could give.
        var applied = FormulaFactory.VariablesBeyondArithmetic(body);
        var plain = bound.Except(applied);
        var parts = disjuncts.ToLookup(disjunct => disjunct.FreeVariables.Overlaps(plain));
        return Factory.Forall(
            bound.Intersect(applied), Factory.Or(parts[false].Append(Factory.Forall(plain, Factory.Or(parts[true])))), hints);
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

    /// <summary>A variable that a premise sets to a term without it.</summary>
    private (Variable Variable, Node Term)? Solve(Formula premise, VariableSet bound)
    {
        IEnumerable<(Primary Side, Node Other)> readings = premise switch
        {
            Identity { Left: var left, Right: var right } => [.. Implied(left, right), .. Implied(right, left)],
            Equation { Difference: var difference } => difference.Monomials.Where(static m => m.Primary is Variable)
                .Select(m => (m.Primary, (Node)Factory.Pack(difference.Without(m.Primary) / -m.Coefficient))),
            _ => [],
        };
        return readings.Where(reading =>
            reading.Side is Variable variable && bound.Contains(variable) && !reading.Other.Mentions(variable)
                && variable.Sort.Includes(Sort.Of(reading.Other))
                && !(reading.Other is PackedSum && reading.Other.FreeVariables.Overlaps(bound)))
            .Select(static reading => ((Variable, Node)?)((Variable)reading.Side, reading.Other)).FirstOrDefault();
    }
}
