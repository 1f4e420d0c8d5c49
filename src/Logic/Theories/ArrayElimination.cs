using System.Collections.Immutable;

namespace SmtRva.Logic;

/// <summary>
/// Takes the arrays of one sort out of a ground formula, by reading each at a finite set of indices (Bradley, Manna and Sipma,
/// VMCAI 2006). These are the indices in the formula, enough new ones to tell apart all the arrays that are compared, and one
/// that stands for the rest. No other array sort of the formula may contain this one.
/// </summary>
internal sealed class ArrayElimination : Transformer
{
    private readonly ArraySort _sort;
    private readonly List<Node> _indices = [];
    private readonly Dictionary<object, Function> _replacements = [];
    private readonly Dictionary<(Node Array, Node Index), Node> _reads = [];

    private ArrayElimination(ArraySort sort, FormulaFactory factory, Budget budget)
        : base(factory, budget) => _sort = sort;

    /// <summary>A formula without the sort, which allows the same values for the variables of other sorts.</summary>
    /// <remarks>It means that only once the coverings have been enforced.</remarks>
    public static Formula Of(Formula formula, ArraySort sort, Coverings coverings, FormulaFactory factory, Budget budget)
    {
        var elimination = new ArrayElimination(sort, factory, budget);
        var nodes = Node.Reachable([formula], static node => node.HasApplication).ToList();
        return factory.And(elimination.ChooseIndices(nodes, coverings).Append(formula).Select(elimination.Apply));
    }

    protected override Formula Transform(Formula formula) => formula switch
    {
        { HasApplication: false } => formula,
        Predicate { Application: { Function: Function.Distinct } many } =>
            Apply(Function.Distinct.Pairwise(many.Arguments, Factory, Budget)),
        Predicate predicate => (Formula)ImageOf(predicate.Application),
        Identity { Left: var left, Right: var right } when left.Sort == _sort =>
            Factory.And(_indices.Select(index => Factory.Same(Read(left, index), Read(right, index)))),
        _ => base.Transform(formula),
    };

    protected override LinearTerm Transform(Primary primary) =>
        primary is Application application ? LinearTerm.Of((Primary)ImageOf(application)) : base.Transform(primary);

    /// <summary>Lists the indices, as variables, and gives the formulas that say what those are.</summary>
    private List<Formula> ChooseIndices(List<Node> nodes, Coverings coverings)
    {
        if (_sort.Index.IsBool)
        {
            _indices.AddRange([Factory.True, Factory.False]);
            return [];
        }

        var applications = nodes.OfType<Application>().ToList();
        var used = applications.Where(use => use.Function == _sort.Select || use.Function == _sort.Store)
            .Select(static use => use.Arguments[1]).Distinct().ToList();
        var conditions = used.ConvertAll(index => Factory.Same(NewIndex(), index));
        var other = applications.Count(use => use.Function == _sort.Constant) > 1 ? NewIndex() : null;

        // So many arrays that differ do so on fewer indices.
        var compared = nodes.Where(node => node is Identity || (node is Application use && !IsOwn(use.Function)))
            .SelectMany(static node => node.Children).Distinct().Count(term => Sort.Of(term) == _sort);
        for (; compared > 1; compared--)
        {
            NewIndex();
        }

        if (other is not null)
        {
            var isUnused = Factory.And(used.Select(index => !Factory.Same(other, index)));
            conditions.Add(Factory.Or(isUnused, coverings.Of(_sort.Index, _indices[..used.Count])));
        }

        return conditions;
    }

    private Node NewIndex()
    {
        _indices.Add(Factory.Term(Factory.NewVariable("index", _sort.Index)));
        return _indices[^1];
    }

    private bool IsOwn(Function function) => function == _sort.Select || function == _sort.Store || function == _sort.Ite;

    private Node ImageOf(Application application) => application switch
    {
        _ when application.Function == _sort.Select => Read(application.Arguments[0], ImageOf(application.Arguments[1])),
        _ when application.Function.Domain.Contains(_sort) =>
            Replace(application.Function, application.Arguments, application.Sort),
        _ => Factory.Apply(application.Function, ImmutableArray.CreateRange(application.Arguments, ImageOf)),
    };

    /// <summary>The element of an array of the formula at an index of the image.</summary>
    private Node Read(Node array, Node index)
    {
        if (!_reads.TryGetValue((array, index), out var element))
        {
            Budget.Spend(WorkPerNode);
            _reads[(array, index)] = element =
                StackGuard.HasRoom ? ElementOf(array, index) : StackGuard.OnFreshStack(() => ElementOf(array, index));
        }

        return element;
    }

    private Node ElementOf(Node array, Node index) => array switch
    {
        Application { Function: Function.Store, Arguments: [var before, var place, var element] } =>
            Factory.Choose(Factory.Same(ImageOf(place), index), ImageOf(element), Read(before, index)),
        Application { Function: Function.ConstantArray, Arguments: [var element] } => ImageOf(element),
        Application { Function: Function.Ite, Arguments: [Formula condition, var then, var otherwise] } =>
            Factory.Choose(Apply(condition), Read(then, index), Read(otherwise, index)),
        Application application => Replace(application.Function, application.Arguments, _sort.Element, index),
        _ => Replace(array, [], _sort.Element, index),
    };

    /// <summary>Applies a new function in a symbol's place: to the elements of its arrays, and to an index, if any.</summary>
    private Node Replace(object symbol, ImmutableArray<Node> arguments, Sort range, params Node[] index)
    {
        if (!_replacements.TryGetValue(symbol, out var function))
        {
            var domain = ((symbol as Function)?.Domain ?? [])
                .SelectMany(sort => sort == _sort ? _indices.Select(_ => _sort.Element) : [sort]);
            _replacements[symbol] = function = new("read", [.. domain, .. index.Select(_ => _sort.Index)], range);
        }

        return Factory.Apply(function, [.. arguments.SelectMany(ImagesOf), .. index]);

        IEnumerable<Node> ImagesOf(Node term) => Sort.Of(term) == _sort ? _indices.Select(at => Read(term, at)) : [ImageOf(term)];
    }
}
