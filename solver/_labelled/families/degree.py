"""Components of bounded degree, and cycles: the label is the degree in G_t − S so far."""

from collections.abc import Iterator, Sequence, Set

from solver._base.text import count
from solver._labelled.families.base import Accept, Entry, Family, Label, Refuse, Slot, Why, group


class Degree(Family):
    """The paper's K_{1,s} recurrence with s = bound + 1. Its join also serves P_3."""

    sees_triangles = False

    def __init__(self, title: str, bound: int, labels: Sequence[Label]) -> None:
        self.title = title
        self.bound = bound
        self.labels = labels  # by degree
        self.degree = {label: degree for degree, label in enumerate(labels)}

    def introduce(self, entry: Entry, v: Slot) -> Iterator[Accept | Refuse]:
        around = sorted(entry.neighbours[v])
        f = {v: len(around)} | {u: self.degree[entry.label[u]] + 1 for u in around}
        for u, degree in f.items():
            if degree > self.bound:
                yield Refuse(
                    f"keeping {v} gives {'it' if u == v else f'{u}'} {self._excess(degree)}"
                )
                return
        if around:
            gain = "gains" if len(around) == 1 else "each gain"
            words = f"{v} is kept next to {group(around)}, which {gain} a neighbour"
            why = Why(words, f"f({v}) = {len(around)};  f(u) = f′(u) + 1 for its kept neighbours u")
        else:
            why = Why(
                f"{v} is kept with the label {self.labels[0]}: it has no kept neighbour yet",
                f"f({v}) = 0",
            )
        yield Accept({u: self.labels[degree] for u, degree in f.items()}, why)

    def join(self, left: Entry, right: Entry, cell: Set[Slot]) -> Accept | Refuse:
        (v,) = cell
        f1, f2 = self.degree[left.label[v]], self.degree[right.label[v]]
        in_bag = len(left.neighbours[v])
        f = f1 + f2 - in_bag
        if f > self.bound:
            return Refuse(f"the two sides together give {v} {self._excess(f)}")
        words = f"{v} has {f1} + {f2} − {in_bag} = {count(f, 'kept neighbour')}"
        why = Why(words if f else "", "f = f′ + f″ − degree in the bag")
        return Accept({v: self.labels[f]}, why)

    def _excess(self, degree: int) -> str:
        allowed = f"the limit is {self.bound}" if self.bound else "none is allowed"
        return f"{count(degree, 'kept neighbour')}, and {allowed}"


class Cycle(Degree):
    """Degree at most 2, where a vertex is forgotten only at degree exactly 2."""

    def __init__(self) -> None:
        labels = [
            Label("2_0", "2_[0]", "on a cycle, with no neighbour yet", needs=2),
            Label("2_1", "2_[1]", "on a cycle, with one of its two neighbours", needs=1),
            Label("2_2", "2_[2]", "on a cycle, with both neighbours"),
        ]
        super().__init__("a cycle", 2, labels)


def independent_set() -> Degree:
    return Degree("the independent set", 0, [Label("0", "●", "kept, with no kept neighbour")])


def matching() -> Degree:
    labels = [
        Label("S0", "S_[0]", "kept, with no kept neighbour so far"),
        Label("S1", "S_[1]", "kept, with its one allowed neighbour"),
    ]
    return Degree("a lone vertex or edge", 1, labels)


def paths_and_cycles() -> Degree:
    meanings = [f"on a path or cycle, with {count(f, 'neighbour')} so far" for f in range(3)]
    return Degree("a path or cycle", 2, [Label(str(f), str(f), meanings[f]) for f in range(3)])


def bounded_degree(bound: int, largest_degree: int) -> Degree:
    """Degrees that the graph cannot reach get no label, so any bound is affordable."""
    labels = [
        Label(str(f), str(f), f"kept, with {count(f, 'kept neighbour')} so far")
        for f in range(min(bound, largest_degree) + 1)
    ]
    return Degree(f"a part of degree at most {bound}", bound, labels)
