using System.Text.RegularExpressions;
using SmtRva.Tests.Support;

namespace SmtRva.Tests;

/// <summary>A folder's name says what its code may touch. docs/architecture.md draws the same directions.</summary>
internal sealed partial class ArchitectureTests
{
    private static readonly string[] GroundCore = ["Logic", "Ground", "Ground.Sat", "Ground.Encoding"];

    /// <summary>What the code under each folder of src may name, beside its own namespace. The longest match holds.</summary>
    private static readonly Dictionary<string, string[]> Allowed = new()
    {
        ["Logic"] = [],
        ["SmtFrontend"] = ["Logic"],
        ["AutomataTheory"] = ["Logic"],
        ["Ground"] = ["Logic"],
        ["Ground.Sat"] = ["Logic", "Ground"],
        ["Ground.Encoding"] = ["Logic", "Ground", "Ground.Sat"],
        ["Ground.Arithmetic"] = GroundCore,
        ["Ground.Equality"] = GroundCore,
        ["Ground.Arrays"] = [.. GroundCore, "Ground.Equality"],
        ["Ground.Domains"] = GroundCore,
        ["Ground.Matching"] = [.. GroundCore, "Ground.Equality"],
        ["Ground.Solving"] = [.. GroundCore, "Ground.Domains", "Ground.Arithmetic", "Ground.Equality", "Ground.Arrays",
            "Ground.Matching"],
        ["Quantifiers"] = ["Logic", "Ground", "Ground.Arithmetic", "Ground.Matching", "Ground.Solving"],
        ["Solver"] = ["Logic", "SmtFrontend", "AutomataTheory", "Ground", "Ground.Solving", "Quantifiers"],
        ["Cli"] = ["Logic", "SmtFrontend", "AutomataTheory", "Solver"],
    };

    [Test]
    public void Each_file_is_in_the_namespace_of_its_folder_and_names_only_what_that_folder_may()
    {
        var source = Path.Combine(Tools.Repository, "src");
        var files = Directory.EnumerateFiles(source, "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(source, path)).Where(static path => !Generated().IsMatch(path)).ToList();
        var trespasses = files.SelectMany(path => Trespasses(path, File.ReadAllText(Path.Combine(source, path))));

        Assert.That(files, Has.Count.GreaterThan(200));
        Assert.That(trespasses, Is.Empty);
    }

    [TestCase("Ground/Sat/A.cs", "using SmtRva.Ground.Arithmetic;\nnamespace SmtRva.Ground.Sat;")]
    [TestCase("Ground/Sat/A.cs", "namespace SmtRva.Ground.Solving;")]
    [TestCase("Ground/Arithmetic/A.cs", "namespace SmtRva.Ground.Arithmetic;\nclass A(Solving.GroundSolver solver);")]
    public void A_trespass_is_noticed(string path, string code) => Assert.That(Trespasses(path, code), Has.One.Items);

    private static IEnumerable<string> Trespasses(string path, string code)
    {
        var dotted = path.Replace(Path.DirectorySeparatorChar, '/').Replace('/', '.');
        var own = Allowed.Keys.Where(name => dotted.StartsWith($"{name}.", StringComparison.Ordinal)).Max()!;
        var named = Named().Matches(code).Select(static match => match.Groups["name"].Value);

        // Inside the ground solver a sibling can be reached without a using.
        var siblings = Allowed.Keys.Where(name => own.StartsWith("Ground", StringComparison.Ordinal)
            && name.Split('.') is [_, var last] && Regex.IsMatch(code, $@"(?<![.\w]){last}\.[A-Z]"));
        return named.Concat(siblings).Distinct().Except([own, .. Allowed[own]]).Select(name => $"{path} names {name}");
    }

    [GeneratedRegex(@"\bSmtRva\.(?<name>Ground\.\w+|\w+)")]
    private static partial Regex Named();

    [GeneratedRegex(@"[/\\](obj|bin)[/\\]")]
    private static partial Regex Generated();
}
