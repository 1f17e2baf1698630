"""Triangles and K_4s. A clique lies within one bag, so its vertices wait there to be whole."""

from collections.abc import Iterator, Set

from solver._labelled.families.base import Accept, Entry, Family, Label, Refuse, Slot, Why, group


class Clique(Family):
    sees_component = True

    def __init__(self, size: int, noun: str, waiting: Label, whole: Label) -> None:
        self.size = size
        self.noun = noun
        self.title = f"a {noun}"
        self.labels = self.waiting, self.whole = waiting, whole

    def introduce(self, entry: Entry, v: Slot) -> Iterator[Accept | Refuse]:
        members = entry.component(v)
        done = [u for u in sorted(members - {v}) if entry.label[u] is self.whole]
        is_clique = all(len(entry.neighbours[u]) == len(members) - 1 for u in members)
        if done:
            yield Refuse(f"{v} cannot be in {self.title}: that of {group(done)} is already whole")
        elif not is_clique:
            yield Refuse(f"{group(members)} would be connected, but are no part of {self.title}")
        elif len(members) < self.size:
            words = f"{v} is chosen for {self.title} that is not whole yet"
            yield Accept({v: self.waiting}, Why(words, f"{v} ∈ {self.waiting}"))
        else:
            words = f"{v} completes {self.title} with {group(members - {v})}"
            why = Why(words, f"N[{v}] induces {self.title} and moves to {self.whole}")
            yield Accept(dict.fromkeys(members, self.whole), why)

    def join(self, left: Entry, right: Entry, cell: Set[Slot]) -> Accept | Refuse:
        (v,) = cell
        sides = (left.label[v] is self.whole) + (right.label[v] is self.whole)
        found = sides - (len(left.neighbours[v]) == self.size - 1)
        if found > 1:
            return Refuse(f"{v} would be in a different {self.noun} on each side")
        words = f"{v} {'has' if found else 'still waits for'} its {self.noun}"
        why = Why(words, f"{self.whole} on both sides only for {self.title} inside the bag")
        return Accept({v: self.whole if found else self.waiting}, why)


def triangles() -> Clique:
    waiting = Label("S3+", "S_[3+]", "in a triangle that is not whole yet", needs=1)
    return Clique(3, "triangle", waiting, Label("S3-", "S_[3−]", "in a whole triangle"))


def four_cliques() -> Clique:
    waiting = Label("K0", "k_[0]", "in a K_[4] that is not whole yet", needs=1)
    return Clique(4, "K_[4]", waiting, Label("K1", "k_[1]", "in a whole K_[4]"))
