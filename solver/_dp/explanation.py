"""Everything that happened at one node: the rows made, beaten, refused and dropped."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cached_property, partial
from itertools import islice, repeat
from typing import NamedTuple

from solver._base.progress import paced
from solver._dp.engine import child_rows, meetings
from solver._dp.recurrence import Drop, Outcome, RowView
from solver._dp.trace import Trace

MOST_RIVALS = 12  # candidates remembered per row; all are counted, and more can be asked for

Sources = tuple[int, ...]  # a row of each child
Attempt = tuple[Sources, int, list[tuple[Hashable, int]]]  # with their cost, and the rule's moves
Meeting = tuple[Hashable, list[int], list[int]]


class Row(NamedTuple):
    state: Hashable
    cost: int
    sources: Sources
    drop: Drop[Hashable] | None  # None: the row is stored


class Candidate(NamedTuple):
    sources: Sources
    cost: int
    outcome: Outcome[Hashable]


def attempts(trace: Trace, t: int, met: Iterable[Meeting] | None = None) -> Iterator[Attempt]:
    """The rule of node t, run again. `met` are the meetings of a join, if already at hand."""
    recurrence, children = trace.recurrence, trace.children(t)
    if not children:
        yield (), 0, list(recurrence.leaf(t))
    elif len(children) == 1:
        rule, child = recurrence.moves(t), children[0]
        for row, (state, cost) in enumerate(zip(child.states, child.costs, strict=True)):
            yield (row,), cost, list(rule(state))
    else:
        left, right = children
        left_costs, right_costs = list(left.costs), list(right.costs)
        for key, left_rows, right_rows in met or meetings(recurrence, t, left, right):
            merge = recurrence.merges(t, key)
            for i in left_rows:
                for j in right_rows:
                    moves = list(merge(left.states[i], right.states[j]))
                    yield (i, j), left_costs[i] + right_costs[j], moves


class NodeExplanation:
    """Rows are numbered as in the node's table; the dropped ones follow."""

    def __init__(self, trace: Trace, t: int) -> None:
        self.trace, self.t = trace, t
        self.children = trace.children(t)
        costs: dict[Hashable, int] = {}
        cheapest: dict[Hashable, Sources] = {}
        self.rival_count: dict[Hashable, int] = {}
        self._rivals: dict[Hashable, list[Sources]] = {}
        counts, tried, dead_ends = self.rival_count, 0, 0
        for sources, base, moves in self._attempts():
            tried += 1
            if not moves:
                dead_ends += 1
            for state, added in moves:
                if state not in costs:
                    costs[state], cheapest[state], counts[state] = base + added, sources, 1
                    self._rivals[state] = [sources]
                    continue
                counts[state] += 1
                if counts[state] <= MOST_RIVALS:
                    self._rivals[state].append(sources)
                if base + added < costs[state]:
                    costs[state], cheapest[state] = base + added, sources
        self.tried = tried  # child rows, or pairs of them
        self.dead_ends = dead_ends  # those of them from which the rule made nothing
        self.made = sum(counts.values())
        table = trace.tables[t]
        self.stored = len(table.states)
        origins = [
            child_rows(origin, self.children) for origin in paced(table.origins, "tracing rows")
        ]
        drops = trace.recurrence.rows_to_drop(t, costs)
        rows = [
            *zip(table.states, table.costs, origins, repeat(None)),
            *[(state, costs[state], cheapest[state], why) for state, why in drops.items()],
        ]
        self.rows = list(map(partial(tuple.__new__, Row), rows))
        self.twins = self.made - len(costs)
        self.rank_dropped = sum([drop.by_rank for drop in drops.values()])
        self.pruned = len(drops) - self.rank_dropped

    @cached_property
    def _view(self) -> Callable[[Hashable], RowView]:
        return self.trace.recurrence.viewer(self.t)

    @cached_property
    def _outcomes(self) -> Callable[..., Iterable[Outcome[Hashable]]]:
        return self.trace.recurrence.outcomes(self.t)

    def _attempts(self) -> Iterable[Attempt]:
        if len(self.children) == 2:
            met = self._meetings
            total = sum(len(left) * len(right) for _, left, right in met)
        else:
            met, total = None, sum(len(child.states) for child in self.children)
        return paced(attempts(self.trace, self.t, met), "following the rule", total)

    @cached_property
    def _meetings(self) -> list[Meeting]:
        return list(meetings(self.trace.recurrence, self.t, *self.children))

    @cached_property
    def _partners(self) -> list[dict[int, list[int]]]:
        return [
            {row: sides[1 - side] for _, *sides in self._meetings for row in sides[side]}
            for side in (0, 1)
        ]

    @cached_property
    def row_of(self) -> dict[Hashable, int]:
        return {row.state: number for number, row in enumerate(self.rows)}

    def view(self, row: int) -> RowView:
        return self._view(self.rows[row].state)

    def all_sources(self) -> Iterator[Sources]:
        """Each child row, or each pair of rows that meets."""
        return (sources for sources, _, _ in self._attempts())

    def sources_with(self, side: int, row: int) -> list[Sources]:
        """The attempts in which this row of a child takes part."""
        if len(self.children) == 1:
            return [(row,)]
        partners = self._partners[side].get(row, [])
        return [(row, other) if side == 0 else (other, row) for other in partners]

    def attempt(self, sources: Sources) -> list[Candidate]:
        """What the rule says to these child rows, refusals included."""
        rows = list(zip(self.children, sources, strict=True))
        base = sum(table.costs[row] for table, row in rows)
        outcomes = self._outcomes(*(table.states[row] for table, row in rows))
        return [Candidate(sources, base + outcome.added, outcome) for outcome in outcomes]

    def candidates(self, row: int, most: int = MOST_RIVALS) -> list[Candidate]:
        """The ways to make this row, the one taken first, then cheapest first."""
        state, _, taken, _ = self.rows[row]
        rivals: Iterable[Sources] = self._rivals[state]
        if min(most, self.rival_count[state]) > MOST_RIVALS:
            makers = (s for s, _, moves in self._attempts() if state in dict(moves))
            rivals = islice(makers, most)
        found = [
            candidate
            for sources in dict.fromkeys([taken, *rivals])
            for candidate in self.attempt(sources)
            if not candidate.outcome.refused and candidate.outcome.state == state
        ]
        return sorted(found, key=lambda candidate: (candidate.cost, candidate.sources != taken))
