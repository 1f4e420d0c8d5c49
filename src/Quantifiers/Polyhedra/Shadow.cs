using SmtRva.Ground;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// The exact projection of a polyhedron, by the convex hull method of Lassez and Lassez (1992). It keeps the hull of
/// some points of the shadow. A linear program then shows each facet of the hull to be one of the shadow, or finds a
/// vertex beyond it. The work depends on the size of the result, whereas model-based projection has to cover the
/// shadow with a cube for each face of the polyhedron that lies over it.
/// </summary>
/// <remarks>The work can be interrupted and resumed.</remarks>
internal sealed class Shadow
{
    private readonly FormulaFactory _factory;
    private readonly VariableSet _free;
    private readonly LiftedCone _cone;
    private readonly DoubleDescription _hull;

    public Shadow(Exists polyhedron, SearchContext context)
    {
        (_factory, _free) = (context.Factory, polyhedron.FreeVariables);
        var rows = polyhedron.Body.Conjuncts().ConvertAll(static row => LinearConstraint.Convex(row)!.Value);
        _cone = new(rows, _free, context);
        _hull = new(_cone.Dimension);
    }

    /// <summary>Whether a block binds Reals in a conjunction of linear constraints.</summary>
    public static bool IsPolyhedron(Exists block) =>
        block.Variables.All(static variable => variable.Sort == Sort.Real) && block.Body.Conjuncts().TrueForAll(IsRow);

    /// <summary>Whether a formula is an inequation or an equation on variables alone.</summary>
    public static bool IsRow(Formula formula) => formula is Inequation or Equation or Not { Operand: Inequation }
        && formula.Unsigned.Children.All(static primary => primary is Variable);

    /// <summary>Literals whose conjunction is equivalent to the block.</summary>
    public List<Formula> Complete(Budget budget)
    {
        while (_hull.Equations.Find(static equation => !equation.IsFinal) is { } equation)
        {
            var violators = _cone.Beyond(equation.Normal, budget);
            Settle(equation, violators.Length > 0 ? violators : _cone.Beyond(equation.Opposite().Normal, budget), budget);
        }

        while (_hull.Facets.Find(static facet => !facet.IsFinal) is { } facet)
        {
            Settle(facet, _cone.Beyond(facet.Normal, budget), budget);
        }

        // The margin has to be positive. So no equation may fix it, a facet that bounds it from above is strict, and one
        // that bounds it from below says nothing.
        return
        [
            .. _hull.Equations.Select(equation => MarginSign(equation) == 0 ? _factory.IsZero(TermOf(equation)) : _factory.False),
            .. _hull.Facets.Where(facet => MarginSign(facet) <= 0)
                .Select(facet => _factory.BelowZero(-TermOf(facet), isStrict: MarginSign(facet) < 0)),
        ];
    }

    private void Settle(Face face, Rational[][] violators, Budget budget)
    {
        face.IsFinal = violators.Length == 0;
        foreach (var violator in violators)
        {
            _hull.Add(violator, budget);
        }
    }

    private LinearTerm TermOf(Face face) =>
        LinearTerm.Of(_free.Select((variable, index) => new Monomial(face.Normal[index + 1], variable)), face.Normal[0]);

    private int MarginSign(Face face) => face.Normal.Length > _free.Count + 1 ? face.Normal[^1].Sign : 0;
}
