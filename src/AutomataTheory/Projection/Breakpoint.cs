using System.Diagnostics;
using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>
/// The breakpoint construction of Miyano and Hayashi (section 5.1 of the paper). A state is a subset with the part of it
/// whose runs have stayed accepting since the last breakpoint, when that part was empty. A word is accepted if it meets
/// finitely many breakpoints. The result is inherently weak (section 5.3), and is made weak by components.
/// </summary>
/// <param name="powerset">The subsets.</param>
/// <param name="subsets">Their automaton, with its padding repaired.</param>
/// <param name="budget">Counts the work.</param>
internal sealed class Breakpoint(Powerset powerset, Automaton subsets, Budget budget)
{
    private readonly AutomatonBuilder _builder = new(budget);
    private readonly TripleTable _pairs = new(budget);
    private readonly List<(StateId All, StateId Faithful, StateId Pair)> _found = [];

    public Automaton Build()
    {
        Debug.Assert(subsets.Encoding.Spellings == Spellings.Both, "A don't-care word could serve as a witness here.");
        var initial = Pair(Diagram.To(subsets.Initial), Diagram.Reject).Target;
        for (var next = 0; next < _found.Count; next++)
        {
            var (all, faithful, pair) = _found[next];
            var (kind, digits, separator) = subsets[all];
            var isBreakpoint = faithful == StateId.Reject;
            _builder[pair] = kind == StateKind.Integer
                ? new(kind, Pair(digits, Diagram.Reject), Pair(separator, separator))
                : State.Fraction(!isBreakpoint, Pair(digits, isBreakpoint ? digits : powerset.Digits(faithful)));
        }

        return MakeWeak(_builder.Build(subsets.Encoding, subsets.Tracks, initial));
    }

    private Diagram Pair(Diagram all, Diagram faithful)
    {
        if (all.IsSink)
        {
            return all;
        }

        if (all.IsLeaf && faithful.IsLeaf)
        {
            faithful = Diagram.To(powerset.Accepting(faithful.Target));
        }

        if (!_pairs.TryGet(all.Code, faithful.Code, 0, out var code))
        {
            budget.Spend(3);
            code = (all.IsLeaf && faithful.IsLeaf ? NewPair(all.Target, faithful.Target) : Split(all, faithful)).Code;
            _pairs.GetOrAdd(all.Code, faithful.Code, 0, code);
        }

        return new(code);
    }

    private Diagram NewPair(StateId all, StateId faithful)
    {
        _found.Add((all, faithful, _builder.NewState()));
        return Diagram.To(_found[^1].Pair);
    }

    private Diagram Split(Diagram all, Diagram faithful)
    {
        var diagrams = powerset.Builder.Diagrams;
        var track = Math.Min(diagrams.TrackOf(all), diagrams.TrackOf(faithful));
        var (left, right) = (diagrams.Branches(all, track), diagrams.Branches(faithful, track));
        return _builder.Diagrams.Add(track, Pair(left.Low, right.Low), Pair(left.High, right.High));
    }

    /// <summary>A component with a breakpoint has a rejecting cycle, so by inherent weakness all its cycles reject.</summary>
    private Automaton MakeWeak(Automaton automaton)
    {
        var components = Components.Of(automaton, budget);
        var states = automaton.States.ToArray();
        var rejecting = Enumerable.Range(0, states.Length)
            .Where(state => states[state].Kind == StateKind.Rejecting).Select(components.Of).ToHashSet();
        for (var state = 0; state < states.Length; state++)
        {
            if (rejecting.Contains(components.Of(state)))
            {
                states[state] = states[state] with { Kind = StateKind.Rejecting };
            }
        }

        return automaton.WithStates(states);
    }
}
