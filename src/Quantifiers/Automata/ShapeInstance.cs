using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>A block as a shape with a term for each parameter. The term for a Bool parameter is just a Bool variable.</summary>
internal sealed record ShapeInstance(Shape Shape, IReadOnlyList<(Variable Parameter, LinearTerm Argument)> Arguments)
{
    /// <summary>A cube over the block's free variables, around a point.</summary>
    public Cell CellAt(Model point, FormulaFactory factory, Budget budget)
    {
        var (evaluator, values, passing) = (new Evaluator(point), new Model(), new Substitution(factory, budget));
        foreach (var (parameter, argument) in Arguments)
        {
            values[parameter] = evaluator.ValueOf(argument);
            _ = parameter.Sort == Sort.Bool
                ? passing.Rename(parameter, argument.FreeVariables[0])
                : passing.Replace(parameter, argument);
        }

        var cell = Shape.CellAt(values, budget);
        return cell with { Cube = passing.Apply(cell.Cube) };
    }
}
