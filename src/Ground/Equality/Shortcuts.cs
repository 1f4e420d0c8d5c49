using System.Runtime.InteropServices;
using SmtRva.Ground.Encoding;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Equality;

/// <summary>
/// Learning only over the atoms of the input can take exponentially long, since it cannot name an equality that many paths lead
/// to. So a step of transitivity or of congruence that conflicts keep using becomes a clause, with new atoms (dynamic Ackermann
/// reduction: Dutertre and de Moura, 2006; Bjørner, Dutertre and de Moura, LPAR 2008).
/// </summary>
internal sealed class Shortcuts(Core core, Terms terms)
{
    /// <summary>A step is due each time that it has been used so often.</summary>
    private const int TransitivityUses = Thresholds.AreLow ? 2 : 20, CongruenceUses = Thresholds.AreLow ? 2 : 20;

    /// <summary>New atoms slow every later propagation, so the lemmas are rationed.</summary>
    private const int ConflictsPerLemma = 2;

    /// <summary>The counts start afresh at this size, so that only steps which are frequent at one time get there.</summary>
    private const int MostCounts = Thresholds.AreLow ? 64 : 1 << 16;

    private readonly Dictionary<(long Ends, Vertex Middle), int> _uses = [];
    private readonly HashSet<(long Ends, Vertex Middle)> _learnt = [];
    private Buffer<(Vertex From, Vertex Middle, Vertex To)> _due;
    private Vertex _previous;

    public void BeginPath(Vertex _) => _previous = Vertex.None;

    /// <summary>Counts an edge of the path that is being explained.</summary>
    public void Step(Vertex from, Vertex to, bool isCongruence)
    {
        if (terms.Graph.LabelOf(from) == Label.Equality || from.IsTruthValue || to.IsTruthValue)
        {
            return;
        }

        if (isCongruence)
        {
            Count(from, Vertex.None, to, CongruenceUses);
        }

        if (!_previous.IsNone && !terms[from].Sort.IsBool)
        {
            Count(_previous, from, to, TransitivityUses);
        }

        _previous = from;
    }

    /// <summary>Adds the clauses that are due.</summary>
    public void Learn()
    {
        while (_due.Count > 0)
        {
            var (from, middle, to) = _due.Pop();
            if (_learnt.Count * ConflictsPerLemma > core.Sat.Conflicts || !_learnt.Add((Vertex.Pair(from, to), middle)))
            {
                continue;
            }

            List<Literal> clause = middle.IsNone
                ? [.. terms.Graph.ArgumentsOf(from).ToArray()
                    .Zip(terms.Graph.ArgumentsOf(to).ToArray(), (a, b) => !terms.Equate(a, b))]
                : [!terms.Equate(from, middle), !terms.Equate(middle, to)];
            core.Sat.AddClause([.. clause, terms.Equate(from, to)]);
            core.Relevance.Mark([.. clause, terms.Equate(from, to)], core.Encoder.Budget);
            core.Context.Statistics.Add(middle.IsNone ? "congruence-lemmas" : "transitivity-lemmas");
        }
    }

    private void Count(Vertex from, Vertex middle, Vertex to, int threshold)
    {
        if (_uses.Count == MostCounts)
        {
            _uses.Clear();
        }

        if (++CollectionsMarshal.GetValueRefOrAddDefault(_uses, (Vertex.Pair(from, to), middle), out _) % threshold == 0)
        {
            _due.Add((from, middle, to));
        }
    }
}
