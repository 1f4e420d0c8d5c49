using SmtRva.Logic;

namespace SmtRva.Tests.Logic;

internal sealed class ScopedTests
{
    [Test]
    public void Items_leave_with_their_level_and_a_late_one_is_carried_down()
    {
        var (levels, dropped) = (new LevelStack(), new List<string>());
        var list = new Scoped<string>(dropped.Add);
        var (bottom, follower) = (levels.Top, new Scoped<string>.Follower(list));
        list.Add("old", bottom);
        levels.Push();
        list.Add("high", levels.Top);
        list.Add("late", bottom);
        Assert.That(follower.News().Select(static entry => entry.Host.Depth).ToList(), Is.EqualTo(new[] { 0, 1, 1 }));

        levels.Pop();
        levels.Push();
        list.Add("new", levels.Top);

        Assert.That(list, Is.EqualTo(new[] { "old", "late", "new" }));
        Assert.That(dropped, Is.EqualTo(new[] { "high" }));
        Assert.That(follower.News().Select(static entry => entry.Item).ToList(), Is.EqualTo(new[] { "late", "new" }));
    }

    [Test]
    public void A_follower_that_is_interrupted_gets_the_same_item_again()
    {
        var list = new Scoped<int> { { 1, Level.Permanent }, { 2, Level.Permanent } };
        var follower = new Scoped<int>.Follower(list);

        Assert.That(follower.News().First(static entry => entry.Item == 2).Item, Is.EqualTo(2));
        Assert.That(follower.News().Select(static entry => entry.Item).ToList(), Is.EqualTo(new[] { 2 }));
    }

    [Test]
    public void Popping_part_of_a_push_empties_its_level()
    {
        var (levels, list) = (new LevelStack(), new Scoped<int>());
        levels.Push(1_000_000_000_000);
        list.Add(1, levels.Top);
        levels.Pop(1);

        Assert.That((levels.Depth, list.Count), Is.EqualTo((999_999_999_999, 0)));
    }
}
