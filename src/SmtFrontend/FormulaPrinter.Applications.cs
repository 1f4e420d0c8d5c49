using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

// The terms beyond arithmetic.
internal sealed partial class FormulaPrinter
{
    /// <summary>How a function is written at the head of a term, or by itself if it takes no arguments.</summary>
    private static string NameOf(Function function) => function switch
    {
        Function.ConstantArray => $"(as const {function.Range})",
        Function.Constructor constructor => Printer.Constructor(constructor),
        Function.Tester tester => $"(_ is {Printer.Symbol(tester.Of.Name)})",
        Function.Foreign => function.Name,
        _ => Printer.Symbol(function.Name),
    };

    private void WriteApplication(Application application)
    {
        var function = application.Function;
        var arguments = application.Arguments.Zip(function.Domain, (argument, sort) => (Action)(() => Write(argument, sort)));
        if (Function.Division.All.FirstOrDefault(division => division.ByZero == function) is { } byZero)
        {
            Call(byZero.Name, arguments.Append(() => Write(Rational.Zero, byZero.Range)));
        }
        else if (application.Arguments.IsEmpty)
        {
            _text.Append(NameOf(function));
        }
        else
        {
            Call(NameOf(function), arguments);
        }
    }

    private void Write(Node term, Sort sort)
    {
        if (sort.IsNumeric)
        {
            Write(LinearTerm.Of((Primary)term), sort);
        }
        else
        {
            Write(term);
        }
    }
}
