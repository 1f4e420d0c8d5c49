using System.Collections.Immutable;
using SmtRva.Logic;
using SmtRva.SmtFrontend;
using SmtRva.Solver;

namespace SmtRva;

/// <summary>
/// A formula, such as <c>0 &lt;= x &amp; x &lt; y + 1</c>, with any quantifiers. A condition is immutable and belongs to no
/// solver, so any threads may share it.
/// </summary>
public sealed class Condition
{
    internal Condition(ImmutableHashSet<Symbol> symbols, Func<Translation, Formula> translate) =>
        (Symbols, Translate) = (symbols, translate);

    /// <summary>The condition that always holds.</summary>
    public static Condition True { get; } = new([], static t => t.Factory.True);

    /// <summary>The condition that never holds.</summary>
    public static Condition False { get; } = !True;

    /// <summary>Those that are written in it and not bound, whether or not they matter.</summary>
    internal ImmutableHashSet<Symbol> Symbols { get; }

    internal Func<Translation, Formula> Translate { get; }

    /// <summary>The negation.</summary>
    public static Condition operator !(Condition operand) => new(Checked(operand).Symbols, t => !t.Of(operand));

    /// <summary>The condition that both hold.</summary>
    public static Condition operator &(Condition left, Condition right) => All(left, right);

    /// <summary>The condition that at least one holds.</summary>
    public static Condition operator |(Condition left, Condition right) => Any(left, right);

    /// <summary>The condition that exactly one holds.</summary>
    public static Condition operator ^(Condition left, Condition right) =>
        new(Translation.Union(Checked(left).Symbols, Checked(right).Symbols), t => t.Factory.Xor(t.Of(left), t.Of(right)));

    /// <summary>The conjunction of any number of conditions.</summary>
    public static Condition All(params IEnumerable<Condition> conditions)
    {
        Condition[] operands = [.. conditions.Select(Checked)];
        return new(
            operands.Aggregate(
                ImmutableHashSet<Symbol>.Empty, static (symbols, next) => Translation.Union(symbols, next.Symbols)),
            t => t.Factory.And(Array.ConvertAll(operands, t.Of)));
    }

    /// <summary>The disjunction of any number of conditions.</summary>
    public static Condition Any(params IEnumerable<Condition> conditions) => !All(conditions.Select(static operand => !operand));

    /// <summary>The condition that a Bool symbol is true.</summary>
    /// <exception cref="ArgumentException">The symbol is not a Bool.</exception>
    public static Condition IsTrue(Symbol symbol)
    {
        ArgumentNullException.ThrowIfNull(symbol);
        return symbol.Sort == SymbolSort.Bool
            ? new(symbol.Symbols, t => t.Factory.Proposition(t.VariableOf(symbol)))
            : throw new ArgumentException($"'{symbol}' is not a Bool.", nameof(symbol));
    }

    /// <summary>The condition that the body holds for some values of the symbols.</summary>
    public static Condition Exists(IEnumerable<Symbol> symbols, Condition body)
    {
        var bound = Symbol.Sorted(symbols);
        return new(Checked(body).Symbols.Except(bound), t => t.Factory.Exists(Array.ConvertAll(bound, t.VariableOf), t.Of(body)));
    }

    /// <summary>The condition that the body holds for all values of the symbols.</summary>
    public static Condition ForAll(IEnumerable<Symbol> symbols, Condition body) => !Exists(symbols, !body);

    /// <summary>
    /// The assertions in force at the end of an SMT-LIB script. Its symbols are the script's declared constants, used or not.
    /// Commands that only ask, such as <c>check-sat</c>, are passed over.
    /// </summary>
    /// <exception cref="FormatException">
    /// The script has a mistake, or is not linear arithmetic. The message says where.
    /// </exception>
    public static Condition Parse(string script, ResourceLimits? limits = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(script);
        var constants = ResourceLimits.Run(limits, budget => Read(script, new(), budget).Variables, cancellation);

        // Formulas belong to one factory, so each use reads the text into its own.
        return new([.. constants.Select(Translation.SymbolOf)], t =>
        {
            var (set, renaming) = (Read(script, t.Factory, t.Budget), new Substitution(t.Factory, t.Budget));
            foreach (var constant in set.Variables)
            {
                renaming.Rename(constant, t.VariableOf(Translation.SymbolOf(constant)));
            }

            return renaming.Apply(set.Formula);
        });
    }

    /// <summary>The condition that the conclusion holds if this does.</summary>
    public Condition Implies(Condition conclusion) => !this | conclusion;

    /// <summary>The expression whose value is the first where this holds, and the second elsewhere.</summary>
    public Expression Choose(Expression then, Expression otherwise) => Expression.Choose(this, then, otherwise);

    /// <summary>A short equivalent without quantifiers, over the same symbols. It also simplifies one that has none.</summary>
    /// <exception cref="ArgumentException">One name has two sorts.</exception>
    public Condition EliminateQuantifiers(ResourceLimits? limits = null, CancellationToken cancellation = default)
    {
        var equivalent = Solve(
            Symbols, t => new QuantifierElimination(new(t.Factory), t.Budget).Eliminate(t.Of(this)), limits, cancellation);
        return Of(Symbols, equivalent);
    }

    /// <summary>
    /// A short condition without quantifiers that follows from this one, contradicts the other, and has only the symbols that
    /// both have. It is null if the two can hold together.
    /// </summary>
    /// <exception cref="ArgumentException">One name has two sorts.</exception>
    public Condition? InterpolantAgainst(Condition other, ResourceLimits? limits = null, CancellationToken cancellation = default)
    {
        var interpolants = Solve(
            Translation.Union(Symbols, Checked(other).Symbols),
            t => new TreeInterpolation(new(t.Factory), t.Budget).Of([new(t.Of(this), 0), new(t.Of(other), 1)]),
            limits,
            cancellation);
        return interpolants is [var only] ? Of(Symbols.Intersect(other.Symbols), only) : null;
    }

    /// <summary>The condition as a term of SMT-LIB, on one line and in the solver's normal form.</summary>
    /// <exception cref="ArgumentException">One name has two sorts.</exception>
    public string ToSmtLib() => Solve(Symbols, t => FormulaPrinter.Print(t.Of(this), t.Budget), null, default);

    private static Condition Of(ImmutableHashSet<Symbol> symbols, Formula formula) =>
        new(symbols, t => new Import(t).Apply(formula));

    /// <summary>Variables are made in the order of their names, which then is the order in which they are written.</summary>
    private static T Solve<T>(
        IEnumerable<Symbol> symbols, Func<Translation, T> question, ResourceLimits? limits, CancellationToken cancellation) =>
        ResourceLimits.Run(
            limits,
            budget =>
            {
                var translation = new Translation(new(), [], budget);
                Array.ForEach(Symbol.Sorted(symbols), symbol => translation.VariableOf(symbol));
                return question(translation);
            },
            cancellation);

    private static Condition Checked(Condition condition) => condition ?? throw new ArgumentNullException(nameof(condition));

    private static SolutionSet Read(string script, FormulaFactory factory, Budget budget)
    {
        try
        {
            return ScriptSet.Read(new StringReader(script), factory, budget);
        }
        catch (ScriptException error)
        {
            throw new FormatException($"{error.Position}: {error.Message}");
        }
    }
}
