using System.Buffers;
using PrettyPrompt;
using PrettyPrompt.Completion;
using PrettyPrompt.Consoles;
using PrettyPrompt.Documents;
using SmtRva.Solver;

namespace SmtRva.Cli;

/// <summary>Editing, history and completion for SMT-LIB. Enter submits an entry once its parentheses are closed.</summary>
internal sealed class LineEditor : PromptCallbacks, IDisposable
{
    private const int NarrowestTerminal = 20;

    private static readonly SearchValues<char> Delimiters = SearchValues.Create("() \t\r\n");

    private readonly Func<IEnumerable<string>> _declaredNames;
    private readonly Prompt _prompt;
    private bool _isCompleting;
    private bool _hasEnded;

    public LineEditor(Func<IEnumerable<string>> declaredNames)
    {
        _declaredNames = declaredNames;
        _prompt = new(HistoryFile(), this, configuration: new(prompt: Repl.Prompt));
    }

    /// <summary>A terminal that a program has opened often has no size at all.</summary>
    public static bool FitsTerminal =>
        StatusLine.IsSupported && Console.WindowWidth >= NarrowestTerminal && Console.WindowHeight > 1;

    /// <summary>The next entry: empty after Ctrl-C, null after Ctrl-D.</summary>
    public string? Read()
    {
        _isCompleting = false;
        var entry = _prompt.ReadLineAsync().GetAwaiter().GetResult();
        return _hasEnded ? null : entry.IsSuccess ? entry.Text : "";
    }

    public void Dispose() => _prompt.DisposeAsync().AsTask().Wait();

    protected override Task<KeyPress> TransformKeyPressAsync(
        string text, int caret, KeyPress keyPress, CancellationToken cancellationToken)
    {
        var key = keyPress.ConsoleKeyInfo;
        _hasEnded = key is { Key: ConsoleKey.D, Modifiers: ConsoleModifiers.Control } && text == "";
        return Task.FromResult(key switch
        {
            _ when _hasEnded => Enter(shift: false),
            _ when _isCompleting => keyPress,
            { Key: ConsoleKey.Tab, Modifiers: 0 } => OpenCompletions(),
            { Key: ConsoleKey.Enter, Modifiers: 0 } when Interpreter.IsIncomplete(text) => Enter(shift: true),
            _ => keyPress,
        });

        static KeyPress Enter(bool shift) => new(new ConsoleKeyInfo('\n', ConsoleKey.Enter, shift, alt: false, control: false));

        static KeyPress OpenCompletions() => new(new ConsoleKeyInfo(' ', ConsoleKey.Spacebar, false, alt: false, control: true));
    }

    protected override Task CompletionWindowOpenedAsync(string text, int caret, CancellationToken cancellationToken)
    {
        _isCompleting = true;
        return Task.CompletedTask;
    }

    protected override Task CompletionWindowClosedAsync(string text, int caret, CancellationToken cancellationToken)
    {
        _isCompleting = false;
        return Task.CompletedTask;
    }

    /// <summary>The list opens on Tab only, so that it never takes an Enter or an arrow that was not meant for it.</summary>
    protected override Task<bool> ShouldOpenCompletionWindowAsync(
        string text, int caret, KeyPress keyPress, CancellationToken cancellationToken) => Task.FromResult(false);

    protected override Task<TextSpan> GetSpanToReplaceByCompletionAsync(
        string text, int caret, CancellationToken cancellationToken) =>
        Task.FromResult(TextSpan.FromBounds(text.AsSpan(0, caret).LastIndexOfAny(Delimiters) + 1, caret));

    protected override Task<IReadOnlyList<CompletionItem>> GetCompletionItemsAsync(
        string text, int caret, TextSpan spanToBeReplaced, CancellationToken cancellationToken)
    {
        var matches = Completions.For(text[..spanToBeReplaced.Start], text[spanToBeReplaced.Start..caret], _declaredNames());
        return Task.FromResult<IReadOnlyList<CompletionItem>>([.. matches.Select(static word => new CompletionItem(word))]);
    }

    /// <summary>Null where the file cannot be written. The history then lasts for this run only.</summary>
    private static string? HistoryFile()
    {
        if ((Environment.GetEnvironmentVariable("HOME") ?? Environment.GetEnvironmentVariable("USERPROFILE")) is not [_, ..] home)
        {
            return null;
        }

        try
        {
            var path = Path.Combine(home, ".smtrva_history");
            File.AppendAllText(path, "");
            return path;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
