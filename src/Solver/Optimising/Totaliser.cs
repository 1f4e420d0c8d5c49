using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>
/// Counts true formulas in unary, on a balanced tree (Bailleux and Boufkhad, CP 2003). An output is built when it is first asked
/// for, so a count that stays low stays small (Martins, Joshi, Manquinho and Lynce, CP 2014).
/// </summary>
internal sealed class Totaliser
{
    private readonly FormulaFactory _factory;
    private readonly Totaliser? _left, _right;
    private readonly List<Formula> _outputs;

    public Totaliser(ReadOnlySpan<Formula> inputs, FormulaFactory factory)
    {
        (_factory, Count) = (factory, inputs.Length);
        _outputs = Count == 1 ? [factory.True, inputs[0]] : [factory.True];
        if (Count > 1)
        {
            (_left, _right) = (new(inputs[..(Count / 2)], factory), new(inputs[(Count / 2)..], factory));
        }
    }

    public int Count { get; }

    /// <summary>The formula that so many inputs are true, or more.</summary>
    public Formula AtLeast(int count)
    {
        for (var next = _outputs.Count; next <= Math.Min(count, Count); next++)
        {
            _outputs.Add(_factory.Or(
                Enumerable.Range(0, next + 1).Select(some => _factory.And(_left!.AtLeast(some), _right!.AtLeast(next - some)))));
        }

        return count <= Count ? _outputs[count] : _factory.False;
    }
}
