"""Sets of small numbers as the bits of an integer."""

from collections.abc import Iterable, Iterator


def bits(mask: int) -> Iterator[int]:
    """The positions of the 1 bits, lowest first."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def mask_of(members: Iterable[int]) -> int:
    return sum([1 << member for member in members])


def subsets(members: int) -> Iterator[int]:
    subset = members
    while subset:
        yield subset
        subset = subset - 1 & members
    yield 0
