using System.Collections.Immutable;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// Makes a proper model of a candidate: each declared sort has just the elements in use, the elements of datatypes become trees,
/// and products and quotients get their true meaning. Whether the result satisfies anything remains to be checked.
/// </summary>
internal sealed class Realisation(Model candidate, Budget budget)
{
    /// <summary>How many trees are tried for an element that no constructor gave, beyond those that are taken.</summary>
    private const int SpareTrees = 8;

    private const int DeepestVariant = 64;

    private readonly Model _model = new();

    // By element of a datatype: its constructor on other elements, and then its tree.
    private readonly Dictionary<(Sort, int), Value.Tree> _constructions = [];
    private readonly Dictionary<(Sort, int), Value> _trees = [];
    private readonly HashSet<Value> _taken = [];

    public Model Realise()
    {
        foreach (var (sort, size) in candidate.Sizes.Where(static pair => pair.Key is not Datatype))
        {
            _model.Close(sort, size);
        }

        foreach (var (function, table) in candidate.Tables.Where(static pair => pair.Key is Function.Constructor))
        {
            foreach (var (fields, element) in table.Entries)
            {
                _constructions[(function.Range, ((Value.Element)element).Index)] = new((Function.Constructor)function, fields);
            }
        }

        // Trees that hang on no free element come first, so that the free ones can keep clear of them.
        foreach (var ((sort, index), _) in _constructions.Where(static pair => IsLeaf(pair.Value)).ToList())
        {
            TreeOf((Datatype)sort, index);
        }

        _model.CopyFrom(candidate, candidate.Values.Keys);
        foreach (var (constant, value) in candidate.Others)
        {
            _model.Set(constant, Realise(value));
        }

        CopyTables(static function => function.IsUninterpreted || function is Function.Selector);
        return _model;
    }

    /// <summary>The candidate with values that can be printed. Its operators keep the results of the search.</summary>
    public Model Present()
    {
        Realise();
        CopyTables(static function => function is Function.Product or Function.Division or Function.Foreign);
        (_model.IsCandidate, _model.Beliefs) = (true, candidate.Beliefs);
        return _model;
    }

    private void CopyTables(Func<Function, bool> isWanted)
    {
        foreach (var (function, table) in candidate.Tables.Where(pair => isWanted(pair.Key)))
        {
            var real = _model.TableOf(function);
            (real.Usual, real.Rule) = (Realise(table.Usual), table.Rule);
            foreach (var (point, value) in table.Entries)
            {
                real.Entries.TryAdd(ImmutableArray.CreateRange(point, Realise), Realise(value));
            }
        }
    }

    private static bool IsLeaf(Value.Tree tree) => !tree.Fields.Any(static field => field is Value.Element { Sort: Datatype });

    /// <summary>The value of some rank in a row, whose members differ if a number or a recursion lets them.</summary>
    private static Value Variant(Sort sort, int rank, int depth = 0) => sort switch
    {
        { IsNumeric: true } => Value.Of(rank),
        { IsBool: true } => Value.Of(rank % 2 == 1),
        Datatype datatype when rank > 0 && depth < DeepestVariant => VariantOf(datatype, rank, depth),
        _ => sort.Sample,
    };

    /// <summary>A tree of the widest constructor, in which one field varies: a number if there is one, or else a tree.</summary>
    private static Value.Tree VariantOf(Datatype sort, int rank, int depth)
    {
        var widest = sort.Constructors.MaxBy(static constructor => constructor.Domain.Length)!;
        var fields = widest.Domain.Index();
        var varying = fields.OrderBy(static field => field.Item.IsNumeric ? 0 : field.Item is Datatype ? 1 : 2).FirstOrDefault();
        return new(widest, [.. fields.Select(field => Variant(field.Item, field == varying ? rank - 1 : 0, depth + 1))]);
    }

    private Value Realise(Value value)
    {
        budget.Spend(4);
        return value switch
        {
            _ when !StackGuard.HasRoom => StackGuard.OnFreshStack(Realise, value),
            Value.Element { Sort: Datatype datatype, Index: var index } => TreeOf(datatype, index),
            Value.Tree tree => new Value.Tree(tree.Constructor, ImmutableArray.CreateRange(tree.Fields, Realise)),
            Value.Array array => array.Exceptions.Aggregate(
                new Value.Array(array.Sort, Realise(array.Usual)),
                (partial, pair) => partial.With(Realise(pair.Key), Realise(pair.Value), _model)),
            _ => value,
        };
    }

    /// <summary>An element that is met again inside its own tree counts as free there.</summary>
    private Value TreeOf(Datatype sort, int index)
    {
        if (!_trees.TryGetValue((sort, index), out var tree))
        {
            var variants = Enumerable.Range(_taken.Count, SpareTrees).Select(rank => Variant(sort, rank));
            tree = _constructions.Remove((sort, index), out var built)
                ? Realise(built)
                : variants.FirstOrDefault(free => !_taken.Contains(free), sort.Sample);
            _taken.Add(_trees[(sort, index)] = tree);
        }

        return tree;
    }
}
