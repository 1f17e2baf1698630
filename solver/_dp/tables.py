"""The tables of a run. Nodes whose tables differ only by a constant cost share one copy."""

from collections.abc import Iterator, Sequence
from typing import Generic, NamedTuple, overload

from solver._dp.recurrence import State


class StoredTable(NamedTuple, Generic[State]):
    states: Sequence[State]
    costs: Sequence[int]
    origins: Sequence[int]  # the child's row; at a join, left row × right rows + right row
    rank_dropped: int


class _Raised(Sequence[int]):
    """Costs with a constant added, without copying them."""

    __slots__ = ("_base", "_costs")

    def __init__(self, costs: Sequence[int], base: int) -> None:
        self._costs, self._base = costs, base

    def __len__(self) -> int:
        return len(self._costs)

    def __iter__(self) -> Iterator[int]:
        # Costs that are not whole numbers have no base.
        return map(self._base.__add__, self._costs) if self._base else iter(self._costs)

    @overload
    def __getitem__(self, row: int) -> int: ...
    @overload
    def __getitem__(self, row: slice) -> list[int]: ...
    def __getitem__(self, row: int | slice) -> int | list[int]:
        if isinstance(row, slice):
            return [cost + self._base for cost in self._costs[row]]
        return self._costs[row] + self._base

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)


class Tables(Sequence[StoredTable[State]]):
    """The table of node t is `shared[t]` with `bases[t]` added to every cost."""

    def __init__(self) -> None:
        self.shared: list[StoredTable[State]] = []
        self.bases: list[int] = []

    def __len__(self) -> int:
        return len(self.shared)

    @overload
    def __getitem__(self, t: int) -> StoredTable[State]: ...
    @overload
    def __getitem__(self, t: slice) -> list[StoredTable[State]]: ...
    def __getitem__(self, t: int | slice) -> StoredTable[State] | list[StoredTable[State]]:
        if isinstance(t, slice):
            return [self[index] for index in range(len(self))[t]]
        states, costs, origins, rank_dropped = self.shared[t]
        return StoredTable(states, _Raised(costs, self.bases[t]), origins, rank_dropped)
