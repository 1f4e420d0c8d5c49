using SmtRva.Ground.Sat;
using SmtRva.Logic;

namespace SmtRva.Ground.Arithmetic;

// Which variables and literals the simplex has to heed. At first a literal that no formula needs to be true is kept from it
// (pure-literal filtering: Sebastiani, JSAT 2007), which finds models sooner. A long search heeds both signs of an atom, so that
// each decision splits the space. That can shorten a refutation tenfold. Only the harmless style filters for good.
internal sealed partial class ArithmeticTheory
{
    /// <summary>The conflicts of a search for which pure literals are filtered.</summary>
    private const int ConflictsWithFilter = Thresholds.AreLow ? 5 : 1000;

    private readonly Action _forgetVariable;
    private long _endOfFilter;

    // By variable: whether integer reasoning has asked for an atom, so that it counts even if no formula needs it.
    private bool[] _isExposed = [];

    // The relevant structurals, and the Ints among them.
    private Buffer<Unknown> _variables;
    private Buffer<Unknown> _integerVariables;

    // The place from which the trail must be read again, since a literal there has begun or ceased to count.
    private int _staleFrom = int.MaxValue;

    public void Attend(Literal literal)
    {
        if (BoundOf(literal) is { } bound)
        {
            Attend(bound.Unknown);
            if (_sat.IsTrue(literal) && !_sat.IsFact(literal))
            {
                _staleFrom = Math.Min(_staleFrom, _sat.StartOfLevelOf(literal));
            }
        }
    }

    public void Attend(Variable variable) => Attend(Simplex.UnknownFor(variable));

    /// <summary>The tightest bounds on an unknown that the formulas need, leaving out branches and cuts.</summary>
    public Constraint NeededBounds(Unknown unknown)
    {
        var (lower, upper) = ((Bound?)null, (Bound?)null);
        foreach (var atom in unknown.Atoms)
        {
            lower = IsNeeded(!atom.Literal) ? BoundOf(!atom.Literal) : lower;
            upper ??= IsNeeded(atom.Literal) ? atom : null;
        }

        return new(unknown, lower, upper);

        bool IsNeeded(Literal literal) => _sat.IsTrue(literal) && _sat.IsRelevant(literal);
    }

    /// <summary>Lets the simplex see an atom from now on, relevant or not, and at once if it has a value.</summary>
    public void Expose(Literal literal)
    {
        _isExposed[literal.Variable] = true;
        if (!_sat.IsOpen(literal) && !_sat.HasConflict)
        {
            TryAssert(BoundOf(literal.Signed(_sat.IsTrue(literal)))!, _sat.Trail.Length - 1);
        }
    }

    private void Attend(Unknown unknown)
    {
        foreach (var index in unknown.Summands)
        {
            Attend(Simplex.Tableau[index]);
        }

        if (unknown is { IsSlack: false, IsRelevant: false })
        {
            SetRelevant(unknown, true);
            _variables.Add(unknown);
            if (unknown.IsInteger)
            {
                _integerVariables.Add(unknown);
            }

            _core.Relevance.OnShrink(_forgetVariable);
            _core.Relevance.Schedule(unknown.DefiningLiterals);
            _core.Relevance.Schedule(unknown.Term);
        }
    }

    private void ForgetVariable()
    {
        var structural = _variables.Pop();
        SetRelevant(structural, false);
        _integerVariables.Count -= structural.IsInteger ? 1 : 0;
    }

    private void SetRelevant(Unknown structural, bool isRelevant) =>
        (structural.IsRelevant, _staleFrom) = (isRelevant, structural.IsAuxiliary ? 0 : _staleFrom);

    /// <summary>
    /// Whether the simplex must heed a true literal: one that a formula needs, or after the filter its negation. Facts and
    /// exposed atoms count too, except those about an auxiliary variable that is out of use.
    /// </summary>
    private bool Counts(Literal atom) => _sat.IsRelevant(atom)
        || (_sat.Conflicts >= _endOfFilter && _sat.IsRelevant(!atom))
        || ((_isExposed[atom.Variable] || _sat.IsFact(atom)) && IsInUse(BoundOf(atom)!.Unknown));

    private bool IsInUse(Unknown unknown) =>
        !Simplex.AnyVariable(unknown, static variable => variable is { IsAuxiliary: true, IsRelevant: false });
}

/// <summary>An unknown with a choice of its bounds.</summary>
internal readonly record struct Constraint(Unknown Unknown, Bound? Lower, Bound? Upper)
{
    public bool IsEquation => Lower is not null && Upper is not null && Lower.Value.CompareTo(Upper.Value) == 0;

    public IEnumerable<Bound> Bounds => new[] { Lower, Upper }.OfType<Bound>();
}
