using SmtRva.AutomataTheory;
using SmtRva.Logic;

namespace SmtRva.Cli;

/// <summary>
/// Writes an automaton for Graphviz, or in the Hanoi Omega-Automata format, version 1 (Babiak et al., CAV 2015).
/// </summary>
internal static class AutomatonFormats
{
    /// <summary>No symbol holds a bar, so this cannot be the name of a track.</summary>
    private const string SeparatorName = "|separator|";

    public static void WriteDot(PaperAutomaton automaton, TextWriter dot, Budget budget)
    {
        dot.WriteLine($$"""
            digraph automaton {
              rankdir=LR
              label={{Markup.Dot([$"digits of ({string.Join(", ", Names(automaton))})"])}}
              node [shape=circle]
              start [shape=point]
              start -> 0
            """);
        foreach (var (number, state) in automaton.States.Index())
        {
            dot.WriteLine(state.IsAccepting ? $"  {number} [shape=doublecircle]" : $"  {number}");
            foreach (var (target, cubes) in state.Edges)
            {
                budget.Spend(cubes.Count * (automaton.Tracks.Length + 4L));
                dot.WriteLine($"  {number} -> {target} [label={Markup.Dot(cubes)}]");
            }

            if (state.Separator is { } fraction)
            {
                dot.WriteLine($"""  {number} -> {fraction} [label="*" style=dashed]""");
            }
        }

        dot.WriteLine("}");
    }

    /// <summary>There is a proposition for each track and a last one for the separator, whose letter has no other.</summary>
    public static void WriteHoa(PaperAutomaton automaton, TextWriter hoa, Budget budget)
    {
        var tracks = automaton.Tracks.Length;
        hoa.WriteLine($"""
            HOA: v1
            tool: "smtrva"
            States: {automaton.States.Count}
            Start: 0
            AP: {tracks + 1} {string.Join(' ', Names(automaton).Append(SeparatorName).Select(Markup.Quoted))}
            acc-name: Buchi
            Acceptance: 1 Inf(0)
            properties: trans-labels explicit-labels state-acc deterministic weak
            --BODY--
            """);
        foreach (var (number, state) in automaton.States.Index())
        {
            hoa.WriteLine(state.IsAccepting ? $"State: {number} {{0}}" : $"State: {number}");
            foreach (var (target, cubes) in state.Edges)
            {
                budget.Spend(cubes.Count * (tracks + 4L));
                hoa.WriteLine($"[{string.Join(" | ", cubes.Select(static cube => Literals(cube + '0')))}] {target}");
            }

            if (state.Separator is { } fraction)
            {
                hoa.WriteLine($"[{Literals(new string('0', tracks) + '1')}] {fraction}");
            }
        }

        hoa.WriteLine("--END--");
    }

    private static IEnumerable<string> Names(PaperAutomaton automaton) =>
        automaton.Tracks.Cast<Variable>().Select(static track => track.Name);

    private static string Literals(string cube) => string.Join('&', cube.Index()
        .Where(static digit => digit.Item != PaperAutomaton.AnyDigit)
        .Select(static digit => digit.Item == '1' ? $"{digit.Index}" : $"!{digit.Index}"));
}
