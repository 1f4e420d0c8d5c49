using System.Diagnostics;
using SmtRva.Ground.Sat;

namespace SmtRva.Ground.Equality;

// The proof forest has an edge for each merge, between the two terms that caused it. Later merges never change the path between
// two terms, so an implied literal can be explained long after.
internal sealed partial class EGraph : IExplainer
{
    private Buffer<(Vertex A, Vertex B)> _unexplained;
    private Buffer<Literal> _conflict;

    // The numbers of the present explanation and of the present path in it.
    private long _explanation;
    private long _path;

    /// <summary>Is told of the steps that conflicts use.</summary>
    public Shortcuts? Shortcuts { get; set; }

    public void Explain(Literal literal, ref Buffer<Literal> premises) =>
        Explain(AtomOf(literal), literal.IsNegated ? Vertex.False : Vertex.True, ref premises);

    /// <summary>Adds true literals from which it follows that two terms of one class are equal.</summary>
    public void Explain(Vertex a, Vertex b, ref Buffer<Literal> premises)
    {
        _explanation++;
        _unexplained.Add((a, b));
        while (_unexplained.Count > 0)
        {
            var (first, second) = _unexplained.Pop();
            if (first != second)
            {
                var meeting = MeetingOf(first, second);
                Shortcuts?.BeginPath(first);
                ExplainPath(first, meeting, ref premises);
                Shortcuts?.BeginPath(second);
                ExplainPath(second, meeting, ref premises);
            }
        }
    }

    /// <summary>Makes a term the top of its tree, and hangs it under a term of another.</summary>
    private void Link(Vertex from, Vertex to, Cause cause)
    {
        while (!from.IsNone)
        {
            ref var edge = ref _proofs[from.Index];
            (from, to, cause, edge.Target, edge.Cause) = (edge.Target, from, edge.Cause, to, cause);
        }
    }

    private void RefuteEquality(Vertex a, Vertex b)
    {
        _conflict.Count = 0;
        Explain(a, b, ref _conflict);
        _sat.Refute(_conflict.Items);
    }

    private Vertex MeetingOf(Vertex a, Vertex b)
    {
        _path++;
        for (; !a.IsNone; a = _proofs[a.Index].Target)
        {
            _proofs[a.Index].Path = _path;
            _ticks++;
        }

        while (_proofs[b.Index].Path != _path)
        {
            b = _proofs[b.Index].Target;
            Debug.Assert(!b.IsNone, "Only terms of one class are explained.");
        }

        return b;
    }

    private void ExplainPath(Vertex from, Vertex end, ref Buffer<Literal> premises)
    {
        for (; from != end; from = _proofs[from.Index].Target)
        {
            ref var edge = ref _proofs[from.Index];
            Shortcuts?.Step(from, edge.Target, edge.Cause == Cause.Congruence);
            if (edge.Explanation == _explanation)
            {
                continue;
            }

            (edge.Explanation, _ticks) = (_explanation, _ticks + 2);
            if (edge.Cause.IsLiteral)
            {
                premises.Add(new(edge.Cause.Code));
            }
            else
            {
                ScheduleGrounds(from, edge.Target, edge.Cause);
            }
        }
    }

    private void ScheduleGrounds(Vertex a, Vertex b, Cause cause)
    {
        var arguments = ArgumentsOf(a.IsTruthValue ? b : a);
        if (cause == Cause.SidesEqual)
        {
            _unexplained.Add((arguments[0], arguments[1]));
            return;
        }

        for (var index = 0; index < arguments.Length; index++)
        {
            var other = cause == Cause.SidesApart
                ? RootOf(arguments[index])
                : ArgumentsOf(b)[cause == Cause.Congruence ? index : 1 - index];
            _unexplained.Add((arguments[index], other));
        }
    }

    /// <summary>Why two terms were merged: the code of a literal, or a negative number for a rule.</summary>
    private readonly record struct Cause(int Code)
    {
        public static Cause Congruence => new(-1);

        /// <summary>Of two equalities, each side of one equals the opposite side of the other.</summary>
        public static Cause CrossedCongruence => new(-2);

        public static Cause SidesEqual => new(-3);

        /// <summary>The sides of an equality are in the classes of two constants.</summary>
        public static Cause SidesApart => new(-4);

        public bool IsLiteral => Code >= 0;

        public static Cause Of(Literal literal) => new(literal.Code);
    }

    private struct ProofEdge
    {
        public Vertex Target;
        public Cause Cause;
        public long Explanation;
        public long Path;
    }
}
