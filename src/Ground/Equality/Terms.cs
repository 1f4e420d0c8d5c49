using SmtRva.Ground.Encoding;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Equality;

/// <summary>What a vertex stands for.</summary>
/// <param name="Source">A term that it was made for, or null for an equality.</param>
/// <param name="Sort">That of the term.</param>
/// <param name="Function">The function that it applies, if any.</param>
/// <param name="Number">If it is numeric, the sum of variables that equals it in the arithmetic.</param>
internal readonly record struct TermInfo(Node? Source, Sort Sort, Function? Function = null, LinearTerm? Number = null);

/// <summary>
/// Turns terms into vertices. An application that gives a number is a variable to the arithmetic, any other numeric term is a
/// leaf here, and an equality between numbers is an atom of both.
/// </summary>
internal sealed class Terms
{
    private readonly Core _core;
    private readonly Dictionary<Node, Vertex> _vertices = [];
    private readonly Dictionary<LinearTerm, Vertex> _numbers = [];
    private readonly Dictionary<long, Literal> _equalities = [];
    private readonly Dictionary<Function, Label> _labels = [];

    // What else becomes relevant with a vertex, or with a literal.
    private readonly Dictionary<Vertex, Literal[]> _definitions = [];
    private Literal[]?[] _needs = [];
    private Buffer<TermInfo> _infos;

    public Terms(Core core)
    {
        (_core, Graph) = (core, new(core.Sat));
        _infos.Add(new(core.Factory.True, Sort.Bool));
        _infos.Add(new(core.Factory.False, Sort.Bool));
    }

    public EGraph Graph { get; }

    public ref readonly TermInfo this[Vertex vertex] => ref _infos[vertex.Index];

    /// <summary>Whether a numeric <c>ite</c> only passes terms on, which equalities say best.</summary>
    public static bool IsPlain(Choice choice) => choice.Then.Monomials.Length <= 1 && choice.Else.Monomials.Length <= 1;

    /// <summary>The vertex of a term that has one already.</summary>
    public Vertex Known(Node term) => _vertices.GetValueOrDefault(term, Vertex.None);

    /// <summary>The vertex of a sum of the arithmetic's variables, if it has one.</summary>
    public Vertex Known(LinearTerm number) => _numbers.GetValueOrDefault(number, Vertex.None);

    public Label LabelOf(Function function) => _labels.TryGetValue(function, out var label)
        ? label
        : _labels[function] = Label.OfFunction(_labels.Count);

    /// <summary>The literals of the clauses that say what a leaf is.</summary>
    public Literal[]? DefinitionOf(Vertex vertex) => _definitions.GetValueOrDefault(vertex);

    /// <summary>The literals whose truth that of the given one rests on.</summary>
    public Literal[]? NeedsOf(Literal literal) => literal.Code < _needs.Length ? _needs[literal.Code] : null;

    public void SetNeeds(Literal literal, params Literal[] needs)
    {
        Growth.Reserve(ref _needs, literal.Code + 1);
        _needs[literal.Code] = needs;
    }

    public Vertex VertexOf(Node term)
    {
        if (!_vertices.TryGetValue(term, out var vertex))
        {
            _core.Encoder.CountNode();
            _vertices[term] = vertex = StackGuard.HasRoom ? Translate(term) : StackGuard.OnFreshStack(Translate, term);
        }

        return vertex;
    }

    /// <summary>A vertex that differs from every other of its kind.</summary>
    public Vertex NewConstant(Variable name) => _vertices[name] = Add(Label.Constant, [], new(name, name.Sort));

    /// <summary>A literal for the equality of two vertices of one sort. It may be made at any level.</summary>
    public Literal Equate(Vertex a, Vertex b)
    {
        if (a == b || (Graph.LabelOf(a) == Label.Constant && Graph.LabelOf(b) == Label.Constant))
        {
            return Literal.True.Signed(a == b);
        }

        if (this[a].Sort.IsBool)
        {
            return _core.Circuit.Ite(Graph.LiteralOf(a), Graph.LiteralOf(b), !Graph.LiteralOf(b));
        }

        if (!_equalities.TryGetValue(Vertex.Pair(a, b), out var equal))
        {
            var bounds = this[a].Number is { } number ? BoundsOn(number - this[b].Number!) : null;
            _equalities[Vertex.Pair(a, b)] = equal = Graph.LiteralOf(Add(Label.Equality, [a, b], new(null, Sort.Bool)));
            if (bounds is not null)
            {
                Tie(equal, bounds);
            }
        }

        return equal;
    }

    private Literal[] BoundsOn(LinearTerm difference) =>
    [
        _core.Encoder.LiteralOf(_core.Factory.BelowZero(difference, isStrict: false)),
        !_core.Encoder.LiteralOf(_core.Factory.BelowZero(difference, isStrict: true)),
    ];

    /// <summary>Makes an atom the conjunction of some literals.</summary>
    private void Tie(Literal atom, params Literal[] parts)
    {
        var denials = Array.ConvertAll(parts, static part => !part);
        foreach (var part in parts)
        {
            _core.Sat.AddClause(!atom, part);
        }

        _core.Sat.AddClause([atom, .. denials]);
        SetNeeds(atom, parts);
        SetNeeds(!atom, denials);
    }

    private Vertex Translate(Node term) => term switch
    {
        Predicate { Application.Function: not Function.Distinct } predicate => Translate(predicate.Application, predicate),
        Formula formula => Translate(formula),
        Application { Function: Function.Ite, Arguments: [Formula condition, var then, var otherwise] } choice =>
            Choose(choice, condition, then, otherwise),
        Choice choice when IsPlain(choice) =>
            Choose(choice, choice.Condition, _core.Factory.Pack(choice.Then), _core.Factory.Pack(choice.Else)),
        Application application => Translate(application, application),
        Primary { Sort.IsNumeric: true } number => Number(number),
        _ => Add(Label.Leaf, [], new(term, Sort.Of(term))),
    };

    private Vertex Translate(Application application, Node source)
    {
        var count = application.Arguments.Length;
        var arguments = count <= 8 ? stackalloc Vertex[count] : new Vertex[count];
        for (var index = 0; index < count; index++)
        {
            arguments[index] = VertexOf(application.Arguments[index]);
        }

        var (function, sort) = (application.Function, application.Sort);
        return Add(LabelOf(function), arguments, new(source, sort, function, NewNumber(function.Name, sort)));
    }

    private LinearTerm? NewNumber(string name, Sort sort) =>
        sort.IsNumeric ? LinearTerm.Of(_core.Factory.NewVariable(name, sort)) : null;

    /// <summary>A formula as an argument.</summary>
    private Vertex Translate(Formula formula)
    {
        var literal = _core.Encoder.LiteralOf(formula);
        if (_core.Sat.IsSettled(literal))
        {
            return _core.Sat.IsTrue(literal) ? Vertex.True : Vertex.False;
        }

        var vertex = Add(Label.Leaf, [], new(formula, Sort.Bool));
        Tie(Graph.LiteralOf(vertex), literal);
        return vertex;
    }

    private Vertex Choose(Primary choice, Formula test, Node ifTrue, Node ifFalse)
    {
        var condition = _core.Encoder.LiteralOf(test);
        if (_core.Sat.IsSettled(condition))
        {
            return VertexOf(_core.Sat.IsTrue(condition) ? ifTrue : ifFalse);
        }

        var (then, otherwise) = (VertexOf(ifTrue), VertexOf(ifFalse));
        var vertex = Add(Label.Leaf, [], new(choice, choice.Sort, null, NewNumber("ite", choice.Sort)));
        var (first, second) = (Equate(vertex, then), Equate(vertex, otherwise));
        _core.Sat.AddClause(!condition, first);
        _core.Sat.AddClause(condition, second);
        _definitions[vertex] = [condition, !condition, first, second];
        return vertex;
    }

    private Vertex Number(Primary term)
    {
        var sum = _core.Encoder.TermOf(term);
        return Known(sum) is { IsNone: false } known
            ? known
            : Add(sum.IsConstant ? Label.Constant : Label.Leaf, [], new(term, term.Sort, null, sum));
    }

    private Vertex Add(Label label, ReadOnlySpan<Vertex> arguments, TermInfo info)
    {
        var vertex = info.Sort.IsBool ? Graph.AddAtom(label, arguments) : Graph.Add(label, arguments);
        _infos.Add(info);
        if (info.Number is { } number)
        {
            _numbers[number] = vertex;
            Graph.MarkAsNumber(vertex);
        }

        return vertex;
    }
}
