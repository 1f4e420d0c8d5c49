using SmtRva.Ground.Encoding;
using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

/// <summary>
/// Turns arithmetic atoms into bounds. A floor or an ite inside a term becomes an auxiliary variable, so that the simplex sees
/// only linear sums. An auxiliary gets the clauses that define it when it first reaches an atom, which many never do.
/// </summary>
internal sealed partial class Purifier(Core core, ArithmeticTheory theory)
{
    private readonly Dictionary<LinearTerm, Variable> _floors = [];
    private readonly Dictionary<Primary, Auxiliary> _auxiliaries = [];
    private readonly List<Literal> _definition = [];

    private enum Relation
    {
        AtMost,
        Below,
        Equal,
    }

    private PureTerms Terms => field ??= new(core.Encoder, Translate);

    /// <summary>The literal for an atom.</summary>
    public Literal Translate(Atom atom) => atom switch
    {
        Inequation { IsStrict: var isStrict } => Compare(Purify(atom.Difference), isStrict ? Relation.Below : Relation.AtMost),
        Congruence { Modulus: var modulus } => Compare(RemainderOf(Purify(atom.Difference), modulus), Relation.AtMost),
        _ => Compare(Purify(atom.Difference), Relation.Equal),
    };

    /// <summary>An equal term over variables of the simplex.</summary>
    public LinearTerm Translate(LinearTerm term)
    {
        var pure = Purify(term);
        pure = WithIndicators(pure) ?? pure;
        Require(pure);
        return pure;
    }

    private LinearTerm Purify(LinearTerm term)
    {
        core.Encoder.Budget.Spend(2 * term.Monomials.Length);
        var changes = false;
        foreach (var (_, primary) in term.Monomials)
        {
            changes |= Purify(primary) is not { Constant.IsZero: true, Monomials: [{ Coefficient.IsOne: true } only] }
                || only.Primary != primary;
        }

        return !changes ? term
            : term.Monomials is [var single] ? (single.Coefficient * Purify(single.Primary)) + term.Constant
            : LinearTerm.Sum(term.Monomials.Select(m => m.Coefficient * Purify(m.Primary))) + term.Constant;
    }

    private LinearTerm Purify(Primary primary) => Terms.Of(primary);

    private LinearTerm Translate(Primary primary) => primary switch
    {
        Variable variable => Translate(variable),
        Floor floor => FloorOf(Purify(floor.Argument)),
        Remainder remainder => RemainderOf(Purify(remainder.Dividend), remainder.Modulus),
        Choice choice => Translate(choice),
        _ => core.Encoder.TermOf(primary),
    };

    private LinearTerm Translate(Variable variable)
    {
        if (core.Encoder.Definitions.Take(variable) is { Term: { } term } definition)
        {
            var defined = Purify(term);
            if (Terms.Known(variable) is { } own)
            {
                return own;
            }

            if (defined.Monomials.Length <= Definitions.LongestFor(term))
            {
                core.Encoder.Definitions.Adopt(definition);
                return defined;
            }
        }

        return LinearTerm.Of(variable);
    }

    private LinearTerm RemainderOf(LinearTerm term, Rational modulus) => term.PlusMultiple(-modulus, FloorOf(term / modulus));

    /// <summary>Taking out the whole parts lets a quotient, a remainder and a congruence share one auxiliary.</summary>
    private LinearTerm FloorOf(LinearTerm term)
    {
        var wholeParts = term.Monomials.Where(static m => m.Primary.Sort == Sort.Int)
            .Select(static m => m with { Coefficient = (m.Coefficient - Rational.Of(1, 2)).Ceiling() });
        var whole = LinearTerm.Of(wholeParts, term.Constant.Floor());
        var rest = term - whole;
        if (rest.IsConstant)
        {
            return whole;
        }

        if (!_floors.TryGetValue(rest, out var variable))
        {
            _floors[rest] = variable = core.Factory.NewVariable("floor", Sort.Int);
            _auxiliaries[variable] = new FloorAuxiliary(variable, rest);
        }

        return whole + LinearTerm.Of(variable);
    }

    /// <summary>The literal for a relation of a pure term to zero, as bounds on that very term.</summary>
    private Literal Constrain(LinearTerm term, Relation relation)
    {
        if (term.IsConstant)
        {
            return Literal.True.Signed(Holds(term.Constant, relation, 0));
        }

        if (WithIndicators(term) is { } shared)
        {
            return Constrain(shared, relation);
        }

        core.Encoder.Budget.Spend(Encoder.WorkPerNode);
        Require(term);
        var upper = theory.BelowZero(term, relation == Relation.Below);
        return relation == Relation.Equal ? core.Circuit.And(upper, !theory.BelowZero(term, isStrict: true)) : upper;
    }

    private void Require(LinearTerm term)
    {
        foreach (var (_, primary) in term.Monomials)
        {
            if (_auxiliaries.GetValueOrDefault(primary) is { IsRequired: false } auxiliary)
            {
                auxiliary.IsRequired = true;
                core.Encoder.Defer(() => Define(auxiliary));
            }
        }
    }

    private void Define(Auxiliary auxiliary)
    {
        // After an interruption the list still holds the literals of the clauses that were added.
        var variable = LinearTerm.Of(auxiliary.Variable);
        if (auxiliary is FloorAuxiliary { Argument: var argument })
        {
            AddDefiningClause(Constrain(variable - argument, Relation.AtMost));
            AddDefiningClause(Constrain(argument - variable - 1, Relation.Below));
        }
        else
        {
            Define(variable, (ChoiceAuxiliary)auxiliary);
        }

        theory.Simplex.UnknownFor(auxiliary.Variable).DefiningLiterals = [.. _definition];
        _definition.Clear();
    }

    private void AddDefiningClause(params ReadOnlySpan<Literal> clause)
    {
        _definition.AddRange(clause);
        core.Sat.AddClause(clause);
    }

    private abstract class Auxiliary(Variable variable)
    {
        public Variable Variable { get; } = variable;

        /// <summary>Whether it occurs in an atom, so that it has its definition or soon will.</summary>
        public bool IsRequired { get; set; }
    }

    private sealed class FloorAuxiliary(Variable variable, LinearTerm argument) : Auxiliary(variable)
    {
        public LinearTerm Argument { get; } = argument;
    }
}
