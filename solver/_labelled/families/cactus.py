"""Triangle cacti: every cycle is a triangle.

The edge label r keeps two triangles off one edge. The row's partition rules out longer cycles
(see `forms`).
"""

from collections.abc import Iterator, Set

from solver._labelled.families.base import Accept, Entry, Family, Label, Refuse, Slot, Why, edge

KEPT = Label("1", "●", "kept in a triangle cactus (the paper's s = 1)")
FREE = Label("r0", "r_[0]", "edge in no triangle so far (r = 0)")
TAKEN = Label("r1", "r_[1]", "edge that already has its triangle (r = 1)")


class Cactus(Family):
    title = "a triangle cactus"
    labels = (KEPT,)
    marks = (FREE, TAKEN)
    shortest_forbidden_cycle = 4
    joins_by_component = True

    def introduce(self, entry: Entry, v: Slot) -> Iterator[Accept | Refuse]:
        bases = entry.edges_within(entry.neighbours[v])  # each makes a triangle with v
        mark = {}
        for u, w in bases:
            for x, y in (u, w), edge(u, v), edge(w, v):
                if (x, y) in mark or entry.mark[x, y] is TAKEN:
                    words = f"keeping {v} puts the edge {x}–{y} in two triangles"
                    yield Refuse(words, closes_cycle=True)
                    return
                mark[x, y] = TAKEN
        if bases:
            triangles = " and ".join(f"{u}–{w}–{v}" for u, w in bases)
            words = f"{v} is kept in a cactus and closes the triangle{'s' * (len(bases) > 1)} "
            why = Why(words + triangles, f"s({v}) = 1;  r = 1 on the new triangles' edges")
        else:
            why = Why(f"{v} is kept in a cactus", f"s({v}) = 1")
        yield Accept({v: KEPT}, why, mark)

    def join(self, left: Entry, right: Entry, cell: Set[Slot]) -> Accept | Refuse:
        mark = {}
        for u, v in left.edges_within(cell):
            sides = (left.mark[u, v] is TAKEN) + (right.mark[u, v] is TAKEN)
            in_bag = len(left.neighbours[u] & left.neighbours[v])
            if sides - in_bag > 1:
                words = f"the edge {u}–{v} would have a different triangle on each side"
                return Refuse(words, closes_cycle=True)
            mark[u, v] = TAKEN if sides else FREE
        why = Why("no edge gets two triangles", "r = max(r′, r″)") if mark else Why("")
        return Accept(dict.fromkeys(cell, KEPT), why, mark)
