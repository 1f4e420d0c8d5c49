using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>
/// The assertions by level, each beside the form that the engines get. That form is worked out at the first check, under its
/// budget, and never again; so its automata are found in the cache for as long as the assertion stands.
/// </summary>
internal sealed class AssertionStack(FormulaFactory factory, bool rewrites)
{
    /// <summary>How many popped assertions and past assumptions keep their prepared form, in case they come again.</summary>
    private const int RememberedForms = 1024;

    private readonly List<Formula> _assertions = [];
    private readonly List<int> _levels = [];
    private readonly List<Conjunct> _prepared = [];
    private readonly Dictionary<Formula, Formula> _forms = [];

    public int Depth { get; private set; }

    public IReadOnlyList<Formula> Assertions => _assertions;

    public IEnumerable<Node> Roots =>
        [.. _assertions, .. _prepared.Select(static c => c.Formula), .. _forms.Keys, .. _forms.Values];

    public void Push() => Depth++;

    public void Pop()
    {
        Depth--;
        var kept = _levels.FindLastIndex(level => level <= Depth) + 1;
        Truncate(_assertions, kept);
        Truncate(_levels, kept);
        Truncate(_prepared, kept);
    }

    public void Assert(Formula formula)
    {
        _assertions.Add(formula);
        _levels.Add(Depth);
    }

    /// <summary>The prepared form of each assertion, in order.</summary>
    public IReadOnlyList<Conjunct> Prepare(Budget budget)
    {
        while (_prepared.Count < _assertions.Count)
        {
            _prepared.Add(new(Prepare(_assertions[_prepared.Count], budget), _levels[_prepared.Count]));
        }

        return _prepared;
    }

    /// <summary>
    /// A quantified formula rewritten, and with its outermost existential variables free. Its models are the formula's.
    /// </summary>
    public Formula Prepare(Formula formula, Budget budget)
    {
        if (!formula.HasQuantifier)
        {
            return formula;
        }

        if (!_forms.TryGetValue(formula, out var form))
        {
            form = Skolemisation.Open(rewrites ? Rewriter.Rewrite(formula, factory, budget) : formula, factory, budget).Body;
            if (_forms.Count > RememberedForms + _assertions.Count)
            {
                _forms.Clear();
            }

            _forms[formula] = form;
        }

        return form;
    }

    private static void Truncate<T>(List<T> list, int count) =>
        list.RemoveRange(Math.Min(count, list.Count), Math.Max(list.Count - count, 0));
}
