#!/usr/bin/env python3
"""A small certifying kernelizer: python3 producer.py CERT < GRAPH > KERNEL

It reads a PACE graph, with or without a "% k" line. It applies Rule 1 to
vertices, Rule 2, and one rule that is not in the paper. See producers.md.
"""
import sys


def read_pace(lines):
    """Returns the out-neighbours of each vertex, and the budget or None."""
    budget, rows = None, []
    for line in lines:
        words = line.split()
        if words[:2] == ["%", "k"]:
            budget = int(words[2])
        elif not line.startswith("%"):
            rows.append([int(word) for word in words])
    n = rows[0][0]
    return {v: set(rows[v] if v < len(rows) else ()) for v in range(1, n + 1)}, budget


class Reducer:
    """Changes a graph, and says each change in the certificate."""

    def __init__(self, out, budget, certificate):
        self.out, self.budget, self.certificate = out, budget, certificate
        self.into = {v: set() for v in out}
        for v, heads in out.items():
            for head in heads:
                self.into[head].add(v)
        self.deleted = 0

    def say(self, *tokens):
        print(*tokens, file=self.certificate)

    def arcs(self):
        return sum(map(len, self.out.values()))

    def remove(self, v):
        for head in self.out.pop(v):
            self.into[head].discard(v)
        for tail in self.into.pop(v):
            self.out[tail].discard(v)

    def delete(self, v):
        self.remove(v)
        self.deleted += 1

    def bypass(self, v):
        tails, heads = set(self.into[v]), set(self.out[v])
        self.remove(v)
        for tail in tails:
            self.out[tail] |= heads
        for head in heads:
            self.into[head] |= tails

    def reduce(self, v):
        """Applies the first rule that fits v, and tells whether one did."""
        tails, heads = self.into[v], self.out[v]
        partners = sorted(tails & heads)
        if v in heads:
            self.say("loop", v)
            self.delete(v)
        elif not tails or not heads:
            self.say("drop", v)
            self.remove(v)
        elif len(tails) == 1:
            self.say("bypass in", v, *tails)
            self.bypass(v)
        elif len(heads) == 1:
            self.say("bypass out", v, *heads)
            self.bypass(v)
        elif self.budget is not None and 0 <= self.budget - self.deleted < len(partners):
            # Sparing v would mean deleting every partner, and they are more than k.
            self.say("force other", v, len(partners))
            for partner in partners:
                self.say("walk", v, partner)
            self.delete(v)
        else:
            return False
        return True

    def run(self):
        """Writes the certificate, and returns the kernel's lines."""
        self.say("pdfvs-certificate 1")
        self.say("input", len(self.out), self.arcs())
        if self.budget is not None:
            self.say("budget", self.budget)
        while any([self.reduce(v) for v in sorted(self.out)]):
            pass

        if self.budget is None:
            comment, value, conclusion = "offset", self.deleted, "same-optimum"
        else:
            comment, value = "k", self.budget - self.deleted
            conclusion = "equivalent" if value >= 0 else "no graph"
        number = {v: i for i, v in enumerate(sorted(self.out), 1)}
        self.say("stage reduced", len(number), self.arcs(), value)
        self.say("vertices", *number)
        self.say("conclude", conclusion)
        rows = [" ".join(str(number[head]) for head in sorted(self.out[v])) for v in number]
        return [f"% {comment} {value}", f"{len(number)} {self.arcs()} 0", *rows]


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    graph, k = read_pace(sys.stdin)
    with open(sys.argv[1], "w") as file:
        print(*Reducer(graph, k, file).run(), sep="\n")
