"""What each family's labels mean, stated without its rules.

A *part* is a component of G_t − S. Its *finished* vertices have left the bag and get no more
neighbours. A *plan* gives each vertex of a part its place in the component that the part is to
grow into. Labels then say how much of that plan G_t already holds.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence, Set
from itertools import combinations, permutations

from solver._labelled.families.base import Family
from solver._labelled.families.cactus import Cactus
from solver._labelled.families.clique import Clique
from solver._labelled.families.degree import Cycle, Degree
from solver._labelled.families.diamond import Diamond
from solver._labelled.families.forest import Forest
from solver._labelled.families.paw import Paw
from solver._labelled.families.star import Star

Component = Mapping[int, Set[int]]  # each vertex with its neighbours
Plan = Mapping[int, str]


class Meaning(ABC):
    partitioned = False  # rows also say which bag vertices share a part

    @abstractmethod
    def plans(self, part: Component, finished: Set[int]) -> Iterator[Plan]: ...

    @abstractmethod
    def label(self, part: Component, plan: Plan, v: int) -> str: ...

    def mark(self, part: Component, plan: Plan, u: int, v: int) -> str | None:
        return None


class Degrees(Meaning):
    """The label is the degree: at most `most`, and for a finished vertex at least `least`."""

    def __init__(self, least: int, most: int, names: Sequence[str]) -> None:
        self.least, self.most, self.names = least, most, names

    def plans(self, part: Component, finished: Set[int]) -> Iterator[Plan]:
        if all(self.least * (v in finished) <= len(part[v]) <= self.most for v in part):
            yield {}

    def label(self, part: Component, plan: Plan, v: int) -> str:
        return self.names[len(part[v])]


class Stars(Meaning):
    """One centre and its leaves, or a leaf whose centre is still to come."""

    def plans(self, part: Component, finished: Set[int]) -> Iterator[Plan]:
        for centre in part:
            if all(part[v] == {centre} for v in part if v != centre):
                yield {v: "centre" if v == centre else "leaf" for v in part}
        if len(part) == 1 and not finished:
            yield dict.fromkeys(part, "leaf")

    def label(self, part: Component, plan: Plan, v: int) -> str:
        if plan[v] == "centre":
            return "S*"
        return "S1-" if part[v] else "S1+"


class Trees(Meaning):
    partitioned = True

    def plans(self, part: Component, finished: Set[int]) -> Iterator[Plan]:
        # A connected graph has m − n + 1 independent cycles. They must all be its triangles.
        if self.allows_triangles(part) and edge_count(part) - len(part) + 1 == triangle_count(part):
            yield {}

    def allows_triangles(self, part: Component) -> bool:
        return not any(part[u] & part[v] for u in part for v in part[u])

    def label(self, part: Component, plan: Plan, v: int) -> str:
        return "1"


class Cacti(Trees):
    """Every cycle is a triangle, and r says whether an edge lies in one."""

    def allows_triangles(self, part: Component) -> bool:
        return all(len(part[u] & part[v]) <= 1 for u in part for v in part[u])

    def mark(self, part: Component, plan: Plan, u: int, v: int) -> str:
        return "r1" if part[u] & part[v] else "r0"


class Copies(Meaning):
    """An induced piece of one fixed graph, in which finished vertices have all their neighbours."""

    def __init__(self, shape: Mapping[str, str]) -> None:
        self.shape = shape  # each place, a letter, with its neighbours

    def plans(self, part: Component, finished: Set[int]) -> Iterator[Plan]:
        for places in permutations(self.shape, len(part)):
            plan = dict(zip(part, places, strict=True))
            induced = all(
                (v in part[u]) == (plan[v] in self.shape[plan[u]]) for u, v in combinations(part, 2)
            )
            if induced and all(self.is_whole(part, plan, v) for v in finished):
                yield plan

    def is_whole(self, part: Component, plan: Plan, v: int) -> bool:
        return len(part[v]) == len(self.shape[plan[v]])


class Cliques(Copies):
    def __init__(self, size: int, waiting: str, whole: str) -> None:
        places = "abcd"[:size]
        super().__init__({place: places.replace(place, "") for place in places})
        self.waiting, self.whole = waiting, whole

    def label(self, part: Component, plan: Plan, v: int) -> str:
        return self.whole if self.is_whole(part, plan, v) else self.waiting


class Paws(Copies):
    """The triangle a b h, with the leaf l at h."""

    def __init__(self) -> None:
        super().__init__({"a": "bh", "b": "ah", "h": "abl", "l": "h"})

    def label(self, part: Component, plan: Plan, v: int) -> str:
        around = {plan[u] for u in part[v]}
        if plan[v] == "l":
            return "l1" if around else "l0"
        if len(around - {"l"}) < 2:
            return "c1" if "l" in around else "c0"
        return "df" if self.is_whole(part, plan, v) else "dw"


class Diamonds(Copies):
    """The chord x y, with the tips s and t."""

    def __init__(self) -> None:
        super().__init__({"x": "yst", "y": "xst", "s": "xy", "t": "xy"})

    def label(self, part: Component, plan: Plan, v: int) -> str:
        return "a1" if self.is_whole(part, plan, v) else "a0"

    def mark(self, part: Component, plan: Plan, u: int, v: int) -> str:
        triangles = len(part[u] & part[v])
        if not triangles:
            return "b0"
        return "b1" if triangles == 1 and {plan[u], plan[v]} == {"x", "y"} else "b2"


def meaning_of(family: Family) -> Meaning:
    names = [label.name for label in family.labels]
    match family:
        case Cycle():
            return Degrees(2, 2, names)
        case Degree():
            return Degrees(0, family.bound, names)
        case Clique():
            return Cliques(family.size, *names)
    plain: dict[type[Family], type[Stars | Trees | Paws | Diamonds]]
    plain = {Star: Stars, Forest: Trees, Cactus: Cacti, Paw: Paws, Diamond: Diamonds}
    return plain[type(family)]()


def edge_count(part: Component) -> int:
    return sum(map(len, part.values())) // 2


def triangle_count(part: Component) -> int:
    return sum(len(part[u] & part[v]) for u in part for v in part[u]) // 6
