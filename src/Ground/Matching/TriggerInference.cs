using System.Collections.Immutable;
using SmtRva.Logic;

namespace SmtRva.Ground.Matching;

/// <summary>
/// Chooses the patterns of an axiom that has no usable ones, after Simplify (Detlefs, Nelson and Saxe, JACM 2005): the smallest
/// applications that hold every variable, or else several that do so together. One that would match a larger term of its own
/// instances is avoided, and so is one with arithmetic on a variable.
/// </summary>
internal sealed class TriggerInference(Axiom axiom, Budget budget)
{
    private const int MostJointPatterns = 4;

    private readonly Dictionary<Node, Flaw> _flaws = [];
    private readonly HashSet<Variable> _inner = [];

    /// <summary>How much is wrong with a term as a pattern.</summary>
    private enum Flaw
    {
        None,
        Arithmetic,
        Product,
        InnerVariable,
        Unusable,
    }

    public List<ImmutableArray<Node>> Patterns()
    {
        var given = axiom.Hints.Patterns.Where(pattern => pattern.All(IsApplication) && Uncovered(pattern).Count == 0).ToList();
        if (given.Count > 0)
        {
            return given;
        }

        var nodes = Node.Reachable([axiom.Body], static node => node.HasApplication).ToList();
        budget.Spend(16L * nodes.Count);
        _inner.UnionWith(nodes.SelectMany(BoundBy));
        var candidates = nodes.Where(node => IsApplication(node) && IsOpen(node))
            .Except(axiom.Hints.NoPatterns).OrderBy(static term => term.Id).ToList();
        for (var worst = Flaw.None; worst < Flaw.Unusable; worst++)
        {
            if (Choose(candidates.FindAll(term => FlawOf(term) <= worst), candidates) is [_, ..] patterns)
            {
                return patterns;
            }
        }

        return [];
    }

    private static VariableSet BoundBy(Node node) =>
        (node as Axiom)?.Variables ?? (node as Exists)?.Variables ?? VariableSet.Empty;

    private static bool IsApplication(Node term) => term is not Application { Sort.IsBool: true }
        && Application.In(term)?.Function is not (null or Function.Ite or Function.Distinct);

    private static IEnumerable<Node> ArgumentsOf(Node term) => Application.In(term)?.Arguments ?? term.Children;

    private List<ImmutableArray<Node>> Choose(List<Node> usable, List<Node> all)
    {
        var whole = usable.FindAll(term => Uncovered([term]).Count == 0);
        budget.Spend(4L * whole.Count * all.Count);
        var calm = whole.FindAll(term => !all.Exists(other => other != term && Breeds(term, other)));
        var singles = calm.Count > 0 ? calm : whole;
        return singles.Count == 0 ? Joint(usable) : [.. singles.Where(IsInnermost).Select(ImmutableArray.Create)];

        bool IsInnermost(Node term) => !Node.Reachable(ArgumentsOf(term)).Intersect(singles).Any();
    }

    /// <summary>Starts from each of the widest terms in turn, and adds the one that covers most of what is left.</summary>
    private List<ImmutableArray<Node>> Joint(List<Node> usable)
    {
        var least = usable.FindAll(term => !ArgumentsOf(term).Any(part => usable.Contains(part) && Width(part) == Width(term)));
        List<ImmutableArray<Node>> patterns = [];
        foreach (var first in least.OrderByDescending(Width).Take(MostJointPatterns))
        {
            ImmutableArray<Node> pattern = [first];
            while (Uncovered(pattern) is { Count: > 0 } open && least.MaxBy(term => Gain(term, open)) is { } next
                && Gain(next, open).Covered > 0)
            {
                budget.Spend(8L * least.Count);
                pattern = pattern.Add(next);
            }

            if (Uncovered(pattern).Count == 0 && !patterns.Exists(known => !known.Except(pattern).Any()))
            {
                patterns.Add(pattern);
            }
        }

        return patterns;
    }

    private bool IsOpen(Node term) => term.FreeVariables.Overlaps(axiom.Variables);

    private int Width(Node term) => term.FreeVariables.Intersect(axiom.Variables).Count;

    /// <summary>A term that shares variables with the others joins fewer matches.</summary>
    private (int Covered, int Width) Gain(Node term, VariableSet open) => (term.FreeVariables.Intersect(open).Count, Width(term));

    private VariableSet Uncovered(ImmutableArray<Node> pattern) =>
        axiom.Variables.Except(VariableSet.Union(pattern.Select(static term => term.FreeVariables)));

    /// <summary>Whether another term is the pattern with a variable replaced by something larger.</summary>
    private bool Breeds(Node pattern, Node other)
    {
        var images = new Dictionary<Variable, Node>();
        return Fits(pattern, other) && images.Values.Any(image => image is not (Variable or Proposition) && IsOpen(image));

        bool Fits(Node general, Node special)
        {
            if (Variable.In(general) is { } variable && axiom.Variables.Contains(variable))
            {
                return images.TryAdd(variable, special) || images[variable] == special;
            }

            return general == special
                || (Application.In(general) is { } a && Application.In(special) is { } b && a.Function == b.Function
                    && StackGuard.HasRoom && a.Arguments.Zip(b.Arguments).All(pair => Fits(pair.First, pair.Second)));
        }
    }

    private Flaw FlawOf(Node term)
    {
        if (!_flaws.TryGetValue(term, out var flaw))
        {
            _flaws[term] = flaw = term switch
            {
                Variable variable => _inner.Contains(variable) ? Flaw.InnerVariable : Flaw.None,
                _ when !IsOpen(term) && !term.FreeVariables.Any(_inner.Contains) => Flaw.None,
                _ when !StackGuard.HasRoom => Flaw.Unusable,
                Proposition => Worst(Flaw.None),
                PackedSum => Worst(Flaw.Arithmetic),
                Application { Function: Function.Product } => Worst(Flaw.Product),
                _ => IsApplication(term) ? Worst(Flaw.None) : Flaw.Unusable,
            };
        }

        return flaw;

        Flaw Worst(Flaw own) => ArgumentsOf(term).Select(FlawOf).Append(own).Max();
    }
}
