using SmtRva.AutomataTheory;
using SmtRva.Logic;

namespace SmtRva.Benchmarks;

/// <summary>The time of one large subset construction, for the sums of three coins, on one thread and on several.</summary>
internal static class SharedSubsets
{
    public static void Print()
    {
        var factory = new FormulaFactory();
        Variable[] variables = [.. "vabc".Select(name => factory.NewVariable($"{name}", Sort.Int))];
        var x = Array.ConvertAll(variables, LinearTerm.Of);
        var source = x[1..].Aggregate(
            Atom(factory.Equal(x[0], (383 * x[1]) + (457 * x[2]) + (601 * x[3]))),
            (set, count) => Product.Of(set, Atom(factory.BelowZero(count, isStrict: true)), Connective.Difference, new()));
        Console.WriteLine("| threads | states | time |\n|---:|---:|---:|");
        for (var threads = 1; threads <= Environment.ProcessorCount; threads *= 2)
        {
            var time = Measurement.Of(budget => Subsets(threads, budget), out var subsets).Time;
            Console.WriteLine($"| {threads} | {subsets.States.Length:N0} | {time.TotalMilliseconds:N0} ms |");
        }

        Automaton Subsets(int threads, Budget budget)
        {
            budget.Crew = threads > 1 ? new(threads) : null;
            return Projection.Unminimised(source, track => track != variables[0], budget, Determinisation.PlainSubsets);
        }
    }

    private static Automaton Atom(Formula atom) => AtomConstruction.Of((Atom)atom, new(DigitOrder.HighFirst), new());
}
