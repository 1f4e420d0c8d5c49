using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace SmtRva.Ground.Sat;

/// <summary>
/// Conflict-driven clause learning (Marques-Silva and Sakallah, 1999) under assumptions, with any theories.
/// This part holds the variables, the clauses and the trail. Only <em>relevant</em> variables are ever decided, so a
/// satisfying assignment may leave the others open.
/// </summary>
internal sealed partial class SatSolver
{
    private readonly ClauseArena _arena = new();
    private readonly VariableOrder _order;
    private readonly SearchStyle _style;

    // By literal. A value is 1, -1, or 0 while the literal is open.
    private sbyte[] _values = [];
    private Need[] _needs = [];
    private Buffer<Watch>[] _watches = [];

    // By variable.
    private Assignment[] _assignments = [];

    private Literal[] _trail = [];
    private int _trailSize;
    private Buffer<LevelStart> _levels;

    private Buffer<Literal> _clause;

    public SatSolver(SearchStyle? style = null)
    {
        _style = style ?? SearchStyle.Usual;
        (_order, _restarts) = (new(_style), new(isAlwaysStable: _style.SeeksModel));
        Assign(NewVariable(), Reason.None);
    }

    public int VariableCount { get; private set; }

    public int Level => _levels.Count;

    /// <summary>The true literals, in the order in which they became so.</summary>
    public ReadOnlySpan<Literal> Trail => _trail.AsSpan(0, _trailSize);

    /// <summary>Whether the clauses are known to be unsatisfiable, whatever is assumed.</summary>
    public bool IsContradictory { get; private set; }

    public bool IsTrue(Literal literal) => _values[literal.Code] > 0;

    public bool IsFalse(Literal literal) => _values[literal.Code] < 0;

    public bool IsOpen(Literal literal) => _values[literal.Code] == 0;

    /// <summary>Whether a literal is true without any decision or assumption.</summary>
    public bool IsFact(Literal literal) => IsTrue(literal) && LevelOf(literal) == 0;

    /// <summary>Whether the literal or its negation is a fact.</summary>
    public bool IsSettled(Literal literal) => !IsOpen(literal) && LevelOf(literal) == 0;

    /// <summary>A place on the trail at or before that of an assigned literal.</summary>
    public int StartOfLevelOf(Literal literal) => LevelOf(literal) == 0 ? 0 : _levels[LevelOf(literal) - 1].Trail;

    /// <summary>Whether anything may depend on the literal being true.</summary>
    public bool IsRelevant(Literal literal) => _needs[literal.Code] != Need.None;

    public Need NeedFor(Literal literal) => _needs[literal.Code];

    public void SetRelevant(Literal literal, bool isRelevant) => SetNeed(literal, isRelevant ? Need.Full : Need.None);

    public void SetNeed(Literal literal, Need need)
    {
        _needs[literal.Code] = need;
        if (need == Need.Full && IsOpen(literal))
        {
            _order.Insert(literal.Variable);
        }
    }

    public Literal NewVariable()
    {
        if (++VariableCount > _trail.Length)
        {
            var capacity = Math.Max(16, 2 * _trail.Length);
            Array.Resize(ref _values, 2 * capacity);
            Array.Resize(ref _needs, 2 * capacity);
            Array.Resize(ref _watches, 2 * capacity);
            Array.Resize(ref _assignments, capacity);
            Array.Resize(ref _phases, capacity);
            Array.Resize(ref _targets, capacity);
            Array.Resize(ref _marks, capacity);
            Array.Resize(ref _trail, capacity);
            _order.Reserve(capacity);
        }

        return Literal.Of(VariableCount - 1);
    }

    /// <summary>Adds a clause for good. At level zero it takes effect at once, and during a search at its next step.</summary>
    public void AddClause(params ReadOnlySpan<Literal> literals)
    {
        if (Level > 0)
        {
            _lemmas.Enqueue(literals.ToArray());
            return;
        }

        if (IsContradictory || !Simplify(literals))
        {
            return;
        }

        if (_clause.Count > 1)
        {
            Attach(_clause.Items, glue: 0);
            return;
        }

        if (_clause.Count == 1)
        {
            Assign(_clause[0], Reason.None);
            PropagateClauses();
        }

        IsContradictory = _clause.Count == 0 || HasConflict;
    }

    /// <summary>Adds for good, at any level, that a literal implies another. One of the two must be new.</summary>
    public void AddImplication(Literal premise, Literal conclusion)
    {
        if (Level == 0)
        {
            AddClause(!premise, conclusion);
            return;
        }

        Attach([!premise, conclusion], glue: 0);
        if (IsTrue(premise) && IsOpen(conclusion))
        {
            Assign(conclusion, Reason.Binary(!premise));
        }
        else if (IsFalse(conclusion) && IsOpen(premise))
        {
            Assign(!premise, Reason.Binary(conclusion));
        }
    }

    /// <summary>Opens a level with an open literal.</summary>
    public void Decide(Literal literal)
    {
        Decisions++;
        OpenLevel();
        Assign(literal, Reason.None);
    }

    public void Backtrack(int level)
    {
        if (level >= Level)
        {
            return;
        }

        Unwind(level, savesPhases: true);
        foreach (var theory in Theories)
        {
            theory.Backtrack();
        }
    }

    private void Unwind(int level, bool savesPhases)
    {
        var start = level < Level ? _levels[level] : new(_trailSize, _explanations.Count);
        foreach (var literal in Trail[start.Trail..])
        {
            _values[literal.Code] = _values[literal.Code ^ 1] = 0;
            if (savesPhases)
            {
                _phases[literal.Variable] = !literal.IsNegated;
                if (IsDecidable(literal))
                {
                    _order.Insert(literal.Variable);
                }
            }
        }

        (_trailSize, _propagated, _explanations.Count, _levels.Count) = (start.Trail, start.Trail, start.Explanations, level);
    }

    private bool IsDecidable(Literal literal) => _needs[literal.Code] == Need.Full || _needs[literal.Code ^ 1] == Need.Full;

    private int LevelOf(Literal literal) => _assignments[literal.Variable].Level;

    private void OpenLevel() => _levels.Add(new(_trailSize, _explanations.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Assign(Literal literal, Reason reason)
    {
        Debug.Assert(IsOpen(literal), "A variable is assigned once.");
        (_values[literal.Code], _values[literal.Code ^ 1]) = (1, -1);
        _assignments[literal.Variable] = new(Level, reason);
        _trail[_trailSize++] = literal;
    }

    /// <summary>
    /// Puts the distinct open literals in <see cref="_clause"/>, and says whether the clause can still be false.
    /// </summary>
    private bool Simplify(ReadOnlySpan<Literal> literals)
    {
        _clause.Count = 0;
        var isSatisfied = false;
        foreach (var literal in literals)
        {
            // Making each literal false for a moment shows up both its copies and its negation.
            isSatisfied |= IsTrue(literal);
            if (IsOpen(literal))
            {
                (_values[literal.Code], _values[literal.Code ^ 1]) = (-1, 1);
                _clause.Add(literal);
            }
        }

        foreach (var literal in _clause.Items)
        {
            _values[literal.Code] = _values[literal.Code ^ 1] = 0;
        }

        return !isSatisfied;
    }

    /// <summary>Stores a clause that watches its first two literals, and returns it as a reason for the first.</summary>
    private Reason Attach(ReadOnlySpan<Literal> literals, int glue, int grace = 0)
    {
        var clause = literals.Length == 2 ? ClauseId.Binary : _arena.Add(literals, glue, grace);
        _watches[literals[0].Code].Add(new(literals[1], clause));
        _watches[literals[1].Code].Add(new(literals[0], clause));
        return clause.IsBinary ? Reason.Binary(literals[1]) : Reason.Clause(clause);
    }

    private readonly record struct LevelStart(int Trail, int Explanations);

    private readonly struct Assignment(int level, Reason reason)
    {
        public readonly int Level = level;
        public readonly Reason Reason = reason;
    }
}
