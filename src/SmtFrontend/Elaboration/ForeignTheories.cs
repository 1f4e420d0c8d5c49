namespace SmtRva.SmtFrontend;

/// <summary>
/// The vocabulary of the theories that the solver lacks, standard or of other solvers. It tells a term that has a meaning, after
/// which <c>sat</c> would be a guess, from a mistake.
/// </summary>
internal static class ForeignTheories
{
    /// <summary>The theory that has a function or constant of this name, if any.</summary>
    public static string? OfSymbol(string name) => name switch
    {
        "eqrange" or "map" or "default" => "arrays",
        "concat" or "nat2bv" or "int_to_bv" or "int2bv" or "ubv_to_int" or "sbv_to_int" or ['b', 'v', _, _, ..] => "bit vectors",
        "fp" or "RNE" or "RNA" or "RTP" or "RTN" or "RTZ" => "floating point",
        _ when name.StartsWith("roundNearestTiesTo", StringComparison.Ordinal) => "floating point",
        "roundTowardPositive" or "roundTowardNegative" or "roundTowardZero" => "floating point",
        "pow" or "power" or "exp" or "log" or "sqrt" or "pi" or "euler" or "root-obj" => "nonlinear arithmetic",
        "sin" or "cos" or "tan" or "csc" or "sec" or "cot" or "sinh" or "cosh" or "tanh" => "nonlinear arithmetic",
        "asin" or "acos" or "atan" or "asinh" or "acosh" or "atanh" => "nonlinear arithmetic",
        "arcsin" or "arccos" or "arctan" or "arccsc" or "arcsec" or "arccot" => "nonlinear arithmetic",
        "div0" or "mod0" or "/0" or "div_total" or "mod_total" or "/_total" => "extended arithmetic",
        "at-most" or "at-least" => "cardinality constraints",
        "sep" or "pto" or "wand" => "separation logic",
        "tuple" or "mkTuple" or "nil" or "insert" or "head" or "tail" or ['i', 's', '-', _, ..] => "datatypes",
        "union" or "intersection" or "setminus" or "complement" or "subset" or "member" or "singleton" or "emptyset" => "sets",
        "@" => "higher-order functions",
        _ => name[..Math.Max(0, name.IndexOf('.', StringComparison.Ordinal))] switch
        {
            "str" or "re" or "char" => "strings",
            "seq" => "sequences",
            "fp" => "floating point",
            "set" or "bag" or "rel" or "table" => "sets",
            "tuple" or "nullable" => "datatypes",
            "int" or "real" => "nonlinear arithmetic",
            "ff" => "finite fields",
            "sep" => "separation logic",
            _ => null,
        },
    };

    /// <summary>How a theory's sort without arguments is written in full, if there is one of this name.</summary>
    public static string? SortNamed(string name) => name switch
    {
        "String" or "RegLan" or "Unicode" or "Tuple" or "UnitTuple" or "RoundingMode" => name,
        "Float16" => "(_ FloatingPoint 5 11)",
        "Float32" => "(_ FloatingPoint 8 24)",
        "Float64" => "(_ FloatingPoint 11 53)",
        "Float128" => "(_ FloatingPoint 15 113)",
        _ => null,
    };

    public static string Indexed(string name, IEnumerable<Lexeme> indices) =>
        Printer.List(["_", name, .. indices.Select(static index => index.Word.Text)]);

    /// <summary>Whether another solver has a command of this name that adds to the problem.</summary>
    public static bool HasCommand(string name) => name
        is "include" or "rule" or "constraint" or "assume" or "assert-not" or "block-model" or "block-model-values"
        or "declare-codatatype" or "declare-codatatypes" or "declare-heap" or "declare-rel" or "declare-var"
        or "declare-funs" or "declare-preds" or "declare-sorts" or "define";
}
