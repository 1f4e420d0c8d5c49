using Microsoft.Extensions.Logging.Abstractions;
using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Solver;

namespace SmtRva.Tests.AutomataTheory;

/// <summary>Compiles formulas without any rewriting.</summary>
internal sealed class Workbench(FormulaFactory factory, Encoding encoding)
{
    private readonly AutomatonCache _cache = new(factory, new(), NullLogger.Instance);

    public static Encoding[] Encodings { get; } =
    [
        new(DigitOrder.HighFirst, Spellings.Both),
        new(DigitOrder.HighFirst, Spellings.DontCare),
        new(DigitOrder.LowFirst, Spellings.Both),
        new(DigitOrder.LowFirst, Spellings.DontCare),
    ];

    public Budget Budget { get; } = new();

    public Automaton Compile(Formula formula) => new Compiler(factory, encoding, _cache, Budget).Compile(formula);

    /// <summary>The automaton, or null for the odd random formula that would make a test slow.</summary>
    public Automaton? TryCompile(Formula formula) =>
        Budget.TryWithin(150_000, () => Compile(formula), out var automaton) ? automaton : null;

    public bool AreEqual(Automaton first, Automaton second) => Inclusion.AreEqual(first, second, Budget);
}
