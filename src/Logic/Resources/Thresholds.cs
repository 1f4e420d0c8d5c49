namespace SmtRva.Logic;

/// <summary>
/// Much of the solver wakes only after thousands of conflicts or on thousands of terms. The build configuration <c>Stressed</c>
/// lowers those thresholds, so that the random tester reaches it with small problems. No threshold bears on an answer.
/// </summary>
internal static class Thresholds
{
#if STRESSED
    public const bool AreLow = true;
#else
    public const bool AreLow = false;
#endif
}
