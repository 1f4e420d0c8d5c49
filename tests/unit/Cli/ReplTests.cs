using System.Text.RegularExpressions;
using SmtRva.Tests.Support;

namespace SmtRva.Tests.Cli;

/// <summary>Types at the prompt in a terminal that tmux provides, and reads the screen.</summary>
internal sealed class ReplTests
{
    [Test]
    public void Entries_continue_complete_and_come_back_from_history()
    {
        using var terminal = new Terminal("");
        terminal.Type("(declare-const speed Int)", "Enter").Await(@"Int\)\nsmtrva>$");
        terminal.Type("(assert (= 7", "Enter").Await(@"\(= 7$");
        terminal.Type("spe", "Tab").Await(@"\(= 7\n\s+spe\b[\s\S]*speed");
        terminal.Type("", "Tab").Await(@"\(= 7\n\s+speed$");
        terminal.Type("))(check-sat)(get-value (speed))", "Enter").Await(@"\nsat\n\(\(speed 7\)\)\nsmtrva>$");
        terminal.Type("", "Up").Await(@"7\)\)\nsmtrva> \(assert");
        terminal.Type("", "C-c").Await(@"\nsmtrva>$");
        terminal.Type("", "C-d").Await("left with 0");
    }

    [Test]
    public void Control_C_cancels_the_check_and_not_the_prompt()
    {
        using var terminal = new Terminal("");

        // The amounts that four coins of thirteen digits cannot pay are beyond every engine.
        terminal.Type("(push)(declare-const n Int)(assert (> n (^ 10 17)))", "Enter").Await(@"17\)\)\)\nsmtrva>$");
        terminal.Type(
            "(assert (forall ((a Int) (b Int) (c Int) (d Int)) (or (< a 0) (< b 0) (< c 0) (< d 0) (distinct n "
                + "(+ (* 1000000000039 a) (* 1732050807569 b) (* 2236067977499 c) (* 2645751311064 d)))))) ; hard",
            "Enter").Await(@"hard\nsmtrva>$");
        terminal.Type("(check-sat)", "Enter").Await(@"checking: .* \(Ctrl-C cancels\)$");
        terminal.Type("", "C-c").Await(@"\(check-sat\)\nunknown\nsmtrva>$");
        terminal.Type("(pop)(check-sat)", "Enter").Await(@"\nsat\nsmtrva>$");
    }

    [Test]
    public void The_history_of_the_first_release_comes_back()
    {
        using var terminal = new Terminal("", history: "KGNoZWNrLXNhdCBmYWxzZSk=\n");
        terminal.Type("", "Up").Await(@"smtrva> \(check-sat false\)$");
        terminal.Type("", "Enter").Await(@"\nunsat\nsmtrva>$");
    }

    [Test]
    public void A_dumb_terminal_gets_plain_prompts()
    {
        using var terminal = new Terminal("TERM=dumb");
        terminal.Type("(check-sat", "Enter").Await(@"\n +\.\.\.$");
        terminal.Type(") (exit)", "Enter").Await(@"\nsat\nleft with 0");
    }

    private sealed class Terminal : IDisposable
    {
        /// <summary>Only there to turn a hang into a failure.</summary>
        private const int PatienceMilliseconds = 60_000;
        private const int PollMilliseconds = 30;

        private readonly string _tmux = Tools.Require("tmux");
        private readonly string _solver = Tools.RequireNativeSolver();
        private readonly ScratchFolder _home = new();

        public Terminal(string environment, string? history = null)
        {
            if (history is not null)
            {
                _home.Write(".smtrva_history", history);
            }

            var command = $"trap : INT; HOME='{_home.Root}' {environment} '{_solver}'; echo left with $?; read line";
            Tmux("new-session", "-d", "-x", "120", "-y", "60", "sh", "-c", command);
            Await("smtrva>$");
        }

        public Terminal Type(string text, string key)
        {
            if (text != "")
            {
                // A key that arrives together with the text would be taken for part of a paste.
                Tmux("send-keys", "-l", text);
                Await(Regex.Escape(text[^3..]) + "$");
            }

            Tmux("send-keys", key);
            return this;
        }

        public void Await(string pattern) =>
            Assert.That(
                () => Tmux("capture-pane", "-p").TrimEnd(), Does.Match(pattern).After(PatienceMilliseconds, PollMilliseconds));

        public void Dispose()
        {
            Tmux("kill-server");
            _home.Dispose();
        }

        private string Tmux(params string[] arguments) =>
            ChildProcess.Run(_tmux, ["-u", "-f", "/dev/null", "-S", _home.PathOf("socket"), .. arguments]).Output;
    }
}
