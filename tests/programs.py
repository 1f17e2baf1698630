"""Dynamic programs as a user might write them, right and wrong."""

import json
from itertools import combinations

import networkx as nx

from explorer._model.rules_file import load_rules
from solver import Row, Rules
from tests.paths import TOP

PRINTED = str(TOP / "examples" / "p3_as_printed.py")
DOMINATING = str(TOP / "examples" / "dominating_set.py")
P3AsPrinted = type(load_rules(PRINTED))


class DominatingSet(type(load_rules(DOMINATING))):
    """With a test of a solution, and no definition."""

    definition = Rules.definition


class Claw(Rules):
    """K1,3-deletion. A state holds each kept vertex of the bag with its degree."""

    def leaf(self, node):
        yield frozenset(), 0

    def introduce(self, node, state):
        yield state, 1
        degree = dict(state)
        around = node.neighbours[node.vertex] & degree.keys()
        degree |= {u: degree[u] + 1 for u in around} | {node.vertex: len(around)}
        if max(degree.values()) <= 2:
            yield frozenset(degree.items()), 0

    def forget(self, node, state):
        yield frozenset(pair for pair in state if pair[0] != node.vertex), 0

    def join_key(self, node, state):
        return frozenset(dict(state))

    def join(self, node, left, right):
        degree = {v: d + dict(right)[v] - self.shared(node, v, dict(left)) for v, d in left}
        if max(degree.values(), default=0) <= 2:
            yield frozenset(degree.items()), len(left) - len(node.bag)

    def shared(self, node, v, kept):
        return len(node.neighbours[v] & kept.keys())

    def row(self, node, state):
        return Row({v: str(dict(state).get(v, "S")) for v in node.bag})


def forest_tables(graph, tree):
    """Feedback vertex set tables by enumeration, on a tree that need not be nice."""
    directed = nx.bfs_tree(nx.Graph([*tree.edges, (tree.root, tree.root)]), tree.root)
    nodes = []
    for index, bag in enumerate(tree.bags):
        below = bag.union(*(tree.bags[other] for other in nx.descendants(directed, index)))
        rows = []
        for size in range(len(below) + 1):
            for deleted in combinations(below, size):
                rest = graph.subgraph(below - set(deleted))
                if not nx.cycle_basis(rest):
                    blocks = [sorted(part & bag) for part in nx.connected_components(rest)]
                    labels = {v: "S" if v in deleted else 1 for v in bag}
                    rows.append({"labels": labels, "partition": blocks, "cost": size})
        children = [f"bag {child}" for child in directed[index]]
        nodes.append({"id": f"bag {index}", "bag": list(bag), "children": children, "rows": rows})
    return {"format": "minor-explorer-run", "version": 1, "nodes": nodes}


def encoded(data):
    return json.dumps(data).encode()
