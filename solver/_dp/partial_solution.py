"""The partial solution behind a row, read off the rows that it came from."""

from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache

from solver._dp.recurrence import RowView
from solver._dp.trace import Trace
from solver._labelled.families.base import Label
from solver._labelled.forms.recurrence import LabelledRecurrence
from solver._minors.subdivisions import induced, long_cycles


@dataclass
class PartialSolution:
    """A forgotten vertex or edge has the label with which it left its bag."""

    labels: dict[int, Label] = field(default_factory=dict)
    marks: dict[tuple[int, int], Label] = field(default_factory=dict)
    blocks: dict[int, int] = field(default_factory=dict)  # vertex -> block of the row's partition
    apex_neighbours: set[int] = field(default_factory=set)
    chosen: set[int] = field(default_factory=set)  # the vertices paid for

    @classmethod
    def of_bag(cls, view: RowView) -> "PartialSolution":
        blocks = {v: index for index, block in enumerate(view.partition or ()) for v in block}
        return cls(dict(view.labels), dict(view.marks), blocks, set(view.apex_neighbours))

    def recall(self, v: int, view: RowView) -> None:
        """Add a vertex from the last row that held it."""
        if v in view.labels:
            self.labels[v] = view.labels[v]
        self.marks |= {pair: mark for pair, mark in view.marks.items() if v in pair}
        self.apex_neighbours |= view.apex_neighbours & {v}
        for block in view.partition or ():
            if v in block and (mates := [u for u in block if u in self.blocks]):
                self.blocks[v] = self.blocks[mates[0]]


class PartialSolutions:
    """With `reach`, only that many nodes below a row are read, whatever the size of the graph."""

    def __init__(self, trace: Trace, reach: int | None = None) -> None:
        self.trace = trace
        self.reach = len(trace.nodes) if reach is None else reach
        self._viewer = lru_cache(2_000)(trace.recurrence.viewer)
        self.view = lru_cache(50_000)(self._view)

    def _view(self, t: int, row: int) -> RowView:
        return self._viewer(t)(self.trace.tables[t].states[row])

    def of_stored(self, t: int, row: int) -> PartialSolution:
        cost = self.trace.tables[t].costs[row]
        return self.of(t, self.view(t, row), cost, self.trace.sources(t, row))

    def of(self, t: int, view: RowView, cost: int, sources: Iterable[int]) -> PartialSolution:
        """For any row that the rule of node t makes from these child rows, stored or not."""
        trace, witness = self.trace, PartialSolution.of_bag(view)
        queue = deque([(t, cost, tuple(sources))])
        for _ in range(self.reach):
            if not queue:
                break
            t, cost, rows = queue.popleft()
            node = trace.nodes[t]
            for child, row in zip(node.children, rows, strict=True):
                below = trace.tables[child].costs[row]
                if node.kind != "join" and cost > below:
                    witness.chosen.add(node.vertex)
                if node.kind == "forget":
                    witness.recall(node.vertex, self.view(child, row))
                queue.append((child, below, trace.sources(child, row)))
        return witness

    def forbidden_cycle(self, t: int, sources: Iterable[int]) -> list[int] | None:
        """The cycle that node t would close by keeping its vertex, or by joining these rows."""
        program, node = self.trace.recurrence, self.trace.nodes[t]
        if (
            not isinstance(program, LabelledRecurrence)
            or program.apex
            or not program.form.connected
        ):
            return None
        family = program.form.connected
        kept = {node.vertex} - {-1}
        for child, row in zip(node.children, sources, strict=True):
            labels = self.of_stored(child, row).labels
            kept |= {v for v, label in labels.items() if label in family.labels}
        graph = induced(self.trace.graph.neighbours, kept)
        return next(long_cycles(graph, family.shortest_forbidden_cycle), None)
