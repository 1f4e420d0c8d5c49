namespace SmtRva.Logic;

/// <summary>One walk over the body of a block that finds the <see cref="Occurrences"/> of all its variables.</summary>
internal sealed class Census
{
    private readonly Dictionary<Variable, Occurrences> _occurrences;
    private readonly Dictionary<Node, Place> _places = [];
    private readonly Stack<(Node Node, Place Place)> _pending = [];

    public Census(VariableSet variables, List<Formula> conjuncts, Budget budget)
    {
        _occurrences = variables.ToDictionary(static variable => variable, static variable => new Occurrences(variable));
        conjuncts.ForEach(conjunct => Reach(conjunct, Place.Positive));
        while (_pending.TryPop(out var next))
        {
            budget.Spend(8);
            Enter(next.Node, next.Place | Place.Nested, variables);
        }

        foreach (var (node, place) in _places)
        {
            Count(node, place);
        }
    }

    [Flags]
    private enum Place
    {
        Positive = Polarity.Positive,
        Negative = Polarity.Negative,
        Both = Polarity.Both,
        Nested = 4,
        Inner = 8,
    }

    /// <summary>The variables of the inner blocks that mention this one's.</summary>
    public HashSet<Variable> BoundInside { get; } = [];

    /// <summary>
    /// The variables that occur, but for those that an inner block binds again: their occurrences are mixed up.
    /// </summary>
    public IEnumerable<Occurrences> Variables =>
        _occurrences.Values.Where(x => (x.Terms.Count > 0 || x.Polarity != Polarity.None) && !BoundInside.Contains(x.Variable));

    /// <summary>The sum of an atom, or the arguments of an operator.</summary>
    public static LinearTerm[] TermsOf(Node node) => node switch
    {
        Atom atom => [atom.Sum],
        Floor floor => [floor.Argument],
        Remainder remainder => [remainder.Dividend],
        Choice choice => [choice.Then, choice.Else],
        _ => [],
    };

    private void Reach(Node node, Place place)
    {
        if (node is Not not)
        {
            (node, place) = (not.Operand, (place & Place.Both) == Place.Both ? place : place ^ Place.Both);
        }

        var known = _places.GetValueOrDefault(node);
        if (node is not Variable && (known | place) != known)
        {
            _places[node] = known | place;
            _pending.Push((node, place));
        }
    }

    private void Enter(Node node, Place place, VariableSet variables)
    {
        switch (node)
        {
            case Exists exists when exists.FreeVariables.Overlaps(variables):
                BoundInside.UnionWith(exists.Variables);
                Reach(exists.Body, place | Place.Inner);
                break;
            case Exists:
                break;
            default:
                foreach (var child in node.Children)
                {
                    var keepsPolarity = node is And || (node is Conditional ite && child != ite.Condition);
                    Reach(child, keepsPolarity ? place : place | Place.Both);
                }

                break;
        }
    }

    private void Count(Node node, Place place)
    {
        var polarity = (Polarity)(place & Place.Both);
        if (node is Proposition proposition && _occurrences.TryGetValue(proposition.Variable, out var flag))
        {
            flag.Polarity = polarity;
        }

        foreach (var term in TermsOf(node))
        {
            foreach (var (coefficient, primary) in term.Monomials)
            {
                if (primary is not Variable variable || !_occurrences.TryGetValue(variable, out var x))
                {
                    continue;
                }

                x.Terms.Add(term);
                if (node is Atom atom)
                {
                    var isConjunct = place is Place.Positive or Place.Negative;
                    x.Atoms.Add(new(atom, coefficient, polarity, place.HasFlag(Place.Inner), isConjunct));
                }
                else
                {
                    x.Operators.Add((Primary)node);
                }
            }
        }
    }
}
