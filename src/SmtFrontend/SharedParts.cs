using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>Finds the parts of a formula that are long enough, and repeated, to be worth a <c>let</c>.</summary>
internal static class SharedParts
{
    /// <summary>A part of fewer words than this is easier to read again than to look up.</summary>
    private const int WorthAName = Thresholds.AreLow ? 3 : 8;

    /// <summary>The parts outside all binders. Those of one layer mention only those of earlier layers.</summary>
    public static List<List<Node>> InLayers(IEnumerable<Node> roots, Budget budget)
    {
        var nodes = Node.Reachable(roots, static node => node is not (Exists or Axiom))
            .Where(static node => node is not Not).ToList();
        budget.Spend(8L * nodes.Count);
        var uses = nodes.SelectMany(Parts).Concat(roots.Select(Unsigned)).CountBy(static part => part).ToDictionary();
        var (layers, written) = (new List<List<Node>>(), new Dictionary<Node, (long Words, int Layers)>());
        foreach (var node in nodes.OrderBy(static node => node.Id))
        {
            var words = OwnWords(node) + Parts(node).Sum(part => written[part].Words);
            var layer = Parts(node).Select(part => written[part].Layers).DefaultIfEmpty().Max();
            var isNamed = uses[node] > 1 && words >= WorthAName && node is not PackedSum;
            written[node] = isNamed ? (1, layer + 1) : (words, layer);
            if (isNamed)
            {
                layers.AddRange(layer == layers.Count ? [[]] : []);
                layers[layer].Add(node);
            }
        }

        return layers;
    }

    private static Node Unsigned(Node node) => node is Not not ? not.Operand : node;

    private static IEnumerable<Node> Parts(Node node) => node switch
    {
        Exists or Axiom => [],
        Conditional { IsEquivalence: true } iff => [iff.Condition, iff.Then],
        _ => node.Children.Select(Unsigned),
    };

    private static int OwnWords(Node node) => node switch
    {
        Exists or Axiom => WorthAName,
        Proposition or Predicate => 0,
        Atom atom => 2 + Coefficients(atom.Sum),
        Floor floor => 4 + Coefficients(floor.Argument),
        Remainder remainder => 3 + Coefficients(remainder.Dividend),
        Choice => 3,
        _ => 1,
    };

    private static int Coefficients(LinearTerm term) => term.Monomials.Count(static m => !m.Coefficient.Abs().IsOne);
}
