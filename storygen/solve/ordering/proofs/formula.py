"""Crossing minimisation as clauses: one Boolean for each pair of groups, and of lines in a meeting.

Two neighbours that may trade places lose nothing by standing as they did one layer before, since
their crossing can as well happen one gap later. So some best ordering has no such pair inverted,
and the model asks for that. It removes ties, and all transitivity clauses among the groups that a
layer carries over.
"""

from collections import Counter
from collections.abc import Mapping
from functools import cmp_to_key
from itertools import combinations, permutations

from storygen.solve.ordering.instance import Instance, Orders, Step

Lines = tuple[int, ...]
Above = dict[tuple[int, int], int]  # the literal for "the first stands above the second"

_TRUE = 0  # literals are CP-SAT's: variable k is k, and its negation is ~k


def formula_size(instance: Instance) -> int:
    """About how many clauses it takes."""
    return sum(len(step.lines) ** 2 * (1 + len(step.meetings)) for step in instance.steps)


class Formula:
    """The clauses of an instance, and limits on sums of their variables."""

    def __init__(self, instance: Instance) -> None:
        self.steps = instance.steps
        self.variables = 1
        self.clauses: list[tuple[int, ...]] = [(_TRUE,)]
        self.above: list[Above] = []
        self.limits: list[str] = []
        # Per pair and layer: whether the pair crosses just before it.
        self.crossings: dict[tuple[int, int], dict[int, int]] = {}
        self._changes: dict[tuple[int, int], int] = {}

        previous, earlier = Step(()), Above()
        for t, step in enumerate(self.steps):
            above = self._order_layer(step, previous, earlier)
            for pair in combinations(sorted(set(step.lines).intersection(previous.lines)), 2):
                if earlier[pair] != above[pair]:
                    self.crossings.setdefault(pair, {})[t] = self.differ(earlier[pair], above[pair])
            self.above.append(above)
            previous, earlier = step, above
        if self._changes and not instance.has_chains:
            busiest = Counter(one for one, _ in self._changes).most_common(1)[0][0]
            self.clauses.append((busiest,))  # no mirror image

    def variable(self) -> int:
        self.variables += 1
        return self.variables - 1

    def differ(self, one: int, other: int) -> int:
        """A variable that is true exactly if the two literals differ."""
        one, other = (one, other) if one >= 0 else (~one, ~other)
        if (one, other) not in self._changes:
            new = self._changes[one, other] = self.variable()
            self.clauses += [(~one, other, new), (one, ~other, new), (one, other, ~new), (~one, ~other, ~new)]
        return self._changes[one, other]

    def limit(self, terms: Mapping[int, int], most: int, unless: int | None = None) -> None:
        """Hold a weighted sum of variables to `most`."""
        enforced = "" if unless is None else f"enforcement_literal:{~unless} "
        linear = f"vars:{list(terms)} coeffs:{list(terms.values())} domain:[{-(2**50)},{most}]"
        self.limits.append(f"constraints{{{enforced}linear{{{linear}}}}}")

    def _order_layer(self, step: Step, previous: Step, earlier: Above) -> Above:
        above: Above = {}
        rank = {line: (k, place) for k, chain in enumerate(step.chains) for place, line in enumerate(chain)}
        present, known = set(step.lines), set(previous.lines)
        blocks = {frozenset(present.intersection(meeting)) for meeting in previous.meetings}
        blocks.update(frozenset((line,)) for line in known)
        members: list[list[Lines]] = [[(line,) for line in meeting] for meeting in step.meetings]
        for items in (step.groups(), *members):
            carried = [item for item in items if frozenset(item) in blocks and rank.keys().isdisjoint(item)]
            fresh = [item for item in items if item not in carried]
            self._order_items(carried, fresh, rank, above, earlier)
        return above

    def _order_items(
        self,
        carried: list[Lines],
        fresh: list[Lines],
        rank: dict[int, tuple[int, int]],
        above: Above,
        earlier: Above,
    ) -> None:
        """Order the groups of a layer, or the lines of a meeting."""
        for upper, lower in combinations(carried + fresh, 2):
            ranks = [(rank[a], rank[b]) for a in upper if a in rank for b in lower if b in rank]
            if forced := [a < b for a, b in ranks if a[0] == b[0]]:
                literal = _TRUE if forced[0] else ~_TRUE
            else:
                literal = self.variable() if fresh else earlier[upper[0], lower[0]]
            for a in upper:
                for b in lower:
                    above[a, b], above[b, a] = literal, ~literal
        if not fresh:
            return

        old, new = [item[0] for item in carried], [item[0] for item in fresh]
        for k, a in enumerate(new):
            for b, c in combinations(new[k + 1 :] + old, 2):
                cycle = above[a, b], above[b, c], above[c, a]
                if _TRUE not in cycle:
                    self.clauses.append(cycle)
                if ~_TRUE not in cycle:
                    self.clauses.append((~cycle[0], ~cycle[1], ~cycle[2]))
        # Carried items swap only if a fresh one comes between them.
        for a, b in permutations(old, 2):
            unswapped = ~earlier[a, b], above[a, b]
            if len(new) == 1:
                self.clauses += [(*unswapped, above[b, new[0]]), (*unswapped, above[new[0], a])]
                continue
            between = [self.variable() for _ in new]
            self.clauses.append((*unswapped, *between))
            for literal, c in zip(between, new, strict=True):
                self.clauses += [(~literal, above[b, c]), (~literal, above[c, a])]

    def as_text(self) -> str:
        """The model in protobuf's text format, which CP-SAT takes in far faster than calls."""
        clauses = (f"constraints{{bool_or{{literals:{list(clause)}}}}}" for clause in self.clauses)
        return "".join(["variables{domain:[0,1]}" * self.variables, *clauses, *self.limits])

    def orders(self, values: list[int]) -> Orders:
        def in_order(step: Step, above: Above) -> list[int]:
            def compare(a: int, b: int) -> int:
                literal = above[a, b]
                return -1 if (values[literal] if literal >= 0 else not values[~literal]) else 1

            return sorted(step.lines, key=cmp_to_key(compare))

        return list(map(in_order, self.steps, self.above))
