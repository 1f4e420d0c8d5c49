using System.Diagnostics;
using SmtRva.Ground.Encoding;
using SmtRva.Ground.Equality;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Arrays;

/// <summary>
/// Gives the arrays of one sort their values, given those of the indices and elements. Each read is carried along the stores at
/// other indices. Where two meet and disagree, the path between them is a lemma.
/// </summary>
internal sealed class ArrayModel(ArraySort sort, WeakEquivalence arrays, Valuation values, Core core, Terms terms, Budget budget)
{
    private bool _isRefuted;

    public bool TryBuild(Model model)
    {
        // The values of a datatype are elements here, and an array must not count its indices as trees.
        model.IsCandidate |= sort.Traits.HasFlag(Traits.Weakened);
        var reads = arrays.Reads.ToLookup(read => values[read.Index]);
        var constants = arrays.Constants.ToLookup(constant => arrays[constant.Array].Top!);
        var finite = FiniteIndices(model);
        var indices = arrays.Reads.Select(static read => read.Index).Concat(finite ?? []);
        foreach (var index in indices.DistinctBy(index => values[index]))
        {
            // A constant array is read wherever an array of its component is, and everywhere if the indices are few.
            var here = reads[values[index]];
            var covering = constants.Count == 0 || finite is not null
                ? arrays.Constants
                : here.Select(read => arrays[read.Array].Top!).Distinct().SelectMany(top => constants[top]);
            Compare([.. here, .. covering.Select(constant => constant with { Index = index })], values[index]);
        }

        if (finite is null && !_isRefuted)
        {
            CompareConstants();
        }

        if (!_isRefuted)
        {
            arrays.Forest.ForEach(place => SetValue(place, constants[place.Top!], model));
        }

        return !_isRefuted;
    }

    private IReadOnlyList<Vertex>? FiniteIndices(Model model) => sort.Index switch
    {
        { IsBool: true } => [Vertex.True, Vertex.False],
        DeclaredSort declared when model.SizeOf(declared) is not null && values.ElementsOf(declared) is [_, ..] all => all,
        _ => arrays.ListedIndices,
    };

    private void Compare(List<Read> reads, Value index)
    {
        arrays.BeginFloods();
        foreach (var read in reads)
        {
            if (arrays.IsReached(arrays[read.Array]))
            {
                Reconcile(read);
                continue;
            }

            foreach (var place in arrays.Flood(read, stored => !values[stored].Equals(index), budget))
            {
                if (place.Branch is null || values[place.Branch.Index].Equals(index))
                {
                    place.Known.Add((index, values[read.Element]));
                }
            }
        }
    }

    /// <summary>Stores leave some index of an infinite sort untouched, so the constants that they join are equal.</summary>
    private void CompareConstants()
    {
        arrays.BeginFloods();
        foreach (var constant in arrays.Constants)
        {
            if (arrays.IsReached(arrays[constant.Array]))
            {
                Reconcile(constant);
            }
            else
            {
                arrays.Flood(constant, static _ => true, budget);
            }
        }
    }

    /// <summary>If a read differs from the one that has reached its array, adds the lemma that says when they agree.</summary>
    private void Reconcile(Read read)
    {
        var origin = arrays[read.Array].Origin;
        if (values[origin.Element].Equals(values[read.Element]))
        {
            return;
        }

        Buffer<Literal> premises = default;
        List<Literal> clause = [terms.Equate(origin.Element, read.Element)];
        var array = read.Array;
        for (; arrays[array].Entry is { } edge; array = edge.From)
        {
            terms.Graph.Explain(array, edge.To, ref premises);
            Debug.Assert(!read.Index.IsNone || sort.Index.IsInfinite, "Indices that stores may cover have been listed.");
            clause.Add(read.Index.IsNone ? Literal.False : terms.Equate(read.Index, edge.Index));
        }

        terms.Graph.Explain(array, origin.Array, ref premises);
        clause.Add(read.Index.IsNone ? Literal.False : !terms.Equate(origin.Index, read.Index));

        if (!read.Index.IsNone && !Array.TrueForAll(premises.Items.ToArray(), core.Sat.IsFact))
        {
            for (array = read.Array; arrays[array].Entry is { } edge; array = edge.From)
            {
                ReadOverWrite(edge, read.Index);
            }
        }

        // The new atoms must have their true values, and the premises do.
        core.Relevance.Mark([.. clause, .. clause.Select(static literal => !literal)], budget);
        core.Sat.AddClause([.. clause, .. premises.Items.ToArray().Select(static premise => !premise)]);
        core.Context.Statistics.Add("array-lemmas");
        _isRefuted = true;
    }

    /// <summary>
    /// Where the search chooses which arrays are equal, there can be exponentially many paths. So each store on one also gets a
    /// lemma of its own, whose new reads congruence can join.
    /// </summary>
    private void ReadOverWrite(WeakEquivalence.Edge edge, Vertex index)
    {
        var (differ, agree) = (!terms.Equate(index, edge.Index), terms.Equate(At(edge.From), At(edge.To)));
        if (!core.Sat.IsRelevant(agree) || !core.Sat.IsRelevant(!agree))
        {
            core.Relevance.Mark([differ, !differ, agree, !agree], budget);
            core.Sat.AddClause(!differ, agree);
        }

        Vertex At(Vertex array) =>
            terms.VertexOf(core.Factory.ApplyAsIs(sort.Select, terms[array].Source!, terms[index].Source!));
    }

    private void SetValue(WeakEquivalence.Place place, IEnumerable<Read> constants, Model model)
    {
        budget.Spend(16 * (1 + place.Known.Count));
        var usual = constants.Select(constant => values[constant.Element]).FirstOrDefault() ?? sort.Element.Sample;
        var array = place.Branch is { } branch
            ? ((Value.Array)values[branch.From]).With(values[branch.Index], usual, model)
            : new(sort, usual);
        values[place.Member] = place.Known.Aggregate(array, (partial, known) => partial.With(known.Index, known.Element, model));
    }
}
