namespace SmtRva.SmtFrontend;

/// <summary>
/// The vocabulary of the theories outside the fragment, standard or of other solvers. It tells a term that has a meaning
/// we lack, after which <c>sat</c> would be a guess, from a mistake.
/// </summary>
internal static class ForeignTheories
{
    /// <summary>The theory that has a function or constant of this name, if any.</summary>
    public static string? OfSymbol(string name) => name switch
    {
        "select" or "store" or "const" or "eqrange" or "map" or "default" => "arrays",
        "concat" or "nat2bv" or "int2bv" or "ubv_to_int" or "sbv_to_int" or ['b', 'v', _, _, ..] => "bit vectors",
        "fp" or "RNE" or "RNA" or "RTP" or "RTN" or "RTZ" => "floating point",
        _ when name.StartsWith("roundNearestTiesTo", StringComparison.Ordinal) => "floating point",
        "roundTowardPositive" or "roundTowardNegative" or "roundTowardZero" => "floating point",
        "^" or "**" or "pow" or "power" or "exp" or "log" or "sqrt" or "pi" or "euler" or "root-obj" => "nonlinear arithmetic",
        "sin" or "cos" or "tan" or "csc" or "sec" or "cot" or "sinh" or "cosh" or "tanh" => "nonlinear arithmetic",
        "asin" or "acos" or "atan" or "asinh" or "acosh" or "atanh" => "nonlinear arithmetic",
        "arcsin" or "arccos" or "arctan" or "arccsc" or "arcsec" or "arccot" => "nonlinear arithmetic",
        "rem" or "div0" or "mod0" or "/0" or "div_total" or "mod_total" or "/_total" => "extended arithmetic",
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

    /// <summary>Whether a theory has a sort of this name without arguments. Any sort with arguments is foreign.</summary>
    public static bool HasSort(string name) => name
        is "String" or "RegLan" or "Unicode" or "Tuple" or "UnitTuple"
        or "RoundingMode" or "Float16" or "Float32" or "Float64" or "Float128";

    /// <summary>Whether another solver has a command of this name that adds to the problem.</summary>
    public static bool HasCommand(string name) => name
        is "include" or "rule" or "constraint" or "assume" or "assert-not" or "block-model" or "block-model-values"
        or "declare-codatatype" or "declare-codatatypes" or "declare-heap" or "declare-rel" or "declare-var"
        or "declare-sort-parameter" or "declare-funs" or "declare-preds" or "declare-sorts" or "define";
}
