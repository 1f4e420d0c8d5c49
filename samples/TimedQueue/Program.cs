// The reachable states of a timed system with a counter, by iterating to a fixed point.
// A sensor queues a reading every 3 to 4 seconds. Every 10 seconds a radio sends all the readings that wait.
// How long does the queue get?
using SmtRva;

var (sensor, radio, queue) = (Symbol.Real("sensor"), Symbol.Real("radio"), Symbol.Int("queue"));
var (nextSensor, nextRadio, nextQueue) = (Symbol.Real("sensor'"), Symbol.Real("radio'"), Symbol.Int("queue'"));

var wait = nextSensor >= sensor & (nextSensor - sensor).EqualTo(nextRadio - radio) & nextQueue.EqualTo(queue)
    & nextSensor <= 4 & nextRadio <= 10;
var read = sensor >= 3 & nextSensor.EqualTo(0) & nextRadio.EqualTo(radio) & nextQueue.EqualTo(queue + 1);
var send = radio.EqualTo(10) & nextRadio.EqualTo(0) & nextSensor.EqualTo(sensor) & nextQueue.EqualTo(0);
VectorSet[] steps = [VectorSet.Of(wait), VectorSet.Of(read), VectorSet.Of(send)];

var reached = VectorSet.Of(sensor.EqualTo(0) & radio.EqualTo(0) & queue.EqualTo(0));
for (var round = 1; ; round++)
{
    var next = steps.Aggregate(reached, (states, step) => states.Union(Successors(states, step)));
    if (next.SetEquals(reached))
    {
        Console.WriteLine($"Fixed point after {round} rounds: {reached}");
        break;
    }

    reached = next;
}

var longest = reached.Supremum(queue).Value!.Value;
var full = reached.Where(queue.EqualTo(longest));
Console.WriteLine($"The queue holds at most {longest} readings.");
Console.WriteLine($"It is that long no sooner than {full.Infimum(radio).Value} s after a transmission, as in {full.Sample()}.");

// The solver confirms the bound in another way: this invariant is preserved by every step.
var solver = new SmtSolver();
solver.Assert(Invariant(sensor, radio, queue) & (wait | read | send) & !Invariant(nextSensor, nextRadio, nextQueue));
Console.WriteLine($"A step that breaks the invariant: {solver.Check()}");

VectorSet Successors(VectorSet states, VectorSet step) => states.Intersect(step)
    .Project([nextSensor, nextRadio, nextQueue])
    .Rename((nextSensor, sensor), (nextRadio, radio), (nextQueue, queue));

static Condition Invariant(Expression sensor, Expression radio, Expression queue) =>
    0 <= sensor & 0 <= radio & radio <= 10 & (queue.EqualTo(0) | (3 * (queue - 1)) + sensor <= radio);
