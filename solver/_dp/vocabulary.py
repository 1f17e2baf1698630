"""The labels and other parts that an algorithm's rows are made of."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from solver._base.graph import NumberedGraph
from solver._base.text import printable
from solver._dp.row_parts import Pair, Part, Picture, RowParts

CHOSEN = "S"  # the label of a vertex in the solution


@dataclass(frozen=True)
class LabelEntry:
    """A line of the legend."""

    symbol: str  # with `_[…]` for subscripts
    meaning: str
    group: int = 0  # labels of one group share a colour; −1 is that of the solution


@dataclass
class Vocabulary:
    """Labels go by name. One that is not listed is added when a row brings it."""

    graph: NumberedGraph
    labels: dict[str, LabelEntry] = field(default_factory=dict)
    edge_labels: dict[str, LabelEntry] = field(default_factory=dict)
    # A row's partition covers the vertices with these labels. None: rows say what they cover.
    partitioned: frozenset[str] | None = None
    partitioned_words: str = "vertices"
    # By vertex label: the label of an edge between two such vertices, if a row gives it none.
    default_edge_label: Mapping[str, str] = field(default_factory=dict)
    extras: Sequence[Part] = ()  # those that every row has, without values
    # From a bag and a graph as a `Picture` gives it, to the picture that a file means by that.
    read_picture: Callable[[Sequence[int], int, Sequence[Pair]], Picture] | None = None
    numbers_are_labels: bool = False  # so one that is not listed is a wrong row, not a wrong file
    meanings: Mapping[str, str] = field(default_factory=dict)  # of labels yet to be met

    def __post_init__(self) -> None:
        self.listed = frozenset([*self.labels, *self.edge_labels])

    def row(
        self,
        labels: Mapping[int, str],
        edge_labels: Mapping[Pair, str],
        blocks: Iterable[Iterable[int]] | None,
        extras: Iterable[Part] = (),
    ) -> RowParts:
        """The parts of a row that a user's rules or file give, in any order."""
        label = {v: self._named(labels[v], self.labels) for v in sorted(labels)}
        partition = tuple(sorted(filter(None, (tuple(sorted(block)) for block in blocks or ()))))
        has_partition = blocks is not None if self.partitioned is None else self.partitioned
        parts = RowParts(
            tuple(label.items()), (), partition if partition or has_partition else None, (*extras,)
        )
        default, added = self.default_edge_label, set(parts.added_edges())
        marked = {
            (u, v): default[label[u]]
            for u, v in combinations([v for v in label if label[v] in default], 2)
            if default[label[u]] == default[label[v]]
            and ((u, v) in added or v in self.graph.neighbours[u])
        }
        for (u, v), name in edge_labels.items():
            pair, given = (min(u, v), max(u, v)), self._named(name, self.edge_labels)
            # A default label on any other edge, such as one of a deleted vertex, says nothing.
            if pair in marked or given not in default.values():
                marked[pair] = given
        return parts._replace(edge_labels=tuple(sorted(marked.items())))

    def legend(self) -> dict[str, LabelEntry]:
        """Edge labels last. Those that were not listed follow the order of `meanings`."""
        place = {name: index for index, name in enumerate(() if self.listed else self.meanings)}
        return {
            name: known[name]
            for known in (self.labels, self.edge_labels)
            for name in sorted(known, key=lambda name: place.get(name, len(place)))
        }

    def label(self, name: str, of_edge: bool = False) -> str:
        """A label that a solution brings."""
        return self._named(name, self.edge_labels if of_edge else self.labels)

    def _named(self, name: str, known: dict[str, LabelEntry]) -> str:
        text = name if name in known else printable(name)
        if text not in known:
            meaning = printable(self.meanings.get(name, ""))
            order = [
                other for other in dict.fromkeys([*self.meanings, *known, name]) if other != CHOSEN
            ]
            known[text] = LabelEntry(text, meaning, -1 if text == CHOSEN else order.index(name))
        return text
