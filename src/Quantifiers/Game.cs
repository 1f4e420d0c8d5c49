using SmtRva.Ground;
using SmtRva.Logic;

namespace SmtRva.Quantifiers;

/// <summary>
/// Decides quantifiers by a game over their tree, after QSMA (Bonacina, Graham-Lengrand and Vauthier, CADE 2023) and
/// Bjørner and Janota (LPAR 2015). A player moves by finding a model in which some blocks are claimed false. Each claim
/// is challenged: the block's own player looks for a move with the free variables fixed. If it finds one that
/// stands, a projection of that move is a cube inside the block, and the first player must move elsewhere. If no
/// claim falls, the move stands. Projections and interpolants are finite in number, so the game ends.
/// </summary>
internal sealed class Game(SearchContext context, ShapeLibrary? shapes)
{
    private long _challenges;

    public BlockTable Blocks { get; } = new(context.Factory, shapes);

    /// <summary>A measure of the memory that the game holds.</summary>
    public long Size => Blocks.Count + _challenges;

    public Player NewPlayer() => new(context, Blocks);

    /// <summary>Plays until a move stands or none is left.</summary>
    /// <param name="player">Who moves.</param>
    /// <param name="goals">Those of the player's assertions and assumptions that a move has to justify.</param>
    /// <param name="kept">The variables that the move will be projected on.</param>
    /// <param name="assumptions">Further constraints on the move.</param>
    /// <param name="budget">The limits.</param>
    /// <returns>The verdict and, if it is a model, the move.</returns>
    public (Verdict Verdict, Move? Move) Play(
        Player player, IReadOnlyList<Formula> goals, VariableSet kept, IReadOnlyList<Formula> assumptions, Budget budget)
    {
        while (true)
        {
            player.Learn(budget);
            var verdict = player.Solver.Check(assumptions, budget);
            if (verdict is not Verdict.Sat { Model: var model })
            {
                return (verdict, null);
            }

            var implicant = new Implicant(context.Factory, model, kept, budget) { Blocks = Blocks }.Require(goals);
            if (Defend(implicant.Claims, model, budget) is { } defences)
            {
                return (verdict, new(model, implicant, defences));
            }
        }
    }

    /// <summary>Literals that hold in the move's model and imply its goals, with no name of a block left.</summary>
    public List<Formula> Justify(Move move, Budget budget) =>
        move.Implicant.Require([.. move.Defences.Select(defence => Widen(defence, move.Model, budget))]).Literals;

    /// <summary>Shares about so much work among the exact projections of the blocks that are polyhedra.</summary>
    /// <returns>Whether one was completed. Then the players are out of date, and the caller must replace its own.</returns>
    public bool ProjectPolyhedra(long work, Budget budget)
    {
        var open = Blocks.All.Where(static block => !block.IsSettled && Shadow.IsPolyhedron(block.Source)).ToList();
        var completed = new List<(Block Block, Formula Equivalent)>();
        foreach (var block in open)
        {
            var shadow = block.Shadow ??= new(block.Source, context);
            if (budget.TryWithin(work / open.Count, () => shadow.Complete(budget), out var facets))
            {
                completed.Add((block, context.Factory.And(facets)));
            }
        }

        completed.ForEach(static entry => entry.Block.Settle(entry.Equivalent));
        foreach (var block in completed.Count > 0 ? Blocks.All : [])
        {
            block.Player = null;
        }

        return completed.Count > 0;
    }

    /// <summary>Why each claim is right in the model, or null if some have been refuted.</summary>
    private List<Defence>? Defend(List<Occurrence> claims, Model model, Budget budget)
    {
        var evaluator = new Evaluator(model);
        var defences = new List<Defence>();
        foreach (var claim in claims)
        {
            var known = claim.Block.Cubes(claim.IsPositive);
            budget.Spend(known.Count * (long)claim.Block.Free.Count);
            if ((known.FindLast(evaluator.Holds) is { } cube ? new([cube]) : Challenge(claim, model, budget)) is { } defence)
            {
                defences.Add(defence);
            }
            else if (claim.Block.Compiled is null && claim.Block.Children.Count > 0)
            {
                // Learning about several blocks from one move saves moves, but is worth it only while challenges are cheap.
                break;
            }
        }

        return defences.Count == claims.Count ? defences : null;
    }

    /// <summary>Says why a claim is right at a point, or else learns a cube around the point in which it is wrong.</summary>
    private Defence? Challenge(Occurrence claim, Model point, Budget budget)
    {
        if (!StackGuard.HasRoom)
        {
            return StackGuard.OnFreshStack(() => Challenge(claim, point, budget));
        }

        _challenges++;
        context.Statistics.Add("game-challenges");
        var block = claim.Block;
        if (block.Compiled?.CellAt(point, context.Factory, budget) is var (cube, isInside))
        {
            block.Cubes(isInside).Add(cube);
            context.Statistics.Add("game-boxes");
            return isInside == claim.IsPositive ? new([cube]) : null;
        }

        var player = PlayerOf(block, budget);
        var (verdict, move) = Play(
            player, [block.Body], block.Free, [.. block.Free.Select(v => context.Factory.HasValue(v, point))], budget);
        if (move is null)
        {
            return new(((Verdict.Unsat)verdict).Core, block);
        }

        var shadow = ModelProjection.Of(Justify(move, budget), block.Free, move.Model, context.Factory, budget);
        block.Cubes(true).Add(context.Factory.And(shadow));
        context.Statistics.Add("game-lemmas");
        return null;
    }

    private Formula Widen(Defence defence, Model point, Budget budget)
    {
        if (defence.Beaten is not { } block)
        {
            return context.Factory.And(defence.Reasons);
        }

        var interpolation = new Interpolation(context, budget);
        var cube = context.Factory.And(interpolation.Widen(block.Player!, defence.Reasons, point));
        block.Cubes(false).Add(cube);
        return cube;
    }

    private Player PlayerOf(Block block, Budget budget)
    {
        if (block.Player is null)
        {
            block.Open(Blocks, budget);
            var player = NewPlayer();
            player.Solver.Assert(block.Body);
            player.Introduce(block.Children, Level.Permanent, budget);
            block.Player = player;
        }

        return block.Player;
    }

}

/// <summary>A model that has withstood its challenges.</summary>
internal sealed record Move(Model Model, Implicant Implicant, List<Defence> Defences);

/// <summary>Why a claim is right.</summary>
/// <param name="Reasons">Formulas that hold in the model and imply the claim.</param>
/// <param name="Beaten">The block whose player had no move, if the reasons only fix values and have yet to be widened.</param>
internal sealed record Defence(IReadOnlyList<Formula> Reasons, Block? Beaten = null);
