"""The decomposition in a file of tables."""

from collections.abc import Iterator, Sequence

import networkx as nx

from solver._base.errors import DecompositionError
from solver._base.graph import NumberedGraph
from solver._base.text import listing
from solver._decomposition.nice import NiceNode, make_nice, with_vertex_throughout
from solver._decomposition.tree import Decomposition, validate
from solver._formats import Field, show
from solver._tables_files.header import OPENING
from solver._tables_files.writing import AUXILIARY_FIELD, vertex_names


class TreeFile:
    """The decomposition of a file, without its tables."""

    def __init__(self, top: Field, graph: nx.Graph, has_auxiliary: bool) -> None:
        self.graph = NumberedGraph.of(graph)
        self.names = vertex_names(self.graph)
        self.number = {name: v for v, name in enumerate(self.names)}
        self._require_same_graph(top)
        self.auxiliary = self._add_auxiliary(top.get(AUXILIARY_FIELD)) if has_auxiliary else None
        self.nodes = top.get("nodes").each()
        self.bags = [self.vertices(node.get("bag").each()) for node in self.nodes]
        self.children, self.root = _tree(top.get("nodes"))
        self.decomposition = self._decomposition(graph)

    def nice_nodes(self) -> list[NiceNode]:
        nodes = make_nice(self.decomposition, self.graph)
        return nodes if self.auxiliary is None else with_vertex_throughout(nodes, self.auxiliary)

    def steps(self, nodes: Sequence[NiceNode]) -> Iterator[tuple[int, int]]:
        """Each node of the file, children first, with the node that it became in the nice tree.

        Both trees have the same leaves in the same order, so a node is known by its bag and by the
        first and the last leaf below it.
        """
        ours = _leaf_ranges([node.children for node in nodes], len(nodes) - 1)
        t = 0
        for index, leaves in _leaf_ranges(self.children, self.root).items():
            while ours[t] != leaves or set(nodes[t].bag) != self.bags[index]:
                t += 1
            yield index, t

    def _require_same_graph(self, top: Field) -> None:
        if (field := top.get("vertices")).given:
            listed = self.vertices(field.each())
            if absent := [name for name, v in self.number.items() if v not in listed]:
                raise field.error(f"lacks {show(absent[0])}: these are another graph's tables")
        if (field := top.get("edges")).given:
            edges = set(self.graph.edges())
            lacking = set(edges)
            for edge in field.each():
                pair = tuple(sorted(map(self.vertex, edge.each())))
                if pair not in edges:
                    raise edge.error("is not an edge of the graph")
                lacking.discard(pair)
            if lacking:
                ends = "–".join(self.names[v] for v in min(lacking))
                raise field.error(f"lacks {ends}: these are another graph's tables")

    def _add_auxiliary(self, field: Field) -> int:
        if not field.given:
            raise field.error("is missing; in the paper form it must name the vertex v0")
        if (name := field.name()) in self.number:
            raise field.error("must differ from the name of every vertex of the graph")
        self.number[name] = len(self.names)
        self.names.append(name)
        return self.number[name]

    def vertex(self, field: Field) -> int:
        if isinstance(field.value, str) and field.value in self.number:
            return self.number[field.value]
        if (name := field.name()) not in self.number:
            raise field.error(f"is {show(name)}, which is not a vertex of the graph")
        return self.number[name]

    def vertices(
        self, fields: Sequence[Field], bag: frozenset[int] | None = None
    ) -> frozenset[int]:
        found: set[int] = set()
        for field in fields:
            if (v := self.vertex(field)) in found:
                raise field.error(f"repeats {show(self.names[v])}")
            if bag is not None and v not in bag:
                raise field.error(f"is {show(self.names[v])}, which is not in the node's bag")
            found.add(v)
        return frozenset(found)

    def _decomposition(self, graph: nx.Graph) -> Decomposition:
        for index, bag in enumerate(self.bags if self.auxiliary is not None else ()):
            if self.auxiliary not in bag and (bag or (index != self.root and self.children[index])):
                complaint = (
                    f"must hold the {AUXILIARY_FIELD}; only an empty root or leaf may lack it"
                )
                raise self.nodes[index].get("bag").error(complaint)
        bags = [[self.graph.vertices[v] for v in bag if v != self.auxiliary] for bag in self.bags]
        edges = [(a, b) for a, children in enumerate(self.children) for b in children]
        tree = Decomposition(bags, edges, self.root)
        try:
            validate(tree, graph)
        except DecompositionError as error:
            counting = " Bags count from 1 here, so bag 1 is nodes[0]." * ("bags" in str(error))
            message = (
                f"{OPENING}: the file's nodes do not form a tree decomposition. {error}{counting}"
            )
            raise DecompositionError(message, error.vertices, error.edges) from None
        return tree


def _tree(field: Field) -> tuple[list[list[int]], int]:
    """The children of each node in the order of the list, and the root."""
    nodes, place = field.each(), dict[str, int]()
    for index, node in enumerate(nodes):
        if (earlier := place.setdefault(node.get("id").name(), index)) != index:
            raise node.get("id").error(f"is also the id of nodes[{earlier}]; ids must differ")
    children: list[list[int]] = [[] for _ in nodes]
    parent: dict[int, int] = {}
    for index, node in enumerate(nodes):
        for child in node.get("children").each(optional=True):
            if (below := place.get(child.name())) is None:
                raise child.error(f"is {show(child.value)}, which is the id of no node")
            if below in parent:
                raise child.error(f"is already a child of nodes[{parent[below]}]")
            parent[below] = index
            children[index].append(below)
    roots = [f"nodes[{index}]" for index in range(len(nodes)) if index not in parent]
    if len(roots) != 1:
        found = f"{listing(roots, 4)} have no parent" if roots else "it has none"
        raise field.error(f"must have one root, a node that is in no list of children, but {found}")
    return list(map(sorted, children)), min(set(range(len(nodes))) - parent.keys())


def _leaf_ranges(children: Sequence[Sequence[int]], root: int) -> dict[int, tuple[int, int]]:
    order, stack = [], [root]
    while stack:
        order.append(stack.pop())
        stack += children[order[-1]]
    ranges: dict[int, tuple[int, int]] = {}
    leaves = 0
    for node in reversed(order):
        leaves += not children[node]
        ranges[node] = ranges[children[node][0]][0] if children[node] else leaves, leaves
    return ranges
