namespace SmtRva.Logic;

/// <summary>
/// Who gets how much of a check's work. The search and the automata race, each slowed by a <em>handicap</em>: the number of units
/// that one of its own counts as. Inside the search, whoever stalls gives a part of its work to a helper. No share ever ends,
/// since the automata are what makes the whole complete.
/// </summary>
internal static class Shares
{
    /// <summary>The handicap of a second choice, such as the other digit order, against the first.</summary>
    public const int SecondChoice = 4;

    /// <summary>The work after which the game first counts as stalled: a few milliseconds. It doubles at each stall.</summary>
    public const long FirstStall = 1 << 18;

    /// <summary>The same for a search that is to reach its other ways on any problem.</summary>
    public const long ImpatientStall = 50;

    /// <summary>Up to this many variables the automata race the search on equal terms.</summary>
    private const int NarrowWidth = 12;

    /// <summary>A product of many atoms on Reals is as hopeless as one on many tracks.</summary>
    private const int RealAtomsPerVariable = 8;

    private const int GreatestHandicap = 64;

    /// <summary>The handicap of the automata against the search, which grows with the square of the problem's width.</summary>
    public static int HandicapOfAutomata(IEnumerable<Formula> formulas)
    {
        long width = Node.Reachable(formulas, static node => node is not Exists).Count(static node => node is Variable);
        width += Node.Reachable(formulas).Count(static node => node is Atom { Sum.HasReal: true }) / RealAtomsPerVariable;
        return (int)Math.Clamp(width * width / (NarrowWidth * NarrowWidth), 1, GreatestHandicap);
    }

    /// <summary>What exact projection of polyhedra may spend when the game has stalled after so much work.</summary>
    public static long ForPolyhedra(long stalled) => 2 * stalled;

    /// <summary>What the automata may then spend on narrow blocks.</summary>
    public static long ForShapes(long stalled) => stalled / 2;

    /// <summary>What the automata may spend on constraints that branching has not settled in so much work.</summary>
    public static long ForIntegerConstraints(long stalled) => stalled / 4;
}
