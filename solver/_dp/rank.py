"""Rank reduction over GF(2) (Bodlaender, Cygan, Kratsch and Nederlof, 2015).

The cut matrix has a row per partition of U and a column per cut of U whose left side holds the
first vertex. An entry is 1 when no block crosses the cut. A basis of the rows, taken greedily in
the form's order, represents them all, and has at most 2^(|U|−1) members.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver._base.bits import bits
from solver._base.progress import report
from solver._dp.partitions import Partition, closes_no_cycle, connects

# Every row has a 1 for the cut that splits nothing, so rows that sum to 0 are even in number.
FEWEST_DEPENDENT = 4
_CELLS_AT_ONCE = 1 << 18
_ROWS_AT_ONCE = 128


class Fit(NamedTuple):
    """When a partition p fits a future q, and the order of elimination that is safe for that."""

    test: Callable[[Partition, Partition], bool]
    words: str  # as in "A row fits if <words>"
    order: Callable[[Partition, int], tuple[object, ...]]  # of a partition and its cost
    order_words: str


def _more_blocks_first(partition: Partition, cost: int) -> tuple[int, int, Partition]:
    """More blocks first, then cheaper first.

    Cost alone is wrong. Extend a future q that fits p until p ⊓ q is a spanning tree of the
    blocks. Some kept p′, no later in the order, also connects with q. But q can connect at
    most blocks(p) blocks and p′ has at least that many, so p′ closes no cycle and costs no more.
    """
    return -len(partition), cost, partition


NO_CYCLE = Fit(
    closes_no_cycle,
    "the two together close no cycle",
    _more_blocks_first,
    "more blocks come first, then cheaper",
)
# For entries whose rows all cost the same.
ONE_BLOCK = Fit(connects, "the two together are one block", _more_blocks_first, "any order will do")
ONE_BLOCK_WEIGHTED = ONE_BLOCK._replace(
    order=lambda partition, cost: (cost, -len(partition), partition),
    order_words="cheaper comes first",
)


def cuts(members: Sequence[int]) -> NDArray[np.uint64]:
    """The right side of each cut, as a mask."""
    sides = np.zeros(1, dtype=np.uint64)
    for member in members[1:]:
        sides = np.concatenate([sides, sides | np.uint64(1 << member)])
    return sides


def cut_matrix(partitions: Sequence[Partition], sides: NDArray[np.uint64]) -> NDArray[np.bool_]:
    matrix = np.ones((len(partitions), len(sides)), dtype=np.bool_)
    depth = max(map(len, partitions))
    padded = np.array([p + (0,) * (depth - len(p)) for p in partitions], dtype=np.uint64)
    for block in padded.T[:, :, None]:
        on_right = block & sides
        matrix &= (on_right == 0) | (on_right == block)
    return matrix


def _packed_rows(partitions: Sequence[Partition]) -> Iterator[NDArray[np.uint8]]:
    """The cut matrix, made a few rows at a time."""
    sides = cuts(list(bits(sum(partitions[0]))))
    step = min(max(_CELLS_AT_ONCE // len(sides), 1), _ROWS_AT_ONCE)
    for start in range(0, len(partitions), step):
        yield from np.packbits(cut_matrix(partitions[start : start + step], sides), axis=1)
        report("reducing by rank")


def dependent_rows(partitions: Sequence[Partition]) -> dict[int, tuple[int, ...]]:
    """For each row that is a sum of earlier kept rows, the positions of those rows."""
    basis: dict[int, tuple[int, int]] = {}  # leading bit -> vector, and the rows summed in it
    dependent = {}
    for index, packed in enumerate(_packed_rows(partitions)):
        vector, summed = int.from_bytes(packed.tobytes()), 0
        while pivot := basis.get(vector.bit_length()):
            vector ^= pivot[0]
            summed ^= pivot[1]
        if vector:
            basis[vector.bit_length()] = vector, summed | 1 << index
        else:
            dependent[index] = tuple(bits(summed))
    return dependent


def why_none_dropped(reduce: bool, shared: str = "labels") -> str:
    """`shared` names what the rows of one entry have in common."""
    if not reduce:
        return "Rank reduction is switched off, so every partition is stored."
    return (
        f"This run drops no row. That takes {FEWEST_DEPENDENT} or more partitions with equal "
        f"{shared} whose rows in the cut matrix sum to zero, and no table here has them."
    )
