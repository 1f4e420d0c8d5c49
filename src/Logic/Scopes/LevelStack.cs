using System.Diagnostics;

namespace SmtRva.Logic;

/// <summary>The levels that are open. Levels pushed at once are one object, since all but the top one stay empty.</summary>
internal sealed class LevelStack
{
    private readonly Stack<Level> _levels = new([new(0)]);

    public Level Top => _levels.Peek();

    public long Depth => Top.Depth;

    public void Push(long count = 1)
    {
        if (count > 0)
        {
            _levels.Push(new(checked(Depth + count)));
        }
    }

    public void Pop(long count = 1)
    {
        Debug.Assert(count <= Depth, "The bottom level stays.");
        var target = Depth - count;
        while (Depth > target)
        {
            _levels.Pop().Pop();
        }

        Push(target - Depth);
    }

    /// <summary>Pops every level, and replaces the bottom one too.</summary>
    public void Clear()
    {
        Pop(Depth);
        _levels.Pop().Pop();
        _levels.Push(new(0));
    }
}
