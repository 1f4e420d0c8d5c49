using System.CommandLine;
using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Solver;

namespace SmtRva.Cli;

/// <summary><c>smtrva export</c> writes the minimal weak automaton of a script's set in the paper's encoding.</summary>
internal static class ExportCommand
{
    private enum Format
    {
        Dot,
        Hoa,
    }

    public static Command Create()
    {
        var (file, kept) = (Workspace.Script("FILE"), Workspace.Projection());
        var format = Flags.Choice("--format", "For Graphviz (default), or HOA v1", ("dot", Format.Dot), ("hoa", Format.Hoa));
        var command = new Command("export", """
            Write the minimal automaton of a script's solutions. Example:
            smtrva export examples/tiling.smt2 | dot -Tsvg > automaton.svg
            """) { file, format, kept };
        return Workspace.Define(command, (parsed, workspace, output) =>
        {
            var set = workspace.Read(parsed.GetRequiredValue(file));
            var automaton = Build(set.Formula, Workspace.Chosen(parsed.GetValue(kept), set.Variables), workspace);
            if (parsed.GetValue(format) == Format.Hoa)
            {
                AutomatonFormats.WriteHoa(automaton, output, workspace.Budget);
            }
            else
            {
                AutomatonFormats.WriteDot(automaton, output, workspace.Budget);
            }
        });
    }

    /// <summary>The paper knows only Reals. An Int is a Real that is whole, and a Bool one that is 0 or 1.</summary>
    private static PaperAutomaton Build(Formula formula, IReadOnlyList<Variable> constants, Workspace workspace)
    {
        var factory = workspace.Factory;
        List<Variable> tracks = [.. constants.Select(c => c.Sort == Sort.Real ? c : factory.NewVariable(c.Name, Sort.Real))];
        var links = constants.Zip(tracks, (constant, track) => factory.Equal(LinearTerm.Of(track), factory.Number(constant)));
        var set = new SolutionSet(factory.And([formula, .. links]), tracks)
            .Compile(workspace.Decider.Context, PaperAutomaton.Encoding, workspace.Budget);
        return new(set, [.. tracks], workspace.Budget);
    }
}
