using System.Diagnostics;

namespace SmtRva.Logic;

/// <summary>Formulas in mathematical notation, for logs and test failures. Deep or long parts are left out.</summary>
internal static class Notation
{
    // Printing unfolds shared nodes, so only a cap keeps it finite in practice.
    private const int NodeLimit = 300;

    public static string Of(Node node) => new Writer().Write(node);

    public static string Of(LinearTerm term) => new Writer().Write(term);

    private sealed class Writer
    {
        private int _written;

        public string Write(Node node) => ++_written > NodeLimit ? "…" : node switch
        {
            Variable variable => variable.Name,
            Floor floor => $"⌊{Write(floor.Argument)}⌋",
            Remainder remainder => $"(({Write(remainder.Dividend)}) mod {remainder.Modulus})",
            Choice choice => $"({Write(choice.Condition)} ? {Write(choice.Then)} : {Write(choice.Else)})",
            PackedSum sum => Write(sum.Term),
            Application application => $"{application.Function}{Join(", ", application.Arguments)}",
            Predicate predicate => Write(predicate.Application),
            Identity identity => $"{Write(identity.Left)} = {Write(identity.Right)}",
            Axiom axiom => Bind('∀', axiom.Variables, axiom.Body),
            Truth => "true",
            Proposition proposition => proposition.Variable.Name,
            Inequation atom => Write(atom, atom.IsStrict ? "<" : "≤"),
            Equation atom => Write(atom, "="),
            Congruence atom => $"{Write(atom, "≡")} (mod {atom.Modulus})",
            And and => Join(" ∧ ", and.Operands),
            Conditional { IsEquivalence: true } iff => Join(" ↔ ", [iff.Condition, iff.Then]),
            Conditional ite => $"({Write(ite.Condition)} ? {Write(ite.Then)} : {Write(ite.Else)})",
            Exists exists => Bind('∃', exists.Variables, exists.Body),
            Not { Operand: Truth } => "false",
            Not { Operand: Inequation atom } => Write(atom, atom.IsStrict ? "≥" : ">"),
            Not { Operand: Equation atom } => Write(atom, "≠"),
            Not { Operand: Congruence atom } => $"{Write(atom, "≢")} (mod {atom.Modulus})",
            Not { Operand: And and } => Join(" ∨ ", and.Operands.Select(static operand => !operand)),
            Not { Operand: Exists exists } => Bind('∀', exists.Variables, !exists.Body),
            Not not => $"¬{Write(not.Operand)}",
            _ => throw new UnreachableException(),
        };

        public string Write(LinearTerm term)
        {
            var parts =
                term.Monomials.Select(m => m.Coefficient.IsOne ? Write(m.Primary) : $"{m.Coefficient}·{Write(m.Primary)}");
            return string.Join(" + ", term.Constant.IsZero && !term.IsConstant ? parts : parts.Append($"{term.Constant}"));
        }

        private string Write(Atom atom, string relation) => $"{Write(atom.Sum)} {relation} {atom.Constant}";

        private string Join(string connective, IEnumerable<Node> operands) =>
            $"({string.Join(connective, operands.TakeWhile(_ => _written <= NodeLimit).Select(Write))})";

        private string Bind(char quantifier, VariableSet variables, Formula body) =>
            $"({quantifier}{string.Join(' ', variables.Select(static v => $"{v.Name}:{v.Sort}"))}. {Write(body)})";
    }
}
