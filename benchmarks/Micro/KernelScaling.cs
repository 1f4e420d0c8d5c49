using SmtRva.AutomataTheory;
using SmtRva.Logic;

namespace SmtRva.Benchmarks;

/// <summary>
/// Time, memory and work per state of the three kernel operations, at sizes ten times apart. The sets are residue classes of
/// x + y + z, whose automata have one state for each residue and edges all over, so that no cache hides the cost.
/// </summary>
internal static class KernelScaling
{
    public static void Print()
    {
        Console.WriteLine("| states | product | determinisation | minimisation |\n|---:|---:|---:|---:|");
        foreach (var (first, second) in new[] { (31, 33), (99, 101), (315, 317), (999, 1001) })
        {
            var factory = new FormulaFactory();
            Variable[] variables = [.. "xyz".Select(name => factory.NewVariable($"{name}", Sort.Int))];
            var sum = LinearTerm.Sum(variables.Select(LinearTerm.Of));
            var (left, right) = (Atom(factory.Divisible(sum, first)), Atom(factory.Divisible(sum, second)));
            var product = Measurement.Of(budget => Product.Unminimised(left, right, Connective.And, budget), out var pairs);
            var minimisation = Measurement.Of(budget => Minimisation.Of(pairs, budget), out var minimal);

            // With z only 0 or 1, erasing it makes subsets of two residues, as many as there were states.
            var small = Atom(factory.BelowZero(LinearTerm.Of(variables[2]) - 1, isStrict: false));
            var negative = Atom(factory.BelowZero(LinearTerm.Of(variables[2]), isStrict: true));
            var source = Product.Of(minimal, Product.Of(small, negative, Connective.Difference, new()), Connective.And, new());
            var determinisation = Measurement.Of(
                budget => Projection.Unminimised(source, track => track == variables[2], budget, Determinisation.PlainSubsets),
                out var subsets);
            string[] cells = [PerState(product, pairs), PerState(determinisation, subsets), PerState(minimisation, pairs)];
            Console.WriteLine($"| {pairs.States.Length:N0} | {string.Join(" | ", cells)} |");
        }
    }

    private static Automaton Atom(Formula atom) => AtomConstruction.Of((Atom)atom, new(DigitOrder.HighFirst), new());

    private static string PerState(Measurement measurement, Automaton automaton) =>
        $"{measurement.Time.TotalNanoseconds / automaton.States.Length:N0} ns, "
        + $"{measurement.Bytes / automaton.States.Length:N0} B, {measurement.Work / automaton.States.Length} units";
}
