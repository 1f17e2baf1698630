"""A user's feedback vertex set, with every optional part of `Rules`."""

import networkx as nx

from solver import Row, Rules


class Forest(Rules):
    """A state holds the kept bag vertices, in blocks joined by forgotten vertices' edges."""

    title = "My forest"
    meanings = {"S": "thrown out", "1": "stays in my forest"}  # noqa: RUF012

    def leaf(self, node):
        yield frozenset(), 0

    def introduce(self, node, state):
        yield state, 1
        yield from acyclic(node, state | {frozenset({node.vertex})}, 0)

    def forget(self, node, state):
        v, kept = node.vertex, frozenset().union(*state)
        edges = [{v, u} for u in node.neighbours[v] & kept if v in kept]
        yield frozenset(block - {v} for block in merged([*state, *edges]) if block != {v}), 0

    def join(self, node, left, right):
        blocks = merged([*left, *right])
        if blocks is not None:
            yield from acyclic(node, blocks, sum(map(len, blocks)) - len(node.bag))

    def join_key(self, node, state):
        return frozenset().union(*state)

    def accepts(self, state):
        return not state

    def row(self, node, state):
        kept = frozenset().union(*state)
        return Row({v: "1" if v in kept else "S" for v in node.bag}, components(node, state))

    def is_solution(self, graph, chosen):
        return not nx.cycle_basis(graph.subgraph(set(graph) - chosen))


def merged(blocks):
    """The blocks, united where they meet, or None if that closes a cycle."""
    sets = nx.utils.UnionFind()
    for block in blocks:
        if len({sets[v] for v in block}) < len(block):
            return None
        sets.union(*block)
    return frozenset(map(frozenset, sets.to_sets()))


def components(node, state):
    kept = frozenset().union(*state)
    return merged([*state, *{frozenset({u, v}) for u in kept for v in node.neighbours[u] & kept}])


def acyclic(node, state, cost):
    if components(node, state) is not None:
        yield state, cost
