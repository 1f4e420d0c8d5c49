using SmtRva.Ground;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// Finds the narrow blocks, and has the automata compile each shape once. Blocks share a shape if they differ only in
/// the names of their bound variables and in the sums through which they see their free ones: a condition on the
/// distance of two tasks is one automaton with one track, however many pairs of tasks there are.
/// </summary>
internal sealed class ShapeLibrary(FormulaFactory factory, Statistics statistics, IAutomatonOracle oracle)
{
    /// <summary>A box over more parameters is too small a part of the space to be worth learning.</summary>
    private const int MostParameters = 4;

    /// <summary>Automata on more tracks are rarely small.</summary>
    private const int MostVariables = 16;

    private const int MostNodes = 500;

    private readonly Dictionary<(int Height, int Index, Sort Sort), Variable> _standardVariables = [];
    private readonly Dictionary<Formula, Shape> _shapes = [];
    private readonly Dictionary<Exists, ShapeInstance?> _instances = [];

    /// <summary>The block as an instance of a shape whose automaton is in use, if it is one.</summary>
    public ShapeInstance? Find(Exists block, Budget budget) =>
        _shapes.Count > 0 && InstanceOf(block, budget) is { Shape.IsInUse: true } instance ? instance : null;

    /// <summary>Spends about so much work on the automata of some blocks. Says whether the shapes in use have changed.</summary>
    public bool Review(IEnumerable<Exists> blocks, long work, Budget budget)
    {
        var shapes = blocks.Select(block => InstanceOf(block, budget)?.Shape).OfType<Shape>().Distinct().ToList();
        var end = budget.Spent + work;
        var waiting = shapes.Where(static shape => !shape.IsCompiled).OrderBy(static shape => shape.Wasted);
        foreach (var shape in waiting.TakeWhile(_ => budget.Spent < end))
        {
            shape.TryCompile(end - budget.Spent, budget);
            statistics.Add("game-automata", shape.IsCompiled ? 1 : 0);
        }

        return shapes.ConvertAll(static shape => shape.Review()).Contains(true);
    }

    /// <summary>Whether a block is small, and has something discrete: over the Reals alone, projection does better.</summary>
    private static bool IsNarrow(List<Node> nodes) => nodes.Count < MostNodes
        && nodes.OfType<Variable>().Count() <= MostVariables
        && nodes.Exists(static node => node is Primary { Sort.IsInt: true } and not Choice or Congruence);

    private static LinearTerm[] TermsOf(Node node) =>
        node is Proposition proposition ? [LinearTerm.Of(proposition.Variable)] : Census.TermsOf(node);

    /// <summary>
    /// The sums through which a formula sees its free variables, each with a variable that alone can give it any value.
    /// If some sum has no such variable, the variables themselves.
    /// </summary>
    private static List<(LinearTerm Sum, Monomial Own)> Views(Formula formula)
    {
        var free = formula.FreeVariables;
        var sums = Node.Reachable([formula]).SelectMany(TermsOf)
            .Select(term => term.Filter(m => m.Primary is Variable variable && free.Contains(variable)).WithoutConstant)
            .Where(static sum => !sum.IsConstant)
            .Select(static sum => sum / (sum.Content * sum.Monomials[0].Coefficient.Sign)).Distinct().ToList();
        var views = sums.ConvertAll(sum => (sum, Own: sum.Monomials.FirstOrDefault(m =>
            (m.Primary.Sort == Sort.Real || (!sum.HasReal && m.Coefficient.Abs().IsOne))
            && sums.Count(other => !other.CoefficientOf(m.Primary).IsZero) == 1)));
        return views.TrueForAll(static view => view.Own != default)
            ? views
            : [.. free.Select(static variable => (LinearTerm.Of(variable), new Monomial(1, variable)))];
    }

    private ShapeInstance? InstanceOf(Exists block, Budget budget)
    {
        if (!_instances.TryGetValue(block, out var instance))
        {
            var nodes = Node.Reachable([block]).Take(MostNodes).ToList();
            budget.Spend(4 * nodes.Count);
            instance = IsNarrow(nodes) ? Parametrise(new StandardBinders(this, factory, budget).Apply(block), budget) : null;
            _instances[block] = instance;
        }

        return instance;
    }

    private ShapeInstance? Parametrise(Formula block, Budget budget)
    {
        var views = Views(block);
        if (views.Count > MostParameters)
        {
            return null;
        }

        var substitution = new Substitution(factory, budget).Fix(block.FreeVariables, new());
        var arguments = new List<(Variable, LinearTerm)>();
        foreach (var (sum, (coefficient, own)) in views)
        {
            var parameter = Standard(height: 0, arguments.Count, own.Sort);
            arguments.Add((parameter, sum));
            _ = own.Sort == Sort.Bool
                ? substitution.Rename((Variable)own, parameter)
                : substitution.Replace((Variable)own, LinearTerm.Of(parameter) / coefficient);
        }

        var formula = substitution.Apply(block);
        _shapes.TryAdd(formula, new(formula, factory, oracle));
        return new(_shapes[formula], arguments);
    }

    private Variable Standard(int height, int index, Sort sort)
    {
        var key = (height, index, sort);
        return _standardVariables.GetValueOrDefault(key)
            ?? (_standardVariables[key] = factory.NewVariable($"s{height}.{index}", sort));
    }

    /// <summary>Names bound variables by the number of binders in their block, so that nested ones never clash.</summary>
    private sealed class StandardBinders(ShapeLibrary library, FormulaFactory factory, Budget budget)
        : Transformer(factory, budget)
    {
        protected override Formula Transform(Formula formula)
        {
            if (formula is not Exists exists)
            {
                return base.Transform(formula);
            }

            var (body, renaming) = (Apply(exists.Body), new Substitution(Factory, Budget));
            var height = Node.Reachable([body]).OfType<Exists>().Count() + 1;
            var standard = exists.Variables.Select((variable, index) => library.Standard(height, index, variable.Sort)).ToList();
            foreach (var (variable, other) in exists.Variables.Zip(standard))
            {
                renaming.Rename(variable, other);
            }

            return Factory.Exists(standard, renaming.Apply(body));
        }
    }
}
