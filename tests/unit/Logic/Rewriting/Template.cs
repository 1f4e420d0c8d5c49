using System.Globalization;
using System.Text.RegularExpressions;
using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.SmtFrontend;
using SmtRva.Tests.AutomataTheory;

namespace SmtRva.Tests.Logic;

/// <summary>
/// A formula in SMT-LIB over Ints i j k, Reals x y z and Bools p q, with seeded random numbers in it:
/// each # is from -4 to 4, and each $ from 2 to 5.
/// </summary>
internal sealed partial class Template
{
    private readonly Workbench _bench;

    public Template(string text, int seed)
    {
        var random = new Random(seed);
        var signature = new Signature(Factory);
        var declarations =
            "ijkxyzpq".Select((name, index) => $"(declare-const {name} {(index < 3 ? "Int" : index < 6 ? "Real" : "Bool")})");
        var filled = Hole().Replace(
            text, hole => (hole.Value == "#" ? random.Next(-4, 5) : random.Next(2, 6)).ToString(CultureInfo.InvariantCulture));
        var reader = new CommandReader(new StringReader($"{string.Concat(declarations)}(assert {filled})"));
        Command? command;
        while ((command = reader.Read()) is Command.Declaration declaration)
        {
            new Declarations(signature, areGlobal: false, new()).Apply(declaration);
        }

        Formula = new Elaborator(signature, new()).ElaborateFormula(((Command.Assert)command!).Term);
        _bench = new(Factory, new(DigitOrder.HighFirst));
    }

    public FormulaFactory Factory { get; } = new();

    public Formula Formula { get; }

    public void AssertEquivalent(Formula before, Formula after) =>
        Assert.That(_bench.AreEqual(_bench.Compile(before), _bench.Compile(after)), () => $"{before} became {after}");

    public Model? Solve(Formula formula) => LazyProduct.Witness([_bench.Compile(formula)], _bench.Budget);

    [GeneratedRegex("[#$]")]
    private static partial Regex Hole();
}
