"""Stars. Each vertex is chosen as a centre or a leaf when it is introduced."""

from collections.abc import Iterator, Set

from solver._labelled.families.base import Accept, Entry, Family, Label, Refuse, Slot, Why, group

CENTRE = Label("S*", "S_[∗]", "centre of a star")
LOOSE = Label("S1+", "S_[1+]", "leaf of a star, waiting for its centre", needs=1, role=1)
ATTACHED = Label("S1-", "S_[1−]", "leaf of a star, attached to its centre", role=1)


class Star(Family):
    title = "a star"
    labels = (CENTRE, LOOSE, ATTACHED)

    def introduce(self, entry: Entry, v: Slot) -> Iterator[Accept | Refuse]:
        yield self._as_centre(entry, v)
        yield self._as_leaf(entry, v)

    def _as_centre(self, entry: Entry, v: Slot) -> Accept | Refuse:
        around = sorted(entry.neighbours[v])
        for u in around:
            if entry.label[u] is not LOOSE:
                fault = "is one too" if entry.label[u] is CENTRE else "already has one"
                return Refuse(f"{v} cannot be a star's centre: its neighbour {u} {fault}")
        words = f"{v} becomes a star's centre" + (
            f" and picks up {group(around)}" if around else ""
        )
        why = Why(words, f"N({v}) ⊆ S′_[1+];  N({v}) moves to {ATTACHED};  {v} ∈ {CENTRE}")
        return Accept({v: CENTRE} | dict.fromkeys(around, ATTACHED), why)

    def _as_leaf(self, entry: Entry, v: Slot) -> Accept | Refuse:
        match sorted(entry.neighbours[v]):
            case []:
                words = f"{v} becomes a star's leaf and waits for its centre"
                return Accept({v: LOOSE}, Why(words, f"N({v}) = ∅;  {v} ∈ {LOOSE}"))
            case [z] if entry.label[z] is CENTRE:
                formula = f"N({v}) = {{{z}}} ⊆ {CENTRE};  {v} ∈ {ATTACHED}"
                return Accept({v: ATTACHED}, Why(f"{v} becomes a leaf of the centre {z}", formula))
            case [z]:
                return Refuse(f"{v} cannot be a star's leaf: its neighbour {z} is a leaf too")
            case around:
                return Refuse(f"{v} cannot be a star's leaf: it is next to {group(around)}")

    def join(self, left: Entry, right: Entry, cell: Set[Slot]) -> Accept | Refuse:
        (v,) = cell
        if left.label[v] is CENTRE:
            return Accept({v: CENTRE}, Why(""))
        sides = (left.label[v] is ATTACHED) + (right.label[v] is ATTACHED)
        centres = sides - len(left.neighbours[v])
        if centres > 1:
            return Refuse(f"the leaf {v} would have two centres, one on each side")
        words = f"the leaf {v} " + ("has one centre" if centres else "still waits for a centre")
        why = Why(words, f"{ATTACHED} = S′_[1−] ∪ S″_[1−];  {LOOSE} = S′_[1+] ∩ S″_[1+]")
        return Accept({v: ATTACHED if centres else LOOSE}, why)
