"""A whole run as JSON, as docs/tables-json.md defines it. `reading` reads it back."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

from solver._base.errors import InputError
from solver._base.graph import NumberedGraph
from solver._dp.method import GENERAL
from solver._dp.row_parts import RowParts
from solver._dp.trace import Trace

FORMAT, VERSION = "minor-explorer-run", 2
AUXILIARY_FIELD = "apex"


def write_tables(trace: Trace, width: int) -> str:
    """One line per field, node and row, so that two files can be compared with `diff`."""
    names = vertex_names(trace.graph)
    weight = trace.problem.weight
    fields: dict[str, Any] = {
        "format": FORMAT,
        # The oldest that can hold the run, so that the most programs can read it.
        "version": VERSION if weight is not None or trace.method.form == GENERAL else 1,
        "pattern": trace.problem.name or None,
        "form": trace.method.form,
        "reduce": trace.method.reduce,
        "size": trace.value if weight is None else len(trace.chosen),
        "deletion_set": [names[v] for v in sorted(trace.chosen)],
        "width": width,
        "vertices": names,
        "edges": [[names[u], names[v]] for u, v in trace.graph.edges()],
    }
    if weight is not None:
        weights = {name: trace.problem.total([v]) for v, name in enumerate(names)}
        fields |= {"value": trace.value, "weight": weight, "attributes": {weight: weights}}
    if trace.graph.auxiliary:
        names = list(map(str, trace.graph.with_auxiliary()))
        fields[AUXILIARY_FIELD] = names[-1]
    head = "".join(f"  {_dump(key)}: {_dump(value)},\n" for key, value in fields.items())
    nodes = ",\n".join(_node(trace, t, names) for t in range(len(trace.nodes)))
    return f'{{\n{head}  "nodes": [\n{nodes}\n  ]\n}}\n'


def vertex_names(graph: NumberedGraph) -> list[str]:
    names = list(map(str, graph.vertices))
    if len(set(names)) < len(names):
        raise InputError("Two vertices have the same name as text, so a file cannot tell which.")
    return names


def _dump(value: object) -> str:
    return _ENCODER.encode(value)


_ENCODER = json.JSONEncoder(ensure_ascii=False)


def _node(trace: Trace, t: int, names: Sequence[str]) -> str:
    node = trace.nodes[t]
    fields = {
        "id": t + 1,
        "kind": node.kind,
        "vertex": names[node.vertex] if node.vertex >= 0 else None,
        "bag": [names[v] for v in node.bag],
        "children": [child + 1 for child in node.children],
        "best": trace.winners[t] if trace.winners else None,
    }
    rows = ",".join(f"\n      {_dump(row)}" for row in _rows(trace, t, names))
    return f'    {_dump(fields)[:-1]}, "rows": [{rows}\n    ]}}'


def _rows(trace: Trace, t: int, names: Sequence[str]) -> Iterator[dict[str, Any]]:
    for number, row in enumerate(trace.rows(t)):
        cost = trace.amount(trace.cost(t, number))
        yield _parts(row, names) | {"cost": cost, "from": trace.sources(t, number)}


def _parts(row: RowParts, names: Sequence[str]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    if not any(part.kind == "text" for part in row.extras):
        fields["labels"] = {names[v]: label for v, label in row.labels}
    if row.edge_labels:
        fields["edge_labels"] = [[names[u], names[v], label] for (u, v), label in row.edge_labels]
    if row.partition is not None:
        fields["partition"] = [[names[v] for v in block] for block in row.partition]
    for kind, name, _, value, _ in row.extras:
        if kind == "number":
            fields.setdefault("counters", {})[name] = value
        elif kind == "picture":
            gone, edges = value.graph()
            ends = [[-v if v < 0 else names[v] for v in edge] for edge in edges]
            fields[name] = {"gone": gone, "edges": ends, value.measure: value.size}
        else:
            fields[name] = [names[v] for v in value] if kind == "neighbours" else value
    return fields
