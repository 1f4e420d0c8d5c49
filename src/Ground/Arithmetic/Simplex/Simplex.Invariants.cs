using System.Diagnostics;

namespace SmtRva.Ground.Arithmetic;

// What debug builds check. The checks change nothing, so that both builds take the same path.
internal sealed partial class Simplex
{
    /// <summary>A check reads everything, so it runs in the first repairs and then at doubling distances.</summary>
    [Conditional("DEBUG")]
    private void CheckSolution()
    {
        if (_repair > 4 && !long.IsPow2(_repair))
        {
            return;
        }

        Tableau.CheckInvariants();
        foreach (var unknown in Tableau.Unknowns)
        {
            if (unknown.IsBounded || !unknown.IsBasic)
            {
                var value = TrueValue(unknown);
                Debug.Assert(unknown.Lower?.Admits(value) != false && unknown.Upper?.Admits(value) != false, "All bounds hold.");
                Debug.Assert(unknown.IsBasic || value.CompareTo(unknown.Value) == 0, "A non-basic slack equals its sum.");
                Debug.Assert(unknown.Moment < _moves || value.CompareTo(unknown.Value) == 0, "A value that is kept is right.");
            }

            if (!Tableau.HasConstants && unknown is { IsBasic: true, IsSlack: false })
            {
                var row = Tableau.StoredRow(unknown.Index);
                Debug.Assert(SumOf(row, row.Count).Sign == 0, "The values satisfy each row.");
            }
        }

        DeltaRational TrueValue(Unknown unknown) => unknown.Definition is { } sum ? SumOf(sum, sum.Count - 1) : unknown.Value;

        DeltaRational SumOf(Row row, int count) => Enumerable.Range(0, count).Aggregate(
            default(DeltaRational), (sum, place) => sum.PlusMultiple(row.Coefficient(place), Tableau[row.Unknowns[place]].Value));
    }
}
