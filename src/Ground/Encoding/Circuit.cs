using System.Runtime.InteropServices;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Encoding;

/// <summary>
/// Gates over literals, each defined by its clauses (Tseitin, 1968). Equal gates are shared, and inputs that are already
/// facts are folded away. The clauses only define the outputs, so they hold at every level of the assertion stack.
/// </summary>
internal sealed class Circuit(SatSolver sat)
{
    /// <summary>A decision looks at no more inputs, which keeps it cheap on a large circuit.</summary>
    private const int InputsPerDecision = 32;

    private readonly Dictionary<Gate, Literal> _outputs = [];

    // By variable.
    private Gate[] _gates = [];

    // While a gate is being evaluated: how deep, and how many inputs that has looked at.
    private int _depth;
    private int _inputsSeen;

    /// <summary>The gate whose output a literal is, or one without inputs.</summary>
    public Gate GateOf(Literal literal) => literal.Variable < _gates.Length ? _gates[literal.Variable] : default;

    /// <summary>The constant that a literal is known to be, or else the literal.</summary>
    public Literal Fold(Literal literal) => sat.IsSettled(literal) ? Literal.True.Signed(sat.IsTrue(literal)) : literal;

    /// <summary>The value of a gate if its inputs were decided now. Null if it is no gate, or past the limit.</summary>
    public bool? PreferredOutput(int variable)
    {
        _inputsSeen = _depth == 0 ? 0 : _inputsSeen;
        if (GateOf(Literal.Of(variable)) is not { Inputs: { } inputs } gate || _inputsSeen + inputs.Length > InputsPerDecision)
        {
            return null;
        }

        (_depth, _inputsSeen) = (_depth + 1, _inputsSeen + inputs.Length);
        var output = gate.IsIte ? sat.Prefers(inputs[sat.Prefers(inputs[0]) ? 1 : 2]) : PrefersAll(inputs);
        _depth--;
        return output;
    }

    public Literal And(params ReadOnlySpan<Literal> operands)
    {
        var inputs = operands.ToArray();
        MemoryMarshal.Cast<Literal, int>(inputs.AsSpan()).Sort();
        var count = 0;
        foreach (var input in inputs)
        {
            if (sat.IsFact(!input) || (count > 0 && inputs[count - 1] == !input))
            {
                return Literal.False;
            }

            if (!sat.IsFact(input) && (count == 0 || inputs[count - 1] != input))
            {
                inputs[count++] = input;
            }
        }

        Array.Resize(ref inputs, count);
        return count switch
        {
            0 => Literal.True,
            1 => inputs[0],
            _ => OutputOf(new(inputs, IsIte: false)),
        };
    }

    public Literal Or(Literal a, Literal b) => !And(!a, !b);

    public Literal Ite(Literal condition, Literal then, Literal otherwise)
    {
        (condition, then, otherwise) = (Fold(condition), Fold(then), Fold(otherwise));
        return condition switch
        {
            { IsNegated: true } => Ite(!condition, otherwise, then),
            _ when condition == Literal.True || then == otherwise => then,
            _ when then == Literal.True || then == condition => Or(condition, otherwise),
            _ when then == Literal.False || then == !condition => And(!condition, otherwise),
            _ when otherwise == Literal.True || otherwise == !condition => Or(!condition, then),
            _ when otherwise == Literal.False || otherwise == condition => And(condition, then),
            _ when then.IsNegated => !Ite(condition, !then, !otherwise),
            _ => OutputOf(new([condition, then, otherwise], IsIte: true)),
        };
    }

    private bool PrefersAll(Literal[] inputs)
    {
        foreach (var input in inputs)
        {
            if (!sat.Prefers(input))
            {
                return false;
            }
        }

        return true;
    }

    private Literal OutputOf(Gate gate)
    {
        ref var output = ref CollectionsMarshal.GetValueRefOrAddDefault(_outputs, gate, out var exists);
        if (!exists)
        {
            output = sat.NewVariable();
            Growth.Reserve(ref _gates, output.Variable + 1);
            _gates[output.Variable] = gate;
            if (gate is { IsIte: true, Inputs: [var condition, var then, var otherwise] })
            {
                DefineIte(output, condition, then, otherwise);
                DefineIte(!output, condition, !then, !otherwise);
            }
            else
            {
                DefineAnd(output, gate.Inputs!);
            }
        }

        return output;
    }

    private void DefineAnd(Literal output, Literal[] inputs)
    {
        var clause = inputs.Length < 32 ? stackalloc Literal[inputs.Length + 1] : new Literal[inputs.Length + 1];
        clause[0] = output;
        for (var index = 0; index < inputs.Length; index++)
        {
            sat.AddClause(!output, inputs[index]);
            clause[index + 1] = !inputs[index];
        }

        sat.AddClause(clause);
    }

    private void DefineIte(Literal output, Literal condition, Literal then, Literal otherwise)
    {
        sat.AddClause(!output, !condition, then);
        sat.AddClause(!output, condition, otherwise);

        // Redundant, but it propagates when both branches agree.
        sat.AddClause(!output, then, otherwise);
    }

    /// <summary>A conjunction of its inputs, or an <c>ite</c> of its three.</summary>
    internal readonly record struct Gate(Literal[]? Inputs, bool IsIte)
    {
        public bool Equals(Gate other) => IsIte == other.IsIte && Inputs.AsSpan().SequenceEqual(other.Inputs);

        public override int GetHashCode()
        {
            var hash = 0;
            foreach (var input in Inputs.AsSpan())
            {
                hash = Hash.Mix(hash, input.Code);
            }

            return hash;
        }
    }
}
