using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>How the subsets after the separator get their acceptance.</summary>
internal enum Determinisation
{
    /// <summary>See <see cref="LoopTest"/>.</summary>
    PlainSubsets,

    /// <summary>See <see cref="AutomataTheory.Breakpoint"/>. It knows nothing of don't-care words.</summary>
    Breakpoint,
}

/// <summary>
/// Existential quantification of a whole block of tracks: the <see cref="Powerset"/> of the integer part, its
/// <see cref="PaddingRepair"/>, the determinisation of the fractional part, and minimisation.
/// </summary>
internal sealed class Projection(Powerset powerset, Budget budget)
{
    private readonly AutomatonBuilder _builder = powerset.Builder;
    private FlatList<StateId> _found = new(budget);

    // Whether each state and each node of the builder has been found.
    private FlatList<bool> _seenStates = new(budget), _seenNodes = new(budget);
    private int _defined;

    public static Automaton Of(
        Automaton source, Func<Primary, bool> erases, Budget budget, Determinisation method = Determinisation.PlainSubsets)
    {
        if (source.Tracks.All(erases))
        {
            return Automaton.Constant(source.Encoding, !source.IsEmpty);
        }

        if (!source.Tracks.Any(erases))
        {
            return source;
        }

        // Subsumption is dear to set up, so it waits until plain subsets have cost as much.
        var mayPrune = !source.HasReal && source.States.Length <= Dominance.MostStates;
        var allowance = mayPrune ? (Thresholds.AreLow ? 0 : Dominance.CostFor(source)) + (10L * source.Size) : long.MaxValue;
        return Minimisation.Of(
            budget.TryWithin(allowance, () => Unminimised(source, erases, budget, method), out var subsets)
                ? subsets
                : Unminimised(source, erases, budget, method, new(source, budget)),
            budget);
    }

    public static Automaton Unminimised(
        Automaton source, Func<Primary, bool> erases, Budget budget, Determinisation method, Dominance? dominance = null) =>
        new Projection(new(source, erases, dominance, budget), budget).Build(method);

    private Automaton Build(Determinisation method)
    {
        var (source, repair) = (powerset.Source, new PaddingRepair(powerset, budget));
        var initial = powerset.Singleton(source.Initial);
        if (source.Encoding.Order == DigitOrder.HighFirst)
        {
            var repaired = repair.RepairInitial(initial);
            _builder[initial = powerset.NewState()] = repaired;
            Explore(repaired.Digits);
        }
        else
        {
            Explore(Diagram.To(initial));
            repair.RepairSeparators(_found.Items);
        }

        foreach (var state in _found.Items)
        {
            Explore(_builder[state].Separator);
        }

        Explore(_builder[initial].Separator);
        var subsets = _builder.Build(source.Encoding, [.. powerset.Tracks], initial);
        return (subsets.HasReal, method) switch
        {
            (false, _) => subsets,
            (_, Determinisation.Breakpoint) => new Breakpoint(powerset, subsets, budget).Build(),
            _ => LoopTest.Label(powerset, subsets, budget),
        };
    }

    /// <summary>Defines every subset that digits lead to from the diagram.</summary>
    private void Explore(Diagram start)
    {
        Find(start);
        while (_defined < _found.Count)
        {
            powerset.Expect(_found.Items[_defined..]);
            var subset = _found[_defined++];
            var digits = powerset.Digits(subset);
            _builder[subset] = powerset.IsInteger(subset)
                ? new(StateKind.Integer, digits, powerset.Separator(subset))
                : State.Fraction(false, digits);
            Find(digits);
        }
    }

    private void Find(Diagram diagram)
    {
        ref var seen = ref diagram.IsLeaf ? ref _seenStates : ref _seenNodes;
        var index = diagram.IsLeaf ? diagram.Target.Index : diagram.Code;
        while (seen.Count <= index)
        {
            seen.Add(false);
        }

        if (diagram.IsSink || seen[index])
        {
            return;
        }

        seen[index] = true;
        if (diagram.IsLeaf)
        {
            _found.Add(diagram.Target);
        }
        else
        {
            Find(_builder.Diagrams[diagram].Low);
            Find(_builder.Diagrams[diagram].High);
        }
    }
}
