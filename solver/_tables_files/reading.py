"""The tables that a user's program wrote, as a trace with no rules behind it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import networkx as nx

from solver._base.graph import NumberedGraph
from solver._base.text import braces, listing
from solver._dp.algorithm import Algorithm
from solver._dp.method import Method
from solver._dp.row_parts import Pair, Part, Picture, RowParts
from solver._dp.tables import StoredTable, Tables
from solver._dp.trace import Trace
from solver._formats import Field, show
from solver._tables_files.tree import TreeFile

_MOST_GONE = 40  # vertices in a row's picture


class TablesFile:
    """Its rows must be in the words of `ours`."""

    def __init__(self, top: Field, graph: nx.Graph, ours: Algorithm) -> None:
        self._problem = ours.problem(NumberedGraph.of(graph))
        self._vocabulary = vocabulary = ours.vocabulary(self._problem.graph)
        self._tree = tree = TreeFile(top, graph, has_auxiliary=bool(vocabulary.graph.auxiliary))
        self._labels, self._edge_label_names = list(vocabulary.labels), list(vocabulary.edge_labels)
        given = {
            index: self._table(node.get("rows"), tree.bags[index])
            for index, node in enumerate(tree.nodes)
            if node.get("rows").given
        }
        if not given:
            raise top.error(
                "holds no table to compare. Give at least one of its “nodes” a list “rows”"
            )
        nodes = tree.nice_nodes()
        # Nodes of the file share a step when one repeats its child's bag. The upper one counts.
        self._index_at = {t: index for index, t in tree.steps(nodes) if index in given}
        tables: Tables[RowParts] = Tables()
        for t in range(len(nodes)):
            costs = given[self._index_at[t]] if t in self._index_at else {}
            tables.shared.append(StoredTable(list(costs), list(costs.values()), (), 0))
            tables.bases.append(0)
        missing = frozenset(range(len(nodes))) - self._index_at.keys()
        method = Method("Your tables", ours.method.form, ours.method.reduce)
        self.decomposition = tree.decomposition
        self.trace = Trace(
            self._problem, method, vocabulary, vocabulary.graph, nodes, tables, missing=missing
        )

    def where(self, t: int) -> str:
        node = self._tree.nodes[self._index_at[t]]
        return f"{node.path}, with the id {show(node.get('id').name())}"

    def _table(self, rows: Field, bag: frozenset[int]) -> dict[RowParts, int]:
        table: dict[RowParts, int] = {}
        for row in rows.each():
            if row.typed(dict).get("cost", 0) is not None:  # null is infinity
                parts, cost = self._parts(row, bag), self._cost(row.get("cost"))
                table[parts] = min(cost, table.get(parts, cost))
        return table

    def _cost(self, field: Field) -> Any:
        """Sums of decimals are rarely exact, so one that is right to 12 digits counts as right."""
        if self._problem.weight is None:
            return field.whole_number()
        cost = field.number()
        return cost if isinstance(cost, int) else float(f"{cost:.12g}")

    def _parts(self, row: Field, bag: frozenset[int]) -> RowParts:
        given, labels = row.get("labels"), {}
        for name, label in given.members() if bag or given.given else ():
            (v,) = self._tree.vertices([name], bag)
            labels[v] = self._label(label, self._labels)
        if unlabelled := bag - labels.keys():
            raise given.error(f"lacks a label for {show(self._tree.names[min(unlabelled)])}")
        extras = [self._extra(row, part, bag) for part in self._vocabulary.extras]
        edge_labels = dict(self._edge_labels(row.get("edge_labels"), bag))
        blocks = self._partition(row.get("partition"), labels)
        return self._vocabulary.row(labels, edge_labels, blocks, extras)

    def _extra(self, row: Field, part: Part, bag: frozenset[int]) -> Part:
        if part.kind == "number":
            return part._replace(value=row.get("counters").get(part.name).whole_number())
        if part.kind == "picture":
            return part._replace(value=self._picture(row.get(part.name), bag))
        members = self._tree.vertices(row.get(part.name).each(optional=True), bag)
        return part._replace(value=tuple(sorted(members)))

    def _picture(self, field: Field, bag: frozenset[int]) -> Picture:
        """The vertices that are gone are whole numbers from 1, and those of the bag are text."""
        if (gone := field.get("gone").whole_number(least=0)) > _MOST_GONE:
            raise field.get("gone").must_be(f"at most {_MOST_GONE}")

        def end(vertex: Field) -> int:
            if isinstance(vertex.value, str):
                return min(self._tree.vertices([vertex], bag))
            if vertex.whole_number(least=1) > gone:
                raise vertex.must_be(f"a name, or a number up to {gone}")
            return -vertex.whole_number()

        edges = [(end(a), end(b)) for a, b in (edge.pair() for edge in field.get("edges").each())]
        assert self._vocabulary.read_picture
        return self._vocabulary.read_picture(sorted(bag), gone, edges)

    def _label(self, field: Field, known: Sequence[str]) -> str:
        name = field.value if field.value in known else field.name()
        if name not in known and not (self._vocabulary.numbers_are_labels and name.isdigit()):
            choices = f"uses {listing(known, 20)}" if known else "has no such labels"
            raise field.error(f"is {show(name)}, but {self._problem.name} {choices}")
        return str(name)

    def _edge_labels(self, field: Field, bag: frozenset[int]) -> Iterator[tuple[Pair, str]]:
        for triple in field.each(optional=True):
            if len(parts := triple.each()) != 3:
                raise triple.error("must be two vertices and a label")
            u, v = sorted(self._tree.vertices(parts[:2], bag))
            if not self._vocabulary.graph.may_be_adjacent(u, v):
                raise triple.error("is not an edge of the graph")
            yield (u, v), self._label(parts[2], self._edge_label_names)

    def _partition(self, field: Field, labels: Mapping[int, str]) -> list[list[int]]:
        tree, vocabulary = self._tree, self._vocabulary
        members = {v for v, name in labels.items() if name in (vocabulary.partitioned or ())}
        blocks = [block.each() for block in field.each(optional=True)]
        if tree.vertices([v for block in blocks for v in block], frozenset(labels)) != members:
            wanted = braces(tree.names[v] for v in sorted(members))
            raise field.error(f"must partition the row's {vocabulary.partitioned_words}, {wanted}")
        return [list(map(tree.vertex, block)) for block in blocks]
