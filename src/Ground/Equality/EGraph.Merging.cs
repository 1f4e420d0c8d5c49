using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Equality;

// Merging classes: the lighter one takes the other's root, unless it has a constant, and its parents are looked up anew.
internal sealed partial class EGraph
{
    /// <summary>A tick is the visit of a parent, some 10 ns.</summary>
    private const int TicksPerUnit = 2;

    private Buffer<(Vertex A, Vertex B, Cause Cause)> _pending;
    private Buffer<(Vertex A, Vertex B)> _joinedNumbers;
    private long _ticks;

    /// <summary>Whether every vertex is wired in.</summary>
    public bool IsWired => _wired == Count;

    /// <summary>Asks that each merge at this vertex be reported by <see cref="TryTakeJoinedNumbers"/>.</summary>
    public void MarkAsNumber(Vertex vertex) => _members[vertex.Index].IsNumber = true;

    public bool TryTakeJoinedNumbers(out (Vertex A, Vertex B) pair)
    {
        var isAny = _joinedNumbers.Count > 0;
        pair = isAny ? _joinedNumbers.Pop() : default;
        return isAny;
    }

    /// <summary>Wires in the new vertices and takes in the new literals, implying others or refuting them.</summary>
    public void Propagate(Budget budget)
    {
        if (_checkpoints.Count == 0 || _checkpoints[_checkpoints.Count - 1].Level < _sat.Level)
        {
            _checkpoints.Add(new(_sat.Level, _trailRead, _wired, _changes.Count, _filled.Count));
        }

        while (_wired < Count)
        {
            Wire(new(_wired++));
        }

        while (TryClose() && _trailRead < _sat.Trail.Length)
        {
            Take(_sat.Trail[_trailRead++]);
        }

        budget.Record(_ticks / TicksPerUnit);
        _ticks %= TicksPerUnit;
    }

    private void Wire(Vertex vertex)
    {
        if (ArgumentsOf(vertex).IsEmpty || !Revisit(vertex))
        {
            return;
        }

        foreach (var argument in ArgumentsOf(vertex))
        {
            if (RootOf(argument) is var root && !IsConstant(root))
            {
                ref var parents = ref _members[root.Index].Parents;
                _changes.Add(new(root, parents.Count, Vertex.None, default, default));
                parents.Add(vertex);
            }
        }
    }

    private void Take(Literal literal)
    {
        var value = literal.IsNegated ? Vertex.False : Vertex.True;
        if (AtomOf(literal) is not { IsNone: false } atom || RootOf(atom) == value)
        {
            return;
        }

        if (TryMerge(atom, value, Cause.Of(literal)) && !literal.IsNegated && LabelOf(atom) == Label.Equality)
        {
            TryMerge(_shapes[atom.Index].First, _shapes[atom.Index].Second, Cause.Of(literal));
        }
    }

    /// <summary>Carries out the merges that wait, oldest first, which keeps explanations short.</summary>
    private bool TryClose()
    {
        for (var next = 0; next < _pending.Count && !_sat.HasConflict; next++)
        {
            var (a, b, cause) = _pending[next];
            TryMerge(a, b, cause);
        }

        _pending.Count = 0;
        return !_sat.HasConflict;
    }

    private bool TryMerge(Vertex from, Vertex to, Cause cause)
    {
        var (absorbed, root) = (RootOf(from), RootOf(to));
        if (absorbed == root)
        {
            return true;
        }

        if (IsConstant(absorbed) || (!IsConstant(root) && WeightOf(absorbed) > WeightOf(root)))
        {
            (from, to, absorbed, root) = (to, from, root, absorbed);
        }

        Link(from, to, cause);
        if (IsConstant(absorbed))
        {
            RefuteEquality(absorbed, root);
            _proofs[from.Index].Target = Vertex.None;
            return false;
        }

        ref var lost = ref _members[absorbed.Index];
        ref var kept = ref _members[root.Index];
        _changes.Add(new(root, kept.Parents.Count, absorbed, from, to));
        _ticks += 4 + lost.Size + lost.Parents.Count;
        if (root.IsTruthValue)
        {
            ImplyAtoms(absorbed, root);
        }
        else if (lost.IsNumber)
        {
            _joinedNumbers.Add((from, to));
        }

        SetRoots(absorbed, root);
        (kept.Next, lost.Next, kept.Size) = (lost.Next, kept.Next, kept.Size + lost.Size);

        // The class of a constant never gets another root, so it needs no parents.
        var keepsParents = !IsConstant(root);
        foreach (var parent in lost.Parents.Items)
        {
            if (Revisit(parent) && keepsParents)
            {
                kept.Parents.Add(parent);
            }
        }

        return true;
    }

    private int WeightOf(Vertex root) => _members[root.Index].Size + _members[root.Index].Parents.Count;

    /// <summary>An atom whose literal has the other value is refuted when its turn on the trail comes.</summary>
    private void ImplyAtoms(Vertex member, Vertex value)
    {
        var atom = member;
        do
        {
            if (LiteralOf(atom).Signed(value == Vertex.True) is var literal && _sat.IsOpen(literal))
            {
                _sat.Imply(literal, this);
            }

            atom = NextOf(atom);
        }
        while (atom != member);
    }

    /// <summary>Draws the consequences of a term's new signature, and says whether the term is the first to have it.</summary>
    private bool Revisit(Vertex term)
    {
        ref readonly var shape = ref _shapes[term.Index];
        var first = RootOf(shape.First);
        if (shape.Label == Label.Equality)
        {
            var second = RootOf(shape.Second);
            if (first == second || (IsConstant(first) && IsConstant(second)))
            {
                var (value, cause) = first == second ? (Vertex.True, Cause.SidesEqual) : (Vertex.False, Cause.SidesApart);
                Schedule(term, value, cause);
                return false;
            }
        }

        var twin = FindOrEnter(term, shape);
        if (twin != term)
        {
            Schedule(term, twin, RootOf(_shapes[twin.Index].First) == first ? Cause.Congruence : Cause.CrossedCongruence);
        }

        return twin == term;
    }

    private void Schedule(Vertex a, Vertex b, Cause cause)
    {
        if (RootOf(a) != RootOf(b))
        {
            _pending.Add((a, b, cause));
        }
    }
}
