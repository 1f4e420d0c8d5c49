using SmtRva.Cli;
using SmtRva.Logic;

// Whatever goes wrong, the user gets one line and an exit code, never a stack trace.
try
{
    StandardStreams.EndOnClosedPipe();
    return (int)CommandLine.Run(args);
}
catch (UsageException mistake)
{
    return Fail(mistake.Message, ExitCode.BadUsage);
}
catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
{
    return Fail(failure.Message, ExitCode.Failure);
}
catch (OutOfMemoryException)
{
    return Fail("out of memory", ExitCode.Failure);
}
catch (LimitReachedException stop)
{
    return Fail($"stopped by the limit on {stop.Limit.ToString().ToLowerInvariant()}", ExitCode.Failure);
}
catch (Exception fault)
{
    return Fail($"internal error: {fault.GetType().Name}: {fault.Message}", ExitCode.Failure);
}

static int Fail(string message, ExitCode code)
{
    try
    {
        StandardStreams.OpenError().WriteLine($"smtrva: {message}");
    }
    catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
    {
        // With standard error gone too, the exit code is all that can be said.
    }

    return (int)code;
}
