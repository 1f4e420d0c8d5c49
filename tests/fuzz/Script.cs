using System.Collections.Immutable;

namespace SmtRva.Fuzz;

internal enum StepKind
{
    Assert,
    Push,
    Pop,
    ResetAssertions,
    Check,
}

/// <summary>A command of a random script, with its assertion or its assumptions.</summary>
internal sealed record Step(StepKind Kind, params ImmutableArray<Expression> Terms)
{
    /// <summary>For a check: so many units of work after which a first attempt at it is cut off.</summary>
    public int? Interruption { get; init; }

    /// <summary>For an assertion: its name, by which it can be in a core.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// For an assertion: a function to define as its term, and the constants that are its parameters and arguments.
    /// </summary>
    public Expression? Call { get; init; }

    /// <summary>The text of any step but a check.</summary>
    public string? Command => Kind switch
    {
        StepKind.Assert when Call is { } call =>
            $"(define-fun {call.Head} ({string.Concat(call.Operands.Select(static c => $"({c} {c.Sort})"))}) Bool {Terms[0]})\n"
                + (this with { Terms = [call], Call = null }).Command,
        StepKind.Assert when Name is not null => $"(assert (! {Terms[0]} :named {Name}))",
        StepKind.Assert => $"(assert {Terms[0]})",
        StepKind.Push => "(push 1)",
        StepKind.Pop => "(pop 1)",
        StepKind.ResetAssertions => "(reset-assertions)",
        _ => null,
    };
}

/// <summary>An incremental script. Any of its steps can be left out: a pop with nothing to pop does nothing.</summary>
internal sealed record Script(ImmutableArray<Expression> Constants, ImmutableArray<Step> Steps)
{
    /// <summary>The line that the solver echoes before the replies to each check.</summary>
    public const string Marker = "check";

    /// <summary>The declarations of sorts.</summary>
    public string Sorts { get; init; } = "";

    /// <summary>The declarations of functions.</summary>
    public string Functions { get; init; } = "";

    /// <summary>The constants that name all elements of the declared sort, if the script says that some do.</summary>
    public ImmutableArray<Expression> Elements { get; init; } = [];

    /// <summary>What is known about the answers, if they were planted.</summary>
    public Plant? Plant { get; init; }

    /// <summary>The commands before the first step.</summary>
    public string Preamble => $"(set-option :global-declarations true)\n(set-logic ALL)\n{Sorts}{Functions}"
        + string.Concat(Constants.Select(static constant => $"(declare-const {constant} {constant.Sort})\n")) + Closure;

    /// <summary>The assertion that there are no other <see cref="Elements"/>.</summary>
    public string Closure => Elements.IsEmpty
        ? ""
        : $"(assert (forall ((any {Elements[0].Sort})) (or{string.Concat(Elements.Select(static e => $" (= any {e})"))})))\n";

    /// <summary>
    /// For each check, the assertions that stand and the assumptions, with the text by which a core names them.
    /// </summary>
    public List<List<(Expression Term, string? Label)>> Problems()
    {
        var (levels, problems) = (new Stack<List<(Expression, string?)>>([[]]), new List<List<(Expression, string?)>>());
        foreach (var step in ValidSteps())
        {
            switch (step.Kind)
            {
                case StepKind.Assert:
                    levels.Peek().Add((step.Terms[0], step.Name));
                    break;
                case StepKind.Push:
                    levels.Push([]);
                    break;
                case StepKind.Pop:
                    levels.Pop();
                    break;
                case StepKind.ResetAssertions:
                    levels = new([[]]);
                    break;
                default:
                    var assumptions = step.Terms.Select(static term => (term, (string?)$"{term}"));
                    problems.Add([.. levels.Reverse().SelectMany(static level => level), .. assumptions]);
                    break;
            }
        }

        return problems;
    }

    /// <summary>A script that asserts the terms and checks once.</summary>
    public Script FromScratch(IEnumerable<Expression> terms) =>
        this with { Steps = [.. terms.Select(static term => new Step(StepKind.Assert, term)), new(StepKind.Check)] };

    /// <summary>
    /// The script for SmtRva: it asks for a model and cores after each check, and may spend so much work on a command.
    /// </summary>
    public string Text(long work) => Write($"(set-option :produce-unsat-cores true)\n(set-option :rlimit {work})\n", step =>
    {
        var check = $"(check-sat-assuming ({string.Join(' ', step.Terms)}))";
        var attempt = step.Interruption is { } cut ? $"(set-option :rlimit {cut})\n{check}\n(set-option :rlimit {work})\n" : "";
        return $"{attempt}(echo \"{Marker}\")\n{check}\n(get-value ({string.Join(' ', Constants)}))\n"
            + "(get-unsat-core)\n(get-unsat-assumptions)";
    });

    /// <summary>The script for any solver, with only answers for replies.</summary>
    public override string ToString() => Write("", static step => step.Terms.IsEmpty
        ? "(check-sat)"
        : $"(push 1)\n{string.Concat(step.Terms.Select(static term => $"(assert {term})\n"))}(check-sat)\n(pop 1)");

    private string Write(string options, Func<Step, string> check) =>
        $"{options}{Preamble}{string.Concat(ValidSteps().Select(step => $"{step.Command ?? check(step)}\n"))}";

    /// <summary>The steps without the pops that have nothing to pop.</summary>
    public IEnumerable<Step> ValidSteps()
    {
        var depth = 0;
        foreach (var step in Steps)
        {
            if (step.Kind != StepKind.Pop || depth > 0)
            {
                depth = step.Kind switch
                {
                    StepKind.Push => depth + 1,
                    StepKind.Pop => depth - 1,
                    StepKind.ResetAssertions => 0,
                    _ => depth,
                };
                yield return step;
            }
        }
    }
}
