using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Encoding;

/// <summary>The Boolean part of a ground solver, which is all that a theory is given.</summary>
internal sealed class Core
{
    public Core(SearchContext context)
    {
        (Context, Sat) = (context, new(context.Style));
        Circuit = new(Sat);
        Sat.PreferredOutput = Circuit.PreferredOutput;
        Relevance = new(Sat, Circuit);
        Encoder = new(Sat, Circuit, Relevance);
    }

    public SearchContext Context { get; }

    public FormulaFactory Factory => Context.Factory;

    public SatSolver Sat { get; }

    public Circuit Circuit { get; }

    public Relevance Relevance { get; }

    public Encoder Encoder { get; }

    /// <summary>Set by a theory for which it means work if two numbers have one value by accident.</summary>
    public bool PrefersDistinctValues { get; set; }
}
