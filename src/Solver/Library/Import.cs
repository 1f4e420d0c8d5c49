using SmtRva.Logic;

namespace SmtRva;

/// <summary>
/// Copies a quantifier-free formula of another factory into a translation, with the variables matched by symbol.
/// </summary>
internal sealed class Import(Translation translation) : Transformer(translation.Factory, translation.Budget)
{
    protected override Formula Transform(Formula formula) => formula switch
    {
        Truth => Factory.True,
        Proposition proposition => Factory.Proposition(Own(proposition.Variable)),
        _ => base.Transform(formula),
    };

    protected override LinearTerm Transform(Primary primary) =>
        primary is Variable variable ? LinearTerm.Of(Own(variable)) : base.Transform(primary);

    private Variable Own(Variable variable) => translation.VariableOf(Translation.SymbolOf(variable));
}
