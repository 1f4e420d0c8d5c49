using System.Text.RegularExpressions;
using SmtRva.Tests.Support;

namespace SmtRva.Tests;

/// <summary>A fact stands on one page and the others link to it, so a broken link loses it.</summary>
internal sealed partial class ManualTests
{
    [TestCase(".")]
    [TestCase("docs")]
    [TestCase("packaging")]
    [TestCase("contrib")]
    public void Every_link_leads_to_a_file_and_a_heading(string folder)
    {
        var links =
            from page in Directory.GetFiles(Path.Combine(Tools.Repository, folder), "*.md")
            from link in Link().Matches(File.ReadAllText(page))
            let file = link.Groups["file"].Value
            select (Path: file == "" ? page : Path.Combine(Tools.Repository, folder, file), Anchor: link.Groups["anchor"].Value);

        Assert.That(links, Is.Not.Empty);
        Assert.That(links.Where(static link => !Exists(link.Path, link.Anchor)), Is.Empty);
    }

    private static bool Exists(string path, string anchor) => Path.Exists(path) && (anchor == "" || File.ReadLines(path).Any(
        line => line.StartsWith('#')
            && line.TrimStart('#', ' ').Replace(' ', '-').Equals(anchor, StringComparison.OrdinalIgnoreCase)));

    [GeneratedRegex(@"\]\((?<file>[^)#:]*)(#(?<anchor>[^)]+))?\)")]
    private static partial Regex Link();
}
