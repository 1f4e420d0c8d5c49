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

    /// <summary>The shortest turn in a race, about a millisecond. Turns grow with the work, to keep the caches warm.</summary>
    public const long ShortestSlice = Thresholds.AreLow ? 8_000 : 40_000;

    /// <summary>The work after which the game first counts as stalled: a few milliseconds. It doubles at each stall.</summary>
    public const long FirstStall = Thresholds.AreLow ? 1 << 11 : 1 << 18;

    /// <summary>The same for a search that is to reach its other ways on any problem.</summary>
    public const long ImpatientStall = 50;

    /// <summary>The first turn of automata that are to win on a small problem with functions.</summary>
    public const long ImpatientAutomata = 100_000;

    /// <summary>Up to this many variables the automata race the search on equal terms.</summary>
    private const int NarrowWidth = 12;

    /// <summary>A product of many atoms on Reals is as hopeless as one on many tracks.</summary>
    private const int RealAtomsPerVariable = 8;

    /// <summary>So is one of very many atoms, or with large coefficients, since the numbers of their states multiply.</summary>
    private const int BitsPerVariable = 8;

    private const int GreatestHandicap = 64;

    /// <summary>Without quantifiers the automata win only on few variables, and a large problem costs them much.</summary>
    private const int GreatestGroundHandicap = 1024, WidestGround = 128;

    /// <summary>
    /// The handicap of the automata against the search. It grows with the square of the problem's width, and with the cube if
    /// there is no quantifier.
    /// </summary>
    public static int HandicapOfAutomata(IEnumerable<Formula> formulas)
    {
        var variables = Node.Reachable(formulas, static node => node is not Exists).Where(static node => node is Variable);
        long width = variables.Take(WidestGround).Count();
        var isGround = !formulas.Any(static formula => formula.HasQuantifier);
        var atoms = width == WidestGround ? [] : Node.Reachable(formulas).OfType<Atom>().ToList();
        width += atoms.Count(static atom => atom.Sum.HasReal) / RealAtomsPerVariable;
        width += isGround ? (atoms.Sum(BitsOf) + (atoms.Count / 4)) / BitsPerVariable : 0;
        var square = width * width / (NarrowWidth * NarrowWidth);
        return (int)(isGround
            ? Math.Clamp(square * Math.Min(width, WidestGround) / NarrowWidth, 1, GreatestGroundHandicap)
            : Math.Clamp(square, 1, GreatestHandicap));

        static long BitsOf(Atom atom) => atom.Sum.Monomials.Max(static m => m.Coefficient.Abs().Numerator.GetBitLength()) - 1;
    }

    /// <summary>The first turn on so many nodes without a quantifier: about what it costs to set a second entrant up.</summary>
    public static long FirstGroundSlice(int nodes) => Thresholds.AreLow ? ShortestSlice : (2 * ShortestSlice) + (128L * nodes);

    /// <summary>The work on so many nodes that the search on finite domains waits for; more if it can miss a model.</summary>
    public static long HeadStart(int nodes, bool isPartial) =>
        Thresholds.AreLow ? 1 << 12 : (isPartial ? 1 << 24 : 1 << 20) + (128L * nodes);

    /// <summary>
    /// The handicap of the search on finite domains. If it can miss a model, each empty window doubles it. Whole values are a
    /// poor guess at Reals.
    /// </summary>
    public static int HandicapOfDomains(bool isPartial, bool hasReal, int emptyWindows) =>
        isPartial ? (hasReal ? 16 : 3) << Math.Min(emptyWindows, 4) : 1;

    /// <summary>What exact projection of polyhedra may spend when the game has stalled after so much work.</summary>
    public static long ForPolyhedra(long stalled) => 2 * stalled;

    /// <summary>What the automata may then spend on narrow blocks.</summary>
    public static long ForShapes(long stalled) => Thresholds.AreLow ? 10_000 : stalled / 2;

    /// <summary>What the automata may spend on constraints that branching has not settled in so much work.</summary>
    public static long ForIntegerConstraints(long stalled, IEnumerable<Formula> constraints) =>
        Thresholds.AreLow ? 20_000 : stalled / 4 / Math.Min(HandicapOfAutomata(constraints), 8);

    /// <summary>The work of matching axioms after which a model is first asked for, and the first allowance for that.</summary>
    public const long FirstModel = Thresholds.AreLow ? 1 << 12 : 1 << 20;

    /// <summary>What may be spent on axioms and products once nothing more matches: a few seconds.</summary>
    public const long AfterSaturation = 100_000_000;

    /// <summary>What matching may spend after a model has taken so much work.</summary>
    public static long ForMatching(long model) => 3 * model;

    /// <summary>The work before the second way to break a symmetry starts, within which most problems are decided.</summary>
    public const long BeforeSecondBreaker = Thresholds.AreLow ? 500 : 2_000_000;
}
