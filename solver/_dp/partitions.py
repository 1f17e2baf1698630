"""Partitions and the operations of Bodlaender, Cygan, Kratsch and Nederlof on them.

A partition of U is a sorted tuple of bit masks, one per block. p ⊓ q, the *meet*, merges the
blocks of p and q that overlap.
"""

from collections.abc import Iterator

Partition = tuple[int, ...]


def glue(p: Partition, members: int) -> Partition:
    """Make one block of `members` and every block that it touches. New members are inserted."""
    apart = []
    for block in p:
        if block & members:
            members |= block
        else:
            apart.append(block)
    apart.append(members)
    apart.sort()
    return tuple(apart)


def project(p: Partition, members: int) -> Partition:
    """Remove `members`; a block may vanish."""
    return tuple(sorted([rest for block in p if (rest := block & ~members)]))


def meet(p: Partition, q: Partition) -> Partition:
    """Both are partitions of the same set."""
    for block in q:
        if block & block - 1 and block not in p:
            p = glue(p, block)
    return p


def closes_no_cycle(p: Partition, q: Partition) -> bool:
    return len(meet(p, q)) == len(p) + len(q) - sum(p).bit_count()


def connects(p: Partition, q: Partition) -> bool:
    return len(meet(p, q)) <= 1


def all_partitions(universe: int) -> Iterator[Partition]:
    """Every partition of the mask, starting with the one into single vertices."""
    if not universe:
        yield ()
        return
    member = 1 << universe.bit_length() - 1
    for p in all_partitions(universe ^ member):
        yield glue(p, member)
        for block in p:
            yield glue(p, block | member)
