"""A tree decomposition made by clicking, with its three rules checked at every move."""

from collections.abc import Iterator
from typing import NamedTuple, Self

import networkx as nx

from explorer._scenes.boards.drawn_graph import DrawnGraph
from explorer._scenes.boards.figures import Board, Button, bag_nodes, figure, line
from explorer._scenes.data import Text
from solver import Decomposition
from solver._base import NumberedGraph, listing

MOST_BAGS = 80
_PICK, _LINK = "Pick a bag", "Link or unlink"


class Sketch(NamedTuple):
    """Bags and links that need not be a decomposition yet."""

    bags: tuple[frozenset[int], ...] = (frozenset(),)
    links: frozenset[tuple[int, int]] = frozenset()  # the smaller end first
    picked: int = 0
    root: int = 0

    @classmethod
    def of(cls, tree: Decomposition, graph: NumberedGraph) -> Self:
        bags = tuple(frozenset(map(graph.number.__getitem__, bag)) for bag in tree.bags)
        links = frozenset((min(link), max(link)) for link in tree.edges)
        return cls(bags, links, tree.root, tree.root) if bags else cls()

    @classmethod
    def read(cls, state: str) -> Self:
        bags, links, picked, root = state.split(";")
        pairs = (link.partition("-") for link in links.split())
        return cls(
            tuple(frozenset(map(int, bag.split())) for bag in bags.split(",")),
            frozenset((int(a), int(b)) for a, _, b in pairs),
            int(picked),
            int(root),
        )

    def __str__(self) -> str:
        bags = ",".join(" ".join(map(str, sorted(bag))) for bag in self.bags)
        links = " ".join(f"{a}-{b}" for a, b in sorted(self.links))
        return f"{bags};{links};{self.picked};{self.root}"

    def decomposition(self, graph: NumberedGraph) -> Decomposition:
        bags = (map(graph.vertices.__getitem__, bag) for bag in self.bags)
        return Decomposition(bags, sorted(self.links), self.root)

    def toggling(self, v: int) -> "Sketch":
        bags = (bag ^ {v} if i == self.picked else bag for i, bag in enumerate(self.bags))
        return self._replace(bags=tuple(bags))

    def without_picked(self) -> "Sketch":
        """Its other neighbours are linked to its first, so a tree stays a tree."""
        gone = self.picked
        around = sorted(a + b - gone for a, b in self.links if gone in (a, b))
        links = [link for link in self.links if gone not in link]
        links += [(around[0], other) for other in around[1:]]
        heir = around[0] if around else int(gone == 0)
        root = heir if self.root == gone else self.root
        return Sketch(
            self.bags[:gone] + self.bags[gone + 1 :],
            frozenset((a - (a > gone), b - (b > gone)) for a, b in links),
            heir - (heir > gone),
            root - (root > gone),
        )


class _Faults(NamedTuple):
    homeless: list[int]
    uncovered: list[tuple[int, int]]
    split: list[int]  # vertices whose bags are not connected
    shape: Text  # why the bags are no tree


def _faults(drawn: DrawnGraph, sketch: Sketch) -> _Faults:
    tree = nx.empty_graph(len(sketch.bags))
    tree.add_edges_from(sketch.links)
    homes = [{i for i in tree if v in sketch.bags[i]} for v in range(len(drawn.graph))]
    shape = "" if nx.is_forest(tree) else "Here they lie on a cycle."
    return _Faults(
        [v for v, home in enumerate(homes) if not home],
        [(u, v) for u, v in drawn.edges if homes[u].isdisjoint(homes[v])],
        [v for v, home in enumerate(homes) if home and not nx.is_connected(tree.subgraph(home))],
        shape or ("" if nx.is_connected(tree) else "Here they are in several pieces."),
    )


def _checks(drawn: DrawnGraph, faults: _Faults) -> Iterator[tuple[bool, Text]]:
    name = drawn.graph.name
    edges = [f"{name(u)}–{name(v)}" for u, v in faults.uncovered]
    for rule, culprits in (
        ("1. Every vertex is in a bag", list(map(name, faults.homeless))),
        ("2. Both ends of every edge share a bag", edges),
        ("3. The bags that hold a vertex are connected", list(map(name, faults.split))),
    ):
        yield not culprits, rule + (f": not so for {listing(culprits, 5)}." if culprits else ".")
    if faults.shape:
        yield False, f"The bags must form a tree. {faults.shape}"


def bags_board(drawn: DrawnGraph, state: str, one_bag: bool = False) -> Board:
    """With `one_bag`, only the picked bag can be changed, so that the states are few."""
    sketch, everyone = Sketch.read(state), range(len(drawn.graph))
    faults, picked = _faults(drawn, sketch), sketch.bags[sketch.picked]
    culprits = {*faults.homeless, *faults.split}
    looks = {v: "picked " * (v in picked) + "culprit" * (v in culprits) for v in everyone}
    vertices = drawn.nodes(looks, everyone)
    edges = drawn.lines(vertices, dict.fromkeys(faults.uncovered, "culprit"))
    bags = bag_nodes(dict(enumerate(map(drawn.bag, sketch.bags))), sketch.links, [sketch.root])
    for index, node in bags.items():
        node["look"] += " picked" * (index == sketch.picked)
        node["look"] += " culprit" * (not sketch.bags[index].isdisjoint(faults.split[:1]))
        if not one_bag:
            node["move"], node["label"] = f"bag {index}", f"Bag {index + 1}: {node['text']}"
    links = [line(bags[a], bags[b], "link") for a, b in sorted(sketch.links)]

    valid, width = not any(faults), max(map(len, sketch.bags)) - 1
    sentence = "This is not a tree decomposition yet. What breaks a rule is marked in red."
    if valid:
        sentence = f"This is a tree decomposition. {drawn.judge_width(max(0, width))}"
    board: Board = {
        "sentence": sentence,
        "verdict": "good" if valid else "",
        "figures": [figure("G", vertices, edges), figure("Bags", bags.values(), links)],
        "checks": list(_checks(drawn, faults)),
        "remarks": [
            "Click vertices to put them in the ringed bag, or to take them out. "
            f"Width so far: {max(0, width)}. {drawn.best_words()}"
        ],
        "moves": {f"vertex {v}": str(sketch.toggling(v)) for v in everyone},
    }
    if not one_bag:
        changes = dict(_changes(sketch))
        board["moves"] |= {move: str(after) for move, after in changes.items()}
        board["tools"] = [_PICK, _LINK]
        words = "New bag", "Remove bag", "Make it the root", "Clear"
        board["buttons"] = [Button(move, move) for move in words]
        board["buttons"] += [Button("use", "Use this decomposition", True)] * valid
    return board


def _changes(sketch: Sketch) -> Iterator[tuple[str, Sketch]]:
    size, picked = len(sketch.bags), sketch.picked
    for index in range(size):
        yield f"bag {index}", sketch._replace(picked=index)
        if index != picked:
            link = min(index, picked), max(index, picked)
            yield f"{_LINK} bag {index}", sketch._replace(links=sketch.links ^ {link})
    if size < MOST_BAGS:
        links = sketch.links | {(picked, size)}
        yield "New bag", Sketch((*sketch.bags, frozenset()), links, size, sketch.root)
    if size > 1:
        yield "Remove bag", sketch.without_picked()
    if picked != sketch.root:
        yield "Make it the root", sketch._replace(root=picked)
    yield "Clear", Sketch()
