using System.Text;
using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>
/// A model as z3 writes it under <c>:model.v2</c>, which is the form that Boogie reads: one string, with an arrow from each
/// symbol to its value or its table. An array is the name of a table of its own.
/// </summary>
internal sealed class ArrowPrinter(Model model, Budget budget)
{
    private readonly StringBuilder _text = new();
    private readonly List<Value.Array> _arrays = [];

    public string Print(Signature signature)
    {
        foreach (var meaning in signature.Symbols.Meanings)
        {
            if (meaning is Meaning.Declared { Variable: var constant })
            {
                _text.Append(Printer.Symbol(constant.Name)).Append(" -> ").Append(Text(model.ValueOf(constant), constant.Sort))
                    .Append('\n');
            }
            else if (meaning is Meaning.Symbol { Function: var function }
                && model.Tables.GetValueOrDefault(function) is { } table)
            {
                var rows = table.Entries.Select(entry => (string.Join(' ', entry.Key.Zip(function.Domain, Text)), entry.Value));
                AppendTable(Printer.Symbol(function.Name), rows, table.Usual, function.Range);
            }
        }

        for (var number = 0; number < _arrays.Count; number++)
        {
            var array = _arrays[number];
            var rows = array.Exceptions.Select(pair => (Text(pair.Key, array.Sort.Index), pair.Value));
            AppendTable($"k!{number}", rows, array.Usual, array.Sort.Element);
        }

        return Printer.StringLiteral(_text.ToString());
    }

    private void AppendTable(string name, IEnumerable<(string Point, Value Value)> rows, Value usual, Sort range)
    {
        _text.Append(name).Append(" -> {\n");
        foreach (var (point, value) in rows.Append(("else", usual)))
        {
            budget.Spend(40);
            _text.Append("  ").Append(point).Append(" -> ").Append(Text(value, range)).Append('\n');
        }

        _text.Append("}\n");
    }

    private string Text(Value value, Sort sort)
    {
        switch (value)
        {
            case Value.Array array:
                _arrays.Add(array);
                return $"(_ (as-array) (k!{_arrays.Count - 1}))";
            case Value.Tree { Constructor: var constructor, Fields: var fields }:
                return Printer.List([Printer.Symbol(constructor.Name), .. fields.Zip(constructor.Domain, Text)]);
            case Value.Element { Index: var index }:
                var name = string.Concat($"{sort}".Where(static letter => letter is not ('|' or '(' or ')' or ' ')));
                return ForeignFunctions.WidthOf(sort) is { } width ? $"bv{index}[{width}]" : $"{name}!val!{index}";
            default:
                return Printer.Value(value.AsNumber, sort);
        }
    }
}
