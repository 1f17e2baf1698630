"""Diamonds: two triangles on a common edge, the *chord*. The other two vertices are the *tips*.

The paper gives the labels only. When the first triangle closes, one row is made for each of its
edges that might be the chord.
"""

from collections.abc import Iterator, Set

from solver._labelled.families.base import Accept, Entry, Family, Label, Refuse, Slot, Why, group

OPEN = Label("a0", "a_[0]", "in a diamond, and still to be in a new triangle", needs=1)
CLOSED = Label("a1", "a_[1]", "in a diamond, with all its triangles")
UNUSED = Label("b0", "b_[0]", "diamond edge that is in no triangle yet")
CHORD = Label("b1", "b_[1]", "a diamond's chord, with one of its two triangles")
USED = Label("b2", "b_[2]", "diamond edge that has all its triangles")


class Diamond(Family):
    title = "a diamond"
    labels = (OPEN, CLOSED)
    marks = (UNUSED, CHORD, USED)
    sees_component = True
    joins_by_component = True

    def introduce(self, entry: Entry, v: Slot) -> Iterator[Accept | Refuse]:
        around, members = entry.neighbours[v], entry.component(v)
        closed = [u for u in sorted(around) if entry.label[u] is CLOSED]
        edges = entry.edges_within(members)
        chords = [e for e in edges if entry.mark[e] is CHORD]
        if closed:
            yield Refuse(f"{v} cannot be in a diamond: no new edge may reach {group(closed)}")
        elif chords and around != set(chords[0]):
            x, y = chords[0]
            yield Refuse(f"the diamond on the chord {x}–{y} lacks only a tip on just that edge")
        elif chords or (len(members), len(edges)) == (4, 5):
            why = Why(f"{v} completes a diamond", f"vertices ↦ {CLOSED};  edges ↦ {USED}")
            yield Accept(dict.fromkeys(members, CLOSED), why, dict.fromkeys(edges, USED))
        elif len(members) > 3:
            yield Refuse(f"{group(members)} would be connected, but are no part of a diamond")
        elif len(edges) < 3:
            words = f"{v} is chosen for a diamond that has no triangle yet"
            yield Accept({v: OPEN}, Why(words, f"{v} ↦ {OPEN};  its edges ↦ {UNUSED}"))
        else:
            for x, y in edges:
                words = f"{v} closes a diamond's first triangle, with {x}–{y} as the chord"
                why = Why(words, f"{x}–{y} ↦ {CHORD};  other edges ↦ {USED};  tip ↦ {CLOSED}")
                label = dict.fromkeys(members, CLOSED) | {x: OPEN, y: OPEN}
                yield Accept(label, why, dict.fromkeys(edges, USED) | {(x, y): CHORD})

    def join(self, left: Entry, right: Entry, cell: Set[Slot]) -> Accept | Refuse:
        edges = left.edges_within(cell)
        t1, t2 = _triangles_found(left, cell), _triangles_found(right, cell)
        in_bag = len(left.triangles_within(cell))
        total = t1 + t2 - in_bag
        words = f"the diamond at {group(cell)} has {t1} + {t2} − {in_bag} = {total} triangles"
        why = Why(words + " of 2", "triangles′ + triangles″ − triangles in the bag ≤ 2")
        if total > 2:
            return Refuse(f"{words}, and a diamond has 2")
        if total == 2:
            return Accept(dict.fromkeys(cell, CLOSED), why, dict.fromkeys(edges, USED))
        if in_bag and any(left.mark[e] is not right.mark[e] for e in edges):
            return Refuse(f"the sides choose different chords in the triangle {group(cell)}")
        ahead = left if t1 >= t2 else right
        return Accept({u: ahead.label[u] for u in cell}, why, {e: ahead.mark[e] for e in edges})


def _triangles_found(side: Entry, cell: Set[Slot]) -> int:
    if all(side.label[u] is CLOSED for u in cell):
        return 2
    return int(any(side.mark[e] is CHORD for e in side.edges_within(cell)))
