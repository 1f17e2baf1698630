"""Paws: a triangle of three *corners*, one of which carries the *leaf*.

The paper gives the labels only. When a triangle closes before it has its leaf, one row is made
for each corner that might get it.
"""

from collections.abc import Iterable, Iterator, Sequence, Set

from solver._labelled.families.base import Accept, Entry, Family, Label, Refuse, Slot, Why, group

BARE = Label("c0", "c_[0]", "corner of a paw, triangle still open, no leaf", needs=1)
LEAFED = Label("c1", "c_[1]", "corner of a paw, triangle still open, has the leaf", needs=1)
WAITING = Label("dw", "d_[w]", "corner of a paw, triangle closed, waiting for the leaf", needs=1)
FULL = Label("df", "d_[f]", "corner of a paw, triangle closed, needs nothing more")
LOOSE = Label("l0", "ℓ_[0]", "leaf of a paw, waiting for its corner", needs=1, role=1)
ATTACHED = Label("l1", "ℓ_[1]", "leaf of a paw, attached to its corner", role=1)
_OPEN = (BARE, LEAFED)
_LEAVES = (LOOSE, ATTACHED)


class Paw(Family):
    title = "a paw"
    labels = (BARE, LEAFED, WAITING, FULL, LOOSE, ATTACHED)
    sees_component = True
    joins_by_component = True

    def introduce(self, entry: Entry, v: Slot) -> Iterator[Accept | Refuse]:
        yield from self._as_corner(entry, v)
        yield self._as_leaf(entry, v)

    def _as_corner(self, entry: Entry, v: Slot) -> Iterator[Accept | Refuse]:
        others = entry.component(v) - {v}
        corners = _having(entry, others, *_OPEN)
        leaves = _having(entry, entry.neighbours[v], LOOSE)
        leaf_count = len(leaves) + len(_having(entry, corners, LEAFED))
        busy = _having(entry, entry.neighbours[v], WAITING, FULL, ATTACHED)
        attach = dict.fromkeys(leaves, ATTACHED)
        triangle = [v, *corners]
        if busy:
            yield Refuse(f"{v} cannot be a paw's corner: no new corner may touch {group(busy)}")
        elif len(entry.edges_within(triangle)) != {1: 0, 2: 1, 3: 3}.get(len(triangle)):
            yield Refuse(f"the corners {group(triangle)} are no part of one triangle")
        elif leaf_count > 1:
            yield Refuse(f"with {v} as a corner the paw would have {leaf_count} leaves")
        elif len(triangle) < 3:
            label = LEAFED if leaves else BARE
            words = f"{v} becomes a paw's corner" + (
                f" with the leaf {leaves[0]}" if leaves else ""
            )
            yield Accept({v: label} | attach, Why(words, f"{v} ↦ {label}"))
        elif leaf_count:
            words = f"{v} closes a triangle with {group(corners)}, and the paw is whole"
            yield Accept(dict.fromkeys(triangle, FULL) | attach, Why(words, f"corners ↦ {FULL}"))
        else:
            for hub in triangle:
                words = f"{v} closes a triangle with {group(corners)}; {hub} is to get the leaf"
                why = Why(words, f"{hub} ↦ {WAITING};  other corners ↦ {FULL}")
                yield Accept(dict.fromkeys(triangle, FULL) | {hub: WAITING}, why)

    def _as_leaf(self, entry: Entry, v: Slot) -> Accept | Refuse:
        around = sorted(entry.neighbours[v])
        if not around:
            words = f"{v} becomes a paw's leaf and waits for its corner"
            return Accept({v: LOOSE}, Why(words, f"{v} ↦ {LOOSE}"))
        if len(around) > 1:
            return Refuse(f"{v} cannot be a paw's leaf: it is next to {group(around)}")
        (z,) = around
        before = entry.label[z]
        if before not in (BARE, WAITING) or _having(entry, entry.neighbours[z] - {v}, LEAFED):
            return Refuse(f"{v} cannot be a paw's leaf: {z} is no corner that still lacks one")
        after = FULL if before is WAITING else LEAFED
        why = Why(f"{v} becomes the leaf at {z}", f"{v} ↦ {ATTACHED};  {z}: {before} ↦ {after}")
        return Accept({v: ATTACHED, z: after}, why)

    def join(self, left: Entry, right: Entry, cell: Set[Slot]) -> Accept | Refuse:
        leaves = _having(left, cell, *_LEAVES)
        corners = sorted(cell - set(leaves))
        if not corners:
            return self._join_leaf(left, right, leaves[0])
        left_closed, right_closed = (side.label[corners[0]] not in _OPEN for side in (left, right))
        if left_closed + right_closed - (len(corners) == 3) > 1:
            return Refuse(f"each side closes a triangle of its own at {group(corners)}")
        # A leaf in the bag is on both sides; any other is new to the side that lacks it.
        if _has_leaf(left, corners) + _has_leaf(right, corners) - len(leaves) > 1:
            return Refuse(f"each side gives the paw at {group(corners)} a leaf of its own")
        ahead, behind = sorted(
            (left, right),
            key=lambda side: (side.label[corners[0]] in _OPEN, not _has_leaf(side, corners)),
        )
        label = {u: ahead.label[u] for u in cell}
        # A corner that waits for the leaf must be the one that the other side names, if any.
        named = _having(behind, corners, LEAFED, WAITING)
        if named and not _has_leaf(ahead, corners):
            if label[named[0]] is not WAITING:
                return Refuse(f"the sides disagree on whether {named[0]} carries the paw's leaf")
            if behind.label[named[0]] is LEAFED:
                label[named[0]] = FULL
        words = f"the paw at {group(corners)} gets at most one triangle and one leaf"
        return Accept(label, Why(words, "found′ + found″ − found in the bag ≤ 1"))

    def _join_leaf(self, left: Entry, right: Entry, v: Slot) -> Accept | Refuse:
        corners = (left.label[v] is ATTACHED) + (right.label[v] is ATTACHED)
        if corners > 1:
            return Refuse(f"the leaf {v} would hang on a different paw on each side")
        words = f"the leaf {v} {'has' if corners else 'still waits for'} its corner"
        why = Why(words, f"{ATTACHED} on at most one side")
        return Accept({v: ATTACHED if corners else LOOSE}, why)


def _having(entry: Entry, vertices: Iterable[Slot], *labels: Label) -> list[Slot]:
    return [u for u in sorted(vertices) if entry.label[u] in labels]


def _has_leaf(side: Entry, corners: Sequence[Slot]) -> bool:
    """A corner that waits is never forgotten, so closed corners without one have their leaf."""
    labels = {side.label[u] for u in corners}
    return LEAFED in labels or labels == {FULL}
