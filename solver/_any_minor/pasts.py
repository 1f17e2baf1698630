"""The past of a row as a small graph: shrunk for as long as its fragments stay the same.

Bag vertices go by their slots, from 0, and those that have left the bag are −1, −2, …. The bag's
own edges are no part of the past, so an edge between two bag vertices stands for a path through it.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from solver._any_minor.fragments import Fragment, Fragments, FragmentSet
from solver._any_minor.shapes import FIRST_SLOT

Edge = tuple[int, int]  # the smaller end first


class Past(NamedTuple):
    gone: int  # how many vertices have left the bag
    edges: tuple[Edge, ...]

    @classmethod
    def of(cls, gone: Iterable[int], edges: Iterable[Edge]) -> "Past":
        """With the vertices `gone` numbered afresh, and like graphs mostly alike."""
        pairs = {(min(edge), max(edge)) for edge in edges if edge[0] != edge[1]}
        around = _neighbours(gone, pairs)

        def look(v: int) -> tuple[object, ...]:
            return sorted(u for u in around[v] if u not in around), len(around[v]), v

        name = {v: -number for number, v in enumerate(sorted(around, key=look), 1)}
        renamed = ((name.get(u, u), name.get(v, v)) for u, v in pairs)
        return cls(len(around), tuple(sorted((min(edge), max(edge)) for edge in renamed)))

    @property
    def vertices(self) -> range:
        return range(-self.gone, 0)

    def forgetting(self, slot: int, neighbours: Iterable[int]) -> "Past":
        return Past.of([*self.vertices, slot], [*self.edges, *((slot, u) for u in neighbours)])

    def joined(self, other: "Past") -> "Past":
        moved = ((u - self.gone * (u < 0), v - self.gone * (v < 0)) for u, v in other.edges)
        return Past.of(range(-self.gone - other.gone, 0), [*self.edges, *moved])

    def renamed(self, name: dict[int, int]) -> "Past":
        return Past.of(self.vertices, [(name.get(u, u), name.get(v, v)) for u, v in self.edges])

    def smaller(self, topological: bool) -> Iterator["Past"]:
        """Each way to delete a vertex, contract an edge or delete an edge, in that order."""
        around = _neighbours(self.vertices, self.edges)
        for v in self.vertices:
            yield Past.of(set(self.vertices) - {v}, [edge for edge in self.edges if v not in edge])
        for v, into in self.edges:
            if v < 0 and (not topological or 2 in (len(around[v]), len(around.get(into, ())))):
                merged = [(into if a == v else a, into if b == v else b) for a, b in self.edges]
                yield Past.of(set(self.vertices) - {v}, merged)
        for edge in self.edges:
            yield Past.of(self.vertices, set(self.edges) - {edge})


class Shrinker:
    def __init__(self, fragments: Fragments) -> None:
        self.fragments = fragments
        self.fragments_of = lru_cache(20_000)(self._fragments_of)
        self._least = lru_cache(20_000)(self._shrunk)

    def shrunk(self, past: Past) -> Past:
        slots = sorted({v for edge in past.edges for v in edge if v >= 0})
        # Under the lowest slots, one result serves every place in the bag.
        least = self._least(past.renamed({slot: index for index, slot in enumerate(slots)}))
        return least.renamed(dict(enumerate(slots)))

    def _shrunk(self, past: Past) -> Past:
        same = self.fragments_of(past)
        for smaller in past.smaller(self.fragments.topological):
            if self.fragments_of(smaller) is same:
                return self._least(smaller)
        return past

    def _fragments_of(self, past: Past) -> FragmentSet:
        """By the operations of the tables, forgetting vertices of least degree first."""
        fragments = self.fragments
        around = _neighbours(past.vertices, past.edges)
        later = _eliminate({v: set(others) for v, others in around.items()})
        slot = {v: v for edge in past.edges for v in edge if v >= 0}
        for v, others in reversed(later.items()):
            slot[v] = min(set(range(len(others) + 1)) - {slot[u] for u in others})
        bit = {v: 1 << FIRST_SLOT + place for v, place in slot.items()}
        waiting: dict[int | None, FragmentSet] = {}  # by the vertex that is forgotten next in it
        for v, others in later.items():
            neighbours = tuple(sorted(bit[u] for u in around[v] & others))
            made = fragments.forget[waiting.get(v, fragments.start), bit[v], neighbours]
            onward = next((u for u in later if u in others), None)
            waiting[onward] = fragments.join[waiting.get(onward, fragments.start), made]
        found: Iterable[Fragment] = waiting.get(None, fragments.start)
        for u, v in past.edges:
            found = found if u < 0 else fragments.offer(found, bit[u], bit[v])
        return fragments.set_of(found)


def _neighbours(vertices: Iterable[int], edges: Iterable[Edge]) -> dict[int, set[int]]:
    around: dict[int, set[int]] = {v: set() for v in vertices}
    for u, v in edges:
        around.get(u, set()).add(v)
        around.get(v, set()).add(u)
    return around


def _eliminate(around: dict[int, set[int]]) -> dict[int, set[int]]:
    """Each vertex in turn, with the vertices beside it in its bag."""
    later = {}
    while around:
        v = min(around, key=lambda u: len(around[u]))
        later[v] = others = around.pop(v)
        for u in others & around.keys():
            around[u] = (around[u] | others) - {u, v}
    return later
