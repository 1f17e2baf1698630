"""What a vertex's neighbours outside G_t, its *unseen* ones, mean for its label.

Some labels are hopeless, and some are as good as others. Fix the solution that is to survive: of
the smallest that keep the spared vertices, take the one that deletes vertices nearest the root, and
then the one that gives them the earliest roles. A row may go if swapping its partial solution for
another row's gives a solution that is no larger, and no later in that order.
"""

from collections import Counter
from collections.abc import Iterable, Sequence, Set
from math import inf

from solver._base.graph import NumberedGraph
from solver._base.memo import Memo
from solver._base.progress import paced
from solver._base.text import count
from solver._decomposition.nice import LAYING_OUT
from solver._labelled.bag_contexts import Layout, Tallies
from solver._labelled.families import diamond, paw, star
from solver._labelled.families.base import Family, Label
from solver._labelled.families.clique import Clique
from solver._labelled.families.degree import Cycle, Degree
from solver._labelled.packing import Packing

_BITS = 24  # of each counter in a tally
_COUNTER = (1 << _BITS) - 1
# A tally starts with two facts about the vertex itself; then come the counters. The counters are of
# unseen neighbours: all, the spared ones, which are *staying*, and those that grant each *wish*.
_SPARED, _THIN = 1, 2
_UNSEEN, _STAYING, _FIRST_WISH = 2, 2 + _BITS, 2 + 2 * _BITS

Arcs = Iterable[tuple[int, int]]


class Outlooks:
    """`possible` are the families that the graph has a use for."""

    def __init__(
        self, graph: NumberedGraph, spared: Set[int], packing: Packing, layout: Layout
    ) -> None:
        self.packing, self.layout = packing, layout
        families = list(dict.fromkeys(packing.family_of.values()))
        self.room = {label: _room(family, label) for label, family in packing.family_of.items()}
        most = max([room for room in self.room.values() if room < inf], default=0)
        # From here on, counts of unseen neighbours are alike. A centre has room for any number.
        self._cap = int(min(most + (star.CENTRE in self.room), layout.codes)) or 1
        self._any_bounded = min(self.room.values()) < inf
        self._bars = Memo(self._barred)
        self._wishes: list[Sequence[Label]] = []

        neighbours = graph.neighbours
        share, start = [1 << _UNSEEN] * len(graph), [0] * len(graph)
        for v in spared:
            start[v] = _SPARED
            share[v] += self._any_bounded << _STAYING
        # A star with two leaves or fewer is a path, and paths come first where both are listed.
        if star.CENTRE in packing.code and isinstance(families[0], Degree):
            wish = self._wish([star.LOOSE])
            for v, around in enumerate(neighbours):
                if len(around) > 2:
                    share[v] += wish
                else:
                    start[v] += _THIN
        for v, around in enumerate(paced(neighbours, LAYING_OUT)):
            tally = start[v]
            for u in around:
                tally += share[u]
            start[v] = tally
        extra: dict[tuple[int, int], int] = {}
        useless = set()
        for family, labels, arcs in _wishes_for_triangles(graph, families):
            wish = self._wish(labels)
            for arc in paced(arcs, LAYING_OUT):
                extra[arc] = extra.get(arc, 0) + wish
                start[arc[0]] += wish
            if not arcs:
                useless.add(family)
        self.possible = tuple(family for family in families if family not in useless)
        self.tallies = Tallies(start, share, extra, Memo(self._outlook_of))

    def _wish(self, labels: Sequence[Label]) -> int:
        self._wishes.append(labels)
        return 1 << _FIRST_WISH + _BITS * (len(self._wishes) - 1)

    def _outlook_of(self, tally: int) -> int:
        unseen = min(tally >> _UNSEEN & _COUNTER, self._cap)
        barred = self._bars[unseen, min(tally >> _STAYING & _COUNTER, self._cap + 1)]
        for index, labels in enumerate(self._wishes):
            if not tally >> _FIRST_WISH + _BITS * index & _COUNTER:
                barred |= sum([1 << self.packing.code[label] for label in labels])
        if tally & _THIN:
            barred |= 1 << self.packing.code[star.CENTRE]
        return unseen << self.layout.codes | barred | tally & _SPARED

    def _barred(self, key: tuple[int, int]) -> int:
        unseen, staying = key
        return sum(
            1 << code
            for label, code in self.packing.code.items()
            if label.needs > unseen or staying > self.room[label]
        )

    def objection(self, code: int, unseen: int) -> str:
        """Why a label is barred, to follow the vertex's name."""
        label = self.packing.label_of.get(code)
        if label is None:
            return "is deleted, but some smallest solution keeps it: a vertex nearby does as much"
        if label.needs > unseen:
            return f"as {label} needs {count(label.needs, 'more neighbour')}, but has {unseen}"
        if label.needs:
            return f"as {label} cannot be completed by the neighbours that it has left"
        if label is star.CENTRE:
            return f"as {label} can get two leaves at most, and that star counts as a path"
        return f"as {label} has no room for its remaining neighbours that need never be deleted"

    def as_good(self, unseen: int, label: Label, other: Label) -> bool:
        """Whether `other` can take every further neighbour that `label` can. Both are kept."""
        if other is label:
            return True
        family, theirs = self.packing.family_of[label], self.packing.family_of[other]
        wanted = min(self.room[label], unseen if unseen < self._cap else inf)
        if theirs is family and isinstance(family, Degree):
            return self.room[other] >= wanted
        # Any other change must be to an earlier role, and must leave nothing to wait for.
        if other.needs or self.packing.role[other] >= self.packing.role[label]:
            return False
        # A centre's further neighbours are leaves, which may as well end a path.
        path = label is star.CENTRE and not isinstance(theirs, Cycle)
        return wanted == 0 or (path and self.room[other] >= wanted)


def _room(family: Family, label: Label) -> float:
    """How many more kept neighbours a vertex with this label can get."""
    if isinstance(family, Degree):
        return family.bound - family.degree[label]
    if isinstance(family, Clique):
        return 0 if label is family.whole else family.size - 1
    return _ROOM.get(label, inf)


_ROOM = {
    **dict.fromkeys([star.ATTACHED, paw.ATTACHED, paw.FULL, diamond.CLOSED], 0),
    **dict.fromkeys([star.LOOSE, paw.LOOSE, paw.WAITING], 1),
    paw.LEAFED: 2,
    paw.BARE: 3,
    diamond.OPEN: 3,
}


def _wishes_for_triangles(
    graph: NumberedGraph, families: Sequence[Family]
) -> list[tuple[Family, Sequence[Label], Arcs]]:
    """Labels that wait, with each (v, u) for which u could be the neighbour that v waits for."""
    wishes: list[tuple[Family, Sequence[Label], Arcs]] = []
    if not any(family.sees_component for family in families):
        return wishes
    neighbours = graph.neighbours
    tips = {
        (v, u): around & neighbours[u]
        for v, around in enumerate(paced(neighbours, LAYING_OUT))
        for u in around
        if not around.isdisjoint(neighbours[u])
    }
    for family in families:
        if isinstance(family, Clique):
            arcs = [
                arc
                for arc, common in paced(tips.items(), LAYING_OUT)
                if family.size == 3 or any(not neighbours[w].isdisjoint(common) for w in common)
            ]
            wishes.append((family, [family.waiting], arcs))
        elif isinstance(family, diamond.Diamond):
            arcs = [
                (v, u)
                for (v, u), common in paced(tips.items(), LAYING_OUT)
                if len(common) > 1 or any(len(tips[v, w]) + len(tips[u, w]) > 2 for w in common)
            ]
            wishes.append((family, [diamond.OPEN], arcs))
        elif isinstance(family, paw.Paw):
            twice_triangles: Counter[int] = Counter()
            for (v, _), common in tips.items():
                twice_triangles[v] += len(common)
            arcs = [
                (leaf, corner)
                for corner, twice in twice_triangles.items()
                for leaf in neighbours[corner]
                if twice > 2 * len(tips.get((corner, leaf), ()))
            ]
            wishes += [(family, [paw.BARE, paw.LEAFED], list(tips)), (family, [paw.LOOSE], arcs)]
    return wishes
