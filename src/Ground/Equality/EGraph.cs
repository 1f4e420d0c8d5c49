using System.Diagnostics;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Equality;

/// <summary>
/// Congruence closure with explanations (Nieuwenhuis and Oliveras, 2007), following the trail of a <see cref="SatSolver"/>.
/// An equality is a term too, in the class of true or of false, so congruence also carries disequalities over (Detlefs, Nelson
/// and Saxe, JACM 2005). This part holds the vertices, and takes changes back. A vertex may be added at any level: it is wired in
/// at the next propagation, and again after each backtrack that undoes that.
/// </summary>
internal sealed partial class EGraph
{
    private readonly SatSolver _sat;

    // By vertex.
    private Shape[] _shapes = [];
    private Vertex[] _roots = [];
    private Membership[] _members = [];
    private ProofEdge[] _proofs = [];

    // By variable, or true if the variable has no vertex.
    private Vertex[] _atoms = [];
    private Buffer<Vertex> _arguments;

    private Buffer<Change> _changes;
    private Buffer<Checkpoint> _checkpoints;
    private int _wired;
    private int _trailRead;

    public EGraph(SatSolver sat)
    {
        _sat = sat;
        Add(Label.Constant, []);
        Add(Label.Constant, []);
        _members[Vertex.False.Index].Literal = Literal.False;
    }

    public int Count { get; private set; }

    public Vertex RootOf(Vertex vertex) => _roots[vertex.Index];

    /// <summary>The next member of the class, which is a ring.</summary>
    public Vertex NextOf(Vertex vertex) => _members[vertex.Index].Next;

    public Label LabelOf(Vertex vertex) => _shapes[vertex.Index].Label;

    public ReadOnlySpan<Vertex> ArgumentsOf(Vertex vertex) =>
        _arguments.Items.Slice(_shapes[vertex.Index].Start, _shapes[vertex.Index].Arity);

    /// <summary>The literal of a Bool vertex.</summary>
    public Literal LiteralOf(Vertex vertex) => _members[vertex.Index].Literal;

    /// <summary>The vertex of a literal's variable, if it has one.</summary>
    public Vertex AtomOf(Literal literal) =>
        literal.Variable < _atoms.Length && _atoms[literal.Variable] is { IsTruthValue: false } atom ? atom : Vertex.None;

    public Vertex Add(Label label, ReadOnlySpan<Vertex> arguments)
    {
        var vertex = new Vertex(Count++);
        Growth.Reserve(ref _shapes, Count);
        Growth.Reserve(ref _roots, Count);
        Growth.Reserve(ref _members, Count);
        Growth.Reserve(ref _proofs, Count);
        _shapes[vertex.Index] = new(label, arguments, _arguments.Count);
        (_roots[vertex.Index], _members[vertex.Index]) = (vertex, new() { Next = vertex, Size = 1 });
        _proofs[vertex.Index].Target = Vertex.None;
        foreach (var argument in arguments)
        {
            _arguments.Add(argument);
        }

        return vertex;
    }

    /// <summary>Adds a Bool vertex, with a new variable that is true exactly when the vertex is.</summary>
    public Vertex AddAtom(Label label, ReadOnlySpan<Vertex> arguments)
    {
        var (vertex, literal) = (Add(label, arguments), _sat.NewVariable());
        Growth.Reserve(ref _atoms, literal.Variable + 1);
        (_atoms[literal.Variable], _members[vertex.Index].Literal) = (vertex, literal);
        return vertex;
    }

    /// <summary>Whether two classes are known to differ.</summary>
    public bool AreApart(Vertex a, Vertex b) => (RootOf(a), RootOf(b)) is var (first, second) && first != second
        && ((IsConstant(first) && IsConstant(second))
            || (Find(Label.Equality, [first, second]) is { IsNone: false } atom && RootOf(atom) == Vertex.False));

    public void Backtrack()
    {
        var count = _checkpoints.Count;
        while (count > 0 && _checkpoints[count - 1].Level > _sat.Level)
        {
            count--;
        }

        if (count < _checkpoints.Count)
        {
            (_, _trailRead, _wired, var changes, var signatures) = _checkpoints[count];
            (_checkpoints.Count, _pending.Count, _joinedNumbers.Count) = (count, 0, 0);
            ShrinkSignaturesTo(signatures);
            while (_changes.Count > changes)
            {
                Undo(_changes.Pop());
            }
        }
    }

    /// <summary>Checks that the classes are rings, and that congruence has nothing to add.</summary>
    [Conditional("DEBUG")]
    public void AssertClosed()
    {
        for (var vertex = new Vertex(0); vertex.Index < _wired; vertex = new(vertex.Index + 1))
        {
            var root = RootOf(vertex);
            Debug.Assert(RootOf(NextOf(vertex)) == root && RootOf(root) == root, "A class has one root.");
            Debug.Assert(!IsConstant(vertex) || RootOf(vertex) == vertex, "A constant is the root of its class.");
            if (LabelOf(vertex) == Label.Equality)
            {
                var areEqual = RootOf(ArgumentsOf(vertex)[0]) == RootOf(ArgumentsOf(vertex)[1]);
                Debug.Assert(areEqual == (RootOf(vertex) == Vertex.True), "An equality is true when its sides are one class.");
            }
            else if (!ArgumentsOf(vertex).IsEmpty)
            {
                Debug.Assert(RootOf(Find(LabelOf(vertex), ArgumentsOf(vertex))) == RootOf(vertex), "Congruent terms are equal.");
            }
        }
    }

    private bool IsConstant(Vertex vertex) => LabelOf(vertex) == Label.Constant;

    private void Undo(in Change change)
    {
        var (absorbed, root) = (change.Absorbed, change.Root);
        ref var kept = ref _members[root.Index];
        kept.Parents.Count = change.ParentCount;
        if (absorbed.IsNone)
        {
            return;
        }

        ref var split = ref _members[absorbed.Index];
        (kept.Next, split.Next, kept.Size) = (split.Next, kept.Next, kept.Size - split.Size);
        SetRoots(absorbed, absorbed);

        // Later merges may have turned the edge round.
        _proofs[(_proofs[change.From.Index].Target == change.To ? change.From : change.To).Index].Target = Vertex.None;
    }

    private void SetRoots(Vertex member, Vertex root)
    {
        var vertex = member;
        do
        {
            _roots[vertex.Index] = root;
            vertex = NextOf(vertex);
        }
        while (vertex != member);
    }

    /// <summary>A label with its arguments. The first two are repeated here, which spares most look-ups a cache miss.</summary>
    private readonly struct Shape(Label label, ReadOnlySpan<Vertex> arguments, int start)
    {
        public readonly Label Label = label;
        public readonly Vertex First = arguments.Length > 0 ? arguments[0] : default;
        public readonly Vertex Second = arguments.Length > 1 ? arguments[1] : default;
        public readonly int Arity = arguments.Length;
        public readonly int Start = start;
    }

    private struct Membership
    {
        /// <summary>Of a root, terms on its class: at least one of each set of congruent ones.</summary>
        public Buffer<Vertex> Parents;
        public Vertex Next;
        public int Size;
        public Literal Literal;
        public bool IsNumber;
    }

    /// <summary>A root's gain of parents, and the merge that brought them, if any, with its edge in the proof forest.</summary>
    private readonly record struct Change(Vertex Root, int ParentCount, Vertex Absorbed, Vertex From, Vertex To);

    /// <summary>The state before the first change on a level.</summary>
    private readonly record struct Checkpoint(int Level, int TrailRead, int Wired, int Changes, int Signatures);
}
