"""The result of comparing two sets of tables on one decomposition."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from solver._dp.partial_solution import PartialSolution
from solver._dp.problem import Amount
from solver._dp.row_parts import RowParts
from solver._solve.run import Run


@dataclass(frozen=True)
class Difference:
    kind: Literal["missing", "extra", "cost"]
    row: RowParts
    expected: Amount | None  # the cost on the trusted side
    found: Amount | None
    words: str  # with the markup of `solver._base.text`
    proof: PartialSolution | None
    # A row of each child: those that made a false row, or that should have made a lacking one.
    sources: Sequence[RowParts] = ()


@dataclass(frozen=True)
class Comparison:
    run: Run  # the one to show
    differences: Mapping[int, Sequence[Difference]]  # by node; only those that differ
    compared: frozenset[int]
    first: int | None  # a differing node whose children agree
    summary: str
    agrees: bool
    sides: tuple[str, str]  # what to call the expected and the found tables
    optima: tuple[Amount | None, Amount | None] | None = None  # expected, found; not of a file

    @property
    def wrong_optimum(self) -> bool:
        return self.optima is not None and self.optima[0] != self.optima[1]
