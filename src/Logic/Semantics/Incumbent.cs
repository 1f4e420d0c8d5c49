namespace SmtRva.Logic;

/// <summary>How far a maximisation has come, for whoever has to answer if a limit stops it.</summary>
/// <param name="objective">
/// The term to maximise. It is not followed if its value would take a check, or hangs on a theory that the solver lacks.
/// </param>
/// <param name="first">A model to start from.</param>
/// <param name="whole">If this is about some of the models only, the incumbent of all. It gets the models and no ceiling.</param>
internal sealed class Incumbent(LinearTerm objective, Model first, Incumbent? whole = null)
{
    /// <summary>The best model so far.</summary>
    public Model Model { get; private set; } = first;

    /// <summary>The objective's value in that model.</summary>
    public Rational? Value { get; private set; } = ValueIn(first, objective);

    /// <summary>The objective's value in the first model.</summary>
    public Rational? FirstValue { get; } = ValueIn(first, objective);

    /// <summary>A value that no model exceeds, if one is known.</summary>
    public Rational? Ceiling { get; private set; }

    public Incumbent ForSomeModels() => new(objective, Model, this);

    /// <summary>Takes a model, which must not change later, if it is better.</summary>
    public void Offer(Model model)
    {
        if (ValueIn(model, objective) is var value && value > Value)
        {
            (Model, Value) = (model, value);
            whole?.Offer(model);
        }
    }

    /// <summary>Takes a value that no model exceeds, or null for none.</summary>
    public void Cap(Rational? ceiling) => Ceiling = Ceiling is null || ceiling < Ceiling ? ceiling : Ceiling;

    private static Rational? ValueIn(Model model, LinearTerm term) =>
        (term.Traits & (Traits.Quantifier | Traits.Axiom | Traits.Foreign)) != 0 ? null : new Evaluator(model).ValueOf(term);
}
