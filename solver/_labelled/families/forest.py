"""Forests. One label is enough: the row's partition is what rules out cycles (see `forms`)."""

from collections.abc import Iterator, Set

from solver._labelled.families.base import Accept, Entry, Family, Label, Refuse, Slot, Why

KEPT = Label("1", "●", "kept in the forest (the paper's s = 1)")


class Forest(Family):
    title = "the forest"
    labels = (KEPT,)
    shortest_forbidden_cycle = 3

    def introduce(self, entry: Entry, v: Slot) -> Iterator[Accept | Refuse]:
        if entry.edges_within(entry.neighbours[v]):
            yield Refuse(f"keeping {v} in the forest closes a triangle", closes_cycle=True)
        else:
            yield Accept({v: KEPT}, Why(f"{v} is kept in the forest", f"s({v}) = 1"))

    def join(self, left: Entry, right: Entry, cell: Set[Slot]) -> Accept | Refuse:
        return Accept(dict.fromkeys(cell, KEPT), Why(""))
