using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>A constructor or a selector. As in z3, it may share its name with others, and with one more symbol.</summary>
/// <param name="Horizon">How many symbols the script had introduced before it.</param>
/// <param name="SortOn">For a constructor, its sort on arguments of some sorts, or null if they do not tell.</param>
internal sealed record Member(long Horizon, Func<IEnumerable<Sort>, Sort?>? SortOn);
