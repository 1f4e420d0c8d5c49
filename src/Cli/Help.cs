namespace SmtRva.Cli;

/// <summary>What <c>--help</c> and <c>--version</c> print.</summary>
internal static class Help
{
    /// <summary>Fits a screen of 24 lines and 80 columns.</summary>
    public const string Text = """
        Decides SMT-LIB 2.6 scripts in linear Int/Real arithmetic, with any quantifiers.
        It also takes functions and arrays, and axioms, on which it may say unknown.

        Usage: smtrva [FLAGS] [FILE]   without FILE: standard input, or a prompt
               smtrva plot|export|compare --help   see the whole set of solutions
               smtrva bench --help     measure solvers on a folder of scripts

          --timeout SECONDS       answer unknown when a check takes longer
          --memory MEGABYTES      likewise, for the process (default: what is available)
          --engine ENGINE         auto (default), automata or search
          --threads N             run the engines and further searches at once
          --digit-order high|low  which digit of an integer the automata read first
          --no-rewrite            do not simplify formulas first
          --check-models          check each model against quantified assertions too
          --stats, -v             print counters, or each step, to standard error
          --version, --help       (the usual flags of z3 and cvc5 are accepted too)

        Examples:
          smtrva --timeout 10 examples/tiling.smt2
          echo '(assert (forall ((x Real)) (< (to_int x) x))) (check-sat)' | smtrva
          smtrva bench tests/smtlib-benchmarks --peer z3
        """;

    public static string Version => $"SmtRva {typeof(Help).Assembly.GetName().Version!.ToString(3)}";
}
