"""Reading the tables that a user's program wrote. Every complaint names the path of its field."""

from collections.abc import Iterator, Mapping, Sequence

import networkx as nx

from solver._base.errors import DecompositionError, InputError
from solver._base.graph import NumberedGraph
from solver._base.text import braces, listing
from solver._check.keys import Key, counter_names
from solver._decomposition.tree import Decomposition, validate
from solver._dp.vocabulary import Vocabulary
from solver._formats import Field, decode, parse_fields, require_version
from solver._formats.common.messages import show
from solver._minors.patterns import Pattern, pattern_named
from solver._solve import FORMS
from solver._tables_files.writing import FORMAT, VERSION, vertex_names

_OPENING = "The tables cannot be read"


class TreeFile:
    """The decomposition of a file, without its tables."""

    def __init__(self, top: Field, graph: nx.Graph, has_apex: bool) -> None:
        self.graph = NumberedGraph.of(graph)
        self.names = vertex_names(self.graph)
        self.number = {name: v for v, name in enumerate(self.names)}
        self._require_same_graph(top)
        self.apex = self._add_apex(top.get("apex")) if has_apex else None
        self.nodes = top.get("nodes").each()
        self.bags = [self._vertices(node.get("bag").each()) for node in self.nodes]
        self.children, self.root = _tree(top.get("nodes"))
        self.decomposition = self._decomposition(graph)

    def _require_same_graph(self, top: Field) -> None:
        if (field := top.get("vertices")).given:
            listed = self._vertices(field.each())
            if absent := [name for name, v in self.number.items() if v not in listed]:
                raise field.error(f"lacks {show(absent[0])}: these are another graph's tables")
        if (field := top.get("edges")).given:
            edges = set(self.graph.edges())
            lacking = set(edges)
            for edge in field.each():
                pair = tuple(sorted(map(self._vertex, edge.each())))
                if pair not in edges:
                    raise edge.error("is not an edge of the graph")
                lacking.discard(pair)
            if lacking:
                ends = "–".join(self.names[v] for v in min(lacking))
                raise field.error(f"lacks {ends}: these are another graph's tables")

    def _add_apex(self, field: Field) -> int:
        if not field.given:
            raise field.error("is missing; in the paper form it must name the vertex v0")
        if (name := field.name()) in self.number:
            raise field.error("must differ from the name of every vertex of the graph")
        self.number[name] = len(self.names)
        self.names.append(name)
        return self.number[name]

    def _vertex(self, field: Field) -> int:
        if isinstance(field.value, str) and field.value in self.number:
            return self.number[field.value]
        if (name := field.name()) not in self.number:
            raise field.error(f"is {show(name)}, which is not a vertex of the graph")
        return self.number[name]

    def _vertices(
        self, fields: Sequence[Field], bag: frozenset[int] | None = None
    ) -> frozenset[int]:
        found: set[int] = set()
        for field in fields:
            if (v := self._vertex(field)) in found:
                raise field.error(f"repeats {show(self.names[v])}")
            if bag is not None and v not in bag:
                raise field.error(f"is {show(self.names[v])}, which is not in the node's bag")
            found.add(v)
        return frozenset(found)

    def _decomposition(self, graph: nx.Graph) -> Decomposition:
        for index, bag in enumerate(self.bags if self.apex is not None else ()):
            if self.apex not in bag and (bag or (index != self.root and self.children[index])):
                complaint = "must hold the apex; only an empty root or leaf may lack it"
                raise self.nodes[index].get("bag").error(complaint)
        bags = [[self.graph.vertices[v] for v in bag if v != self.apex] for bag in self.bags]
        edges = [(a, b) for a, children in enumerate(self.children) for b in children]
        tree = Decomposition(bags, edges, self.root)
        try:
            validate(tree, graph)
        except DecompositionError as error:
            counting = " Bags count from 1 here, so bag 1 is nodes[0]." * ("bags" in str(error))
            message = (
                f"{_OPENING}: the file's nodes do not form a tree decomposition. {error}{counting}"
            )
            raise DecompositionError(message, error.vertices, error.edges) from None
        return tree


class TablesFile(TreeFile):
    """The file's own `form` and `reduce` come before the arguments."""

    def __init__(self, data: bytes, graph: nx.Graph, pattern: Pattern, form: str, reduce: bool):
        top, self.pattern = parse(data), pattern
        if (stated := stated_pattern(top)) and stated.name != pattern.name:
            complaint = f"is {stated.name}, but the pattern chosen is {pattern.name}"
            raise top.get("pattern").error(complaint)
        self.form, self.reduce = stated_options(top, form, reduce)
        super().__init__(top, graph, has_apex=pattern.has_apex(self.form))
        self._vocabulary = Vocabulary(self.graph, pattern)
        self._labels, self._marks = list(self._vocabulary.labels), list(self._vocabulary.marks)
        self.tables = {
            index: self._table(node.get("rows"), self.bags[index])
            for index, node in enumerate(self.nodes)
            if node.get("rows").given
        }
        if not self.tables:
            raise top.error(
                "holds no table to compare. Give at least one of its “nodes” a list “rows”"
            )

    def _table(self, rows: Field, bag: frozenset[int]) -> dict[Key, int]:
        table: dict[Key, int] = {}
        for row in rows.each():
            if row.typed(dict).get("cost", 0) is not None:  # null is infinity
                key, cost = self._key(row, bag), row.get("cost").whole_number()
                table[key] = min(cost, table.get(key, cost))
        return table

    def _key(self, row: Field, bag: frozenset[int]) -> Key:
        given, labels = row.get("labels"), {}
        for name in given.typed(dict) if bag or given.given else ():
            field = given.get(name)
            (v,) = self._vertices([field._replace(value=name)], bag)
            labels[v] = self._label(field, self._labels)
        if unlabelled := bag - labels.keys():
            raise given.error(f"lacks a label for {show(self.names[min(unlabelled)])}")
        ties, counters = frozenset[int](), {}
        if self.apex is not None:
            ties = self._vertices(row.get("s0").each(optional=True), bag)
            field = row.get("counters")
            names = counter_names(self.pattern)
            counters = {name: field.get(name.replace("ℓ", "l")).whole_number() for name in names}
        marks = dict(self._edge_labels(row.get("edge_labels"), bag))
        blocks = self._partition(row.get("partition"), labels)
        return Key.of(self._vocabulary.row(labels, marks, blocks, ties, counters))

    def _label(self, field: Field, known: Sequence[str]) -> str:
        name = field.value if field.value in known else field.name()
        # A degree above the bound is a fault of the table, not of the file.
        if name not in known and not (self.pattern.name.startswith("K1,") and name.isdigit()):
            choices = f"uses {listing(known, 20)}" if known else "has no such labels"
            raise field.error(f"is {show(name)}, but {self.pattern.name} {choices}")
        return str(name)

    def _edge_labels(
        self, field: Field, bag: frozenset[int]
    ) -> Iterator[tuple[tuple[int, int], str]]:
        for triple in field.each(optional=True):
            if len(parts := triple.each()) != 3:
                raise triple.error("must be two vertices and a label")
            u, v = sorted(self._vertices(parts[:2], bag))
            if v != self.apex and v not in self.graph.neighbours[u]:
                raise triple.error("is not an edge of the graph")
            yield (u, v), self._label(parts[2], self._marks)

    def _partition(self, field: Field, labels: Mapping[int, str]) -> list[list[int]]:
        known, partitioned = self._vocabulary.labels, self._vocabulary.partitioned
        members = {v for v, name in labels.items() if known.get(name) in partitioned}
        blocks = [block.each() for block in field.each(optional=True)]
        if self._vertices([v for block in blocks for v in block], frozenset(labels)) != members:
            wanted = braces(self.names[v] for v in sorted(members))
            raise field.error(f"must partition the row's forest or cactus vertices, {wanted}")
        return [list(map(self._vertex, block)) for block in blocks]


def parse(data: bytes) -> Field:
    top = parse_fields(decode(data), _OPENING)
    if top.get("format").value != FORMAT:
        raise top.get("format").error(f"must be “{FORMAT}”")
    require_version(top, VERSION)
    return top


def stated_pattern(top: Field) -> Pattern | None:
    if not (field := top.get("pattern")).given:
        return None
    name = field.typed(str)
    try:
        return pattern_named(name)
    except InputError:
        raise field.error(f"is {show(name)}, which is not the name of a pattern") from None


def stated_options(top: Field, form: str, reduce: bool) -> tuple[str, bool]:
    if (field := top.get("form")).value == "rules":  # the export of a user's rules
        return form, reduce
    if field.given and (form := field.typed(str)) not in FORMS:
        raise field.error("must be paper, compact or pruned")
    return form, top.get("reduce").typed(bool) if top.get("reduce").given else reduce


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
