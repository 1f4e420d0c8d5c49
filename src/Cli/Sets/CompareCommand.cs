using System.CommandLine;
using SmtRva.Logic;
using SmtRva.Solver;

namespace SmtRva.Cli;

/// <summary>
/// <c>smtrva compare</c> relates the sets of two scripts, whose constants are matched by name. Each difference is one check, so
/// both engines serve, and neither set's automaton need ever be built.
/// </summary>
internal static class CompareCommand
{
    public static Command Create()
    {
        var (first, second, kept) = (Workspace.Script("A"), Workspace.Script("B"), Workspace.Projection());
        var command = new Command("compare", """
            Say whether the solutions of A are equal to, a subset of, a superset of or
            incomparable with those of B, and give a point of each difference.
            """) { first, second, kept };
        return Workspace.Define(command, (parsed, workspace, output) =>
        {
            var (pathOfA, pathOfB) = (parsed.GetRequiredValue(first), parsed.GetRequiredValue(second));
            var a = (pathOfA, pathOfB) is ("-", "-")
                ? throw new UsageException("only one of the scripts can be standard input")
                : workspace.Read(pathOfA);
            Compare(a, InTermsOf(a, workspace.Read(pathOfB), workspace), parsed.GetValue(kept), workspace, output);
        });
    }

    private static void Compare(SolutionSet a, SolutionSet b, string[]? names, Workspace workspace, TextWriter output)
    {
        var constants = Workspace.Chosen(names, [.. a.Variables.Union(b.Variables)]);
        var (onlyInA, onlyInB) = (Difference(a, b), Difference(b, a));
        output.WriteLine((onlyInA, onlyInB) switch
        {
            (null, null) => "equal",
            (null, _) => "subset",
            (_, null) => "superset",
            _ => "incomparable",
        });
        Print("A", onlyInA);
        Print("B", onlyInB);

        Model? Difference(SolutionSet inside, SolutionSet outside)
        {
            var projected = workspace.Factory.Exists(outside.Variables.Except(constants), outside.Formula);
            return (workspace.Decider.Check([inside.Formula, !projected], workspace.Budget) as Verdict.Sat)?.Model;
        }

        void Print(string side, Model? point)
        {
            if (point is not null)
            {
                output.WriteLine($"only in {side}: {SetQueries.Print(point, constants)}");
            }
        }
    }

    /// <summary>The second set with the first one's constants in place of their namesakes.</summary>
    private static SolutionSet InTermsOf(SolutionSet a, SolutionSet b, Workspace workspace)
    {
        var known = a.Variables.ToDictionary(static constant => constant.Name);
        List<Variable> constants = [.. b.Variables.Select(constant => known.GetValueOrDefault(constant.Name, constant))];
        var renaming = new Substitution(workspace.Factory, workspace.Budget);
        foreach (var (own, shared) in b.Variables.Zip(constants))
        {
            renaming.Rename(own, own.Sort == shared.Sort
                ? shared
                : throw new UsageException($"'{Markup.Visible(own.Name)}' has the sort {shared.Sort} in A and {own.Sort} in B"));
        }

        return new(renaming.Apply(b.Formula), constants);
    }
}
