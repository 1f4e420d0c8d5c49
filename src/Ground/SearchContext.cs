using SmtRva.Logic;

namespace SmtRva.Ground;

/// <summary>What every part of a search works with.</summary>
/// <param name="Factory">Makes the nodes.</param>
/// <param name="Statistics">Takes the counts.</param>
/// <param name="Oracle">The automata, if the search may consult them.</param>
internal sealed record SearchContext(FormulaFactory Factory, Statistics Statistics, IAutomatonOracle? Oracle = null)
{
    public SearchStyle Style { get; init; } = SearchStyle.Usual;
}
