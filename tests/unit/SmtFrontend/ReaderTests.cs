using System.Text;
using Antlr4.Runtime;
using SmtRva.SmtFrontend;
using static SmtRva.Tests.Solver.Scripts;

namespace SmtRva.Tests.SmtFrontend;

internal sealed class ReaderTests
{
    private const string Accented =
        "; café – “menu”\n(declare-const |prix\n€| Int)\n(assert (= |prix\n€| 3))(check-sat)\n(echo \"é\")\n (pop 1)";

    [TestCase("(CHECK-SAT)", "column 2: unknown command CHECK-SAT; names are case-sensitive: did you mean check-sat?")]
    [TestCase("(asert p)", "column 2: unknown command asert; did you mean assert?")]
    [TestCase("(assert (> x 1,5))", "column 14: 1,5 has a comma")]
    [TestCase("(assert (> x, y))", "column 12: unexpected comma")]
    [TestCase("(assert (> x 1e3))", "column 14: 1e3 has an exponent")]
    [TestCase("(assert (> x 1/3))", "column 14: 1/3 is not a number: a fraction is written as in (/ 1 3)")]
    [TestCase("(assert (> 2x 1))", "column 12: 2x is not a number")]
    [TestCase("(assert (> x −1))", "column 14: −1 has a typographic dash")]
    [TestCase("(echo “hi”)", "column 7: “hi” has curly quotes")]
    [TestCase("(echo 'hi')", "column 7: 'hi' has single quotes")]
    [TestCase("(echo hi)", "column 7: expected a string in double quotes but found hi")]
    [TestCase("(declare-const é Int)", "column 16: é has a character that is allowed only in a symbol between bars")]
    [TestCase("(assert \u0001)", "column 9: unexpected control character U+0001")]
    [TestCase("(assert (> x 1)", "column 1: this command is missing a closing parenthesis before the check-sat on line 3")]
    [TestCase(
        "(assert (not (> x 1\n(push 1)",
        "column 1: this command is missing 3 closing parentheses before the push on line 3")]
    [TestCase("(assert p))))", "column 11: this closing parenthesis has no opening one")]
    [TestCase("check-sat now", "column 1: expected a command in parentheses but found check-sat")]
    [TestCase("// it's \"a note", "column 1: // does not start a comment")]
    [TestCase("()", "column 2: expected the name of a command")]
    [TestCase("(assert)", "column 8: expected a term but found a closing parenthesis")]
    [TestCase("(assert p p)", "column 11: expected a closing parenthesis but found p")]
    [TestCase("(assert (1 < x))", "column 10: expected a function or a binder but found 1")]
    [TestCase("(assert ((> x 1)))", "column 11: expected _ or as")]
    [TestCase("(declare-fun k Int)", "column 16: expected an opening parenthesis but found Int")]
    [TestCase("(declare-const k)", "column 17: expected a sort")]
    [TestCase("(set-option timeout 5)", "column 13: expected a keyword")]
    public void A_slip_is_named_and_placed_and_the_next_command_works(string slip, string message)
    {
        var replies = Run($"{Prelude}{slip}\n(check-sat)");
        Assert.That(replies, Has.Length.EqualTo(2));
        Assert.That(replies[0], Does.StartWith($"(error \"line 2 {message}"));
        Assert.That(replies[1], Is.EqualTo("sat"));
    }

    [TestCase("(assert (> x", "line 1 column 1: this command is missing 2 closing parentheses before the end of the input")]
    [TestCase("(echo\n \"a\"\")", "line 2 column 2: this string has no closing quote")]
    [TestCase("(assert |a)", "line 1 column 9: this quoted symbol has no closing bar")]
    [TestCase("(assert |\"(\n|)", "line 1 column 9: unknown constant |'[ |")]
    public void An_error_is_one_line_that_a_client_can_parse(string script, string message) =>
        Assert.That(Run(script), Is.EqualTo([$"(error \"{message}\")"]));

    [TestCase("(assert (> x", true)]
    [TestCase("(echo \"a)", true)]
    [TestCase("(push) |a", true)]
    [TestCase("(assert p ; )", true)]
    [TestCase("(echo \"(\") ; (", false)]
    [TestCase("(assert |(|))", false)]
    [TestCase("", false)]
    public void An_open_command_needs_another_line(string text, bool isIncomplete) =>
        Assert.That(CommandReader.IsIncomplete(text), Is.EqualTo(isIncomplete));

    [Test]
    public void The_names_of_commands_can_be_symbols() => Assert.That(
        Summary("(declare-const reset Bool)(define-fun push ((exit Int) (lambda Int)) Bool\n"
            + "  (let (\n  (pop exit)) (< pop lambda)))(check-sat reset (push 1 2))"),
        Is.EqualTo("sat"));

    [Test]
    public void A_valid_command_is_never_cut(
        [Values(
            "(define-fun @ ((a Int)) Int a)(assert (< \n(@ 1)\n0))",
            "(assert (let (\n(@ false)\n) @))",
            "(assert (let ((a 1)\n(@ false)) @))",
            "(assert (forall (\n(@ Bool)) @))",
            "(assert (! false :note\n(@ a\n(@))))",
            "(set-info :note (a\n(@)))(assert false)",
            "(define-sort S\n(@) Int)(assert false)",
            "(declare-datatypes ((S 0)) (((make\n(@ Int)))))(assert false)",
            "(define-funs-rec (\n(@ ((a Int)) Int)) ((+ 1\n(@ a))))(assert false)")]
        string script)
    {
        foreach (var name in Lexicon.CommandNames)
        {
            Assert.That(Run(script.Replace("@", name) + "(check-sat)"), Is.EqualTo(["unsat"]), name);
        }
    }

    [Test]
    public void A_function_from_an_earlier_entry_is_no_command() => Assert.That(
        Run(interpreter =>
        {
            interpreter.Run(new StringReader("(define-fun push ((a Bool)) Bool a)"));
            interpreter.Run(new StringReader("(assert\n(push false))(check-sat)"));
        }),
        Is.EqualTo(["unsat"]));

    [TestCase("(assert (> i 1)\n(maximize 3)\n(check-sat)(get-objectives)", "error sat (objectives (3 3))")]
    [TestCase("(assert (let ((a 1)\n(assert false)\n(check-sat)", "error unsat")]
    [TestCase("(define-sort S (\n(set-info :a (get-model))\n(assert (not p\nstray\n(check-sat)", "error error sat")]
    [TestCase("(assert (> i 1)\n(maximize 1,5)\n(check-sat)", "error error sat")]
    [TestCase("(assert (> i 1,5)\n(maximize 3)\n(check-sat)", "error sat")]
    public void The_commands_after_a_missing_parenthesis_are_carried_out(string script, string replies) =>
        Assert.That(Summary(script), Is.EqualTo(replies));

    [Test]
    public void A_missing_parenthesis_does_not_keep_a_client_waiting()
    {
        using var input = new Trickle("(assert (not true)\n(check-sat)(exit)"u8.ToArray(), 1);
        using var text = new DecodingReader(input);
        var reader = new CommandReader(text);
        Assert.That(reader.Read() is Command.Unreadable);
        Assert.That((reader.Read() is Command.CheckSat, input.Position), Is.EqualTo((true, 30L)));
    }

    [Test]
    public void A_quoted_symbol_keeps_its_escapes([Values(@"|a\|b|", @"|\|\||", @"|a\\|", @"|a\b|", @"|\\\| (|")] string name) =>
        Assert.That(
            Run($"(declare-const {name} Bool)(assert {name})(check-sat)(get-value ({name}))(get-model)"),
            Is.EqualTo(["sat", $"(({name} true))", "(", $"  (define-fun {name} () Bool true)", ")"]));

    [Test]
    public void A_file_reads_the_same_however_it_was_saved(
        [Values("utf-8", "utf-16", "utf-16BE", "utf-32", "utf-32BE", "windows-1252")] string name,
        [Values] bool hasMark,
        [Values("\n", "\r\n", "\r")] string lineEnd,
        [Values(1, 1000)] int bytesPerRead)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var text = Accented.ReplaceLineEndings(lineEnd) + "(get-model)";
        byte[] bytes = [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(text)];
        using var input = new Trickle(bytes, bytesPerRead);
        Assert.That(Run(interpreter => interpreter.Run(input)), Is.EqualTo([
            "sat", "\"é\"", "(error \"line 7 column 2: cannot pop 1 level: the stack has 0\")",
            "(", "  (define-fun |prix", "€| () Int 3)", ")",
        ]));
    }

    [Test]
    public void A_command_is_returned_before_anything_after_it_is_read()
    {
        using var input = new Trickle("(push)(echo \"a\")(exit)"u8.ToArray(), 1);
        using var text = new DecodingReader(input);
        var reader = new CommandReader(text);
        Assert.That(Enumerable.Range(0, 3).Select(_ => (reader.Read()!.GetType().Name, input.Position)), Is.EqualTo([
            ("Push", 6L), ("Echo", 16L), ("Exit", 22L),
        ]));
    }

    [Test]
    public void The_scanner_cuts_where_the_grammar_does()
    {
        var text = string.Concat(Known.Select(Text)) + $"(a|b ;c|\"d\"\"|\"#xAf #b01 :k 0.5 -1 ||!;)\n{Repeat("long", 5000)} _)"
            + @"|a\|b| |c\\| ""d\"" e";
        var scanner = new Scanner(new StringReader(text));
        foreach (var token in new SmtLibLexer(new AntlrInputStream(text)).GetAllTokens())
        {
            var (word, position) = scanner.Next();
            Assert.That((word.Type, word.Text), Is.EqualTo((token.Type, token.Text)));
            Assert.That(position, Is.EqualTo(new Position(token.Line, token.Column + 1)));
        }

        Assert.That(scanner.Next().Type, Is.EqualTo(Scanner.End));
    }

    [Test]
    public void A_word_has_the_type_that_the_grammar_gives_it()
    {
        var (random, lexicon) = (new Random(1), new Lexicon());
        var randomWords = Enumerable.Range(0, 5000).Select(_ => random.GetString("0129.#xbaFg:-_!,é", random.Next(1, 5)));
        var printable = Enumerable.Range('!', 94).Select(static code => $"a{(char)code}a").Where(static word => word != "a;a");
        foreach (var word in randomWords.Concat(printable).Concat(Lexicon.CommandNames).Concat(["let", "par", "lets"]))
        {
            var tokens = new SmtLibLexer(new AntlrInputStream(word)).GetAllTokens();
            Assert.That(lexicon[word].Type, Is.EqualTo(tokens is [var only] ? only.Type : SmtLibLexer.Invalid), word);
        }
    }

    [Test]
    public void The_extensions_are_read()
    {
        var reader = new CommandReader(
            new StringReader("(maximize (+ x  1) :id a)(get-objectives)(count-models (x y))(get-models (x) 5)"));
        Assert.That(reader.Read() is Command.Optimise { IsMaximum: true, Objective.Text: "(+ x 1)" });
        Assert.That(reader.Read() is Command.GetObjectives);
        Assert.That(reader.Read() is Command.CountModels { Constants: [{ Name: "x" }, { Name: "y" }] });
        Assert.That(reader.Read() is Command.GetModels { Constants: [{ Name: "x" }], Count: 5 });
    }

    /// <summary>A pipe that gives few bytes at a time.</summary>
    private sealed class Trickle(byte[] bytes, int bytesPerRead) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count) =>
            base.Read(buffer, offset, Math.Min(count, bytesPerRead));
    }
}
