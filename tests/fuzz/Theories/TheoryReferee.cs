using System.Collections.Immutable;
using SmtRva.Logic;
using SmtRva.Solver;
using static SmtRva.Fuzz.Expression;

namespace SmtRva.Fuzz;

/// <summary>
/// Judges a script with functions, arrays, axioms or weakened operators. Each answer and core is held against the
/// <see cref="NaiveReduction"/>, the other configurations and the peers, who also check the printed models.
/// </summary>
internal sealed class TheoryReferee(Case trial, Script script, Statistics tally)
{
    /// <summary>The reduction is larger than the problem, and a model of axioms takes several rounds.</summary>
    private const int Effort = 4;

    private static readonly DeciderSettings Plain = new() { Engine = Engine.Search };

    private static readonly DeciderSettings[] Configurations =
    [
        new() { CheckModels = true },
        new() { Engine = Engine.Search, Rewrite = false },
        new() { Engine = Engine.Automata, Rewrite = false, IsImpatient = true, CheckModels = true },
        new() { Threads = 2, IsImpatient = true },
    ];

    private readonly List<List<(Expression Term, string? Label)>> _problems = script.Problems();
    private readonly Dictionary<string, string> _reduced = [];
    private readonly List<PrintedModel> _models = [];

    private long Work => Effort * trial.Work;

    /// <exception cref="FaultException">The solver is at fault.</exception>
    public void Judge()
    {
        if (trial.Subject == Subject.Functions && _problems is [.., var last])
        {
            CheckQuery([.. last.Select(static member => member.Term)]);
        }

        var runs = Configurations.Take(trial.Subject == Subject.Functions ? Configurations.Length : 2).Select(Run).ToList();
        var opinions = trial.Peers.Select(peer => peer.Answers(script)).ToList();
        for (var check = 0; check < _problems.Count; check++)
        {
            var ours = runs.Select(run => run[check]).Where(IsDefinite).Distinct().ToList();
            var reduced = ByReduction(_problems[check].ConvertAll(static member => member.Term));
            var theirs = opinions.Select(opinion => opinion.ElementAtOrDefault(check)).Where(IsDefinite).ToList();
            tally.Add("peer-answers", ours.Count * theirs.Count);
            tally.Add("reductions", IsDefinite(reduced) ? ours.Count : 0);

            // Peers have faults too, so they are overruled by the reduction, or by one of them that agrees with us.
            List<string?> judges = IsDefinite(reduced) ? [reduced] : theirs;
            if (ours.Count > 1 || (ours is [var answer] && judges.Count > 0 && !judges.Contains(answer)))
            {
                throw new FaultException(
                    $"wrong answer: at check {check + 1} we say {string.Join(' ', runs.Select(run => run[check]))}; "
                    + $"the reduction says {reduced}; peers say {string.Join(' ', theirs)}");
            }
        }

        CheckModels();
    }

    private static bool IsDefinite(string? answer) => answer is "sat" or "unsat";

    private List<string> Run(DeciderSettings settings, int place)
    {
        using var solver = new Conversation(script, settings, Work);
        var seeksModels = (trial.Seed + place) % 4 != 0;
        solver.Say(seeksModels ? "" : "(set-option :smt.mbqi false)");
        var answers = new List<string>();
        foreach (var step in script.ValidSteps())
        {
            if (solver.Take(step) is var answer && step.Kind == StepKind.Check)
            {
                tally.Add(answer!);
                FollowUp(solver, answer!, _problems[answers.Count]);
                answers.Add(answer!);
            }
        }

        return answers;
    }

    private void FollowUp(Conversation solver, string answer, List<(Expression Term, string? Label)> problem)
    {
        if (answer == "unsat")
        {
            var core = new Reply(answer, "", solver.Say("(get-unsat-core)(get-unsat-assumptions)") ?? "");
            List<Expression> kept = [.. problem.Where(m => m.Label is null || core.CoreHas(m.Label)).Select(static m => m.Term)];
            tally.Add("cores", kept.Count < problem.Count ? 1 : 0);
            if (core.Core != "" && kept.Count < problem.Count && ByReduction(kept) == "sat")
            {
                throw solver.Fault("wrong answer or core", core.Core);
            }
        }
        else if (answer == "sat" || solver.IsIncomplete)
        {
            if (answer != "sat" && trial.Subject == Subject.Functions)
            {
                throw solver.Fault("incomplete", "the problem is decidable");
            }

            var formulas = problem.ConvertAll(static member => member.Term);
            var terms = formulas.Where(static formula => !formula.IsQuantified)
                .SelectMany(static formula => formula.Parts.Take(4));
            var (model, values) =
                (solver.Say("(get-model)"), solver.Say($"(get-value ({string.Join(' ', terms.Concat(script.Constants))}))"));
            tally.Add("candidates", answer == "sat" ? 0 : 1);
            if (answer == "sat" && model is not null && values is not null && trial.Peers.Count > 0)
            {
                var equations = ReplyTree.Of(values).Members.Select(static pair => $"(= {pair.Text[1..]}");
                _models.Add(new(model, [.. formulas.Select(static formula => $"{formula}"), .. equations]));
            }
        }
    }

    private void CheckModels()
    {
        var models = _models.DistinctBy(model => model.Check(script)).ToList();
        var text = $"(set-logic ALL){script.Sorts}{string.Concat(models.Select(model => model.Check(script)))}";
        var opinions = trial.Peers.Select(peer => new Lazy<List<string>>(() => peer.Answers(text))).ToList();
        foreach (var (place, model) in models.Index())
        {
            var answers = opinions.Select(opinion => opinion.Value.ElementAtOrDefault(place));
            if (answers.Contains("sat"))
            {
                tally.Add("models");
            }
            else if (answers.Contains("unsat") && !trial.Peers.Any(peer => peer.Answers(model.CheckClosed(script)) is ["sat"]))
            {
                throw new FaultException($"wrong model: a peer refutes {model.Check(script)}");
            }
        }
    }

    /// <summary>A count or an optimum over a box must be that of the reduction.</summary>
    private void CheckQuery(List<Expression> formulas)
    {
        var counted = script.Constants.Where(static constant => constant.Sort.IsInt || constant.Sort.IsBool).TakeLast(3).ToList();
        var numbers = formulas.Where(static formula => !formula.IsQuantified).SelectMany(static formula => formula.Parts)
            .Where(static part => part.Sort.IsInt && !part.Operands.IsEmpty);
        formulas = [.. formulas, .. counted.Where(static constant => constant.Sort.IsInt).Select(Boxed)];
        var (query, kind) = ($"(count-models ({string.Join(' ', counted)}))", "counts");
        if (trial.Seed % 2 == 0 && counted[0].Sort.IsInt && numbers.FirstOrDefault() is { } term)
        {
            formulas.Add(Formula("<=", counted[0], term));
            (query, kind) = ($"(maximize (- {counted[0]} {counted[1]}))(check-sat)", "optima");
        }

        if (trial.Seed % 3 == 0 && NaiveReduction.Of(script, formulas, []) is { IsPartial: false } reduction
            && Ask(script.FromScratch(formulas), Configurations[trial.Seed / 6 % Configurations.Length]) is { } ours
            && Ask(reduction.Result, new()) is { } expected)
        {
            tally.Add(ours == expected ? kind : throw new FaultException($"wrong {kind}: {query} is {ours}, not {expected}"));
        }

        static Expression Boxed(Expression number) => Formula("<=", Literal(-1, Sort.Int), number, Literal(2, Sort.Int));

        string? Ask(Script problem, DeciderSettings settings)
        {
            using var solver = new Conversation(problem, settings, Work);
            var reply =
                solver.Say(string.Concat(problem.Steps.Select(static step => step.Command))) is null ? null : solver.Say(query);
            return reply switch { "sat" => solver.Say("(get-objectives)"), "unknown" => null, _ => reply };
        }
    }

    /// <summary>The answer that the reduction proves, if any.</summary>
    private string ByReduction(List<Expression> formulas)
    {
        var key = string.Join(' ', formulas);
        return _reduced.GetValueOrDefault(key)
            ?? (_reduced[key] = trial.Subject == Subject.Weakened ? "unknown" : Reduce(formulas));
    }

    private string Reduce(List<Expression> formulas)
    {
        var rangesOverElements = formulas.SelectMany(static formula => formula.Parts)
            .Any(static part => part is { Head: "forall" or "exists", Operands: [{ Sort: DeclaredSort }, _] });
        if ((!script.Elements.IsEmpty || !rangesOverElements)
            && NaiveReduction.Of(script, formulas, script.Elements) is { } reduction
            && Decide(reduction) is var answer && (answer == "sat" || !reduction.IsPartial))
        {
            return answer;
        }

        // The size of the sort matters, and is open. A small model would settle it.
        var few = script.Constants.Where(static constant => constant.Sort is DeclaredSort).Take(3).ToImmutableArray();
        var small = few.IsEmpty ? null : NaiveReduction.Of(script, formulas, few);
        return small is not null && Decide(small) == "sat" ? "sat" : "unknown";
    }

    private string Decide(NaiveReduction reduction)
    {
        using var solver = new Conversation(reduction.Result, Plain, Work);
        return solver.Say($"{string.Concat(reduction.Result.Steps.Select(static step => step.Command))}(check-sat)") ?? "unknown";
    }
}
