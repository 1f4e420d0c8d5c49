using System.Diagnostics;
using SmtRva.Logic;

namespace SmtRva.Solver;

/// <summary>
/// The assertions by level, and the prepared forms that the engines follow. A form is worked out at the first check, under its
/// budget, and never again; so its automata are found in the cache for as long as the assertion stands.
/// </summary>
internal sealed class AssertionStack
{
    /// <summary>How many popped assertions and past assumptions keep their prepared form, in case they come again.</summary>
    private const int RememberedForms = Thresholds.AreLow ? 2 : 1024;

    private readonly SolverContext _context;
    private readonly Scoped<Formula>.Follower _unprepared;
    private readonly Dictionary<Formula, Formula> _forms = [];

    // Each entry includes those before it.
    private readonly Scoped<Traits> _traits = new();

    public AssertionStack(SolverContext context) => (_context, _unprepared) = (context, new(Assertions));

    public Scoped<Formula> Assertions { get; } = new();

    public Scoped<Formula> Prepared { get; } = new();

    /// <summary>What occurs in the prepared assertions.</summary>
    public Traits Traits => _traits is [.., var all] ? all : Traits.None;

    public IEnumerable<Node> Roots => [.. Assertions, .. Prepared, .. _forms.Keys, .. _forms.Values];

    /// <summary>Brings the prepared assertions up to date, and gives the prepared forms of some assumptions.</summary>
    public List<Formula> Prepare(IReadOnlyList<Formula> assumptions, Budget budget)
    {
        // From here to the end of the check the list is only read, perhaps by several threads.
        Prepared.DropPopped();
        foreach (var (assertion, level, _, _) in _unprepared.News())
        {
            var form = Prepare(assertion, budget);
            Prepared.Add(form, level);
            if ((form.Traits & ~Traits) != 0)
            {
                _traits.Add(Traits | form.Traits, level);
            }
        }

        Debug.Assert(Prepared.Count == Assertions.Count && Prepared.Top == Assertions.Top, "Each assertion has its form.");
        return [.. assumptions.Select(assumption => Prepare(assumption, budget))];
    }

    private Formula Prepare(Formula formula, Budget budget)
    {
        if ((formula.Traits & (Traits.Quantifier | Traits.Axiom)) == 0)
        {
            return formula;
        }

        if (!_forms.TryGetValue(formula, out var form))
        {
            form = _context.Prepare(formula, budget);
            if (_forms.Count > RememberedForms + Assertions.Count)
            {
                _forms.Clear();
            }

            _forms[formula] = form;
        }

        return form;
    }
}
