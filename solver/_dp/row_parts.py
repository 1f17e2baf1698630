"""A row without its cost, made of parts that every renderer knows.

The parts are plain, sorted values, so they are also the key by which two tables are compared.
"""

from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

from solver._base.text import name as as_name

Pair = tuple[int, int]  # an edge, the smaller end first
Blocks = tuple[tuple[int, ...], ...]  # a partition of vertices


class Part(NamedTuple):
    """A part that an algorithm names itself."""

    kind: Literal["text", "neighbours", "number"]
    name: str  # in files
    head: str  # text, above its column
    value: Any = None  # of "neighbours": the bag vertices that the row joins to `hub`
    hub: int = -1


def text_part(text: str) -> Part:
    """For a state that has no labels."""
    return Part("text", "state", "state", text)


def number_part(name: str, value: int) -> Part:
    """For a counter that a user names."""
    return Part("number", name, as_name(name), value)


class RowParts(NamedTuple):
    labels: tuple[tuple[int, str], ...] = ()  # by the names in the vocabulary
    edge_labels: tuple[tuple[Pair, str], ...] = ()
    partition: Blocks | None = None  # None: these rows hold no partition
    extras: tuple[Part, ...] = ()

    def added_edges(self) -> Iterator[Pair]:
        """Edges that the graph does not have."""
        for part in self.extras:
            if part.kind == "neighbours":
                yield from ((v, part.hub) for v in part.value)

    def without_partition(self) -> "RowParts":
        """The same for all rows of one entry."""
        return self._replace(partition=None)

    def entry(self) -> tuple["RowParts", frozenset[int]]:
        """The same for rows that differ only in how they partition the same vertices."""
        return self.without_partition(), frozenset().union(*self.partition or ())

    def sort_key(self) -> tuple[object, ...]:
        return self.labels, self.edge_labels, self.partition or (), self.extras
