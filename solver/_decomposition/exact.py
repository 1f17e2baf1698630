"""Deciding the treewidth of a small graph from the bottom up (after Tamaki, 2017).

A connected set C is *feasible* if it can be eliminated first within the width. That is so exactly
when C has at most `width` neighbours and, for some v in C, each component of C − v is feasible.
Where the width is too small there are few such sets, so this search is quick to say no.
"""

from collections.abc import Sequence

from solver._base.bits import bits

Order = tuple[int, ...]


def order_by_blocks(neighbours: Sequence[int], width: int, effort: int) -> list[int] | bool:
    """Answers as `order_within` does; `effort` counts the pairs of sets compared."""
    everyone = (1 << len(neighbours)) - 1
    # Any one vertex can be left to the last.
    last = 1 << max(range(len(neighbours)), key=lambda v: neighbours[v].bit_count())
    # For each v: unions of feasible sets that touch v but not each other, with their neighbours.
    unions: list[dict[int, tuple[int, Order]]] = [{0: (0, ())} for _ in neighbours]
    pending: list[tuple[int, int, Order]] = [
        (1 << v, around, (v,))
        for v, around in enumerate(neighbours)
        if around.bit_count() <= width and 1 << v != last
    ]
    feasible = {block: order for block, _, order in pending}
    while pending:
        block, border, order = pending.pop()
        if (everyone ^ block).bit_count() <= width + 1:
            return [*order, *bits(everyone ^ block)]
        closed = block | border
        for v in bits(border & ~last):
            effort -= len(unions[v])
            if effort < 0:
                return True
            grown = {
                union | block: (rim | border, before + order)
                for union, (rim, before) in unions[v].items()
                if not union & closed and (rim | border).bit_count() <= width + 1
            }
            unions[v] |= grown
            for union, (rim, before) in grown.items():
                larger = union | 1 << v
                around = (rim | neighbours[v]) & ~larger
                if around.bit_count() <= width and larger not in feasible:
                    feasible[larger] = (*before, v)
                    pending.append((larger, around, feasible[larger]))
    # The feasible sets may still cover all but the last vertex between them.
    whole: list[int] = []
    for block in sorted(feasible, key=int.bit_count, reverse=True):
        if block & everyone == block:
            everyone ^= block
            whole += feasible[block]
            if any(neighbours[v] & everyone & ~last for v in bits(block)):
                return False
    return everyone == last and [*whole, *bits(last)]
