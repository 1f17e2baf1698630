"""A row without its cost, made of parts that every renderer knows.

The parts are plain, sorted values, so they are also the key by which two tables are compared.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import Any, Literal, NamedTuple

from solver._base.text import name as as_name

Pair = tuple[int, int]  # an edge, the smaller end first
Blocks = tuple[tuple[int, ...], ...]  # a partition of vertices


class Picture(ABC):
    """A small graph that stands for a row's past. Pictures with equal keys mean the same."""

    size: int  # how many things it stands for; rows are listed by it
    measure: str  # what those things are, as the head of a column

    @abstractmethod
    def graph(self) -> tuple[int, Sequence[Pair]]:
        """How many nameless vertices it has, which are −1, −2, …, and its edges."""

    @abstractmethod
    def key(self) -> Hashable: ...

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Picture) and self.key() == other.key()

    def __hash__(self) -> int:
        return hash(self.key())

    def __lt__(self, other: "Picture") -> bool:
        return self.size < other.size

    def words(self, name: Callable[[int], str]) -> str:
        """For where no picture can stand. The nameless vertices are ◦1, ◦2, …."""
        nameless, edges = self.graph()
        lone = sorted(set(range(-nameless, 0)).difference(*edges), reverse=True)
        groups = [*(edge[::-1] if edge[0] < 0 else edge for edge in edges), *zip(lone)]
        spelled = ("–".join(f"◦{-v}" if v < 0 else name(v) for v in group) for group in groups)
        return ", ".join(spelled) or "nothing"


class Part(NamedTuple):
    """A part that an algorithm names itself."""

    kind: Literal["text", "neighbours", "number", "picture"]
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
