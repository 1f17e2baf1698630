"""Rows as plain values, so that tables from any source can be compared."""

from collections.abc import Mapping, Sequence, Set
from typing import NamedTuple, Protocol

from solver._dp.partial_solution import PartialSolution
from solver._dp.recurrence import RowView
from solver._dp.vocabulary import Vocabulary
from solver._minors.patterns import Pattern

Blocks = tuple[tuple[int, ...], ...]


class Key(NamedTuple):
    """A row without its cost. Labels go by name, and every part but the counters is sorted."""

    labels: tuple[tuple[int, str], ...] = ()
    marks: tuple[tuple[tuple[int, int], str], ...] = ()
    partition: Blocks = ()
    ties: tuple[int, ...] = ()  # where s_0 = 1
    counters: tuple[tuple[str, int], ...] = ()

    @classmethod
    def of(cls, view: RowView) -> "Key":
        return cls(
            tuple(sorted((v, label.name) for v, label in view.labels.items())),
            tuple(sorted((pair, mark.name) for pair, mark in view.marks.items())),
            view.partition or (),
            tuple(sorted(view.apex_neighbours)),
            tuple(view.counters.items()),
        )

    def view(self, vocabulary: Vocabulary) -> RowView:
        labels, marks, counters = dict(self.labels), dict(self.marks), dict(self.counters)
        return vocabulary.row(labels, marks, self.partition, frozenset(self.ties), counters)

    @property
    def entry(self) -> "Key":
        return self._replace(partition=())


def counter_names(pattern: Pattern) -> list[str]:
    """The paper form counts vertices, edges, any triangles, then any other families' vertices."""
    families = pattern.families(0)
    triangles = any(family.shortest_forbidden_cycle == 4 for family in families)
    return ["i", "j", "ℓ", "m"][: 2 + triangles + (len(families) > 1)]


Costs = Mapping[Key, int]


class Tables(Protocol):
    def table(self, t: int) -> Costs: ...

    def sources(self, t: int, key: Key) -> Sequence[RowView]:
        """The child rows behind a row, where they are known."""


class Truth(Tables, Protocol):
    """Complete tables: every row that a partial solution has, at its least cost."""

    def witness(self, t: int, key: Key) -> PartialSolution: ...

    def optimal(self, t: int) -> Set[Key]:
        """The rows that some minimum solution of the whole graph passes through."""
