using SmtRva.Logic;
using static SmtRva.Fuzz.Expression;

namespace SmtRva.Fuzz;

// The operators that the solver knows only in part. To the generator they are functions that need no declaration.
internal sealed partial class TheoryGenerator
{
    private readonly List<Function> _operators = [];
    private string _datatypes = "";

    private void AddWeakenedOperators()
    {
        switch (Random.Next(10))
        {
            case < 4:
                var number = Include(_sorts.Find(static sort => sort.IsNumeric) ?? Sort.Int);
                Add(number, [number, number], "*", "*");
                Add(number, [number, number], Chance(40) ? [] : number.IsInt ? ["div", "mod"] : ["/"]);
                break;
            case < 8:
                AddDatatypes();
                break;
            case 8:
                var word = Include(new("(_ BitVec 2)"));
                Add(word, [], "#b00", "#b01", "(_ bv1 2)", "#b11");
                Add(word, [word, word], "bvadd", "bvand");
                Add(Sort.Bool, [word, word], "bvult");
                break;
            default:
                var text = Include(new("String"));
                Add(text, [], "\"\"", "\"a\"", "\"\\u{61}\"", "\"ab\"");
                Add(text, [text, text], "str.++");
                Add(Include(Sort.Int), [text], "str.len");
                break;
        }
    }

    /// <summary>An enumeration, and a list or a record with a field of any sort.</summary>
    private void AddDatatypes()
    {
        var colour = new Sort("Colour");
        var field = Chance(35) ? Include(colour) : Chance(15) ? new("(_ BitVec 1)") : AnySort();
        var tree = Include(new("Tree"));
        var rest = Chance(60) ? tree : Sort.Bool;
        _datatypes = "(declare-datatype Colour ((red) (green)))\n"
            + $"(declare-datatype Tree ((leaf) (node (first {field}) (rest {rest}))))\n";
        Add(colour, [], "red", "green");
        Add(tree, [], "leaf");
        Add(tree, [field, rest], field.IsBool || _sorts.Contains(field) ? ["node", "node"] : []);
        Add(field, [tree], "first");
        Add(rest, [tree], "rest");
        Add(Sort.Bool, [tree], "(_ is leaf)", "(_ is node)");
    }

    /// <summary>A narrow range for a number, so that its products and quotients are at their corners.</summary>
    private Step Confinement(Expression number)
    {
        var least = Random.Next(-2, 3);
        return new(StepKind.Assert, Formula("<=", Literal(least, number.Sort), number, Literal(least + Pick(0, 1), number.Sort)));
    }

    private Sort Include(Sort sort)
    {
        _sorts.AddRange(_sorts.Contains(sort) ? [] : [sort]);
        return sort;
    }

    private void Add(Sort range, Sort[] domain, params string[] names) =>
        _operators.AddRange(names.Select(name => new Function(name, [.. domain], range)));
}
