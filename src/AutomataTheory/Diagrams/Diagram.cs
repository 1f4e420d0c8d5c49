namespace SmtRva.AutomataTheory;

/// <summary>A state of one automaton. The two sinks have the same ids in every automaton.</summary>
internal readonly record struct StateId(int Index)
{
    public const int SinkCount = 2;

    public static StateId Reject => new(0);

    public static StateId Accept => new(1);

    public bool IsSink => Index < SinkCount;
}

/// <summary>
/// A multi-terminal decision diagram, which maps each letter to a state: either a leaf that names the state, or the index
/// of a node in its automaton's array. The layout is MONA's (Klarlund, Møller and Schwartzbach, 2002).
/// </summary>
internal readonly record struct Diagram(int Code)
{
    public static Diagram Reject => To(StateId.Reject);

    public static Diagram Accept => To(StateId.Accept);

    public bool IsLeaf => Code < 0;

    /// <summary>Whether this is the leaf of a sink. The target of a node is negative.</summary>
    public bool IsSink => (uint)Target.Index < StateId.SinkCount;

    public StateId Target => new(~Code);

    public static Diagram To(StateId state) => new(~state.Index);
}

/// <summary>A test of one track's digit. Tracks increase along a path, and children come earlier in the array.</summary>
internal readonly record struct DiagramNode(int Track, Diagram Low, Diagram High);
