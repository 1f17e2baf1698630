"""A decomposition becoming nice, in four stages. Each shows more of the nodes that the run has."""

from collections.abc import Sequence

import networkx as nx

from explorer._scenes.boards.drawn_graph import DrawnGraph
from explorer._scenes.boards.figures import Board, Button, bag_nodes, figure, line
from solver import Decomposition
from solver._base import NumberedGraph, count
from solver._decomposition import NiceNode, make_nice

_STAGES = (
    "Hang the tree from one bag. These original bags stay marked in every stage.",
    "Put an empty root on top, and an empty leaf below each branch.",
    "Where branches meet, a join takes two at a time. Its two children get the same bag as the "
    "join: what those branches share with the original bag above.",
    "Between two bags, first forget (−) the vertices that leave, then introduce (+) those that "
    "come, one at a time. Now it is nice.",
)
_NEXT = "Add the root and leaves", "Add the joins", "One vertex at a time"
_SIGNS = {"introduce": "+", "forget": "−"}


def original_nodes(
    tree: Decomposition, graph: NumberedGraph, nodes: Sequence[NiceNode]
) -> set[int]:
    """Where the tree's own bags are in its nice form. Both trees are walked from the top."""
    shape = nx.empty_graph(len(tree.bags))
    shape.add_edges_from(tree.edges)
    below = nx.bfs_tree(shape, tree.root)
    found, waiting = set(), [(tree.root, len(nodes) - 1)]
    while waiting:
        bag, t = waiting.pop()
        while set(nodes[t].bag) != set(map(graph.number.__getitem__, tree.bags[bag])):
            t = nodes[t].children[0]
        found.add(t)
        children = sorted(below[bag])
        while len(children) > 1:
            while nodes[t].kind != "join":
                t = nodes[t].children[0]
            t, right = nodes[t].children
            waiting.append((children.pop(), right))
        waiting += [(child, t) for child in children]
    return found


def nice_board(drawn: DrawnGraph, tree: Decomposition, state: str) -> Board:
    stage, graph = int(state or 0), drawn.graph
    nodes = make_nice(tree, graph)
    root, originals = len(nodes) - 1, original_nodes(tree, graph, nodes)
    ends = {root, *(t for t, node in enumerate(nodes) if node.kind == "leaf")}
    joins = {u for t, node in enumerate(nodes) if node.kind == "join" for u in (t, *node.children)}
    shown = originals.union(*[ends, joins, range(len(nodes))][:stage])
    parent = {child: t for t, node in enumerate(nodes) for child in node.children}

    def above(t: int) -> int | None:
        while t in parent and parent[t] not in shown:
            t = parent[t]
        return parent.get(t)

    def text(t: int) -> str:
        node, bag = nodes[t], drawn.bag(nodes[t].bag)
        if node.kind == "join" and stage >= 2:
            return f"{bag} (join)"
        moved = stage == 3 and node.vertex >= 0
        return f"{bag} ({_SIGNS[node.kind]}{graph.name(node.vertex)})" if moved else bag

    links = [(t, top) for t in sorted(shown) if (top := above(t)) is not None]
    bags = bag_nodes({t: text(t) for t in sorted(shown)}, links, [max(shown)])
    for t in originals:
        bags[t]["look"] += " original"
    vertices, width = drawn.nodes({}), max(len(nodes[t].bag) for t in shown) - 1
    last = stage == len(_NEXT)
    return {
        "sentence": _STAGES[stage],
        "verdict": "good" if last else "",
        "figures": [
            figure("G", vertices, drawn.lines(vertices, {})),
            figure(
                f"{count(len(shown), 'node')}, width {max(0, width)}",
                bags.values(),
                (line(bags[a], bags[b], "link") for a, b in links),
            ),
        ],
        "remarks": ["Filled bags are the original ones. Each new bag is a part of one of them."],
        "buttons": [] if last else [Button("next", _NEXT[stage], True)],
        "moves": {} if last else {"next": str(stage + 1)},
    }
