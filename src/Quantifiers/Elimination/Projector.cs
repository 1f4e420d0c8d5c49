using SmtRva.Ground;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>Literals on the kept variables that imply a projection, and the model that they were drawn around.</summary>
internal sealed record Case(List<Formula> Literals, Model Model);

/// <summary>
/// Gives the projection of a formula one <see cref="Case"/> at a time (Monniaux, LPAR 2008). The formula may have quantifiers:
/// each case is then a move that stood in the <see cref="Game"/>. There are finitely many cases.
/// </summary>
/// <remarks>A budget may stop any call, and what has been learnt stays.</remarks>
internal sealed class Projector
{
    private readonly FormulaFactory _factory;
    private readonly VariableSet _kept;
    private readonly Game _game;
    private readonly Player _player;
    private readonly Abstraction _goal;

    public Projector(Formula formula, VariableSet kept, SearchContext context, Budget budget)
    {
        (_factory, _kept, _game) = (context.Factory, kept, new(context, shapes: null));
        _player = _game.NewPlayer();
        _goal = _game.Blocks.Abstract(formula, budget);
        _player.Introduce(_goal.Occurrences, Level.Permanent, budget);
        _player.Solver.Assert(_goal.Formula);
    }

    /// <summary>From now on, takes only models in which a quantifier-free formula holds. The cases need not imply it.</summary>
    public void Confine(Formula formula) => _player.Solver.Assert(formula);

    /// <summary>Decides the formula under quantifier-free assumptions.</summary>
    public Verdict Check(IReadOnlyList<Formula> assumptions, Budget budget) => _goal.Occurrences.Count == 0
        ? _player.Solver.Check(assumptions, budget)
        : _game.Play(_player, [_goal.Formula], _kept, assumptions, budget).Verdict;

    /// <summary>A case that meets the quantifier-free assumptions, or null if there is none.</summary>
    public Case? Next(IReadOnlyList<Formula> assumptions, Budget budget) =>
        _game.Play(_player, [_goal.Formula], _kept, assumptions, budget).Move is { } move
            ? new(ModelProjection.Of(_game.Justify(move, budget), _kept, move.Model, _factory, budget), move.Model)
            : null;
}
