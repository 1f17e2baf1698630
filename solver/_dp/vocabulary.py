"""From label names, as users' rules and files give them, to rows like ours."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations

from solver._base.graph import NumberedGraph
from solver._base.text import printable
from solver._dp.recurrence import RowView
from solver._labelled.families.base import DELETED, Label
from solver._minors.patterns import Pattern


class Vocabulary:
    """A pattern's labels, if there is a pattern. Any other name gets a label when it is met."""

    def __init__(
        self,
        graph: NumberedGraph,
        pattern: Pattern | None,
        meanings: Mapping[str, str] | None = None,
    ) -> None:
        self.graph, self.pattern, self.meanings = graph, pattern, meanings or {}
        largest = max(map(len, graph.neighbours), default=0)
        families = pattern.families(largest) if pattern else []
        self.labels = {DELETED.name: DELETED} if pattern else {}
        self.labels |= {label.name: label for family in families for label in family.labels}
        self.marks = {mark.name: mark for family in families for mark in family.marks}
        self.position = {DELETED: -1} | {
            label: index
            for index, family in enumerate(families)
            for label in (*family.labels, *family.marks)
        }
        self.partitioned = {
            label for f in families if f.shortest_forbidden_cycle for label in f.labels
        }
        self._first_mark = {label: f.marks[0] for f in families if f.marks for label in f.labels}

    def row(
        self,
        labels: Mapping[int, str],
        marks: Mapping[tuple[int, int], str],
        blocks: Iterable[Iterable[int]] | None,
        apex_neighbours: frozenset[int] = frozenset(),
        counters: Mapping[str, int] | None = None,
    ) -> RowView:
        """An edge that should have a label and is given none has its family's first."""
        label = {v: self._named(labels[v], self.labels) for v in sorted(labels)}
        mark = {
            (u, v): first
            for u, v in combinations([v for v in label if label[v] in self._first_mark], 2)
            if (first := self._first_mark[label[u]]) is self._first_mark[label[v]]
            and (u in apex_neighbours if v == len(self.graph) else v in self.graph.neighbours[u])
        }
        for (u, v), name in marks.items():
            pair, given = (min(u, v), max(u, v)), self._named(name, self.marks)
            # The paper gives r = 0 to the edges of deleted vertices too.
            if pair in mark or given not in self._first_mark.values():
                mark[pair] = given
        partition = tuple(sorted(filter(None, (tuple(sorted(block)) for block in blocks or ()))))
        shown = partition or (self.partitioned if self.pattern else blocks is not None)
        return RowView(label, mark, partition if shown else None, apex_neighbours, counters or {})

    def legend(self) -> Sequence[tuple[Label, int]]:
        order = {name: index for index, name in enumerate(() if self.pattern else self.meanings)}
        return [
            (label, self.position.get(label, -(label.name == DELETED.name)))
            for known in (self.labels, self.marks)
            for label in sorted(known.values(), key=lambda label: order.get(label.name, len(order)))
        ]

    def _named(self, name: str, known: dict[str, Label]) -> Label:
        if name not in known:
            text = printable(name)
            known[name] = Label(text, text, printable(self.meanings.get(name, "")))
        return known[name]
