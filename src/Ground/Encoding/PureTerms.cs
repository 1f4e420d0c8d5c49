using SmtRva.Logic;

namespace SmtRva.Ground.Encoding;

/// <summary>The sum of a theory's variables for each numeric term. It is made once, and remembered when it is complete.</summary>
internal sealed class PureTerms(Encoder encoder, Func<Primary, LinearTerm> translate)
{
    private readonly Dictionary<Primary, LinearTerm> _sums = [];

    public LinearTerm Of(Primary term)
    {
        if (!_sums.TryGetValue(term, out var sum))
        {
            encoder.CountNode();
            _sums[term] = sum = StackGuard.HasRoom ? translate(term) : StackGuard.OnFreshStack(translate, term);
        }

        return sum;
    }

    /// <summary>The sum for a term that has been translated.</summary>
    public LinearTerm? Known(Primary term) => _sums.GetValueOrDefault(term);
}
