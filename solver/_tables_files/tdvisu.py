"""The JSON that TdVisu draws (github.com/VaeterchenFrost/tdvisu), as dpdb and gpusat write it.

A table has a column v1, v2, … for each vertex that it covers, and its value in the last other one.
"""

import re
from itertools import combinations
from typing import Any

import networkx as nx

from solver._base.text import count
from solver._formats import Field, show
from solver._tables_files.dump import OPENING, Dump
from solver._tables_files.writing import FORMAT, VERSION


def is_tdvisu(top: Field) -> bool:
    return top.get("treeDecJson").given


def read_tdvisu(top: Field) -> Dump:
    listed = top.get("treeDecJson").get("labeldict").each()
    bags = {bag.get("id").name(): [v.name() for v in bag.get("items").each()] for bag in listed}
    tables: dict[str, Field] = {}
    last, joins = next(iter(bags), ""), 0
    for event in top.get("tdTimeline").each(optional=True):
        if not (parts := event.each()) or isinstance(parts[0].value, list):
            joins += bool(parts[1:])
        elif (last := parts[0].name()) not in bags:
            raise parts[0].error(f"is {show(last)}, which is the id of no bag")
        elif parts[1:]:
            tables[last] = parts[1]
    children = _children(top.get("treeDecJson").get("edgearray"), list(bags), last)
    nodes: list[dict[str, Any]] = []
    places, value_heads = {}, set[str]()
    for (name, bag), field in zip(bags.items(), listed, strict=True):
        node: dict[str, Any] = {"id": name, "bag": bag, "children": children[name]}
        if name in tables:
            covered, rows, head = _table(tables[name], bag)
            value_heads.add(head)
            if len(covered) < len(bag):  # a table made once the other vertices were forgotten
                places[f"nodes[{len(nodes)}]"] = field.path
                nodes.append(node | {"id": f"bag {name}"})
                node = {"id": name, "bag": covered, "children": [f"bag {name}"]}
            node["rows"] = rows
            for row in range(len(rows)):
                places[f"nodes[{len(nodes)}].rows[{row}]"] = f"row {row + 1} of {tables[name].path}"
        places[f"nodes[{len(nodes)}]"] = field.path
        nodes.append(node)
    whole: dict[str, Any] = {"format": FORMAT, "version": VERSION, "nodes": nodes}
    if value_heads == {""}:
        whole["objective"] = "decide"
    elif any(re.search("count|sol", head, re.IGNORECASE) for head in value_heads):
        whole["objective"] = "count"
    if (edges := _edges(top)) is not None:
        vertices = {v for members in (*bags.values(), *edges) for v in members}
        whole |= {"vertices": sorted(vertices, key=lambda v: (len(v), v)), "edges": edges}
    notes = [f"Left out: {count(joins, 'table')} between bags, at joins."] * bool(joins)
    return Dump(Field(whole, "", OPENING), places, notes)


def _children(links: Field, names: list[str], root: str) -> dict[str, list[str]]:
    """The root is the bag that was solved last."""
    tree = nx.empty_graph(names)
    tree.add_edges_from([end.name() for end in link.pair()] for link in links.each(optional=True))
    if not names or len(tree) > len(names) or not nx.is_tree(tree):
        raise links.error("must join the bags of “labeldict” into a tree")
    downwards = nx.bfs_tree(tree, root)
    return {name: list(downwards[name]) for name in names}


def _table(entry: Field, bag: list[str]) -> tuple[list[str], list[dict[str, Any]], str]:
    """The vertices that it covers, its rows, and the head of its values."""
    if not (parts := entry.each()):
        raise entry.must_be("a table with its captions")
    lines = [line.typed(list) for line in parts[0].each()]
    if len(set(map(len, lines))) != 1 or not lines[0]:
        raise parts[0].must_be("a table with a head and lines of equal length")
    by_rows = len(parts) > 3 and parts[3].value is True
    heads, *rows = lines if by_rows else list(map(list, zip(*lines, strict=True)))
    heads = [str(head).strip() for head in heads]
    column = {v: i for i, head in enumerate(heads) if (v := re.sub("^v_?", "", head)) in bag}
    others = [i for i, head in enumerate(heads) if i not in column.values() and head != "id"]
    made = [
        {
            "labels": {
                v: int(x) if isinstance(x := row[i], bool) else x for v, i in column.items()
            },
            "counters": {heads[i]: _number(row[i]) for i in others[:-1]},
            "cost": _number(row[others[-1]]) if others else True,
        }
        for row in rows
    ]
    return list(column), made, heads[others[-1]] if others else ""


def _number(cell: object) -> object:
    return int(cell) if isinstance(cell, str) and re.fullmatch("-?[0-9]{1,999}", cell) else cell


def _edges(top: Field) -> list[list[str]] | None:
    """Of its general graph, or else of the primal graph of its clauses."""
    for key in "generalGraph", "incidenceGraph":
        graph = top.get(key)
        if not graph.value:
            continue
        edges = (graph.each()[0] if isinstance(graph.value, list) else graph).get("edges").each()
        if key == "generalGraph":
            groups = [[end.name() for end in edge.pair()] for edge in edges]
        else:
            groups = [[v.name().lstrip("-") for v in edge.get("list").each()] for edge in edges]
        return [list(pair) for group in groups for pair in combinations(dict.fromkeys(group), 2)]
    return None
