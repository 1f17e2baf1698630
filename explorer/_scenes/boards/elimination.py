"""A tree decomposition made by eliminating vertices one by one. A state is the order so far."""

from itertools import combinations

from explorer._scenes.boards.drawn_graph import DrawnGraph
from explorer._scenes.boards.figures import Board, Button, bag_nodes, figure, line
from solver import Decomposition
from solver._base import braces, listing
from solver._decomposition import from_elimination_order


def eliminated(drawn: DrawnGraph, state: str) -> Decomposition:
    """Of a complete order."""
    graph = drawn.graph
    tree = from_elimination_order(graph.networkx(), list(map(int, state.split())))
    name = dict[object, object](enumerate(graph.vertices))
    return Decomposition((map(name.__getitem__, bag) for bag in tree.bags), tree.edges, tree.root)


def elimination_board(drawn: DrawnGraph, state: str, usable: bool = False) -> Board:
    graph, order = drawn.graph, list(map(int, state.split()))
    left = [v for v in range(len(graph)) if v not in order]
    # However the order goes on, the bags so far stay as they are.
    tree = from_elimination_order(graph.networkx(), [*order, *left])
    bags = [[v for v in range(len(graph)) if v in bag] for bag in tree.bags[: len(order)]]
    fill: dict[tuple[int, int], int] = {}  # to the turn that added it
    for turn, bag in enumerate(bags):
        for u, v in combinations(bag, 2):
            if v not in graph.neighbours[u]:
                fill.setdefault((u, v), turn)

    latest = bags[-1] if bags and left else []
    looks = {v: "gone " * (v in order) + "picked" * (v in latest) for v in range(len(graph))}
    vertices = drawn.nodes(looks, left)
    edges = {
        edge: "fill " * (edge in fill) + "gone" * any(v in order for v in edge)
        for edge in (*drawn.edges, *fill)
    }
    # A bag with no later neighbour is linked to the next one made.
    links = [(a, b) for a, b in tree.edges if b < len(order)]
    nodes = bag_nodes(dict(enumerate(map(drawn.bag, bags))), links, range(len(order))[::-1])
    width = max(map(len, bags), default=1) - 1
    sentence = "Click a vertex to eliminate it. It and its neighbours will form a bag."
    if not left:
        sentence = f"The bags form a tree decomposition. {drawn.judge_width(width)}"
    elif order:
        nodes[len(order) - 1]["look"] += " picked"
        new = [map(graph.name, edge) for edge, turn in fill.items() if turn == len(order) - 1]
        added = f"the fill edge{'s' * (len(new) > 1)} {listing(list(map('–'.join, new)), 5)}"
        sentence = (
            f"Eliminating {graph.name(order[-1])} makes the bag {braces(graph.names(latest))} "
            f"and adds {added if new else 'no fill edge'}."
        )
    return {
        "sentence": sentence,
        "verdict": "good" if not left and width <= drawn.best_width[0] else "",
        "figures": [
            figure("G, with its fill edges dashed", vertices, drawn.lines(vertices, edges)),
            figure("Bags", nodes.values(), (line(nodes[a], nodes[b], "link") for a, b in links)),
        ],
        "remarks": [
            f"Width so far: {width}. {drawn.best_words()} "
            "A bag hangs below the bag of the first of its other vertices to go."
        ],
        "buttons": [Button("use", "Use this decomposition", True)] * (usable and not left),
        "moves": {f"vertex {v}": f"{state} {v}".strip() for v in left},
    }
