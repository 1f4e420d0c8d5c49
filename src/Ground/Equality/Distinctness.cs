using System.Collections.Immutable;
using SmtRva.Ground.Encoding;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Equality;

/// <summary>
/// Many distinct terms, in linear space. They differ if a new function takes each to a constant of its own, and they do not if
/// two of them equal a new variable.
/// </summary>
internal static class Distinctness
{
    public static Literal Of(ImmutableArray<Node> operands, Core core, Terms terms)
    {
        var (factory, circuit) = (core.Factory, core.Circuit);
        var sort = operands.Any(static operand => Sort.Of(operand).IsReal) ? Sort.Real : Sort.Of(operands[0]);
        var tag = new Function("tag", [sort], new DeclaredSort("Tag"));
        var twice = terms.VertexOf(factory.NewVariable("twice", sort));
        var (tagged, one, two) = (new List<Literal>(), Literal.False, Literal.False);
        foreach (var operand in operands)
        {
            var constant = terms.NewConstant(factory.NewVariable("tag", tag.Range));
            tagged.Add(terms.Equate(terms.VertexOf(factory.Apply(tag, operand)), constant));
            var isTwice = terms.Equate(terms.VertexOf(operand), twice);
            (one, two) = (circuit.Or(one, isTwice), circuit.Or(two, circuit.And(one, isTwice)));
        }

        var (differ, allTagged) = (core.Sat.NewVariable(), circuit.And([.. tagged]));
        core.Sat.AddClause(!differ, allTagged);
        core.Sat.AddClause(differ, two);
        terms.SetNeeds(differ, allTagged);
        terms.SetNeeds(!differ, two);
        return differ;
    }
}
