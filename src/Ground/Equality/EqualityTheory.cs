using SmtRva.Ground.Encoding;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Equality;

/// <summary>
/// Equality and uninterpreted functions. The arithmetic is told at once of numbers that congruence makes equal. The other way
/// round, equalities are proposed only where the model would otherwise not be one: see <see cref="Tabulation"/>.
/// </summary>
internal sealed class EqualityTheory(Core core) : ITheory
{
    private Terms? _terms;
    private Action? _forgetVertex;
    private bool[] _isRelevant = [];
    private Buffer<Vertex> _relevant;
    private Buffer<Vertex> _pending;

    /// <summary>Made at its first use, so that pure arithmetic does not pay for it.</summary>
    public Terms Terms => _terms ??= NewTerms();

    /// <summary>The vertices that the search depends on, with all their arguments.</summary>
    public ReadOnlySpan<Vertex> Relevant => _relevant.Items;

    /// <summary>The values of the classes in the model that is being built, or null if it has none.</summary>
    public Valuation? Valuation { get; private set; }

    /// <summary>Set once patterns are matched. Then an equality that holds by accident would breed instances.</summary>
    public bool IsMatched { get; set; }

    public Literal? Translate(Formula atom) => atom switch
    {
        Identity identity => Terms.Equate(Terms.VertexOf(identity.Left), Terms.VertexOf(identity.Right)),
        Predicate { Application: { Function: Function.Distinct } many } => Distinctness.Of(many.Arguments, core, Terms),
        Predicate => Terms.Graph.LiteralOf(Terms.VertexOf(atom)),
        Equation equation when SideOf(equation) is var (coefficient, side) => Terms.Equate(
            Terms.VertexOf(side), Terms.VertexOf(core.Factory.Pack(equation.Difference.Without(side) / -coefficient))),
        _ => null,
    };

    public LinearTerm? Translate(Primary term) => IsOwn(term) ? Terms[Terms.VertexOf(term)].Number : null;

    public void Attend(Literal literal)
    {
        if (_terms is not null)
        {
            var atom = _terms.Graph.AtomOf(literal);
            if (!IsOnNumbers(atom))
            {
                core.Relevance.Schedule(_terms.NeedsOf(literal));
            }
            else if (!literal.IsNegated)
            {
                core.Relevance.ScheduleImplied(_terms.NeedsOf(literal));
            }

            Attend(atom);
        }
    }

    public void Attend(Variable variable)
    {
        if (_terms?.Known(LinearTerm.Of(variable)) is { IsNone: false } vertex
            && (_terms[vertex].Function is not null || _terms.DefinitionOf(vertex) is not null))
        {
            Attend(vertex);
        }
    }

    /// <summary>Gives some vertices a value in the next model, and says whether this one lacks any of them.</summary>
    public bool MakeRelevant(List<Vertex> vertices, Budget budget)
    {
        var before = _relevant.Count;
        vertices.ForEach(Attend);
        core.Relevance.Mark([], budget);
        return _relevant.Count > before;
    }

    public void Propagate(Budget budget)
    {
        if (_terms is not { Graph: var graph })
        {
            return;
        }

        graph.Shortcuts?.Learn();
        do
        {
            graph.Propagate(budget);
            while (!core.Sat.HasConflict && graph.TryTakeJoinedNumbers(out var pair))
            {
                if (IsRelevant(pair.A) && IsRelevant(pair.B) && _terms.Equate(pair.A, pair.B) is var equal
                    && !core.Sat.IsRelevant(equal))
                {
                    core.Relevance.Mark([equal], budget);
                }
            }
        }
        while (!graph.IsWired && !core.Sat.HasConflict);
    }

    public void Backtrack() => _terms?.Graph.Backtrack();

    /// <summary>An equality of numbers takes the value that the arithmetic gives its two bounds.</summary>
    public bool? CurrentValue(int variable) => !IsMatched && _terms?.NeedsOf(Literal.Of(variable)) is [var atMost, var atLeast]
        ? core.Sat.Prefers(atMost) && core.Sat.Prefers(atLeast)
        : null;

    public bool TryExtend(Model model, Budget budget)
    {
        Valuation = null;
        if (_relevant.Count == 0)
        {
            return true;
        }

        Terms.Graph.AssertClosed();
        budget.Spend(4 * _relevant.Count);
        Valuation = new(Terms, model);
        var isSettled = true;
        foreach (var vertex in _relevant.Items.ToArray())
        {
            // A merge by way of terms that are out of use has not reached the arithmetic.
            if (Valuation.Enter(vertex) is { IsNone: false } rival)
            {
                core.Relevance.Mark([Terms.Equate(vertex, rival)], budget);
                isSettled = false;
            }
        }

        return isSettled && !TryScatter() && !TrySplit(Valuation, budget);
    }

    private bool IsOnNumbers(Vertex atom) =>
        !atom.IsNone && Terms.Graph.LabelOf(atom) == Label.Equality && Terms[Terms.Graph.ArgumentsOf(atom)[0]].Number is not null;

    /// <summary>
    /// The first model in which two classes of numbers meet is asked for again, and with distinct values from then on.
    /// </summary>
    private bool TryScatter()
    {
        if (core.PrefersDistinctValues)
        {
            return false;
        }

        var classes = _relevant.Items.ToArray().Where(vertex => Terms[vertex].Number is not null).Select(Terms.Graph.RootOf)
            .Distinct();
        return core.PrefersDistinctValues = classes.CountBy(root => Valuation![root]).Any(static tally => tally.Value > 1);
    }

    /// <summary>
    /// The arithmetic hears of a disequality, as a choice between less and greater, only once it has broken it.
    /// </summary>
    private bool TrySplit(Valuation values, Budget budget)
    {
        var (graph, isBroken) = (Terms.Graph, false);
        foreach (var atom in Relevant)
        {
            if (graph.RootOf(atom) == Vertex.False && IsOnNumbers(atom) && !graph.LiteralOf(atom) is var denial
                && core.Sat.IsRelevant(denial)
                && graph.ArgumentsOf(atom) is [var left, var right] && values[left].Equals(values[right]))
            {
                core.Relevance.Schedule(Terms.NeedsOf(denial));
                isBroken = true;
            }
        }

        core.Relevance.Mark([], budget);
        return isBroken;
    }

    private static bool IsOwn(Primary term) =>
        term is Application
            || (term is Choice choice && Terms.IsPlain(choice)
                && (choice.Then.Traits | choice.Else.Traits).HasFlag(Traits.Application));

    private Terms NewTerms()
    {
        var terms = new Terms(core);
        terms.Graph.Shortcuts = new(core, terms);
        return terms;
    }

    /// <summary>
    /// The monomial that an equation on numbers may be seen to define, if the graph has a use for that: an application, or a
    /// variable that it knows and that is set to another or to a constant.
    /// </summary>
    private Monomial? SideOf(Equation equation)
    {
        var monomials = equation.Sum.Monomials;
        var isPlain = monomials.Length == 1 || (monomials.Length == 2 && equation.Constant.IsZero);
        for (var index = monomials.Length - 1; index >= 0 && (equation.HasApplication || _terms is not null); index--)
        {
            var (coefficient, primary) = monomials[index];
            if (coefficient.Abs().IsOne && (IsOwn(primary) || (isPlain && _terms?.Known(primary).IsNone == false)))
            {
                return monomials[index];
            }
        }

        return null;
    }

    private bool IsRelevant(Vertex vertex) => vertex.Index < _isRelevant.Length && _isRelevant[vertex.Index];

    private void Attend(Vertex root)
    {
        for (_pending.Add(root); _pending.Count > 0;)
        {
            var vertex = _pending.Pop();
            if (vertex.IsNone || vertex.IsTruthValue || IsRelevant(vertex))
            {
                continue;
            }

            Growth.Reserve(ref _isRelevant, vertex.Index + 1);
            _isRelevant[vertex.Index] = true;
            _relevant.Add(vertex);
            core.Relevance.OnShrink(_forgetVertex ??= () => _isRelevant[_relevant.Pop().Index] = false);
            ScheduleParts(vertex, Terms);
        }
    }

    private void ScheduleParts(Vertex vertex, Terms terms)
    {
        if (terms[vertex].Number is { } number)
        {
            core.Relevance.Schedule(number);
        }

        if (terms.Graph.LabelOf(vertex) == Label.Leaf)
        {
            core.Relevance.Schedule(terms.DefinitionOf(vertex));
        }

        foreach (var argument in terms.Graph.ArgumentsOf(vertex))
        {
            _pending.Add(argument);
            if (terms[argument].Sort.IsBool && terms.Graph.LiteralOf(argument) is var truth)
            {
                core.Relevance.Schedule([truth, !truth]);
            }
        }
    }
}
