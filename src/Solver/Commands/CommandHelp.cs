using SmtRva.SmtFrontend;

namespace SmtRva.Solver;

/// <summary>What <c>help</c> says: each command by an example. Typed in order, the examples make sense as a script.</summary>
internal static class CommandHelp
{
    private static readonly (string Example, string Meaning)[] Commands =
    [
        ("(set-logic ALL)", "optional; any logic is accepted"),
        ("(set-option :timeout 5000)", "sets an option, here milliseconds for each check"),
        ("(get-option :timeout)", "reads it back"),
        ("(set-info :source |notes|)", "has no effect"),
        ("(get-info :all-statistics)", "also :name, :version, :reason-unknown"),
        ("(declare-const x Int)", "a constant"),
        ("(declare-fun y () Real)", "a constant, or with sorts in the list a function"),
        ("(define-const limit Int 10)", "a name for a term"),
        ("(define-fun twice ((n Int)) Int (* 2 n))", "a macro; also define-fun-rec, define-funs-rec"),
        ("(define-sort Time () Real)", "a name for a sort"),
        ("(declare-sort Item 0)", "also declare-sort-parameter, declare-datatype, declare-datatypes"),
        ("(assert (! (< 0 x limit) :named A))", "a constraint, here with a label"),
        ("(assert ((_ at-most 1) (= x 1) (< y 0)))", "also at-least, and with weights pble, pbge, pbeq"),
        ("(assert-soft (> x 5) :weight 2 :id wish)", "a constraint that may fail, at a price"),
        ("(minimize x)", "an objective; also maximize"),
        ("(check-sat)", "sat, unsat or unknown; also (check-sat-using smt)"),
        ("(get-model)", "the value of every constant"),
        ("(get-value (x (+ x 1)))", "the values of terms"),
        ("(eval (twice x))", "one bare value"),
        ("(get-assignment)", "the truth of the labelled formulas"),
        ("(get-objectives)", "the optima and the penalties"),
        ("(count-models (x))", "how many values some constants can take"),
        ("(get-models (x) 3)", "the first few of them"),
        ("(get-qe (exists ((n Int)) (= x (twice n))))", "an equivalent without quantifiers"),
        ("(simplify (and (> x 1) (> x 2)))", "a shorter equivalent"),
        ("(apply qe)", "the assertions without quantifiers"),
        ("(get-interpolant (= x 1) (> x 2))", "what follows from one formula and contradicts another"),
        ("(push 1)", "opens a level"),
        ("(assert (! (> x 20) :named B))", "a constraint on that level"),
        ("(check-sat-assuming ((> y 0)))", "a check with more constraints"),
        ("(get-unsat-assumptions)", "after unsat; also get-unsat-core, but not get-proof"),
        ("(get-interpolants A B)", "after unsat, a sequence or a tree of interpolants"),
        ("(pop 1)", "takes back the level"),
        ("(get-assertions)", "the assertions as they were written"),
        ("(echo \"text\")", "repeats a string"),
        ("(reset-assertions)", "forgets declarations and assertions"),
        ("(reset)", "forgets the options too"),
        ("(help)", "this list"),
        ("(exit)", "leaves"),
    ];

    /// <summary>Lines of SMT-LIB, each with a comment.</summary>
    public static string Text =>
        string.Join('\n', Commands.Select(static command => $"{command.Example,-44} ; {command.Meaning}"));

    /// <summary>The reply to <c>(help)</c>: one string, as z3 gives it.</summary>
    public static string Reply => Printer.StringLiteral($"\n{Text}\n");
}
