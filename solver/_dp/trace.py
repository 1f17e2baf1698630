"""A finished run: the answer for callers, and every table for those who explain it."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from solver._base.graph import NumberedGraph
from solver._decomposition.nice import Node
from solver._decomposition.tree import Decomposition
from solver._dp.engine import child_rows
from solver._dp.recurrence import Recurrence
from solver._dp.tables import Table, Tables
from solver._minors.patterns import Pattern


@dataclass(frozen=True, eq=False)
class Trace:
    """All that the engine computed. Vertices are numbers, and nodes positions in `nodes`."""

    recurrence: Recurrence[Any]
    tables: Tables[Any]
    winners: Sequence[int]  # each node's row in the solution found
    pattern: Pattern | None  # None for rules that solve some other problem
    title: str  # text: the problem's name

    @property
    def graph(self) -> NumberedGraph:
        return self.recurrence.graph

    @property
    def nodes(self) -> list[Node]:
        return self.recurrence.nodes

    @property
    def optimum(self) -> int | None:
        """None if the root has no accepted row. `solve` returns no such run, but a check may."""
        return self.tables[-1].costs[self.winners[-1]] if self.winners else None

    @property
    def first_empty(self) -> int | None:
        """The first node that has no row."""
        return next((t for t, table in enumerate(self.tables) if not len(table.states)), None)

    def children(self, t: int) -> list[Table[Any]]:
        return [self.tables[child] for child in self.nodes[t].children]

    def sources(self, t: int, row: int) -> tuple[int, ...]:
        """The row of each child that this row came from."""
        shared = self.tables.shared
        return child_rows(shared[t].origins[row], [shared[c] for c in self.nodes[t].children])

    def name(self, v: int) -> str:
        return self.graph.name(v)

    @cached_property
    def chosen(self) -> frozenset[int]:
        """The vertices that the winning rows pay for."""
        path = zip(self.tables.shared, self.tables.bases, self.winners, strict=False)
        costs = [table.costs[row] + base for table, base, row in path]
        return frozenset(
            node.vertex
            for node, cost, below in zip(self.nodes[1:], costs[1:], costs, strict=False)
            if cost > below and node.vertex >= 0
        )

    @cached_property
    def parents(self) -> dict[int, int]:
        return {child: t for t, node in enumerate(self.nodes) for child in node.children}


@dataclass(frozen=True, eq=False)
class Run:
    """What `solve` returns."""

    size: int  # the least number of vertices to delete
    deletion_set: frozenset[Hashable]  # one such set, of the caller's own vertices
    width: int  # of the decomposition used; not always the treewidth
    pattern: str
    form: str
    reduce: bool
    decomposition: Decomposition = field(repr=False)
    _trace: Trace = field(repr=False)
