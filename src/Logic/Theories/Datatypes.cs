using System.Collections.Immutable;

namespace SmtRva.Logic;

/// <summary>The finite trees of some constructors. To the engines it is a declared sort, with facts on its functions.</summary>
internal sealed class Datatype : DeclaredSort
{
    private Value? _sample;

    public Datatype(string name)
        : base(name) => Traits |= Traits.Weakened;

    /// <summary>Set once, after the sorts that they mention have been made.</summary>
    public ImmutableArray<Function.Constructor> Constructors { get; set; } = [];

    public override Value Sample => FindSample() ?? throw new InvalidOperationException($"{this} has no value.");

    /// <summary>Whether it has a value at all.</summary>
    public bool IsWellFounded => FindSample() is not null;

    protected override IEnumerable<Sort> Components => Constructors.SelectMany(static constructor => constructor.Domain);

    public override IReadOnlyList<Value>? ValuesIn(Model model, int most) =>
        model.IsCandidate ? base.ValuesIn(model, most) : Within(Components).Contains(this) ? null : TreesIn(model, most);

    private static Value? KnownSampleOf(Sort sort) => sort switch
    {
        ArraySort array => KnownSampleOf(array.Element) is { } element ? new Value.Array(array, element) : null,
        Datatype datatype => datatype._sample,
        _ => sort.Sample,
    };

    private static Value.Tree? TreeOfKnownSamples(Function.Constructor constructor) =>
        constructor.Domain.Select(KnownSampleOf).ToList() is var fields && fields.Contains(null)
            ? null
            : new(constructor, [.. fields!]);

    /// <summary>Builds samples of the datatypes within from each other, innermost first, until none is new.</summary>
    private Value? FindSample()
    {
        var lacking = Within([this], static sort => sort is not Datatype { _sample: not null })
            .OfType<Datatype>().Reverse().ToList();
        while (lacking.RemoveAll(static datatype => datatype.TryBuildSample()) > 0)
        {
        }

        return _sample;
    }

    private bool TryBuildSample() =>
        (_sample ??= Constructors.Select(TreeOfKnownSamples).FirstOrDefault(static tree => tree is not null)) is not null;

    private List<Value>? TreesIn(Model model, int most)
    {
        List<Value> trees = [];
        foreach (var constructor in Constructors)
        {
            List<ImmutableArray<Value>> tuples = [[]];
            foreach (var field in constructor.Domain)
            {
                if (field.ValuesIn(model, most) is not { } values || (long)tuples.Count * values.Count > most)
                {
                    return null;
                }

                tuples = [.. tuples.SelectMany(tuple => values.Select(tuple.Add))];
            }

            trees.AddRange(tuples.Select(fields => new Value.Tree(constructor, fields)));
        }

        return trees.Count <= most ? trees : null;
    }
}

internal partial class Function
{
    public sealed class Constructor : Function
    {
        public Constructor(string name, IReadOnlyList<(string Name, Sort Sort)> fields, Datatype datatype)
            : base(name, [.. fields.Select(static field => field.Sort)], datatype) =>
            (Selectors, Test) = ([.. fields.Select((field, place) => new Selector(field.Name, this, place))], new(this));

        public Datatype Datatype => (Datatype)Range;

        public ImmutableArray<Selector> Selectors { get; }

        public Tester Test { get; }

        public override bool IsWeakened => true;

        public override Value ValueAt(ImmutableArray<Value> arguments, Model model) => new Value.Tree(this, arguments);
    }

    /// <summary>On a tree of another constructor it is uninterpreted.</summary>
    public sealed class Selector(string name, Constructor of, int place) : Function(name, [of.Range], of.Domain[place])
    {
        public Constructor Of => of;

        public override bool IsWeakened => true;

        public override Value ValueAt(ImmutableArray<Value> arguments, Model model) =>
            arguments[0] is Value.Tree tree && tree.Constructor == of ? tree.Fields[place] : base.ValueAt(arguments, model);

        public override Node? Simplify(ImmutableArray<Node> arguments, FormulaFactory factory) =>
            arguments[0] is Application tree && tree.Function == of ? tree.Arguments[place] : null;
    }

    public sealed class Tester(Constructor of) : Function($"(_ is {of.Name})", [of.Range], Sort.Bool)
    {
        public Constructor Of => of;

        public override bool IsWeakened => true;

        public override Value ValueAt(ImmutableArray<Value> arguments, Model model) =>
            Value.Of(arguments[0] is Value.Tree tree && tree.Constructor == of);

        public override Node? Simplify(ImmutableArray<Node> arguments, FormulaFactory factory) =>
            arguments[0] is Application { Function: Constructor used } ? factory.Constant(used == of) : null;
    }
}

internal abstract partial class Value
{
    public sealed class Tree(Function.Constructor constructor, ImmutableArray<Value> fields) : Value
    {
        private readonly int _hash = fields.Aggregate(constructor.GetHashCode(), HashCode.Combine);

        public Function.Constructor Constructor => constructor;

        public ImmutableArray<Value> Fields { get; } = fields;

        public override int GetHashCode() => _hash;

        protected override int CompareToLike(Value other) => (Tree)other is var that && that.Constructor == constructor
            ? Compare(Fields, that.Fields)
            : string.CompareOrdinal(constructor.Name, that.Constructor.Name);
    }
}
