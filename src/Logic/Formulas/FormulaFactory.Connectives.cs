using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace SmtRva.Logic;

internal sealed partial class FormulaFactory
{
    /// <summary>A larger conjunction is not copied into its parent, or a chain of them would take quadratic space.</summary>
    private const int FlatteningLimit = 16;

    public Formula Constant(bool value) => True.Signed(value);

    [SuppressMessage("Performance", "CA1822", Justification = "Every formula is asked of the factory.")]
    public Formula Proposition(Variable variable) =>
        variable.Proposition ?? throw new ArgumentException("Only a Bool variable is a formula.", nameof(variable));

    public Formula And(params IEnumerable<Formula> operands)
    {
        var flat = new List<Formula>();
        foreach (var operand in operands)
        {
            if (operand.IsFalse)
            {
                return False;
            }

            if (operand is And { Operands.Length: <= FlatteningLimit } inner)
            {
                flat.AddRange(inner.Operands.AsSpan());
            }
            else if (!operand.IsTrue)
            {
                flat.Add(operand);
            }
        }

        // Sorting by id puts a formula next to its copies and its negation.
        flat.Sort(static (a, b) => a.Id.CompareTo(b.Id));
        var count = 0;
        foreach (var operand in CollectionsMarshal.AsSpan(flat))
        {
            if (count == 0 || flat[count - 1].Unsigned != operand.Unsigned)
            {
                flat[count++] = operand;
            }
            else if (flat[count - 1] != operand)
            {
                return False;
            }
        }

        return count switch
        {
            0 => True,
            1 => flat[0],
            _ => Intern(new And([.. CollectionsMarshal.AsSpan(flat)[..count]])),
        };
    }

    public Formula Or(params IEnumerable<Formula> operands) => !And(operands.Select(static operand => !operand));

    public Formula Implies(Formula premise, Formula conclusion) => !And(premise, !conclusion);

    public Formula Iff(Formula a, Formula b) => Ite(a, b, !b);

    public Formula Xor(Formula a, Formula b) => !Iff(a, b);

    public Formula Ite(Formula condition, Formula then, Formula otherwise) => (condition, then, otherwise) switch
    {
        (Not not, _, _) => Ite(not.Operand, otherwise, then),
        _ when condition.IsTrue || then == otherwise => then,
        _ when then.IsTrue || then == condition => Or(condition, otherwise),
        _ when then.IsFalse || then.Unsigned == condition => And(!condition, otherwise),
        _ when otherwise.IsFalse || otherwise == condition => And(condition, then),
        _ when otherwise.IsTrue || otherwise.Unsigned == condition => Implies(condition, then),
        (_, Not not, _) => !Ite(condition, not.Operand, !otherwise),
        _ when otherwise.Unsigned == then && then.Id < condition.Id => Iff(then, condition),
        _ => Intern(new Conditional(condition, then, otherwise)),
    };

    public Formula Exists(IEnumerable<Variable> variables, Formula body)
    {
        var bound = VariableSet.Of(variables.Where(body.Mentions));
        return (bound.Count, body) switch
        {
            (0, _) => body,
            (_, Exists inner) => Intern(new Exists(VariableSet.Union([bound, inner.Variables]), inner.Body)),
            _ => Intern(new Exists(bound, body)),
        };
    }

    public Formula Forall(IEnumerable<Variable> variables, Formula body) => !Exists(variables, !body);
}
