using Microsoft.Extensions.Logging.Abstractions;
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

    private readonly AutomatonCache _cache;

    public Space(Budget budget)
    {
        Translation = new(new(), [], budget);
        _cache = new(Translation.Factory, new(), NullLogger.Instance);
    }

    public Translation Translation { get; }

    public Budget Budget => Translation.Budget;

    public Automaton Import(Automaton automaton) =>
        automaton.Rename(track => Translation.VariableOf(Translation.SymbolOf(track)));

    public Automaton Compile(Condition condition)
    {
        var factory = Translation.Factory;
        return new Compiler(factory, Encoding, _cache, Budget)
            .Compile(Rewriter.Rewrite(Translation.Of(condition), factory, Budget));
    }

    public Optimum Supremum(Automaton set, Expression objective) =>
        Optimisation.Supremum(set, Translation.Of(objective), Translation.Factory, _cache, Budget);
}
