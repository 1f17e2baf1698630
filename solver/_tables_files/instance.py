"""The graph and options that a file of tables states, for opening that file as a graph."""

from typing import NamedTuple

import networkx as nx

from solver._decomposition.tree import Decomposition
from solver._minors.patterns import Pattern
from solver._tables_files.header import parse_tables, stated_options, stated_pattern, stated_weight
from solver._tables_files.tree import TreeFile
from solver._tables_files.writing import AUXILIARY_FIELD


class Instance(NamedTuple):
    graph: nx.Graph
    decomposition: Decomposition | None
    pattern: Pattern | None
    form: str
    reduce: bool
    has_tables: bool
    weight: str | None


def read_instance(data: bytes, form: str, reduce: bool) -> Instance | None:
    """None if the file holds no graph. `form` and `reduce` apply where it states none."""
    top = parse_tables(data)
    if not (top.get("vertices").given and top.get("edges").given):
        return None
    graph, pattern = top.graph(), stated_pattern(top)
    tree, has_tables = None, False
    if top.get("nodes").given:
        file = TreeFile(top, graph, has_auxiliary=top.get(AUXILIARY_FIELD).given)
        tree, has_tables = file.decomposition, any(node.get("rows").given for node in file.nodes)
    return Instance(
        graph, tree, pattern, *stated_options(top, form, reduce), has_tables, stated_weight(top)
    )
