"""The graph and options that a file of tables states, for opening that file as a graph."""

from typing import NamedTuple

import networkx as nx

from solver._decomposition.tree import Decomposition
from solver._minors.patterns import Pattern
from solver._tables_files.header import (
    is_version_1,
    parse_tables,
    stated_options,
    stated_pattern,
    stated_text,
)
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
    classic: str | None


def read_instance(data: bytes, form: str, reduce: bool) -> Instance | None:
    """None if the file holds no graph. `form` and `reduce` apply where it states none."""
    top = (dump := parse_tables(data)).top
    if not (top.get("vertices").given and top.get("edges").given):
        return None
    graph, pattern = top.graph(), stated_pattern(top)
    tree, has_tables = None, False
    if top.get("nodes").given:
        with dump.located():
            file = TreeFile(top, graph, has_auxiliary=top.get(AUXILIARY_FIELD).given)
        tree, has_tables = file.decomposition, any(node.get("rows").given for node in file.fields)
    options = stated_options(top, form, reduce)
    texts = stated_text(top, "weight"), stated_text(top, "classic")
    return Instance(graph, tree, pattern, *options, has_tables, *texts)


def implied_graph(data: bytes) -> tuple[nx.Graph, bool]:
    """The graph as far as the file tells, and whether it tells the edges."""
    top = (dump := parse_tables(data)).top
    if top.get("vertices").given and top.get("edges").given:
        return top.graph(), True
    graph, apex = nx.Graph(), top.get(AUXILIARY_FIELD)
    with dump.located():
        nodes = top.get("nodes").each()
        names = {v.name() for node in nodes for v in node.get("bag").each()}
        graph.add_nodes_from(sorted(names, key=lambda name: (len(name), name)))
        for node in () if is_version_1(top) else nodes:
            for edge in node.get("edges").each(optional=True):
                graph.add_edge(*(end.name() for end in edge.pair()))
    graph.remove_nodes_from([apex.name()] if apex.given else [])
    return graph, graph.size() > 0
