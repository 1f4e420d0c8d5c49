using System.Collections.Immutable;
using System.Globalization;
using System.Numerics;
using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>
/// The operators and literals of the theories that the solver lacks, as functions of which little but the rank is known. Each
/// name gives one function for each list of argument sorts.
/// </summary>
internal sealed class ForeignFunctions(SortTable sorts)
{
    private const string BitVector = "(_ BitVec ";

    private readonly Dictionary<string, List<Function>> _functions = [];

    /// <summary>The function for a string or a bit vector as it is written.</summary>
    public Function Literal(Lexeme literal) => literal.Word.Text switch
    {
        ['#', 'x', .. var digits] => Bits(Parse(digits, NumberStyles.HexNumber), 4 * digits.Length),
        ['#', 'b', .. var digits] => Bits(Parse(digits, NumberStyles.BinaryNumber), digits.Length),

        // With an escape, another spelling may have the same value, so only a plain string gets a code.
        var text when text.All(static c => c is >= ' ' and <= '~' and not '\\') =>
            Find(text, [], sorts.Foreign("String"), code: _functions.Count),
        var text => Find(text, [], sorts.Foreign("String")),
    };

    /// <summary>The function for an identifier on arguments of some sorts, or null if its rank is not known.</summary>
    public Function? Find(Identifier identifier, ImmutableArray<Sort> domain)
    {
        var (name, indices) = (identifier.Symbol.Name, identifier.Indices);
        if (!indices.All(static index => index.Word.IsNumeral && index.Name.Length < 9))
        {
            return null;
        }

        int[] numbers = [.. indices.Select(static index => int.Parse(index.Name, CultureInfo.InvariantCulture))];
        if (name is ['b', 'v', _, ..] && name[2..].All(char.IsAsciiDigit) && numbers is [> 0 and <= 1 << 16])
        {
            return domain.IsEmpty ? Bits(Parse(name[2..], NumberStyles.None), numbers[0]) : null;
        }

        if (ForeignTheories.OfSymbol(name) == "nonlinear arithmetic" && !name.StartsWith("int.", StringComparison.Ordinal))
        {
            var isOnReals = domain.All(static sort => sort.IsNumeric) && name is not ("pow" or "power" or "root-obj");
            return isOnReals ? Find(name, [.. domain.Select(static _ => Sort.Real)], Sort.Real) : null;
        }

        var range = (identifier.Sort is { } ascribed ? sorts.Resolve(ascribed) : null)
            ?? (indices.Count > 0 ? RangeOf(name, numbers, domain) : RangeOf(name, domain));
        return range is null ? null : Find(indices.Count > 0 ? ForeignTheories.Indexed(name, indices) : name, domain, range);
    }

    public Function Find(string name, ImmutableArray<Sort> domain, Sort range, Rational? code = null)
    {
        var known = _functions.GetValueOrDefault(name) ?? (_functions[name] = []);
        if (known.Find(function => function.Range == range && function.Domain.SequenceEqual(domain)) is not { } found)
        {
            known.Add(found = new Function.Foreign(name, domain, range) { Code = code });
        }

        return found;
    }

    /// <summary>The number of bits, if the sort is of bit vectors.</summary>
    public static long? WidthOf(Sort sort) => sort.ToString() is var name && name.StartsWith(BitVector, StringComparison.Ordinal)
        && int.TryParse(name.AsSpan()[BitVector.Length..^1], CultureInfo.InvariantCulture, out var width) ? width : null;

    private static BigInteger Parse(string digits, NumberStyles style) =>
        BigInteger.Parse($"0{digits}", style, CultureInfo.InvariantCulture);

    private Function Bits(BigInteger value, int width)
    {
        value &= (BigInteger.One << width) - 1;
        return Find($"(_ bv{value} {width})", [], BitsOf(width)!, value);
    }

    private ForeignSort? BitsOf(long? width) => width > 0 ? sorts.Foreign($"{BitVector}{width})") : null;

    private Sort? RangeOf(string name, int[] indices, ImmutableArray<Sort> domain) => (name, indices, domain) switch
    {
        ("extract", [var high, var low], [_]) => BitsOf(high - low + 1),
        ("zero_extend" or "sign_extend", [var more], [var sort]) => BitsOf(WidthOf(sort) + more),
        ("repeat", [var times], [var sort]) => BitsOf(WidthOf(sort) * times),
        ("rotate_left" or "rotate_right" or "re.loop" or "re.^", _, [var sort]) => sort,
        ("int2bv" or "nat2bv" or "int_to_bv" or "fp.to_ubv" or "fp.to_sbv", [var width], _) => BitsOf(width),
        ("to_fp" or "to_fp_unsigned" or "+oo" or "-oo" or "+zero" or "-zero" or "NaN", [var exponent, var significand], _) =>
            sorts.Foreign($"(_ FloatingPoint {exponent} {significand})"),
        _ => null,
    };

    private Sort? RangeOf(string name, ImmutableArray<Sort> domain) => name switch
    {
        "bvult" or "bvule" or "bvugt" or "bvuge" or "bvslt" or "bvsle" or "bvsgt" or "bvsge" => Sort.Bool,
        "fp.eq" or "fp.lt" or "fp.leq" or "fp.gt" or "fp.geq" or ['f', 'p', '.', 'i', 's', ..] => Sort.Bool,
        "str.<" or "str.<=" or "str.in_re" or "str.in.re" or "str.is_digit" or "set.member" or "set.subset" => Sort.Bool,
        "str.prefixof" or "str.suffixof" or "str.contains" or "seq.prefixof" or "seq.suffixof" or "seq.contains" => Sort.Bool,
        "bv2nat" or "bv2int" or "ubv_to_int" or "sbv_to_int" or "seq.len" or "seq.indexof" or "set.card" => Sort.Int,
        "str.len" or "str.indexof" or "str.to_int" or "str.to.int" or "str.to_code" or "int.pow2" => Sort.Int,
        "fp.to_real" => Sort.Real,
        "bvcomp" => BitsOf(1),
        "concat" => BitsOf(domain.Aggregate((long?)0, static (width, sort) => width + WidthOf(sort))),
        "fp" when domain is [_, var exponent, var significand] =>
            sorts.Foreign($"(_ FloatingPoint {WidthOf(exponent)} {WidthOf(significand) + 1})"),
        "RNE" or "RNA" or "RTP" or "RTN" or "RTZ" or ['r', 'o', 'u', 'n', 'd', ..] => sorts.Foreign("RoundingMode"),
        "str.to_re" or "str.to.re" or ['r', 'e', '.', ..] => sorts.Foreign("RegLan"),
        "int.to.str" or ['s', 't', 'r', '.', ..] => sorts.Foreign("String"),
        "seq.unit" when domain is [var element] => sorts.Foreign($"(Seq {element})"),
        "set.singleton" when domain is [var element] => sorts.Foreign($"(Set {element})"),
        "seq.++" or "seq.extract" or "seq.at" or "seq.replace" or "seq.update" or "seq.rev" => domain.FirstOrDefault(),
        "set.union" or "set.inter" or "set.minus" or "set.insert" or "set.complement" => domain.LastOrDefault(),
        "bvnot" or "bvneg" or "bvand" or "bvor" or "bvxor" or "bvnand" or "bvnor" or "bvxnor" or "bvadd" or "bvsub" or "bvmul"
            or "bvudiv" or "bvurem" or "bvsdiv" or "bvsrem" or "bvsmod" or "bvshl" or "bvlshr" or "bvashr"
            or "fp.abs" or "fp.neg" or "fp.add" or "fp.sub" or "fp.mul" or "fp.div" or "fp.fma" or "fp.sqrt" or "fp.rem"
            or "fp.roundToIntegral" or "fp.min" or "fp.max" => domain.LastOrDefault(),
        _ => null,
    };
}
