#!/usr/bin/env python3
"""Writes scheduling problems that are too wide for automata, with constraints that defeat projection.

    python3 benchmarks/periodic-tasks.py FOLDER

Each task runs once in a repeating frame, at an offset and on one of two processors. Some pairs of tasks interfere.
If such a pair shares a processor, both gaps between its tasks must be roomy: that length, and every greater one,
can be filled exactly with background jobs of a few given lengths.

The least roomy gap, g, comes from dynamic programming, and the answers follow from it. Tasks have six colours, and
only tasks of different colours interfere, so three slots g apart on each processor fit a frame of 3g. Five tasks
interfere with one another, so three of them share a processor, and no shorter frame will do.
"""

import itertools
import pathlib
import random
import sys

COLOURS = 6
CLIQUE = 5
PARTNERS = 5  # How many others a task interferes with, on average.
TASKS = 30
JOB_LENGTHS = [(68, 73, 80, 91), (53, 67, 79, 97, 109), (101, 127, 151, 173), (127, 163, 199, 241)]


def least_roomy_gap(lengths):
    """One more than the Frobenius number: the start of the first long enough run of lengths that can be filled."""
    fillable = [True]
    while len(fillable) < min(lengths) or not all(fillable[-min(lengths):]):
        fillable.append(any(length <= len(fillable) and fillable[-length] for length in lengths))
    return len(fillable) - min(lengths)


def interfering_pairs(tasks, dice):
    colours = list(range(CLIQUE)) + [dice.randrange(COLOURS) for _ in range(tasks - CLIQUE)]
    names = dice.sample(range(tasks), tasks)
    return sorted(
        sorted((names[i], names[j]))
        for i, j in itertools.combinations(range(tasks), 2)
        if j < CLIQUE or (colours[i] != colours[j] and dice.random() < PARTNERS / tasks))


def script(tasks, lengths, status):
    frame = 3 * least_roomy_gap(lengths) - (status == "unsat")
    counts = " ".join(f"(n{length} Int)" for length in lengths)
    natural = " ".join(f"(>= n{length} 0)" for length in lengths)
    total = " ".join(f"(* {length} n{length})" for length in lengths)
    yield "(set-logic LIA)"
    yield f"(set-info :status {status})"
    yield f"(define-fun fillable ((t Int)) Bool (exists ({counts}) (and {natural} (= t (+ {total})))))"
    yield "(define-fun roomy ((gap Int)) Bool (forall ((t Int)) (=> (>= t gap) (fillable t))))"
    yield f"(define-fun before ((a Int) (b Int)) Bool (and (roomy (- b a)) (roomy (- (+ a {frame}) b))))"
    for task in range(tasks):
        yield f"(declare-const offset{task} Int)"
        yield f"(declare-const first{task} Bool)"
        yield f"(assert (and (<= 0 offset{task}) (< offset{task} {frame})))"
    for i, j in interfering_pairs(tasks, random.Random(tasks * sum(lengths))):
        yield f"(assert (or (xor first{i} first{j}) (before offset{i} offset{j}) (before offset{j} offset{i})))"
    yield "(check-sat)"


def main():
    if len(sys.argv) != 2 or sys.argv[1].startswith("-"):
        sys.exit(__doc__)
    folder = pathlib.Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    for lengths, status in itertools.product(JOB_LENGTHS, ["sat", "unsat"]):
        name = "-".join(map(str, ["tasks", TASKS, "jobs", *lengths, status]))
        (folder / f"{name}.smt2").write_text("\n".join(script(TASKS, lengths, status)) + "\n", encoding="ascii")


if __name__ == "__main__":
    main()
