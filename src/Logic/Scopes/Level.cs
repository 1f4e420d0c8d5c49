using System.Diagnostics;

namespace SmtRva.Logic;

/// <summary>
/// One level of the assertion stack. Whatever belongs to it is tagged with it, and goes once it is found popped. So nothing
/// but the <see cref="LevelStack"/> has to be told of a push or a pop.
/// </summary>
internal sealed class Level(long depth)
{
    /// <summary>The level of what no pop or reset removes.</summary>
    public static Level Permanent { get; } = new(0);

    /// <summary>How many levels were pushed to reach this one.</summary>
    public long Depth { get; } = depth;

    public bool IsPopped { get; private set; }

    internal void Pop()
    {
        Debug.Assert(this != Permanent && !IsPopped, "A level is popped once, by its own stack.");
        IsPopped = true;
    }
}
