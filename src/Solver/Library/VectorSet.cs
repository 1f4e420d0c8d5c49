using System.Numerics;
using SmtRva.AutomataTheory;
using SmtRva.Logic;
using SmtRva.Solver;

namespace SmtRva;

/// <summary>
/// An immutable set of points with Bool, Int and Real coordinates, of any shape that linear arithmetic with quantifiers can
/// describe. It is held as a minimal automaton, so its size depends on the set alone and not on how it was computed.
/// </summary>
/// <remarks>
/// Coordinates are matched by name, and a set does not constrain a symbol that it lacks. Using one name with two sorts throws
/// <see cref="ArgumentException"/>. Any threads may share a set. An operation throws <see cref="OperationCanceledException"/>
/// when it is cancelled, and <see cref="ResourceLimitException"/> at the tightest of its operands' limits.
/// Its result keeps those limits.
/// </remarks>
public sealed class VectorSet
{
    private readonly Automaton _automaton;
    private readonly ResourceLimits? _limits;

    private VectorSet(Automaton automaton, Symbol[] symbols, ResourceLimits? limits) =>
        (_automaton, Symbols, _limits) = (automaton, Array.AsReadOnly(symbols), limits);

    /// <summary>The coordinates, in the order of their names.</summary>
    public IReadOnlyList<Symbol> Symbols { get; }

    /// <summary>Whether the set has no point.</summary>
    public bool IsEmpty => _automaton.IsEmpty;

    /// <summary>The points that satisfy a condition. The coordinates are the symbols that are free in it.</summary>
    public static VectorSet Of(Condition condition, ResourceLimits? limits = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(condition);
        var symbols = Symbol.Sorted(condition.Symbols);
        return new(ResourceLimits.Run(limits, budget => new Space(budget).Compile(condition), cancellation), symbols, limits);
    }

    /// <summary>
    /// The values of an SMT-LIB script's constants that satisfy its assertions. See <see cref="Condition.Parse"/>.
    /// </summary>
    /// <exception cref="FormatException">
    /// The script has a mistake, or is not linear arithmetic. The message says where.
    /// </exception>
    public static VectorSet Parse(string script, ResourceLimits? limits = null, CancellationToken cancellation = default) =>
        Of(Condition.Parse(script, limits, cancellation), limits, cancellation);

    /// <summary>The points that are in either set, over the coordinates of both.</summary>
    public VectorSet Union(VectorSet other, CancellationToken cancellation = default) =>
        Combine(other, Connective.Or, cancellation);

    /// <summary>The points that are in both sets, over the coordinates of both.</summary>
    public VectorSet Intersect(VectorSet other, CancellationToken cancellation = default) =>
        Combine(other, Connective.And, cancellation);

    /// <summary>The points that are in this set and not in the other, over the coordinates of both.</summary>
    public VectorSet Except(VectorSet other, CancellationToken cancellation = default) =>
        Combine(other, Connective.Difference, cancellation);

    /// <summary>The points of this set that satisfy a condition, over the coordinates of both.</summary>
    public VectorSet Where(Condition condition, CancellationToken cancellation = default) =>
        Intersect(Of(condition, _limits, cancellation), cancellation);

    /// <summary>The Cartesian product.</summary>
    /// <exception cref="ArgumentException">The sets share a coordinate. Rename it in one of them first.</exception>
    public VectorSet Product(VectorSet other, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Symbols.Intersect(other.Symbols).FirstOrDefault() is { } shared
            ? throw new ArgumentException($"Both factors have the coordinate '{shared}'.", nameof(other))
            : Intersect(other, cancellation);
    }

    /// <summary>The points that are not in this set.</summary>
    public VectorSet Complement(CancellationToken cancellation = default) =>
        new(Run(static (set, space) => AutomataTheory.Complement.Of(set, space.Budget), cancellation), [.. Symbols], _limits);

    /// <summary>The projection on some symbols, which become the coordinates: all others are quantified existentially.</summary>
    public VectorSet Project(IEnumerable<Symbol> symbols, CancellationToken cancellation = default)
    {
        var kept = Symbol.Sorted(symbols);
        var erased = With(kept).Except(kept).ToHashSet();
        return new(Run((set, space) => Projection.Of(set, IsErased, space.Budget), cancellation), kept, _limits);

        bool IsErased(Primary track) => erased.Contains(Translation.SymbolOf(track));
    }

    /// <summary>The same set with some coordinates renamed, all at once. This takes no work on the automaton.</summary>
    /// <exception cref="ArgumentException">
    /// A symbol is not a coordinate, is renamed twice or would change its sort, or two coordinates would get one name.
    /// </exception>
    public VectorSet Rename(params IEnumerable<(Symbol From, Symbol To)> renaming)
    {
        ArgumentNullException.ThrowIfNull(renaming);
        var images = new Dictionary<Symbol, Symbol>();
        foreach (var (from, to) in renaming)
        {
            var fault = !Symbols.Contains(from) ? "it is not a coordinate"
                : from.Sort != to.Sort ? "the sorts differ"
                : images.TryAdd(from, to) ? null : "it is renamed twice";
            if (fault is not null)
            {
                throw new ArgumentException($"Cannot rename '{from}' to '{to}': {fault}.", nameof(renaming));
            }
        }

        var (symbols, translation) = (Symbol.Sorted(Symbols.Select(Image)), new Translation(new(), [], new()));
        return symbols.Length == Symbols.Count
            ? new(_automaton.Rename(track => translation.VariableOf(Image(Translation.SymbolOf(track)))), symbols, _limits)
            : throw new ArgumentException("Two coordinates would get one name.", nameof(renaming));

        Symbol Image(Symbol symbol) => images.GetValueOrDefault(symbol, symbol);
    }

    /// <summary>Whether every point of this set is in the other.</summary>
    public bool IsSubsetOf(VectorSet other, CancellationToken cancellation = default) =>
        Run(other, Inclusion.Holds, cancellation);

    /// <summary>Whether the sets have the same points.</summary>
    public bool SetEquals(VectorSet other, CancellationToken cancellation = default) =>
        Run(other, Inclusion.AreEqual, cancellation);

    /// <summary>Whether a point is in the set. Its values for other symbols than the coordinates are ignored.</summary>
    /// <exception cref="ArgumentException">The point lacks a coordinate.</exception>
    public bool Contains(Valuation point, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(point);
        if (Symbols.Except(point.Symbols).FirstOrDefault() is { } missing)
        {
            throw new ArgumentException($"The point has no value for the {missing.Sort} '{missing}'.", nameof(point));
        }

        var model = new Model();
        foreach (var track in _automaton.Tracks.Cast<Variable>())
        {
            model[track] = point[Translation.SymbolOf(track)].Value;
        }

        return ResourceLimits.Run(_limits, budget => Membership.Holds(_automaton, model, budget), cancellation);
    }

    /// <summary>A point with few digits, or null if the set is empty.</summary>
    public Valuation? Sample(CancellationToken cancellation = default) => Run(
        (set, space) => LazyProduct.Witness([set], space.Budget) is { } model
            ? space.Translation.ValuationOf(model, Symbols)
            : null,
        cancellation);

    /// <summary>So many distinct points, or all of them if there are fewer, in lexicographic order.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The limit is negative.</exception>
    public IReadOnlyList<Valuation> Points(int limit, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(limit);
        return Run(List, cancellation);

        List<Valuation> List(Automaton set, Space space)
        {
            List<Variable> variables = [.. Symbols.Select(space.Translation.VariableOf)];
            return Counting.Sorted(Enumeration.Of(set, variables, limit, space.Budget), variables, space.Budget)
                .ConvertAll(model => space.Translation.ValuationOf(model, Symbols));
        }
    }

    /// <summary>The exact number of points, or null if there are infinitely many. They are not enumerated.</summary>
    public BigInteger? Count(CancellationToken cancellation = default) =>
        Run((set, space) => Cardinality.Of(set, Symbols.Select(space.Translation.VariableOf), space.Budget), cancellation);

    /// <summary>The least upper bound of an expression over the set.</summary>
    /// <exception cref="InvalidOperationException">The set is empty.</exception>
    public Extremum Supremum(Expression objective, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(objective);
        With(objective.Symbols);
        var (value, isAttained) = IsEmpty
            ? throw new InvalidOperationException("The empty set has no bounds.")
            : Run((set, space) => space.Supremum(set, objective), cancellation);
        return new(value is { } bound ? new Fraction(bound) : null, isAttained);
    }

    /// <summary>The greatest lower bound of an expression over the set.</summary>
    /// <exception cref="InvalidOperationException">The set is empty.</exception>
    public Extremum Infimum(Expression objective, CancellationToken cancellation = default)
    {
        var opposite = Supremum(-objective, cancellation);
        return opposite with { Value = opposite.Value is { } bound ? new Fraction(-bound.Value) : null };
    }

    /// <summary>The coordinates and the size of the automaton, for people to read.</summary>
    public override string ToString() => $"a set over ({string.Join(", ", Symbols)}) with {_automaton.States.Length} states";

    /// <exception cref="ArgumentException">A name would have two sorts.</exception>
    private Symbol[] With(IEnumerable<Symbol> others) => Symbol.Sorted(Symbols.Concat(others));

    private VectorSet Combine(VectorSet other, Connective connective, CancellationToken cancellation) => new(
        Run(other, (left, right, budget) => AutomataTheory.Product.Of(left, right, connective, budget), cancellation),
        With(other.Symbols),
        ResourceLimits.Tighter(_limits, other._limits));

    private T Run<T>(VectorSet other, Func<Automaton, Automaton, Budget, T> operation, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(other);
        With(other.Symbols);
        return ResourceLimits.Run(ResourceLimits.Tighter(_limits, other._limits), Meet, cancellation);

        T Meet(Budget budget)
        {
            var space = new Space(budget);
            return operation(space.Import(_automaton), space.Import(other._automaton), budget);
        }
    }

    private T Run<T>(Func<Automaton, Space, T> operation, CancellationToken cancellation)
    {
        return ResourceLimits.Run(_limits, Enter, cancellation);

        T Enter(Budget budget)
        {
            var space = new Space(budget);
            return operation(space.Import(_automaton), space);
        }
    }
}
