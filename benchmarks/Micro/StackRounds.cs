using System.Diagnostics;
using SmtRva.Solver;

namespace SmtRva.Benchmarks;

/// <summary>
/// Rounds of push, assert, check and pop, each about a new amount, over the last amounts that four coins cannot pay.
/// </summary>
internal static class StackRounds
{
    private const string Bottom = """
        (define-fun payable ((n Int)) Bool
          (exists ((a Int) (b Int) (c Int) (d Int))
            (and (>= a 0) (>= b 0) (>= c 0) (>= d 0) (= n (+ (* 349 a) (* 433 b) (* 521 c) (* 607 d))))))
        (declare-const v Int)
        (assert (not (payable v)))
        (assert (forall ((w Int)) (=> (> w (+ v 3000)) (payable w))))
        (check-sat)
        """;

    public static void Print()
    {
        var interpreter = new Interpreter(TextWriter.Null, TextWriter.Null, new());
        var first = Time(interpreter, Bottom);
        Console.WriteLine("| rounds | time | per round | live heap |\n|---|---:|---:|---:|");
        Console.WriteLine($"| the first check | {first.TotalMilliseconds:N0} ms | | {Heap()} |");
        foreach (var (start, end) in new[] { (0, 200), (200, 25_000), (25_000, 50_000), (50_000, 75_000), (75_000, 100_000) })
        {
            var time = Time(interpreter, string.Concat(Enumerable.Range(start, end - start).Select(Round)));
            var each = time.TotalMicroseconds / (end - start);
            Console.WriteLine($"| {start + 1:N0} to {end:N0} | {time.TotalMilliseconds:N0} ms | {each:N0} µs | {Heap()} |");
        }

        Console.WriteLine(
            $"\n{interpreter.Statistics["sat-answers"]:N0} sat, {interpreter.Statistics["unsat-answers"]:N0} unsat");
    }

    private static string Round(int index)
    {
        var amount = index * 7919L % 100_003;
        return $"(push 1)(assert (<= {amount} v {amount + 2}))(check-sat)(pop 1)";
    }

    private static TimeSpan Time(Interpreter interpreter, string script)
    {
        var clock = Stopwatch.StartNew();
        interpreter.Run(new StringReader(script));
        return clock.Elapsed;
    }

    private static string Heap() => $"{GC.GetTotalMemory(forceFullCollection: true) >> 20} MB";
}
