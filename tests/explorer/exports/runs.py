"""Small runs that the export tests share, and what is written on a page."""

from functools import cache
from itertools import combinations

import networkx as nx

import solver
from explorer._exports.drawn.page import Line
from explorer._model.document import Document
from explorer._model.drawing import Drawing
from explorer._scenes.scenes import Scenes
from solver._base.text import plain
from tests.graphs import six_cycle
from tests.tasks import run_rules

PATTERNS = ["P2", "P3", "P4", "C3", "C4", "paw", "chair", "banner", "K1,3", "K1,4"]
MARKUP = ["<a href=x>one</a>", "**two**", "=1+2", "$x_{3%&", "</script>", r"$\frac{a}$", "@SUM(A1)"]
AWKWARD = [
    r"\input{x}",
    "[1]",
    "*",
    "a--b",
    "~^#",
    "Łódź",
    "東京",
    "α₁",
    "\u202e😀",
    "W" * 3000,
    "-->",
]


class Independent(solver.Rules):
    """Vertex cover without `row`, so that its states are shown as text."""

    title = r"Cover $\bad{ & <b>"

    def leaf(self, node):
        yield frozenset(), 0

    def introduce(self, node, state):
        yield state, 1
        if not state & node.neighbours[node.vertex]:
            yield state | {node.vertex}, 0

    def forget(self, node, state):
        yield state - {node.vertex}, 0

    def join(self, node, left, right):
        if left == right:
            yield left, len(left) - len(node.bag)


class Stuck(Independent):
    """Faulty rules: every table from the first forget node on is empty."""

    def forget(self, node, state):
        yield from ()


def scenes_of(graph, pattern, **options):
    if isinstance(pattern, solver.Rules):
        document = Document(Drawing.of(graph))
        return Scenes(run_rules(document.drawing.graph(), pattern), document)
    document = Document(Drawing.of(graph), pattern, **options)
    return Scenes(document.solve(), document)


def hexagon(pattern="C3", **options):
    """With C3, step 20 is the join at which {a}{b,c} is dropped."""
    graph, decomposition = six_cycle()
    return scenes_of(graph, pattern, decomposition=decomposition, **options)


def named(names):
    graph = nx.cycle_graph(names)
    graph.add_edge(names[0], names[2])
    return graph


def weighted():
    graph = nx.wheel_graph(6)
    nx.set_node_attributes(graph, {0: 12.75, 1: 0, 2: 0.1}, "<cost>")
    return graph


_MAKERS = {
    **{name: lambda name=name: scenes_of(nx.wheel_graph(6), name) for name in PATTERNS},
    "hexagon": hexagon,
    "paper": lambda: hexagon("C4", form="paper"),
    "pruned": lambda: hexagon("banner", form="pruned"),
    "markup": lambda: scenes_of(named(MARKUP), "C4"),
    "awkward": lambda: scenes_of(named(AWKWARD), "C3"),
    "rules": lambda: scenes_of(named(MARKUP), Independent()),
    "general": lambda: scenes_of(nx.cubical_graph(), "P5; K4"),
    "general-markup": lambda: scenes_of(named(MARKUP), "[ab bc d]"),
    "weighted": lambda: scenes_of(weighted(), "C4", weight="<cost>"),
    "empty": lambda: scenes_of(nx.Graph(), "P3"),
    "wide": lambda: scenes_of(nx.complete_graph(9), "C4"),
    "long": lambda: scenes_of(nx.ladder_graph(110), "C3"),
}
RUNS = list(_MAKERS)


@cache
def run(name):
    return _MAKERS[name]()


def largest_step(scenes):
    sizes = [len(table.states) for table in scenes.trace.tables]
    return sizes.index(max(sizes)) + 1


def telling_steps(scenes):
    """The largest table, the root, one going down, and the answer."""
    return sorted({largest_step(scenes), len(scenes.trace.nodes), scenes.steps - 1, scenes.steps})


def only(step):
    return range(step, step + 1)


def lines(page):
    return [mark for mark in page.marks if isinstance(mark, Line)]


def texts(page):
    return [plain(line.text) for line in lines(page)]


def faults(page):
    """Texts that leave the page, and pairs of texts that overlap."""
    found = [
        plain(line.text)
        for line in lines(page)
        if min(
            line.box.left, line.box.top, page.width - line.box.right, page.height - line.box.bottom
        )
        < 8
    ]
    for first, second in combinations(lines(page), 2):
        a, b = first.box, second.box
        if min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top) > 0.2:
            found.append((plain(first.text), plain(second.text)))
    return found
