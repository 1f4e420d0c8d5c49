using SmtRva.Logic;

namespace SmtRva.AutomataTheory;

/// <summary>Inclusion and equality of the sets that two automata of one encoding represent.</summary>
internal static class Inclusion
{
    public static bool Holds(Automaton subset, Automaton superset, Budget budget) =>
        LazyProduct.Witness([subset, Complement.Of(superset, budget)], budget) is null;

    /// <summary>Minimal automata are canonical, so equality is a comparison of arrays.</summary>
    public static bool AreEqual(Automaton first, Automaton second, Budget budget) =>
        first.States.Length == second.States.Length
        && TrackOrder.Canonical(first, budget).IsIdenticalTo(TrackOrder.Canonical(second, budget));
}
