using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Solver;

namespace SmtRva;

/// <summary>
/// Where sets meet for one operation. It has a variable for each symbol, and renames the tracks of each automaton to those, which
/// costs nothing. So sets share no state, and those of any origin combine.
/// </summary>
internal sealed class Space
{
    /// <summary>
    /// All sets need one digit order. This one suffers least from the periods and word sizes that programs have.
    /// </summary>
    private static readonly Encoding Encoding = new(DigitOrder.LowFirst);

    private readonly SolverContext _context;

    public Space(Budget budget)
    {
        Translation = new(new(), [], budget);
        _context = new(Translation.Factory);
    }

    public Translation Translation { get; }

    public Budget Budget => Translation.Budget;

    public Automaton Import(Automaton automaton) =>
        automaton.Rename(track => Translation.VariableOf(Translation.SymbolOf(track)));

    public Automaton Compile(Condition condition) =>
        _context.NewCompiler(Encoding, Budget).Compile(_context.Simplify(Translation.Of(condition), Budget));

    public Optimum Supremum(Automaton set, Expression objective) =>
        Optimisation.Supremum(set, Translation.Of(objective), _context, Budget);
}
