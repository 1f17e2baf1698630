"""A node's rows as cells, and partial solutions as paint."""

from collections.abc import Iterable, Sequence, Set
from functools import cached_property
from itertools import combinations

from explorer._scenes.data import Cell, Column, LegendEntry, Paint, Reference, Row, Status, Text
from solver._base.text import notation
from solver._dp.explanation import NodeExplanation
from solver._dp.partial_solution import PartialSolution
from solver._dp.recurrence import RowView
from solver._dp.trace import Trace
from solver._labelled.families.base import DELETED, Label

PAGE = 50
_SORTED_ROWS = 1_500  # a longer table comes in the order in which it was made
_FAMILY_COLOURS = 5


class Legend:
    def __init__(self, trace: Trace, strangers: Iterable[RowView] = ()) -> None:
        """`strangers` are rows from elsewhere, whose labels may not occur in the run."""
        labels = {label.name: (label, family) for label, family in trace.recurrence.legend()}
        for view in strangers:
            for label in (*view.labels.values(), *view.marks.values()):
                labels.setdefault(label.name, (label, 0))
        self.index = {name: position for position, name in enumerate(labels)}
        self.entries: list[LegendEntry] = [
            {
                "symbol": notation(label.symbol),
                "meaning": notation(label.meaning),
                "colour": "deleted" if family < 0 else f"family{family % _FAMILY_COLOURS}",
            }
            for label, family in labels.values()
        ]

    def position(self, label: Label | None) -> int | None:
        return None if label is None else self.index.get(label.name)

    def paint(self, witness: PartialSolution, shown: Set[int]) -> Paint:
        labels = {v: self.position(label) for v, label in witness.labels.items() if v in shown}
        deleted = witness.chosen | {v for v, label in witness.labels.items() if label is DELETED}
        blocks: list[list[int]] = [[] for _ in set(witness.blocks.values())]
        for v, block in witness.blocks.items():
            blocks[block] += [v] * (v in shown)
        return {
            "labels": [(v, label) for v, label in labels.items() if label is not None],
            "marks": [
                (u, v, position)
                for (u, v), mark in witness.marks.items()
                if u in shown and v in shown and (position := self.position(mark)) is not None
            ],
            "deleted": sorted(deleted & shown),
            "blocks": blocks,
            "ties": sorted(witness.apex_neighbours & shown),
        }


class Sheet:
    """The columns of one node's table, and each of its rows spelled out in them."""

    def __init__(self, trace: Trace, t: int, legend: Legend, strangers: Sequence[RowView]) -> None:
        self.trace, self.t, self.legend = trace, t, legend
        self.explanation = explanation = NodeExplanation(trace, t)
        self.star = trace.winners[t] if trace.winners else None
        self._rows: dict[int, Row] = {}
        bag = trace.nodes[t].bag
        stride = len(explanation.rows) // _SORTED_ROWS + 1
        views = [*map(explanation.view, range(0, len(explanation.rows), stride)), *strangers]
        self._vertices = bag if any(view.labels for view in views) else ()
        self._place = {v: position for position, v in enumerate(self._vertices)}
        self._edges = sorted({pair for view in views for pair in view.marks})
        if stride > 1 and not {"r0", "b0"}.isdisjoint(legend.index):  # the sample may miss some
            self._edges = [
                (u, v)
                for u, v in combinations(bag, 2)
                if v == len(trace.graph) or v in trace.graph.neighbours[u]
            ]
        self._has_text = any(view.text for view in views)
        self._has_apex = len(trace.graph) in bag
        self._has_partition = any(view.partition is not None for view in views)
        self._counters = list(views[0].counters) if views else []

    @property
    def columns(self) -> list[Column]:
        name = self.trace.name
        columns: list[Column] = [{"kind": "vertex", "head": name(v)} for v in self._vertices]
        columns += [{"kind": "edge", "head": f"{name(u)}–{name(v)}"} for u, v in self._edges]
        if self._has_text:
            columns.append({"kind": "text", "head": "state"})
        if self._has_apex:
            columns.append({"kind": "text", "head": notation("s_[0] = 1")})
        columns += [{"kind": "number", "head": counter} for counter in self._counters]
        if self._has_partition:
            columns.append({"kind": "partition", "head": "partition"})
        return columns

    def cells(self, view: RowView) -> list[Cell]:
        position = self.legend.position
        cells: list[Cell] = [position(view.labels.get(v)) for v in self._vertices]
        cells += [position(view.marks.get(pair)) for pair in self._edges]
        if self._has_text:
            cells.append(view.text)
        if self._has_apex:
            cells.append(" ".join(map(self.trace.name, sorted(view.apex_neighbours))))
        cells += [view.counters.get(counter) for counter in self._counters]
        if self._has_partition:
            cells.append([[self._place[v] for v in block] for block in view.partition or ()])
        return cells

    def spell(self, number: int) -> Row:
        explanation = self.explanation
        state, cost, _, drop = explanation.rows[number]
        status: Status = "stored"
        if drop:
            status = "rank" if drop.by_rank else "pruned"
        elif self.t == len(self.trace.nodes) - 1 and not self.trace.recurrence.accepts(state):
            status = "rejected"
        return Row(number, self.cells(explanation.view(number)), cost, status)

    def reference(self, number: int) -> Reference:
        if number not in self._rows:
            self._rows[number] = self.spell(number)
        return Reference(self.t, self._rows[number])

    @cached_property
    def order(self) -> list[int]:
        """Equal labels together. The starred row leads a table of several pages."""
        numbers = list(range(len(self.explanation.rows)))
        if len(numbers) <= _SORTED_ROWS:
            numbers.sort(key=self._sort_key)
        if len(numbers) > PAGE and self.star is not None:
            numbers.insert(0, numbers.pop(numbers.index(self.star)))
        return numbers

    def _sort_key(self, number: int) -> tuple[object, ...]:
        row = self.reference(number).row
        width = len(self._vertices) + len(self._edges)
        labels = [cell if isinstance(cell, int) else -1 for cell in row.cells[:width]]
        view = self.explanation.view(number)
        rest = sorted(view.apex_neighbours), list(view.counters.values())
        return labels, rest, -len(view.partition or ()), row.cost, row.status != "stored", view.text

    def partition(self, blocks: Iterable[Iterable[int]]) -> Text:
        spelled = ("{" + ",".join(map(self.trace.name, block)) + "}" for block in blocks)
        return "".join(spelled) or "∅"
