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
    /// <summary>A Real that needs more digits than this after the point is written as a quotient.</summary>
    private const int MostPlaces = 4;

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

    private static Sort SortOf(LinearTerm term) => term.HasReal ? Sort.Real : Sort.Int;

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

    private void WriteRemainder(LinearTerm dividend, Rational modulus) => Call("mod", Sort.Int, dividend, LinearTerm.Of(modulus));

    private void WriteChoice(Choice choice, Sort sort) =>
        Call("ite", () => Write(choice.Condition), () => Write(choice.Then, sort), () => Write(choice.Else, sort));

    /// <summary>A variable that is bound here may also be free outside, so no name given by <c>let</c> carries over.</summary>
    private void WriteBlock(string quantifier, VariableSet variables, Formula body)
    {
        var outer = _names;
        _names = outer.Where(static named => named.Key is Variable).ToDictionary();
        foreach (var variable in variables)
        {
            _names[variable] = _taken.Add(variable.Name) ? Printer.Symbol(variable.Name) : FreshName(variable.Name);
        }

        var declarations = Printer.List(variables.Select(variable => $"({_names[variable]} {variable.Sort})"));
        Call($"{quantifier} {declarations}", () => WriteScope([body], () => Write(body)));
        _names = outer;
    }

    /// <summary>On integers, <c>x &gt; 6</c> is written <c>x ≥ 7</c>, and <c>x + 1 ≤ y</c> is written <c>x &lt; y</c>.</summary>
    private void WriteBound(Inequation atom, bool isUpper)
    {
        var (difference, isStrict) = (atom.Difference, atom.IsStrict == isUpper);
        if (!atom.Sum.HasReal)
        {
            var weak = isUpper ? difference : difference - 1;
            isStrict = weak.Constant == (isUpper ? 1 : -1) && atom.Sum.Monomials.Any(static m => m.Coefficient.Sign < 0);
            difference = isStrict ? weak.WithoutConstant : weak;
        }

        Compare((isUpper ? "<" : ">") + (isStrict ? "" : "="), difference);
    }

    /// <summary>
    /// Compares a term with zero, with what is negative in it on the right. A difference that is compared with its own floor
    /// stays together instead.
    /// </summary>
    private void Compare(string relation, LinearTerm difference)
    {
        var subject = difference.Filter(static m => m.Primary is not Floor).WithoutConstant;
        if (subject.Monomials.Length > 1 && (subject - difference).Primaries.ToList() is [Floor floor]
            && floor.Argument.Primaries.SequenceEqual(subject.Primaries))
        {
            Call(relation, SortOf(difference), subject, subject - difference);
            return;
        }

        var left = difference.Filter(static m => m.Coefficient.Sign > 0);
        var keepsConstant = left.Monomials.Length < difference.Monomials.Length && left.Constant.Sign > 0;
        left = keepsConstant ? left : left.WithoutConstant;
        Call(relation, SortOf(difference), left, left - difference);
    }

    /// <summary>A term as whole multiples over their common denominator.</summary>
    private void WriteFraction(string division, LinearTerm term)
    {
        Rational denominator = Rational.Gcd(term.Content, term.HasReal ? 0 : term.Constant).Denominator;
        if (denominator.IsOne)
        {
            Write(term, SortOf(term));
        }
        else
        {
            Call(division, SortOf(term), denominator * term, LinearTerm.Of(denominator));
        }
    }

    private void Write(Rational number, Sort sort) => _text.Append(
        sort.IsReal && Printer.Decimal(number, MostPlaces) is var digits && !digits.Contains('?', StringComparison.Ordinal)
            ? digits
            : Printer.Value(number, sort));

    private void Write(LinearTerm term, Sort sort)
    {
        if (term.IsConstant)
        {
            Write(term.Constant, sort);
            return;
        }

        if (term.Constant.Sign > 0 && term.Monomials.DistinctBy(static m => m.Coefficient.Sign).Count() > 1)
        {
            Call("+", sort, term.WithoutConstant, LinearTerm.Of(term.Constant));
            return;
        }

        var summands = term.Monomials.Select(static m => LinearTerm.Of([m])).Append(LinearTerm.Of(term.Constant))
            .ToLookup(static summand => summand.IsConstant ? summand.Constant.Sign : summand.Monomials[0].Coefficient.Sign);
        if (summands[-1].Any())
        {
            var added = LinearTerm.Sum(summands[1]);
            Call("-", sort, summands[1].Any() ? summands[-1].Select(static summand => -summand).Prepend(added) : [-term]);
        }
        else if (summands[1].Count() > 1)
        {
            Call("+", sort, summands[1]);
        }
        else
        {
            Write(term.Monomials[0], sort);
        }
    }

    private void Write(Monomial monomial, Sort sort)
    {
        var (coefficient, primary) = monomial;
        if (!coefficient.IsOne)
        {
            Call("*", sort, LinearTerm.Of(coefficient), LinearTerm.Of(primary));
        }
        else if (primary.Sort == sort)
        {
            Write(primary);
        }
        else if (primary is Choice choice && !_names.ContainsKey(choice))
        {
            WriteChoice(choice, sort);
        }
        else
        {
            Call("to_real", () => Write(primary));
        }
    }
}
