"""What the engine needs of a dynamic program, and what an explanation needs besides.

A table maps states to least costs. A *move* is a new state with what it adds to the cost of the
child row, or to the sum of both child rows at a join. Nodes are named by their position t.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar

from solver._base.graph import NumberedGraph
from solver._decomposition.nice import Node
from solver._labelled.families.base import Label

State = TypeVar("State", bound=Hashable)


class Outcome(NamedTuple, Generic[State]):
    """A move with its reason, or a refusal."""

    state: State | None
    added: int
    words: str  # text: a clause without capital or full stop
    formula: str = ""  # text
    refused: bool = False
    closes_cycle: bool = False


class Drop(NamedTuple, Generic[State]):
    """Why a row that the rules made is not stored."""

    by_rank: bool
    words: str = ""  # for pruning: wording with slots, as a family's
    others: tuple[State, ...] = ()  # the rows that it is the sum of, or the row that beats it


@dataclass(frozen=True)
class RowView:
    """A state spelled out, on numbered vertices."""

    labels: Mapping[int, Label]
    marks: Mapping[tuple[int, int], Label] = field(default_factory=dict)
    partition: tuple[tuple[int, ...], ...] | None = None  # None: this program has no partitions
    apex_neighbours: frozenset[int] = frozenset()  # where s_0 = 1
    counters: Mapping[str, int] = field(default_factory=dict)
    text: str = ""  # for a state that has no labels


class Recurrence(ABC, Generic[State]):
    graph: NumberedGraph
    nodes: list[Node]

    @abstractmethod
    def leaf(self, t: int) -> Iterable[tuple[State, int]]: ...

    @abstractmethod
    def moves(self, t: int) -> Callable[[State], Iterable[tuple[State, int]]]:
        """The rule of an introduce or forget node."""

    @abstractmethod
    def join_key(self, t: int) -> Callable[[State], Hashable]:
        """Only rows with equal keys meet at a join."""

    @abstractmethod
    def merges(
        self, t: int, key: Hashable
    ) -> Callable[[State, State], Iterable[tuple[State, int]]]:
        """The rule of a join, for rows with this key."""

    def rows_to_drop(self, t: int, costs: Mapping[State, int]) -> dict[State, Drop[State]]:
        """The rows that need not be stored."""
        return {}

    def accepts(self, state: State) -> bool:
        """Whether a row of the root stands for a solution."""
        return True

    @abstractmethod
    def outcomes(self, t: int) -> Callable[..., Iterable[Outcome[State]]]:
        """The node's rule once more, with reasons and refusals; it takes a state per child."""

    @abstractmethod
    def viewer(self, t: int) -> Callable[[State], RowView]: ...

    @abstractmethod
    def legend(self) -> Sequence[tuple[Label, int]]:
        """Every label, edge labels last, with the position of its family (−1: deleted)."""

    def wording(self, t: int, words: str) -> str:
        """The text of a `Drop`'s words at this node."""
        return words
