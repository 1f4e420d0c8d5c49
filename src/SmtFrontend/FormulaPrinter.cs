using System.Diagnostics;
using System.Text;
using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>
/// Formulas and terms as strict SMT-LIB on one line: every conversion of sorts is written out, and a comparison has no negative
/// coefficient. What <see cref="SharedParts"/> finds worth a name is bound by <c>let</c>.
/// </summary>
internal sealed partial class FormulaPrinter
{
    private readonly StringBuilder _text = new();
    private readonly HashSet<string> _taken;
    private readonly Budget _budget;
    private Dictionary<Node, string> _names = [];
    private int _lastName;

    private FormulaPrinter(IEnumerable<Node> roots, Budget budget)
    {
        var applications = Node.Reachable(roots, static node => node.HasApplication).OfType<Application>();
        (_taken, _budget) = ([.. applications.Select(static application => application.Function.Name)], budget);
        _taken.UnionWith(roots.SelectMany(static root => root.FreeVariables).Select(static free => free.Name));
    }

    public static string Print(Formula formula, Budget budget)
    {
        var printer = new FormulaPrinter([formula], budget);
        printer.WriteScope([formula], () => printer.Write(formula));
        return printer._text.ToString();
    }

    public static string Print(LinearTerm term, Sort sort, Budget budget)
    {
        var printer = new FormulaPrinter(term.Primaries, budget);
        printer.WriteScope(term.Primaries, () => printer.Write(term, sort));
        return printer._text.ToString();
    }

    /// <summary>Literals come first, by their first variable and then from the lowest bound to the highest.</summary>
    public static IEnumerable<Formula> InReadingOrder(IEnumerable<Formula> operands) => operands.OrderBy(static operand =>
        operand.Unsigned is Atom atom ? (atom.Sum.Monomials[0].Primary.Id, atom.Sum.Monomials.Length, atom.Constant)
        : operand.Unsigned is Proposition proposition ? (proposition.Variable.Id, 0, 0)
        : (long.MaxValue, 0, Rational.Zero));

    private void WriteScope(IEnumerable<Node> roots, Action writeBody)
    {
        var layers = SharedParts.InLayers(roots, _budget);
        foreach (var layer in layers)
        {
            _text.Append("(let (");
            foreach (var part in layer)
            {
                var name = FreshName("?s");
                Call(name, () => Define(part));
                _text.Append(' ');
                _names[part] = name;
            }

            _text.Length--;
            _text.Append(") ");
        }

        writeBody();
        _text.Append(')', layers.Count);
    }

    private string FreshName(string stem)
    {
        string name;
        do
        {
            name = $"{stem}{++_lastName}";
        }
        while (!_taken.Add(name));

        return Printer.Symbol(name);
    }

    /// <summary>A bound variable keeps its name unless that would hide a symbol which the text may need.</summary>
    private string BoundName(string name) => Operators.Named(name) != Operator.None || name == "const" ? FreshName("?v")
        : _taken.Add(name) ? Printer.Symbol(name)
        : FreshName(name);

    private void Call(string function, params IEnumerable<Action> arguments)
    {
        if (!StackGuard.HasRoom)
        {
            StackGuard.OnFreshStack(() => Call(function, arguments));
            return;
        }

        _text.Append('(').Append(function);
        foreach (var writeArgument in arguments)
        {
            _budget.Spend(4);
            _text.Append(' ');
            writeArgument();
        }

        _text.Append(')');
    }

    private void Call(string function, IEnumerable<Formula> operands) =>
        Call(function, operands.Select(operand => (Action)(() => Write(operand))));

    private void Call(string function, Sort sort, params IEnumerable<LinearTerm> operands) =>
        Call(function, operands.Select(operand => (Action)(() => Write(operand, sort))));

    private void Write(Node node)
    {
        if (_names.TryGetValue(node, out var name))
        {
            _text.Append(name);
        }
        else if (node is Formula formula && _names.ContainsKey(!formula))
        {
            Call("not", [!formula]);
        }
        else
        {
            Define(node);
        }
    }

    private void Define(Node node)
    {
        switch (node)
        {
            case Formula { Unsigned: Truth }:
                _text.Append(Printer.Truth(node is Truth));
                break;
            case Variable variable:
                _text.Append(Printer.Symbol(variable.Name));
                break;
            case Proposition proposition:
                Write(proposition.Variable);
                break;
            case Formula { Unsigned: Inequation atom }:
                WriteBound(atom, isUpper: node == atom);
                break;
            case Equation atom:
                Compare("=", atom.Difference);
                break;
            case Congruence { Sum.HasReal: true } atom:
                Call("is_int", () => WriteFraction("/", atom.Difference / atom.Modulus));
                break;
            case Congruence atom:
                Call("=", () => WriteRemainder(atom.Sum, atom.Modulus), () => Write(atom.Constant, Sort.Int));
                break;
            case Formula { Unsigned: And and }:
                Call(node == and ? "and" : "or", InReadingOrder(and.Operands.Select(operand => operand.Signed(node == and))));
                break;
            case Formula { Unsigned: Conditional { IsEquivalence: true } iff }:
                Call(node == iff ? "=" : "xor", [iff.Condition, iff.Then]);
                break;
            case Formula { Unsigned: Conditional ite }:
                Call("ite", [ite.Condition, ite.Then.Signed(node == ite), ite.Else.Signed(node == ite)]);
                break;
            case Formula { Unsigned: Exists exists }:
                WriteBlock(node == exists ? "exists" : "forall", exists.Variables, exists.Body.Signed(node == exists));
                break;
            case Formula { Unsigned: Axiom axiom }:
                WriteBlock(node == axiom ? "forall" : "exists", axiom.Variables, axiom.Body.Signed(node == axiom));
                break;
            case Not not:
                Call("not", [not.Operand]);
                break;
            case Identity identity:
                Call("=", () => Write(identity.Left), () => Write(identity.Right));
                break;
            case Predicate or Application:
                WriteApplication(Application.In(node)!);
                break;
            case Floor { Argument.HasReal: true } floor:
                Call("to_int", () => WriteFraction("/", floor.Argument));
                break;
            case Floor floor:
                WriteFraction("div", floor.Argument);
                break;
            case Remainder remainder:
                WriteRemainder(remainder.Dividend, remainder.Modulus);
                break;
            case Choice choice:
                WriteChoice(choice, choice.Sort);
                break;
            default:
                throw new UnreachableException();
        }
    }

    /// <summary>A variable that is bound here may also be free outside, so no name given by <c>let</c> carries over.</summary>
    private void WriteBlock(string quantifier, VariableSet variables, Formula body)
    {
        var outer = _names;
        _names = outer.Where(static named => named.Key is Variable).ToDictionary();
        foreach (var variable in variables)
        {
            _names[variable] = BoundName(variable.Name);
        }

        var declarations = Printer.List(variables.Select(variable => $"({_names[variable]} {variable.Sort})"));
        Call($"{quantifier} {declarations}", () => WriteScope([body], () => Write(body)));
        _names = outer;
    }
}
