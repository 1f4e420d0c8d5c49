using Microsoft.Extensions.Logging.Abstractions;
using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Solver;

namespace SmtRva.Experiments;

/// <summary>States before a projection, as the determinisation leaves them, and after minimisation.</summary>
internal sealed record Sizes(int Before, int Determinised, int After);

/// <summary>One set as an automaton on finite words and as a real vector automaton.</summary>
internal sealed record Representations(Sizes Ndd, Sizes Rva);

/// <summary>
/// A Boolean combination of linear constraints on three variables, in the paper's encoding and by its constructions.
/// </summary>
internal sealed class RandomSet(int seed)
{
    private const int MostConstraints = 4, LargestCoefficient = 7, LargestConstant = 10, LongestPeriod = 4;

    private readonly Random _random = new(seed);
    private readonly FormulaFactory _factory = new();
    private readonly Budget _budget = new();

    /// <summary>What the constraints leave of a box, repeated along all three axes by an integer quantifier.</summary>
    public Sizes? Periodic()
    {
        var (point, cell) = (Variables(Sort.Real), Variables(Sort.Int));
        int[] periods = [.. point.Select(_ => _random.Next(1, LongestPeriod + 1))];
        LinearTerm[] offsets =
            [.. periods.Select((period, axis) => LinearTerm.Of(point[axis]) - (period * LinearTerm.Of(cell[axis])))];
        var box = offsets.Select((offset, axis) =>
            _factory.And(_factory.LessOrEqual(LinearTerm.Zero, offset),
                _factory.BelowZero(offset - periods[axis], isStrict: true)));
        return Measure(_factory.Exists(cell, _factory.And([Constraints()(offsets), .. box])), point);
    }

    /// <summary>The integer points of the constraints, on Int tracks and on Real tracks that are whole.</summary>
    public Representations? Integers()
    {
        var (constraints, integers, reals) = (Constraints(), Variables(Sort.Int), Variables(Sort.Real));
        var terms = Array.ConvertAll(reals, LinearTerm.Of);
        return Measure(constraints(Array.ConvertAll(integers, LinearTerm.Of)), integers) is { } ndd
            ? new(ndd, Measure(_factory.And([constraints(terms), .. terms.Select(_factory.IsInteger)]), reals)!)
            : null;
    }

    private Variable[] Variables(Sort sort) => [.. "xyz".Select(name => _factory.NewVariable($"{name}", sort))];

    /// <summary>One to four inequations, each joined to those before it by "and" or by "or".</summary>
    private Func<LinearTerm[], Formula> Constraints()
    {
        var largest = _random.Next(1, LargestCoefficient + 1);
        var rows = Enumerable.Range(0, _random.Next(1, MostConstraints + 1))
            .Select(_ => (Row: new[] { Draw(largest), Draw(largest), Draw(largest) }, Bound: Draw(LargestConstant),
                IsOr: Draw(1) > 0))
            .ToList();
        return terms => rows.Aggregate(_factory.True, (formula, next) =>
        {
            var atom = _factory.BelowZero(
                LinearTerm.Sum(terms.Zip(next.Row, static (term, a) => a * term)) - next.Bound, isStrict: false);
            return next.IsOr && !formula.IsTrue ? _factory.Or(formula, atom) : _factory.And(formula, atom);
        });

        int Draw(int limit) => _random.Next(-limit, limit + 1);
    }

    /// <summary>Projects the last variable away by the breakpoint construction. Null if that is trivial.</summary>
    private Sizes? Measure(Formula formula, Variable[] variables)
    {
        var cache = new AutomatonCache(_factory, new(), NullLogger.Instance);
        var set = new Compiler(_factory, PaperAutomaton.Encoding, cache, _budget).Compile(formula);
        if (!set.Tracks.Contains(variables[^1]))
        {
            return null;
        }

        var determinised = Projection.Unminimised(set, track => track == variables[^1], _budget, Determinisation.Breakpoint);
        var components = Components.Of(determinised, _budget);
        var reachable = components.Reachable.ToArray().Count(components.Graph.IsState);
        var projected = Minimisation.Of(determinised, _budget);
        return projected.IsUniversal ? null : new(StatesOf(set), reachable, StatesOf(projected));

        // An automaton on finite words ends where the separator would be.
        int StatesOf(Automaton automaton) => new PaperAutomaton(automaton, [.. variables], _budget).States
            .Count(state => variables[0].Sort == Sort.Real || !state.IsAccepting);
    }
}
