using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>How long a formula is to a reader. A literal counts each time it is written, and a shared compound once.</summary>
internal static class Length
{
    public static long Of(Formula formula) => OfMention(formula) + Node.Reachable([formula]).Sum(static node => node switch
    {
        Not or Atom or Proposition => 0,
        _ => node.Children.Sum(OfMention),
    });

    private static long OfMention(Node node) => node switch
    {
        Not not => OfMention(not.Operand),
        Truth => 0,
        Atom atom => (atom is Congruence ? 4 : 2) + atom.Sum.Primaries.Sum(OfMention),
        Proposition => 2,
        Floor or Remainder or Choice => 4,
        _ => 1,
    };
}
