"""Shaping a large graph's decomposition so that its nice form has few nodes with large bags.

Vertices of degree 2 or less are *peeled* one next to another, so a chain becomes a path of bags.
What is left is the *core*. At each bag, children that share little with it are joined first.
"""

from heapq import heappop, heappush
from itertools import combinations, count
from typing import NamedTuple

from solver._base.graph import NumberedGraph
from solver._base.progress import STRIDE, paced, report
from solver._decomposition.tree import FINDING, Decomposition

_SHORT_PATH = 2
_MOST_PAIRED = 12  # kinds of children among which the best pair is searched for


class Bags(NamedTuple):
    """A decomposition on the numbers."""

    bags: list[frozenset[int]]
    edges: list[tuple[int, int]]
    root: int = 0

    @property
    def width(self) -> int:
        return max(map(len, self.bags)) - 1

    @property
    def mass(self) -> int:
        return sum([1 << len(bag) for bag in self.bags])

    def rooted_far(self) -> "Bags":
        """Rooted at the leaf farthest from a largest bag. Any inner root costs one more join."""
        largest = self.bags.index(max(self.bags, key=len))
        return self._replace(root=_top_down(_rooted(self._replace(root=largest)), largest)[-1])

    def work(self) -> tuple[int, int]:
        """A table is carried along each tree edge, and widened or joined at the larger end."""
        sizes = [3 ** len(bag) for bag in self.bags]
        return self.width, sum([max(sizes[a], sizes[b]) for a, b in self.edges])

    def named(self, graph: NumberedGraph) -> Decomposition:
        name = graph.vertices.__getitem__
        return Decomposition(
            (map(name, bag) for bag in paced(self.bags, FINDING)), self.edges, self.root
        )


class Pieces(NamedTuple):
    peeled: list[tuple[int, set[int]]]  # in order, each with its neighbours at that time
    core: dict[int, set[int]]  # with an edge in place of each chain


def peel(graph: NumberedGraph) -> Pieces:
    """Leaves go first, so that a forest gets width 1. Neither step raises the treewidth."""
    left = dict(enumerate(map(set.copy, paced(graph.neighbours, FINDING))))
    peeled = []
    for most in 1, 2:
        report(FINDING)
        # A chain is entered at an end, next to a vertex of higher degree, wherever it has one.
        pending = [v for v, around in left.items() if len(around) <= most]
        if most == 2:
            pending += [u for around in left.values() if len(around) > 2 for u in around]
        later: list[int] = []
        while pending:
            v = pending.pop()
            if v in left and len(left[v]) <= most:
                around = left.pop(v)
                peeled.append((v, around))
                if not len(peeled) % STRIDE:
                    report(FINDING)
                for u in around:
                    others = left[u]
                    (pending if len(others) <= 2 else later).append(u)
                    others |= around
                    others -= {u, v}
            if not pending:
                pending, later = later, []
    return Pieces(peeled, left)


def peel_further(pieces: Pieces, width: int) -> Pieces:
    """Go on by least degree, for as long as the width allows."""
    left = {v: around.copy() for v, around in paced(pieces.core.items(), FINDING)}
    peeled = pieces.peeled.copy()
    queue = sorted((len(around), v) for v, around in left.items())
    while left and queue[0][0] <= width:
        degree, v = heappop(queue)
        if v in left and len(left[v]) == degree:
            around = left.pop(v)
            peeled.append((v, around))
            if not len(peeled) % STRIDE:
                report(FINDING)
            for u in around:
                left[u] |= around
                left[u] -= {u, v}
                heappush(queue, (len(left[u]), u))
    return Pieces(peeled, left)


def assemble(core: Bags, pieces: Pieces) -> Bags:
    bags = list(core.bags)
    children = _rooted(core)
    homes: dict[int, list[int]] = {v: [] for v in pieces.core}
    for index in paced(sorted(range(len(bags)), key=lambda index: len(bags[index])), FINDING):
        for v in bags[index]:
            homes[v].append(index)
    own: dict[int, int] = {}  # the bag of a peeled vertex; those peeled earlier come later
    for v, around in paced(pieces.peeled[::-1], FINDING):
        parent = -1
        for u in around:
            if own.get(u, -1) > parent:
                parent = own[u]
        if parent < 0:
            fewest = min([homes[u] for u in around], key=len, default=[core.root])
            parent = next(index for index in fewest if around <= bags[index])
        own[v] = len(bags)
        children[parent].append(len(bags))
        children.append([])
        bags.append(frozenset((v, *around)))
    tree = _Tree(bags, children, max(map(len, bags)))
    for index in paced(_top_down(children, core.root)[::-1], FINDING):
        if len(children[index]) > 1:
            tree.arrange(index)
    report(FINDING)
    order = _top_down(children, core.root)  # children are joined in the order of their numbers
    parents = [number for number, index in enumerate(order) for _ in children[index]]
    return Bags([bags[index] for index in order], list(zip(parents, count(1))))


def _top_down(children: list[list[int]], root: int) -> list[int]:
    order = [root]
    for index in order:
        order += children[index]
    return order


def _rooted(tree: Bags) -> list[list[int]]:
    children: list[list[int]] = [[] for _ in tree.bags]
    for a, b in paced(tree.edges, FINDING):
        children[a].append(b)
        children[b].append(a)
    reached = [tree.root]
    for bag in reached:
        for child in children[bag]:
            children[child].remove(bag)
        reached += children[bag]
    return children


class _Tree(NamedTuple):
    bags: list[frozenset[int]]
    children: list[list[int]]
    largest: int  # no bag may grow past this size

    def arrange(self, parent: int) -> None:
        """Unite groups of children, those first that together share least with the parent."""
        alike: dict[frozenset[int], list[int]] = {}
        for child in self.children[parent]:
            alike.setdefault(self.bags[child] & self.bags[parent], []).append(child)
        groups = [(shared, self._unite(shared, [], members)) for shared, members in alike.items()]
        while len(groups) > 1:
            # The wider group goes on the left, where pruning can hold the other's rows against it.
            groups.sort(key=lambda group: -len(group[0]))
            pairs = combinations(range(len(groups))[-_MOST_PAIRED:], 2)
            _, i, j = min([(len(groups[i][0] | groups[j][0]), i, j) for i, j in pairs])
            (wide, left), (narrow, right) = groups[i], groups.pop(j)
            if len(right) > 1:
                self.children.append(right)
                right = [len(self.bags)]
                self.bags.append(narrow)
            if len(left) == 1 and not self._path(right[0], wide) and self._path(left[0], narrow):
                wide, left, narrow, right = narrow, right, wide, left
            groups[i] = wide | narrow, self._unite(wide, left, right)
        self.children[parent] = groups[0][1]

    def _unite(self, shared: frozenset[int], left: list[int], right: list[int]) -> list[int]:
        """A short path of bags needs no join: it goes on top, and carries `shared` along."""
        if not left and len(right) == 1:
            return right
        for child in sorted(right, key=lambda child: bool(self._path(child, shared))):
            if left and (path := self._path(child, shared)):
                for index in path:
                    self.bags[index] |= shared
                self.children[path[-1]], left = left, []
            left.append(child)
        return left

    def _path(self, top: int, carried: frozenset[int]) -> list[int]:
        """The bags from `top` down, if they are few, do not branch, and have room."""
        path = [top]
        while len(self.bags[path[-1]] | carried) <= self.largest and len(path) <= _SHORT_PATH:
            below = self.children[path[-1]]
            if len(below) != 1:
                return [] if below else path
            path += below
        return []
