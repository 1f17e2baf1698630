"""Nice tree decompositions, as the paper has them.

The root and the leaves are empty. An introduce node adds one vertex with its edges into the bag,
a forget node removes one, and a join has two children with its own bag. G_t is the graph on the
bags at and below node t. Nodes are listed children first, which is the order of computation.

With introduce-edge nodes, as textbooks have them, G_t has only the edges introduced up to t.
"""

from bisect import insort
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Literal, NamedTuple

from solver._base.graph import NumberedGraph
from solver._base.progress import STRIDE, paced, report
from solver._base.text import braces, name
from solver._decomposition.tree import Decomposition

# "bag" is a node of another program's tree that is of no other kind.
Kind = Literal["leaf", "introduce", "introduce_edge", "forget", "join", "bag"]
Edge = tuple[int, int]  # the smaller end first
LAYING_OUT = "laying out the nodes"


class NiceNode(NamedTuple):
    kind: Kind
    bag: tuple[int, ...]  # sorted
    vertex: int = -1  # the one introduced or forgotten
    children: tuple[int, ...] = ()

    @property
    def edges(self) -> tuple[Edge, ...]:
        """Those that it introduces by name."""
        return ()

    @property
    def id(self) -> str:
        """What another program calls it."""
        return ""


class _Annotated(NiceNode):
    """A subclass, so that the nodes of our own algorithms stay small."""

    edges: tuple[Edge, ...] = ()
    id: str = ""


def annotated(node: NiceNode, edges: Iterable[Edge], id: str = "") -> NiceNode:
    made = _Annotated(*node)
    made.edges, made.id = tuple(edges), id
    return made


_LEAF = NiceNode("leaf", ())
_new = tuple.__new__  # half the time of calling `NiceNode`


def step_name(graph: NumberedGraph, nodes: Sequence[NiceNode], t: int) -> str:
    """Text such as `step 9 (forget c, bag {a, b})`."""
    node = nodes[t]
    words = [f"node {name(node.id)}"] * bool(node.id) + [action(graph, node)] * (node.kind != "bag")
    return f"step {t + 1} ({', '.join(words)}, bag {braces(graph.names(node.bag))})"


def action(graph: NumberedGraph, node: NiceNode) -> str:
    """Text such as `forget c`."""
    if node.kind == "introduce_edge":
        return f"introduce edge {'–'.join(graph.names(node.edges[0]))}"
    return node.kind if node.vertex < 0 else f"{node.kind} {graph.name(node.vertex)}"


def make_nice(decomposition: Decomposition, graph: NumberedGraph) -> list[NiceNode]:
    """Children are joined, in order, on the vertices that they share with their parent."""
    bags = [frozenset(map(graph.number.__getitem__, bag)) for bag in decomposition.bags]
    return nice_nodes(bags, decomposition.edges, decomposition.root)


def nice_nodes(
    bags: Sequence[frozenset[int]], edges: Iterable[tuple[int, int]], root: int
) -> list[NiceNode]:
    if not bags:
        return [_LEAF]
    adjacent: list[list[int]] = [[] for _ in bags]
    for a, b in edges:
        adjacent[a].append(b)
        adjacent[b].append(a)

    builder = _Builder()
    # A task is a bag to visit, a bag to move to, or None for a join.
    tasks: list[int | frozenset[int] | None] = [frozenset(), root]
    while tasks:
        task = tasks.pop()
        if isinstance(task, frozenset):
            builder.move_to(task)
        elif task is None:
            builder.join()
        else:
            if not task % STRIDE:
                report(LAYING_OUT)
            children = adjacent[task]
            tasks.append(bags[task])
            for child in children:
                adjacent[child].remove(task)
            if len(children) == 1:
                tasks += children
            elif not children:
                builder.leaf()
            else:
                plan: list[int | frozenset[int] | None] = []
                shared: frozenset[int] = frozenset()
                for child in sorted(children):
                    shared |= bags[child] & bags[task]
                    plan += [shared, child, shared, None] if plan else [child]
                tasks += reversed(plan)
    return builder.nodes


def decomposes(nodes: Iterable[NiceNode], graph: NumberedGraph) -> bool:
    """Each vertex is forgotten once, and each edge is in the bag where its first end is."""
    report(LAYING_OUT)
    forgotten, edges = [], 0
    for kind, bag, v, _ in nodes:
        if kind == "forget":
            forgotten.append(v)
            edges += len(graph.neighbours[v].intersection(bag))
    once = len(forgotten) == len(set(forgotten)) == len(graph)
    return once and 2 * edges == sum(map(len, graph.neighbours))


def with_vertex_throughout(nodes: Iterable[NiceNode], extra: int) -> list[NiceNode]:
    """The same tree with one more vertex, in every bag but the root and the leaves."""
    builder = _Builder()
    for node in paced(nodes, LAYING_OUT):
        if node.kind == "join":
            builder.join()
            continue
        if node.kind == "leaf":
            builder.leaf()
        builder.move_to({*node.bag, extra})
    builder.move_to(frozenset())
    return builder.nodes


def with_edge_nodes(
    nodes: Sequence[NiceNode], graph: NumberedGraph, placed: Mapping[int, Sequence[Edge]]
) -> list[NiceNode]:
    """The same tree with a node for each edge: just before its first end is forgotten, unless it
    is `placed` above a node."""
    taken = {edge for edges in placed.values() for edge in edges}
    result: list[NiceNode] = []
    top: list[int] = []  # for each old node, the last of the new nodes that stand for it

    def introduce(edges: Iterable[Edge]) -> None:
        for edge in edges:
            node = NiceNode("introduce_edge", result[-1].bag, -1, (len(result) - 1,))
            result.append(annotated(node, [edge]))

    for t, (kind, bag, v, children) in enumerate(paced(nodes, LAYING_OUT)):
        if kind == "forget":
            edges = ((min(u, v), max(u, v)) for u in bag if u in graph.neighbours[v])
            introduce(edge for edge in edges if edge not in taken)
            top[-1] = len(result) - 1
        result.append(NiceNode(kind, bag, v, tuple(top[child] for child in children)))
        introduce(placed.get(t, ()))
        top.append(len(result) - 1)
    return result


def assign_slots(nodes: list[NiceNode]) -> dict[int, int]:
    """A number from 0 to the width for each vertex, different within every bag."""
    report(LAYING_OUT)
    slot: dict[int, int] = {}
    for kind, bag, v, _ in reversed(nodes):
        if kind == "forget":
            taken = 0
            for u in bag:
                taken |= 1 << slot[u]
            slot[v] = (taken ^ taken + 1).bit_length() - 1  # the lowest that is free
    return slot


class _Builder:
    def __init__(self) -> None:
        self.nodes: list[NiceNode] = []
        self._bag: Set[int] = frozenset()
        self._waiting: list[int] = []  # tops of finished subtrees that have yet to be joined

    def leaf(self) -> None:
        if self.nodes:
            self._waiting.append(len(self.nodes) - 1)
        self.nodes.append(_LEAF)
        self._bag = frozenset()

    def join(self) -> None:
        children = (self._waiting.pop(), len(self.nodes) - 1)
        self.nodes.append(NiceNode("join", self.nodes[-1].bag, -1, children))

    def move_to(self, target: Set[int]) -> None:
        before, self._bag, nodes = self._bag, target, self.nodes
        if before == target:
            return
        old = nodes[-1][1]
        bag = list(old)
        for v in old:
            if v not in target:
                bag.remove(v)
                nodes.append(_new(NiceNode, ("forget", tuple(bag), v, (len(nodes) - 1,))))
        if len(bag) < len(target):
            for v in sorted(target - before):
                insort(bag, v)
                nodes.append(_new(NiceNode, ("introduce", tuple(bag), v, (len(nodes) - 1,))))
