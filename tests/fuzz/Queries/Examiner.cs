using SmtRva.Logic;
using SmtRva.SmtFrontend;
using SmtRva.Solver;

namespace SmtRva.Fuzz;

/// <summary>
/// Puts questions beyond <c>check-sat</c> about the formulas of a random script. A reply is held against its definition, which
/// plain checks decide: by both engines without rewriting, and by the peers.
/// </summary>
/// <param name="peers">The other solvers to ask.</param>
/// <param name="work">The limit on each plain check. A question may take several times as much.</param>
internal abstract class Examiner(IReadOnlyList<Peer> peers, long work)
{
    private const int QuestionEffort = 10;

    private static readonly DeciderSettings[] Configurations =
    [
        new(),
        new() { CheckModels = true },
        new() { Engine = Engine.Search },
        new() { Engine = Engine.Search, Rewrite = false },
        new() { Engine = Engine.Automata },
        new() { Threads = 2, IsImpatient = true },
    ];

    private static readonly DeciderSettings[] Judges =
        [new() { Engine = Engine.Search, Rewrite = false }, new() { Engine = Engine.Automata, Rewrite = false }];

    /// <summary>How many replies of each kind were checked, and how many claims about them were confirmed.</summary>
    public Statistics Tally { get; init; } = new();

    protected Script Script { get; set; } = new([], []);

    /// <summary>The words of an error that is no fault.</summary>
    protected virtual IEnumerable<string> Excuses => ["limit", "answered un"];

    /// <summary>Starts again for each script, so that a failure can be shrunk.</summary>
    protected Random Random { get; private set; } = new(0);

    /// <summary>The examiner of a subject, or null if it needs none.</summary>
    public static Examiner? For(Subject subject, IReadOnlyList<Peer> peers, long work, Statistics tally) => subject switch
    {
        Subject.Elimination => new EliminationExaminer(peers, work) { Tally = tally },
        Subject.Interpolants => new InterpolationExaminer(peers, work) { Tally = tally },
        Subject.Optima => new OptimumExaminer(peers, work) { Tally = tally },
        Subject.Counts => new CountExaminer(peers, work) { Tally = tally },
        Subject.Library => new LibraryExaminer(peers, work) { Tally = tally },
        Subject.FunctionFormulas => new FunctionExaminer(peers, work) { Tally = tally },
        _ => null,
    };

    /// <summary>What is wrong with the solver's replies, or null.</summary>
    /// <param name="script">Gives the constants and the formulas.</param>
    /// <param name="seed">Chooses the questions.</param>
    public string? Fault(Script script, int seed)
    {
        (Script, Random) = (script, new(seed));
        try
        {
            if (script.Steps.SelectMany(static step => step.Terms).Take(5).ToList() is [_, ..] formulas)
            {
                Examine(formulas);
            }

            return null;
        }
        catch (FaultException fault)
        {
            return fault.Message;
        }
    }

    protected static Expression Formula(string head, params IEnumerable<Expression> operands) =>
        Expression.Formula(head, operands);

    protected static Expression Not(Expression formula) => Formula("not", formula);

    protected static bool IsError(string reply) => reply.StartsWith("(error", StringComparison.Ordinal);

    protected abstract void Examine(List<Expression> formulas);

    /// <summary>The replies to some commands, after the script's declarations.</summary>
    protected List<string> Ask(string commands, long? limit = null)
    {
        using var output = new StringWriter();
        var settings = Configurations[Random.Next(Configurations.Length)];
        var interpreter = new Interpreter(output, TextWriter.Null, new() { Settings = settings });
        var text = $"{Script with { Steps = [] }}(set-option :rlimit {limit ?? (QuestionEffort * work)}){commands}";
        var reader = new CommandReader(new StringReader(text));
        while (reader.Read() is { } command)
        {
            interpreter.Execute(command);
        }

        List<string> replies = [.. output.ToString().Split(Environment.NewLine)[..^1]];
        var error = replies.Find(reply => IsError(reply) && !Excuses.Any(reply.Contains));
        return error is null ? replies : throw new FaultException($"{commands}: {error} with {settings}");
    }

    /// <summary>Fails if some formulas that should contradict each other have a model.</summary>
    protected void Refute(string claim, params IEnumerable<Expression> formulas) => Expect("unsat", claim, formulas);

    /// <summary>Fails if some formulas that should have a model contradict each other.</summary>
    protected void Satisfy(string claim, params IEnumerable<Expression> formulas) => Expect("sat", claim, formulas);

    /// <summary>Peers have faults too, so one of them is overruled by another that confirms the claim.</summary>
    private void Expect(string answer, string claim, IEnumerable<Expression> formulas)
    {
        var check = Script.FromScratch(formulas);
        var ours = Array.ConvertAll(Judges, judge => Reply.To(check, judge, work)[0].Answer);
        var theirs = peers.SelectMany(peer => peer.Answers(check)).ToList();
        var denial = answer == "sat" ? "unsat" : "sat";
        if (ours.Contains(denial) || (theirs.Contains(denial) && !theirs.Contains(answer)))
        {
            throw new FaultException($"it is false that {claim}");
        }

        Tally.Add(ours.Contains(answer) ? "claims-confirmed" : "claims-open");
        Tally.Add("peer-answers", theirs.Count(opinion => opinion == answer));
    }
}
