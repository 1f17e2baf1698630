"""What a value in brackets means: records, a dict of neighbours, a list of edges or a matrix."""

from collections.abc import Sequence

from solver._base.errors import InputError
from solver._formats.common.attributes import weight
from solver._formats.common.draft import Draft, Source
from solver._formats.common.fields import Row, is_number
from solver._formats.common.literals import Value, name_of, parse_value
from solver._formats.common.messages import show
from solver._formats.standard import node_link
from solver._formats.typed import dashes, matrix


def read_pasted(source: Source, format: str | None = None) -> Draft:
    value = parse_value(source.text)
    if graphs := node_link.find_graphs(value):
        return node_link.read_records(graphs, source.index)
    if format in ("node-link", "cytoscape"):
        raise InputError("The JSON has no list of “edges”, “links” or “elements”.")
    if isinstance(value, dict):
        return _read_dict(value)
    if not isinstance(value, list | tuple):
        raise InputError(f"Expected a list or a dict, but found {show(value)}.")
    return _read_list(value, format)


def _read_list(items: Sequence[Value], format: str | None) -> Draft:
    written = [(0, item) for item in items if isinstance(item, str)]
    if len(written) == len(items) and isinstance(items, list) and dashes.all_linked(written):
        draft = Draft("python")
        draft.notes.append("Each item x-y was read as an edge, not as a name.")
        for line in written:
            dashes.add_linked(draft, line)
        return draft
    if len(items) == len(written) == 2:
        items = [list(items)]
    if len(items) == 2 and _is_vertices_and_edges(*items):
        return node_link.read_records([{"nodes": items[0], "edges": items[1]}], 1)
    rows = _plain_rows(items)
    table = matrix.Table(rows or [])
    if format == "matrix" or (format is None and matrix.is_matrix(table)):
        if rows is None:
            raise InputError("A matrix must be a list of rows of numbers.")
        draft = matrix.read_table(table)
        draft.other_format = draft.other_format and "python"
        return draft
    indexed = rows is not None and _lists_neighbours_by_position(rows)
    uneven = rows is not None and {len(row) for _, row in rows} not in ({2}, {3})
    if format == "adjacency" or (indexed and uneven):
        draft = _read_dict({str(position): item for position, item in enumerate(items)})
        draft.format = "adjacency"
        draft.notes.append(
            "The first list was read as the neighbours of vertex 0, the next as those of 1, etc."
        )
        return draft
    draft = _read_edges(items)
    if indexed:
        draft.offer("adjacency", "The lists were read as edges. They could be neighbours instead.")
    elif matrix.could_be_matrix(table):
        draft.offer("matrix", "The lists were read as edges. They could be a matrix instead.")
    return draft


def _is_vertices_and_edges(vertices: Value, edges: Value) -> bool:
    return (
        isinstance(vertices, list)
        and isinstance(edges, list)
        and all(isinstance(v, str) for v in vertices)
        and bool(edges)
        and all(isinstance(edge, list | tuple) for edge in edges)
    )


def _plain_rows(items: Sequence[Value]) -> list[Row] | None:
    rows = []
    for item in items:
        if not isinstance(item, list | tuple) or not all(isinstance(c, str | bool) for c in item):
            return None
        rows.append((0, list(map(str, item))))
    return rows


def _lists_neighbours_by_position(rows: list[Row]) -> bool:
    arcs = {(str(u), v) for u, (_, row) in enumerate(rows) for v in row}
    return bool(arcs) and all(u != v and (v, u) in arcs for u, v in arcs)


def _read_edges(items: Sequence[Value]) -> Draft:
    draft = Draft("python")
    for position, item in enumerate(items, 1):
        if not isinstance(item, list | tuple) or not _is_edge(item):
            raise InputError(
                f"Item {position:,} of the list, {show(item)}, is not an edge such as (1, 2)."
            )
        draft.edge(name_of(item[0]), name_of(item[1]))
        draft.describe_edge(node_link.edge_data(item))
    return draft


def _is_edge(item: Sequence[Value]) -> bool:
    if len(item) < 2 or (len(item) > 3 and not isinstance(item[-1], dict)):
        return False
    # A list is never a vertex: such an item is a vertex and its neighbours, or a whole graph.
    return all(isinstance(end, str | tuple) for end in item[:2])


def _read_dict(value: dict[str, Value]) -> Draft:
    draft = Draft("python")
    if all(key.startswith("(") and _is_weight(item) for key, item in value.items()) and value:
        draft = _read_edges([parse_value(key) for key in value])
        for position, item in enumerate(value.values()):
            draft.describe_edge(weight(item), position)
        return draft
    draft.lists_both_ends = True
    for vertex in value:
        draft.vertex(vertex)
        for neighbour, data in _neighbours(vertex, value):
            draft.edge(vertex, neighbour)
            draft.describe_edge(data if isinstance(data, dict) else weight(data))
    return draft


def _is_weight(value: Value) -> bool:
    return isinstance(value, str) and is_number(value)


def _neighbours(vertex: str, graph: dict[str, Value]) -> list[tuple[str, Value]]:
    value = graph[vertex]
    if isinstance(value, dict):
        if all(isinstance(data, dict) or _is_weight(data) for data in value.values()):
            return list(value.items())
    elif isinstance(value, list | tuple):
        return [_neighbour(item, vertex) for item in value]
    elif value is None:
        return []
    raise InputError(
        f"The key {show(vertex)} holds {show(value)}, not a list of neighbours, "
        "and there is no list of “edges” or “links”."
    )


def _neighbour(item: Value, vertex: str) -> tuple[str, Value]:
    if isinstance(item, list | tuple) and len(item) == 2 and not vertex.startswith("("):
        if not _is_weight(item[1]):
            raise InputError(f"{show(item)} is neither a neighbour nor a (neighbour, weight).")
        return name_of(item[0]), item[1]
    return name_of(item), None
