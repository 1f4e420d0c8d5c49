using System.CommandLine;
using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.SmtFrontend;
using SmtRva.Solver;
using Command = System.CommandLine.Command;

namespace SmtRva.Cli;

/// <summary><c>smtrva plot</c> draws the projection of a script's set on one or two constants.</summary>
internal static class PlotCommand
{
    /// <summary>The length of a window on a side where the set has no bound, unless it has to reach zero.</summary>
    private const int OpenSpan = 16;

    /// <summary>A window that is chosen for the user leaves this fraction of its length free at each end.</summary>
    private const int MarginDivisor = 20;

    public static Command Create()
    {
        var file = Workspace.Script("FILE");
        var x = Flags.Text("--x", "NAME", "The constant on the horizontal axis");
        var y = Flags.Text("--y", "NAME", "The constant on the vertical axis, if there is to be one");
        var (xRange, yRange) = (Range("--x-range"), Range("--y-range"));
        x.Required = true;
        var command = new Command("plot", """
            Draw a script's solutions as SVG. Example:
            smtrva plot examples/tiling.smt2 --x x --y y --x-range -4:4
            """) { file, x, y, xRange, yRange };
        return Workspace.Define(command, (parsed, workspace, output) =>
        {
            var set = workspace.Read(parsed.GetRequiredValue(file));
            List<(Variable Constant, Window? Range)> axes = [(Axis(parsed.GetRequiredValue(x), set), parsed.GetValue(xRange))];
            if (parsed.GetValue(y) is { } name)
            {
                axes.Add((Axis(name, set), parsed.GetValue(yRange)));
            }

            var picture = axes switch
            {
                [_] when parsed.GetValue(yRange) is not null => throw new UsageException("--y-range needs --y"),
                [var first, var second] when first.Constant == second.Constant =>
                    throw new UsageException("--x and --y must differ"),
                _ => Draw(set.Formula, axes, workspace),
            };
            picture.Write(output);
        });
    }

    private static Option<Window?> Range(string name) => Flags.Parsed(
        name, "LOW:HIGH", "The window (default: from the set's bounds)", "two increasing numbers, such as -2.5:10", ParseRange);

    private static Window? ParseRange(string text) =>
        text.Split(':') is [var start, var end] && (ParseNumber(start), ParseNumber(end)) is ({ } low, { } high) && low < high
            ? new(low, high)
            : null;

    private static Rational? ParseNumber(string text)
    {
        var digits = text is ['-', .. var rest] ? rest : text;
        return digits.Split('.') is { Length: <= 2 } parts
            && parts.All(static part => part.Length > 0 && part.All(char.IsAsciiDigit))
            ? Numerals.Parse(digits) * (digits == text ? 1 : -1)
            : null;
    }

    private static Variable Axis(string name, SolutionSet set) =>
        Workspace.Named(name, set.Variables) is { Sort.IsBool: false } constant
            ? constant
            : throw new UsageException($"'{Markup.Visible(name)}' is a Bool, and an axis needs an Int or a Real");

    private static SetPicture Draw(Formula formula, List<(Variable Constant, Window? Range)> axes, Workspace workspace) =>
        new SolutionSet(formula, axes.ConvertAll(static axis => axis.Constant)).Answer(
            workspace.Decider.Context,
            (automaton, budget) =>
            {
                var scales = axes.ConvertAll(
                    axis => new Scale(axis.Constant, axis.Range ?? Around(automaton, axis.Constant, workspace, budget)));
                var (x, y) = (scales[0], scales.ElementAtOrDefault(1));
                return new SetPicture(x, y, Raster.Of(automaton, x.Grid, y?.Grid, budget));
            },
            search: null,
            workspace.Budget);

    /// <summary>A window with the whole set in it, or else the end that it has.</summary>
    private static Window Around(Automaton set, Variable constant, Workspace workspace, Budget budget)
    {
        var (low, high) = (-Supremum(-LinearTerm.Of(constant)), Supremum(LinearTerm.Of(constant))) switch
        {
            ({ } least, { } greatest) => (least, greatest),
            ({ } least, null) => (least, Rational.Max(least + OpenSpan, 0)),
            (null, { } greatest) => (Rational.Min(greatest - OpenSpan, 0), greatest),
            _ => ((Rational)(-OpenSpan / 2), (Rational)(OpenSpan / 2)),
        };
        var margin = low == high ? Rational.One : (high - low) / MarginDivisor;
        return new(low - margin, high + margin);

        Rational? Supremum(LinearTerm term) =>
            set.IsEmpty ? null : Optimisation.Supremum(set, term, workspace.Decider.Context, budget).Value;
    }
}
