"""A computation laid open: the graph, the nodes, each node's rows, and the solution.

Vertices are numbers, and nodes are positions in `nodes`. This is all that is shown or checked,
whichever algorithm ran. Tables that were read from a file are a trace with no recurrence.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence, Set
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, cast

from solver._base.graph import NumberedGraph
from solver._decomposition.nice import NiceNode, step_name
from solver._dp.attempts import child_rows
from solver._dp.method import Method
from solver._dp.problem import Amount, Problem
from solver._dp.recurrence import Recurrence
from solver._dp.row_parts import RowParts
from solver._dp.tables import StoredTable, Tables
from solver._dp.vocabulary import LabelEntry, Vocabulary


@dataclass(frozen=True, eq=False)
class Trace:
    problem: Problem
    method: Method
    vocabulary: Vocabulary
    graph: NumberedGraph  # with any auxiliary vertices
    nodes: list[NiceNode]
    tables: Tables[Any]
    winners: Sequence[int] = ()  # each node's row in the solution found; empty if there is none
    recurrence: Recurrence[Any] | None = None  # None: the states are `RowParts`, with no origins
    missing: Set[int] = frozenset()  # the nodes whose table a file leaves out

    @property
    def value(self) -> Amount | None:
        """None if the root has no accepted row. `solve` returns no such run, but a check may."""
        return self.amount(self.cost(-1, self.winners[-1])) if self.winners else None

    def amount(self, cost: int) -> Amount:
        """Every cost comes through here before it is shown, written or compared across runs."""
        return self.recurrence.amount(cost) if self.recurrence else cost

    def size(self, t: int) -> int:
        return len(self.tables.shared[t].states)

    def rows_held(self) -> int:
        """With whatever else the recurrence holds, counted in rows."""
        extra = self.recurrence.extra_rows if self.recurrence else 0
        return sum(map(self.size, range(len(self.nodes)))) + extra

    def rank_dropped(self, t: int) -> int:
        return self.tables.shared[t].rank_dropped

    def cost(self, t: int, row: int) -> int:
        return self.tables.shared[t].costs[row] + self.tables.bases[t]

    def spelling(self, t: int) -> Callable[[Hashable], RowParts]:
        """From a state of node t to its parts."""
        if self.recurrence is None:
            return lambda state: cast(RowParts, state)
        return self.recurrence.parts(t)

    def rows(self, t: int) -> list[RowParts]:
        return list(map(self.spelling(t), self.tables.shared[t].states))

    def children(self, t: int) -> list[StoredTable[Any]]:
        return [self.tables[child] for child in self.nodes[t].children]

    def sources(self, t: int, row: int) -> tuple[int, ...]:
        """The row of each child that this row came from, where that is known."""
        if self.recurrence is None:
            return ()
        shared = self.tables.shared
        return child_rows(shared[t].origins[row], [shared[c] for c in self.nodes[t].children])

    def chooses(self, t: int, source: int, state: Hashable, cost: int) -> bool:
        """Whether making this row from that of its one child puts the vertex in the solution."""
        before, added = self.tables.shared[t - 1].states[source], cost - self.cost(t - 1, source)
        return self.recurrence is not None and self.recurrence.chooses(t, before, state, added)

    @cached_property
    def chosen(self) -> frozenset[int]:
        """The vertices that the winning rows put in the solution."""
        if self.recurrence is None or not self.winners:
            return frozenset()
        chooses, found = self.recurrence.chooses, []
        before, below = None, 0  # of the node before, which is always the last child
        path = zip(self.nodes, self.tables.shared, self.tables.bases, self.winners, strict=True)
        for t, ((_, _, v, _), (states, costs, _, _), base, row) in enumerate(path):
            state, cost = states[row], costs[row] + base
            if v >= 0 and chooses(t, before, state, cost - below):
                found.append(v)
            before, below = state, cost
        return frozenset(found)

    @cached_property
    def parents(self) -> dict[int, int]:
        return {child: t for t, node in enumerate(self.nodes) for child in node.children}

    @cached_property
    def legend(self) -> dict[str, LabelEntry]:
        if self.recurrence and self.recurrence.invents_labels:
            for t in range(len(self.nodes)):
                self.rows(t)
        return self.vocabulary.legend()

    def name(self, v: int) -> str:
        return self.graph.name(v)

    def step_name(self, t: int) -> str:
        return step_name(self.graph, self.nodes, t)

    def with_aliases(self, aliases: Mapping[int, str]) -> "Trace":
        """The same trace, which calls these vertices by other names in all that it says."""
        problem, recurrence = copy(self.problem), copy(self.recurrence)
        problem.graph = graph = replace(self.graph, aliases=aliases)
        if recurrence:
            recurrence.graph = graph
        return replace(self, graph=graph, problem=problem, recurrence=recurrence)
