using SmtRva.Tests.Support;
using static SmtRva.Tests.Solver.Scripts;

namespace SmtRva.Tests.SmtFrontend;

/// <summary>Random terms with names shadowed at every turn must have the values that z3 gives them.</summary>
internal sealed class RandomTermTests
{
    [Test]
    public void Values_agree_with_a_peer([Range(1, 3)] int seed)
    {
        var terms = new Terms(new(seed));
        var script = $"""
            {Prelude}
            (define-fun f ((i Int) (p Bool)) Int {terms.Int(2, calls: false)})
            (define-fun g ((x Real) (j Int)) Real {terms.Real(2, calls: false)})
            (assert (and p (= i 7) (= j (- 12)) (= x (/ 5.0 3.0)) (= y (- 0.25))))
            (check-sat)
            {Each(300, n => $"(define-fun t{n} () Real {terms.Real(4)})(get-value (t{n}))\n")}
            """;
        var theirs = ChildProcess.Run(Tools.Require("z3"), ["-in"], script).Lines;
        Assert.That(Run(script), Is.EqualTo(theirs));
    }

    private sealed class Terms(Random random)
    {
        private string Divisor => Pick("2", "3", "(- 5)", "8", "(ite p 4 (- 3))");

        public string Real(int depth, bool calls = true)
        {
            string R() => Real(depth - 1, calls);
            return (depth == 0 ? 0 : random.Next(calls ? 9 : 8)) switch
            {
                0 => Pick("x", "y", "0.5", "2.0"),
                1 => $"({Pick("+", "-")} {Several(R, 1)})",
                2 => $"(* {Pick("1.5", "(- 2.0)", "(ite p 0.0 3.0)")} {R()})",
                3 => $"(/ {R()} (to_real {Divisor}))",
                4 => $"(ite {Bool(depth - 1, calls)} {R()} {R()})",
                5 => $"(let ((x {R()}) (y {R()}) (i {Int(depth - 1, calls)})) {R()})",
                6 or 7 => $"(to_real {Int(depth, calls)})",
                _ => $"(g {R()} {Int(depth - 1)})",
            };
        }

        public string Int(int depth, bool calls = true)
        {
            string I() => Int(depth - 1, calls);
            return (depth == 0 ? 0 : random.Next(calls ? 9 : 8)) switch
            {
                0 => Pick("i", "j", "1", "(- 6)"),
                1 => $"({Pick("+", "-")} {Several(I, 1)})",
                2 => $"(* {I()} {Divisor})",
                3 => $"({Pick("div", "mod")} {I()} {Divisor})",
                4 => $"(ite {Bool(depth - 1, calls)} {I()} {I()})",
                5 => $"(let ((j {I()}) (p {Bool(depth - 1, calls)})) {I()})",
                6 => $"(abs {I()})",
                7 => $"(to_int {Real(depth - 1, calls)})",
                _ => $"(f {I()} {Bool(depth - 1, calls)})",
            };
        }

        private string Bool(int depth, bool calls)
        {
            var relation = Pick("<", "<=", ">", ">=", "=", "distinct");
            return (depth == 0 ? 0 : random.Next(1, 6)) switch
            {
                0 => Pick("p", "(not p)", "(< i j)", "(> x y)"),
                1 or 2 => $"({Pick("and", "or", "xor", "=>", "=", "distinct")} {Several(() => Bool(depth - 1, calls), 2)})",
                3 => $"({relation} {Several(() => Int(depth - 1, calls), 2)})",
                4 => $"({relation} {Several(() => Real(depth - 1, calls), 2)})",
                _ => $"(is_int {Real(depth - 1, calls)})",
            };
        }

        private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

        private string Several(Func<string> term, int least) => Each(random.Next(least, 4), _ => $" {term()}");
    }
}
