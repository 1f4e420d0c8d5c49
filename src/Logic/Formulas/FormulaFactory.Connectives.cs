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

    /// <summary>Nothing after a false operand is asked for.</summary>
    public Formula And(IEnumerable<Formula> operands)
    {
        var listed = new List<Formula>();
        foreach (var operand in operands)
        {
            if (operand.IsFalse)
            {
                return False;
            }

            listed.Add(operand);
        }

        return And(CollectionsMarshal.AsSpan(listed));
    }

    public Formula And(params ReadOnlySpan<Formula> operands)
    {
        // Sorting by id puts a formula next to its copies and its negation.
        var flat = Flatten(operands);
        Node.SortById<Formula>(flat);
        var count = 0;
        foreach (var operand in flat)
        {
            if (operand.IsFalse || (count > 0 && flat[count - 1].Id == (operand.Id ^ 1)))
            {
                return False;
            }

            if (!operand.IsTrue && (count == 0 || flat[count - 1] != operand))
            {
                flat[count++] = operand;
            }
        }

        Array.Resize(ref flat, count);
        return flat switch
        {
            [] => True,
            [var only] => only,
            _ => Intern(new And(ImmutableCollectionsMarshal.AsImmutableArray(flat))),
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

    private static Formula[] Flatten(ReadOnlySpan<Formula> operands)
    {
        var count = 0;
        foreach (ref readonly var operand in operands)
        {
            count += PartsOf(in operand).Length;
        }

        var (flat, next) = (new Formula[count], 0);
        foreach (ref readonly var operand in operands)
        {
            foreach (var part in PartsOf(in operand))
            {
                flat[next++] = part;
            }
        }

        return flat;

        static ReadOnlySpan<Formula> PartsOf(ref readonly Formula operand) =>
            operand is And { Operands.Length: <= FlatteningLimit } inner ? inner.Operands.AsSpan() : new(in operand);
    }
}
