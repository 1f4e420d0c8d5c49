using System.Text.RegularExpressions;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Cli;

/// <summary>What the README shows is what happens.</summary>
internal sealed partial class ReadmeTests
{
    private static readonly string Readme = File.ReadAllText(InRepository("README.md"));

    [Test]
    public void Each_command_prints_what_is_shown()
    {
        var transcripts = Blocks("console");
        Assert.That(transcripts, Is.Not.Empty);
        foreach (var lines in transcripts.Select(static block => block.Split('\n', StringSplitOptions.RemoveEmptyEntries)))
        {
            Assert.That(lines[0], Does.StartWith("$ smtrva "));
            using var scratch = new ScratchFolder();
            var result = Run(lines[0].Split(' ')[2..], scratch);
            Assert.That(result.Lines, Is.EqualTo(lines[1..]));
            foreach (var picture in Directory.GetFiles(scratch.Root))
            {
                var shown = InRepository($"docs/images/{Path.GetFileName(picture)}");
                Assert.That(File.ReadAllText(picture), Is.EqualTo(File.ReadAllText(shown)));
            }
        }
    }

    [Test]
    public void The_first_command_solves_its_example()
    {
        using var scratch = new ScratchFolder();
        var arguments = Blocks("sh")[0].Split('\n')[0].Split(" -- ")[1];
        Assert.That(Run(arguments.Split(' '), scratch).Lines[0], Is.EqualTo("sat"));
    }

    [Test]
    public void The_script_shown_is_the_example_that_is_run() =>
        Assert.That(Blocks("smt2"), Is.EqualTo(new[] { File.ReadAllText(InRepository("examples/hermite.smt2")) }));

    private static ProcessResult Run(string[] arguments, ScratchFolder scratch)
    {
        var absolute =
            arguments.Select(static argument => File.Exists(InRepository(argument)) ? InRepository(argument) : argument);
        var result = ChildProcess.Run(Tools.ManagedSolver, absolute, folder: scratch.Root);
        Assert.That((result.ExitCode, result.Error), Is.EqualTo((0, "")));
        return result;
    }

    private static List<string> Blocks(string language) =>
        [.. Block().Matches(Readme).Where(m => m.Groups[1].Value == language).Select(static m => m.Groups[2].Value)];

    private static string InRepository(string path) => Path.Combine(Tools.Repository, path);

    [GeneratedRegex(@"```(\w+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();
}
