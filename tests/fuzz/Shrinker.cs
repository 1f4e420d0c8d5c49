namespace SmtRva.Fuzz;

/// <summary>Makes a failing script smaller, greedily, until no single step of simplification keeps the failure.</summary>
internal static class Shrinker
{
    /// <summary>A long script first loses runs of so many steps.</summary>
    private static readonly int[] RunLengths = [64, 16];

    public static Script Shrink(Script script, Predicate<Script> fails)
    {
        // What was just refused would mostly be refused again, so it waits for the next pass.
        for (var start = 0; ;)
        {
            var (place, smaller) = Simplifications(script).Index().Skip(start).FirstOrDefault(candidate => fails(candidate.Item));
            if (smaller is null && start == 0)
            {
                return script;
            }

            (script, start) = (smaller ?? script, place);
        }
    }

    private static IEnumerable<Script> Simplifications(Script script)
    {
        var places = Enumerable.Range(0, script.Steps.Length);
        var thinned = RunLengths.SelectMany(length => places.Chunk(length).Where(run => run.Length == length))
            .Select(run => script.Steps.RemoveRange(run[0], run.Length));
        var shorter = places.Select(place => script.Steps.RemoveAt(place));
        var simpler =
            places.SelectMany(place => Simplifications(script.Steps[place]).Select(step => script.Steps.SetItem(place, step)));

        // A plant knows nothing about changed terms.
        return thinned.Concat(shorter).Concat(script.Plant is null ? simpler : []).Select(steps => script with { Steps = steps });
    }

    private static IEnumerable<Step> Simplifications(Step step)
    {
        if (step.Interruption is not null || step.Name is not null || step.Call is not null)
        {
            yield return step with { Interruption = null, Name = null, Call = null };
        }

        for (var index = 0; index < step.Terms.Length; index++)
        {
            if (step.Kind == StepKind.Check)
            {
                yield return step with { Terms = step.Terms.RemoveAt(index) };
            }

            foreach (var term in step.Terms[index].Simplifications())
            {
                yield return step with { Terms = step.Terms.SetItem(index, term) };
            }
        }
    }
}
