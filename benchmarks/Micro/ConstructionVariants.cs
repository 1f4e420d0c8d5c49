using Microsoft.Extensions.Logging.Abstractions;
using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Solver;

namespace SmtRva.Benchmarks;

/// <summary>
/// What plain subsets and don't-care words save over the paper's constructions: a Real is projected out of seeded random
/// intersections of half-spaces and periodic stripes.
/// </summary>
internal static class ConstructionVariants
{
    private const int Sets = 10;

    public static void Print()
    {
        Console.WriteLine("| Reals | breakpoint | plain subsets | plain subsets, don't-care words |\n|---:|---:|---:|---:|");
        foreach (var dimension in new[] { 2, 3, 4, 5 })
        {
            string[] cells =
            [
                Cell(dimension, Spellings.Both, Determinisation.Breakpoint),
                Cell(dimension, Spellings.Both, Determinisation.PlainSubsets),
                Cell(dimension, Spellings.DontCare, Determinisation.PlainSubsets),
            ];
            Console.WriteLine($"| {dimension} | {string.Join(" | ", cells)} |");
        }
    }

    private static string Cell(int dimension, Spellings spellings, Determinisation method)
    {
        var sets = Enumerable.Range(0, Sets).Select(seed => RandomSet(new(seed), dimension, spellings)).ToList();
        var measurement = Measurement.Of(
            budget => sets.Sum(set => Projection.Of(set.Automaton, track => track == set.First, budget, method).States.Length),
            out var states);
        var before = sets.Sum(static set => set.Automaton.States.Length);
        return $"{measurement.Time.TotalMilliseconds:N1} ms, {before:N0} → {states:N0} states";
    }

    private static (Automaton Automaton, Variable First) RandomSet(Random random, int dimension, Spellings spellings)
    {
        var factory = new FormulaFactory();
        Variable[] variables = [.. Enumerable.Range(0, dimension).Select(index => factory.NewVariable($"x{index}", Sort.Real))];
        var stripe = Term(variables[0], variables[1]);
        var halfSpaces = variables[1..].Select(other => factory.BelowZero(Term(variables[0], other), random.Next(2) == 0));
        var formula = factory.And([.. halfSpaces, factory.Less(2 * (stripe - factory.Floor(stripe)), LinearTerm.Of(1))]);
        var cache = new AutomatonCache(factory, new(), NullLogger.Instance);
        return (new Compiler(factory, new(DigitOrder.HighFirst, spellings), cache, new()).Compile(formula), variables[0]);

        LinearTerm Term(params Variable[] parts) =>
            LinearTerm.Of(
                parts.Select(part => new Monomial(random.Next(1, 3) * ((2 * random.Next(2)) - 1), part)), random.Next(-2, 3));
    }
}
