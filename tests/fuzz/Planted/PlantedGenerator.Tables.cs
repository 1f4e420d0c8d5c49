using System.Collections.Immutable;
using SmtRva.Logic;
using static SmtRva.Fuzz.Expression;

namespace SmtRva.Fuzz;

// Functions and arrays. In the hidden model an element of the declared sort is a number, and so is an array: the place of its
// contents in a list. Then select and store are tables like any function, filled in as terms come to need them.
internal sealed partial class PlantedGenerator
{
    private readonly DeclaredSort _declared = new("U");
    private readonly List<Function> _functions = [];

    /// <summary>Each array once, without the indices at which it is zero.</summary>
    private readonly List<ImmutableSortedDictionary<Rational, Rational>> _contents =
        [ImmutableSortedDictionary<Rational, Rational>.Empty];

    private Sort[] _tableSorts = [];

    private bool HasTables => _family is Family.Functions or Family.Arrays;

    private string Declarations => string.Concat(_functions.Where(static function => function.IsUninterpreted)
        .Select(static f => $"(declare-fun {f} ({string.Join(' ', f.Domain)}) {f.Range})\n"));

    private void DeclareTables(int size)
    {
        if (!HasTables)
        {
            return;
        }

        Sort[] sorts = _tableSorts = Pick<Sort[]>([_declared], [Numeric], [_declared, Numeric]);
        for (var count = sorts.Contains(_declared) ? size : 0; count > 0; count--)
        {
            NewConstant(_declared, Random.Next(_spread));
        }

        _functions.AddRange(sorts.Select((sort, place) => new Function($"f{place}", [sort], Pick(sorts))));
        if (_family == Family.Functions)
        {
            _functions.AddRange([new("g", [Pick(sorts), Pick(sorts)], Pick(sorts)), new("p", [Pick(sorts)], Sort.Bool)]);
            return;
        }

        var array = new ArraySort(Pick(sorts), Pick(sorts));
        _functions.AddRange([array.Select, array.Select, array.Select, array.Store]);
        _tableSorts = [.. sorts, array];
        for (var last = NewConstant(array, 0); _constants.Count(constant => constant.Sort == array) < 2 + (size / 3);)
        {
            var next = Apply(array.Store, last, Term(array.Index, 0), Term(array.Element, 1));
            last = NewConstant(array, ValueOf(next));
            _atoms.Add(Formula("=", last, next));
            _assertions.AddRange(Chance(60) ? [Truth(_atoms[^1])] : []);
        }
    }

    private Expression TableAtom()
    {
        if (Chance(12) && _functions.Find(static function => function.Range.IsBool) is { } predicate)
        {
            return Apply(predicate, Term(predicate.Domain[0], 1));
        }

        var left = Term(Pick(_tableSorts), Pick(0, 1, 1, 2));
        var others = Enumerable.Range(0, Pick(1, 4)).Select(_ => Term(left.Sort, Pick(0, 1, 1))).ToList();
        return Chance(4)
            ? Formula("distinct", [left, .. others])
            : Formula("=", left, others.Find(other => ValueOf(other) == ValueOf(left)) ?? others[0]);
    }

    private Expression Term(Sort sort, int depth) => Random.Next(10) switch
    {
        < 8 when depth > 0 && _functions.FindAll(function => function.Range == sort) is [_, ..] fitting
            && Pick([.. fitting]) is var function => Apply(function, [.. function.Domain.Select(each => Term(each, depth - 1))]),
        8 when depth > 0 => new("ite", sort, Pick([.. _flags]), Term(sort, depth - 1), Term(sort, depth - 1)),
        9 when sort.IsNumeric => Chance(50) ? Literal(Random.Next(_spread), sort) : Sum([Number(), Literal(1, sort)]),
        _ => Pick([.. _constants.Where(constant => constant.Sort == sort)]),
    };

    private Expression Apply(Function function, params Expression[] arguments)
    {
        var values = Array.ConvertAll(arguments, ValueOf);
        if (Entry(function.Name, values) is var entry && !_model.ContainsKey(entry))
        {
            _model = _model.Add(entry, function switch
            {
                Function.Select => Contents().GetValueOrDefault(values[1]),
                Function.Store =>
                    PlaceOf(values[2].IsZero ? Contents().Remove(values[1]) : Contents().SetItem(values[1], values[2])),
                _ => Random.Next(function.Range.IsBool ? 2 : _spread),
            });
        }

        return new(function.Name, function.Range, [.. arguments]);

        ImmutableSortedDictionary<Rational, Rational> Contents() => _contents[(int)values[0].Numerator];
    }

    private int PlaceOf(ImmutableSortedDictionary<Rational, Rational> contents)
    {
        _contents.AddRange(_contents.Exists(contents.SequenceEqual) ? [] : [contents]);
        return _contents.FindIndex(contents.SequenceEqual);
    }
}
