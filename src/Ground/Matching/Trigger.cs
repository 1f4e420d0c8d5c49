using SmtRva.Ground.Encoding;
using SmtRva.Ground.Equality;
using SmtRva.Logic;

namespace SmtRva.Ground.Matching;

/// <summary>
/// A pattern compiled to a few steps on registers, which find its matches up to the equalities of the E-graph (de Moura and
/// Bjørner, CADE 2007). Arithmetic on variables comes last: a sum is solved for its one open variable, or else compared.
/// </summary>
internal sealed partial class Trigger
{
    private readonly Core _core;
    private readonly Terms _terms;
    private readonly TermIndex _index;
    private readonly List<Step> _steps = [];
    private readonly Vertex[] _registers;
    private long _ticks;

    /// <summary>Takes a match, from the registers and with the greatest generation among its terms.</summary>
    public delegate void Receiver(Trigger trigger, ReadOnlySpan<Vertex> registers, int generation);

    private enum Operation
    {
        /// <summary>Tries each term of a label.</summary>
        Scan,

        /// <summary>Tries each term of a label that has an argument in the class of the other register.</summary>
        Climb,

        /// <summary>Tries each term of a label in the class of the other register.</summary>
        Descend,

        /// <summary>Goes on if two registers are in one class.</summary>
        Compare,

        /// <summary>Goes on if a register is in the class of a given term.</summary>
        Check,

        /// <summary>Fills a register with a sum of others.</summary>
        Add,
    }

    public Axiom Axiom { get; }

    /// <summary>Whether a match gives each variable a term.</summary>
    public bool IsUsable { get; }

    /// <summary>The register of each of the axiom's variables.</summary>
    public int[] Bindings { get; }

    /// <summary>The register of each of the pattern's terms.</summary>
    public int[] Tops { get; }

    /// <summary>Reports each match. None is older than the generation given.</summary>
    public void Match(Receiver receiver, int generation, Budget budget)
    {
        foreach (var step in _steps)
        {
            if (step.IsChoice && _index.WithLabel(step.Label).IsEmpty)
            {
                return;
            }
        }

        Run(0, generation, receiver, budget);
    }

    private void Run(int next, int generation, Receiver receiver, Budget budget)
    {
        for (; next < _steps.Count && _steps[next] is { IsChoice: false } test; next++)
        {
            if (!Passes(test))
            {
                return;
            }
        }

        budget.Spend(1 + (_ticks / 4));
        _ticks = 0;
        if (next == _steps.Count)
        {
            receiver(this, _registers, generation);
        }
        else
        {
            Choose(next, generation, receiver, budget);
        }
    }

    /// <summary>Runs the later steps for each term that this one can put in its registers.</summary>
    private void Choose(int place, int generation, Receiver receiver, Budget budget)
    {
        var step = _steps[place];
        if (step.Operation == Operation.Scan)
        {
            foreach (var term in _index.WithLabel(step.Label))
            {
                Try(term);
            }

            return;
        }

        var from = _registers[step.Other];
        foreach (var term in step.Operation == Operation.Climb ? _index.ParentsOf(from) : _index.MembersOf(from))
        {
            Try(term);
        }

        void Try(Vertex term)
        {
            _ticks++;
            if (_index.Graph.LabelOf(term) == step.Label)
            {
                _registers[step.Register] = term;
                _index.Graph.ArgumentsOf(term).CopyTo(_registers.AsSpan(step.Register + 1));
                Run(place + 1, Math.Max(generation, _index.GenerationOf(term) ?? 0), receiver, budget);
            }
        }
    }

    private bool Passes(Step step)
    {
        _ticks += step.Operation == Operation.Add ? 64 : 2;
        if (step.Operation != Operation.Add)
        {
            return _index.ClassOf(_registers[step.Register])
                == _index.ClassOf(step.Operation == Operation.Check ? step.Term : _registers[step.Other]);
        }

        var sum = LinearTerm.Sum(step.Summands!.Select(part => part.Factor * SourceOf(_registers[part.Register]))) + step.Rest!;
        _registers[step.Register] = _terms.VertexOf(_core.Factory.Pack(sum));
        return true;
    }

    private LinearTerm SourceOf(Vertex number) => LinearTerm.Of((Primary)_terms[number].Source!);

    private sealed record Step(Operation Operation, int Register, int Other)
    {
        /// <summary>Whether it tries terms in turn, rather than passing or failing.</summary>
        public bool IsChoice => Operation <= Operation.Descend;

        public Label Label { get; init; }

        public Vertex Term { get; init; }

        public (Rational Factor, int Register)[]? Summands { get; init; }

        public LinearTerm? Rest { get; init; }
    }
}
