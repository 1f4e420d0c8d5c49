namespace SmtRva.Logic;

/// <summary>
/// The steps of its free variables that a formula does not notice, because its bound variables and floors can step along.
/// Stepping a bound variable only renames its values, under either quantifier. So a step is a solution of linear equations: no
/// atom's sum may change, and each floor changes by as much as its argument, which must be a whole number.
/// </summary>
internal sealed class Shifts
{
    private const int MostEntries = 1 << 16;

    private readonly Formula _formula;
    private readonly Budget _budget;
    private readonly List<(LinearTerm Term, Node? Absorber, Rational Weight)> _rows = [];
    private readonly List<Variable> _bound;
    private readonly ColumnEchelon? _echelon;

    public Shifts(Formula formula, Budget budget)
    {
        (_formula, _budget) = (formula, budget);
        var nodes = Node.Reachable([formula]).ToList();
        budget.Spend(8L * nodes.Count);
        _bound = [.. nodes.OfType<Variable>().Where(variable => variable.Sort.IsNumeric && !formula.Mentions(variable))];
        if (!nodes.TrueForAll(AddRows))
        {
            return;
        }

        List<Node> columns = [.. _bound, .. _rows.Select(static row => row.Absorber).OfType<Node>()];
        if ((long)columns.Count * _rows.Count <= MostEntries)
        {
            var matrix = columns.ConvertAll(node => new ColumnEchelon.Column(IsInt(node), EntriesOf(node)));
            _echelon = new(new Rational?[_rows.Count], matrix, [], budget);
        }

        static bool IsInt(Node node) => node is not Variable { Sort.IsReal: true };
    }

    /// <summary>The least positive step that changes nothing: zero if none does, and null if no such step is found.</summary>
    public Rational? Period(Variable variable) => _echelon?.LeastMultiple(EntriesOf(variable));

    /// <summary>
    /// A positive step that, taken in the direction, never makes the formula false. One bound Int steps along, so as to keep one
    /// sum as it is; every other atom is a bound that changes for the better, or does not change.
    /// </summary>
    public Rational? Drift(Variable variable, int direction)
    {
        if (_echelon is null || _formula.Unsigned is not Exists { Body.HasQuantifier: false } block)
        {
            return null;
        }

        var census = new Census(VariableSet.Of([.. _bound, variable]), block.Body.Conjuncts(), _budget);
        var variables = census.Variables.Where(static y => y.Operators.Count == 0).ToList();
        if (variables.Find(y => y.Variable == variable) is not { } x)
        {
            return null;
        }

        // Under a negation, the body must get no truer.
        var wanted = _formula is Not ? -1 : 1;
        return variables.Where(n => n != x && n.IsInt).SelectMany(n => x.Atoms.Select(use => Along(n, use))).Min();

        Rational? Along(Occurrences n, Use kept)
        {
            _budget.Spend(4L * (x.Atoms.Count + n.Atoms.Count));
            var ratio = -kept.Atom.Sum.CoefficientOf(n.Variable) / kept.Coefficient;
            var (step, along) = (direction * ratio.Abs(), direction * ratio.Sign);
            return !ratio.IsZero && x.Atoms.Concat(n.Atoms).All(Allows) ? ratio.Abs() : null;

            bool Allows(Use use) =>
                ((use.Atom.Sum.CoefficientOf(variable) * step) + (use.Atom.Sum.CoefficientOf(n.Variable) * along)).Sign
                    is var change && (change == 0 || change * use.Direction * use.Coefficient.Sign == wanted);
        }
    }

    /// <summary>Adds the equations for a node, or says that it is of a kind about which nothing is known.</summary>
    private bool AddRows(Node node)
    {
        (LinearTerm, Node?, Rational)[]? rows = node switch
        {
            Congruence atom => [(atom.Sum, atom, atom.Modulus)],
            Atom atom => [(atom.Sum, null, 0)],
            Floor floor => [(floor.Argument, floor, 1)],
            Remainder remainder => [(remainder.Dividend, remainder, remainder.Modulus)],
            Choice choice => [(choice.Then, null, 0), (choice.Else, null, 0)],
            Variable or Proposition or Truth or Not or And or Conditional or Exists => [],
            _ => null,
        };
        _rows.AddRange(rows ?? []);
        return rows is not null;
    }

    /// <summary>The column of a variable or a floor; or, for a remainder or a congruence, that of its quotient.</summary>
    private Rational[] EntriesOf(Node node)
    {
        _budget.Spend(_rows.Count);
        return
        [
            .. _rows.Select(row => row.Absorber == node ? -row.Weight
                : node is Variable or Floor ? row.Term.CoefficientOf((Primary)node)
                : 0),
        ];
    }
}
