#!/usr/bin/env python3
"""Writes families of quantified problems on few variables, each in rungs of growing size, into the folder given.

Even rungs are unsatisfiable and odd rungs satisfiable, each for a reason that is worked out here without a solver.
"""
import itertools
import math
import pathlib
import random
import sys
from fractions import Fraction

RUNGS = 8
FAMILIES = []


def family(make):
    FAMILIES.append(make)


def number(value):
    value = Fraction(value)
    text = f"{abs(value.numerator)}" if value.denominator == 1 else f"(/ {abs(value.numerator)} {value.denominator})"
    return f"(- {text})" if value < 0 else text


def total(coefficients, names):
    return "(+ 0 " + " ".join(f"(* {number(c)} {name})" for c, name in zip(coefficients, names) if c) + ")"


def names_of(letter, count):
    return [f"{letter}{index}" for index in range(count)]


def bound(names, sort="Int"):
    return "(" + " ".join(f"({name} {sort})" for name in names) + ")"


def declared(names, sort):
    return "".join(f"(declare-const {name} {sort})\n" for name in names)


def each(texts):
    return " ".join(texts)


def coprime(dice, to, low, high):
    return next(n for n in iter(lambda: dice.randrange(low, high), None) if math.gcd(n, to) == 1)


@family
def postage(rung, sat, dice):
    """The least amount that an envelope with room for so many stamps cannot carry."""
    room = 6 + 5 * rung
    values = [1] + sorted(dice.randrange(room**k // 3**k + 2, room**k // 2**k + 4) for k in (1, 2, 3))
    paid = {0}
    for _ in range(room):
        paid |= {amount + value for amount in paid for value in values}
    gap = next(amount for amount in itertools.count() if amount not in paid)
    n = names_of("n", len(values))
    return f"""(declare-const v Int)
(assert (<= 0 v {gap - 1 + sat}))
(assert (forall {bound(n)} (=> (and {each(f"(>= {k} 0)" for k in n)} (<= (+ {each(n)}) {room}))
  (distinct v {total(values, n)}))))"""


@family
def gaps(rung, sat, dice):
    """Is some point of a circle far from the first multiples of an angle?"""
    count = 10 * 3**rung
    turn = dice.randrange(20 * count, 40 * count)
    step = coprime(dice, turn, turn // 4, turn // 2)
    points = sorted(k * step % turn for k in range(count + 1)) + [turn]
    reach = Fraction(max(b - a for a, b in zip(points, points[1:])), 2 * turn) - Fraction(sat, 7 * turn)
    return f"""(declare-const x Real)
(assert (forall ((k Int) (m Int)) (=> (<= 0 k {count})
  (not (<= {number(-reach)} (- x (* {number(Fraction(step, turn))} k) m) {number(reach)})))))"""


@family
def runners(rung, sat, dice):
    """The lonely runner: with speeds 1 to n, all are 1/(n + 1) from the start at some time, and never further."""
    count, less = 4 + 6 * rung, "<" if sat else "<="
    far = Fraction(1, count + 1)
    return "(declare-const t Real)\n" + "\n".join(
        f"(assert (forall ((k Int)) (not ({less} {number(-far)} (- (* {speed} t) k) {number(far)}))))"
        for speed in range(1, count + 1))


@family
def bricks(rung, sat, dice):
    """Boxes at the points of a sheared lattice fill space, unless they are a little short."""
    size = 2 + rung
    sides = [Fraction(dice.randrange(5, 40), dice.randrange(2, 9)) for _ in range(size)]
    rows = [[sides[i] if i == j else Fraction(dice.randrange(-20, 20), 7) * (j < i) for j in range(size)] for i in range(size)]
    for _ in range(2 * size):
        (a, b), times = dice.sample(range(size), 2), dice.choice([-2, -1, 1, 2])
        for row in rows:
            row[a] += times * row[b]
    sides[dice.randrange(size)] -= Fraction(sat, 100)
    x, n = names_of("x", size), names_of("n", size)
    inside = each(f"(<= 0 (- {x[i]} {total(rows[i], n)}) {number(sides[i])})" for i in range(size))
    return f"{declared(x, 'Real')}(assert (forall {bound(n)} (not (and {inside}))))"


@family
def magic(rung, sat, dice):
    """Is there an offset with which a multiplication and a shift divide all words by a constant?"""
    bits = 8 + 4 * rung
    divisor = dice.randrange(5, 10 * 2**rung) | 1

    def fits(shift):
        factor, last = 2**shift // divisor, 2**bits - 1
        ends = [0, divisor - 1, last, last - last % divisor, last - last % divisor - 1]
        slack = [(x // divisor << shift) - factor * x for x in ends]
        return max(slack) - min(slack) < 2**shift

    shift = next(shift for shift in itertools.count(1) if fits(shift)) - 1 + sat
    return f"""(declare-const offset Int)
(assert (forall ((x Int)) (=> (<= 0 x {2**bits - 1})
  (= (div (+ (* {2**shift // divisor} x) offset) {2**shift}) (div x {divisor})))))"""


@family
def sieve(rung, sat, dice):
    """Jacobsthal's function: can one residue class for each of the first primes strike out a whole interval?"""
    primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31][:rung + 4]
    longest = [9, 13, 21, 25, 33, 39, 45, 57][rung]
    r = names_of("r", len(primes))
    struck = each(f"(= (mod (+ x {shift}) {p}) 0)" for shift, p in zip(r, primes))
    return f"{declared(r, 'Int')}(assert (forall ((x Int)) (=> (<= 1 x {longest + 1 - sat}) (or {struck}))))"


@family
def catalan(rung, sat, dice):
    """The step function behind Catalan's (2a)! (2b)! / (a! b! (a + b)!) is never negative, unless a step is delayed."""
    a = dice.randrange(3 * 2**rung, 6 * 2**rung)
    b = coprime(dice, a, a + 1, 2 * a)
    return f"""(declare-const c Real)
(assert ({"<=" if sat else "<"} c 0))
(assert (forall ((x Real)) (>= (+ (to_int (+ (* {2 * a} x) c)) (to_int (* {2 * b} x)))
  (+ (to_int (* {a} x)) (to_int (* {b} x)) (to_int (* {a + b} x))))))"""


@family
def takeaway(rung, sat, dice):
    """Two players take up to so many counters in turn. The second wins in so many rounds from a multiple of one more."""
    rounds, most = 2 + 2 * rung, dice.randrange(3, 20 * 2**rung)
    game = f"(= heap (+ {each(f'a{k} b{k}' for k in range(rounds))}))"
    for k in range(rounds):
        game = f"(forall ((a{k} Int)) (=> (<= 1 a{k} {most}) (exists ((b{k} Int)) (and (<= 1 b{k} {most}) {game}))))"
    return f"(declare-const heap Int)\n(assert (distinct heap {rounds * (most + 1) + sat}))\n(assert {game})"


@family
def fraenkel(rung, sat, dice):
    """Beatty sequences with the densities 2^k / (2^n - 1) can be shifted to cover the integers, and thinner ones cannot."""
    count = 2 + (rung + 1) // 2
    rates = [Fraction(2**count - 1, 2**k) for k in range(count)]
    rates[0] += 1 - sat
    s = names_of("s", count)
    hit = each(f"(exists ((n Int)) (= v (to_int (+ {shift} (* {number(rate)} n)))))" for shift, rate in zip(s, rates))
    return f"{declared(s, 'Real')}(assert (forall ((v Int)) (or {hit})))"


@family
def sampling(rung, sat, dice):
    """Can a sampler's phase be set so that every sample falls into the open part of a shutter's cycle?"""
    unit = Fraction(dice.randrange(3, 30), dice.randrange(3, 30))
    cycle = dice.randrange(10 * 4**rung, 20 * 4**rung)
    period = coprime(dice, cycle, cycle, 3 * cycle)
    return f"""(declare-const phase Real)
(assert (forall ((k Int)) (=> (>= k 0) (exists ((j Int))
  ({"<=" if sat else "<"} 0 (- (+ phase (* {number(period * unit)} k)) (* {number(cycle * unit)} j))
    {number((cycle - 1) * unit)})))))"""


@family
def change(rung, sat, dice):
    """The least amount that two kinds of coin pay in two ways is the product of their values, whatever large coin is added."""
    a = dice.randrange(10 * 2**rung, 20 * 2**rung)
    values = [a, coprime(dice, a, a + 1, 2 * a)]
    least = values[0] * values[1]
    values.append(least + dice.randrange(1, a))
    m, n = names_of("m", 3), names_of("n", 3)
    return f"""(declare-const limit Int)
(assert (>= limit {least - sat}))
(assert (forall {bound(m + n)} (=> (and {each(f"(>= {k} 0)" for k in m + n)} (= {total(values, m)} {total(values, n)})
  (<= {total(values, m)} limit)) (= m0 n0))))"""


@family
def exchange(rung, sat, dice):
    """The least fee for which no amount gains by a round trip through other currencies, each rounded to the nearest cent."""
    scale = 10 * 3**rung
    worth = [dice.randrange(scale, 3 * scale) for _ in range(3)]
    rates = [Fraction(a, b) for a, b in zip(worth, worth[1:] + worth[:1])]
    term = "x"
    for rate in rates:
        term = f"(to_int (+ (* {number(rate)} {term}) 0.5))"

    def gain(start):
        amount = start
        for rate in rates:
            amount = (2 * amount * rate.numerator + rate.denominator) // (2 * rate.denominator)
        return amount - start

    best = max(map(gain, range(min(worth[1] * worth[2], 300_000))))
    return f"""(declare-const fee Real)
(assert ({"<=" if sat else "<"} fee {best}))
(assert (forall ((x Int)) (=> (<= 0 x {min(worth[1] * worth[2], 300_000) - 1}) (<= (- {term} fee) x))))"""


@family
def packs(rung, sat, dice):
    """Packs hold two kinds of goods. Is some order in a square beyond a threshold impossible to fill?"""
    size = 4 + 3 * rung
    kinds = [(size, 0), (0, size + 1), (size + 1, 2), (3, size + 2), (size - 1, size - 2)]
    side = 4 * size * size
    rows = [1] + [0] * side
    for across, up in kinds:
        for _ in range(side // size if up == 0 else 1):
            for y in range(up, side + 1):
                rows[y] = (rows[y] | rows[y - up] << across) & ((2 << side) - 1)
    last = max(min(y, (~row & ((2 << side) - 1)).bit_length() - 1) for y, row in enumerate(rows))
    n = names_of("n", len(kinds))
    return f"""(declare-const x Int)
(declare-const y Int)
(assert (and (<= {last + 1 - sat} x {side}) (<= {last + 1 - sat} y {side})))
(assert (forall {bound(n)} (=> (and {each(f"(>= {k} 0)" for k in n)})
  (or (distinct x {total([k[0] for k in kinds], n)}) (distinct y {total([k[1] for k in kinds], n)})))))"""


@family
def slots(rung, sat, dice):
    """Messages with harmonic periods take whole slots. They fit exactly if their shares add up to one at most."""
    periods = dice.choice([[2, 2], [3, 3, 3]])
    while len(periods) < 5 + 3 * rung:
        periods.sort()
        periods += [2 * periods.pop(dice.randrange((len(periods) + 1) // 2))] * 2
    periods += [max(periods)] * (1 - sat)
    o = names_of("o", len(periods))
    return declared(o, "Int") + "\n".join(
        f"(assert (forall ((j Int) (k Int)) (distinct (+ {o[a]} (* {periods[a]} j)) (+ {o[b]} (* {periods[b]} k)))))"
        for a, b in itertools.combinations(range(len(o)), 2))


def main(folder):
    for make, rung in itertools.product(FAMILIES, range(RUNGS)):
        path = pathlib.Path(folder, make.__name__, f"{make.__name__}-{rung}.smt2")
        path.parent.mkdir(parents=True, exist_ok=True)
        body = make(rung, rung % 2, random.Random(path.stem))
        status = "sat" if rung % 2 else "unsat"
        path.write_text(f"; {make.__doc__}\n(set-logic ALL)\n(set-info :status {status})\n{body}\n(check-sat)\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
