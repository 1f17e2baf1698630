"""A whole run as JSON, as docs/tables-json.md defines it. `_check.reading` reads it back."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

from solver._base.errors import InputError
from solver._base.graph import NumberedGraph
from solver._dp.recurrence import RowView
from solver._dp.trace import Run, Trace

FORMAT, VERSION = "minor-explorer-run", 1


def write_run(run: Run) -> str:
    """One line per field, node and row, so that two files can be compared with `diff`."""
    trace = run._trace
    names = vertex_names(trace.graph)
    fields: dict[str, Any] = {
        "format": FORMAT,
        "version": VERSION,
        "pattern": trace.pattern and trace.pattern.name,
        "form": run.form,
        "reduce": run.reduce,
        "size": trace.optimum,
        "deletion_set": [names[v] for v in sorted(trace.chosen)],
        "width": run.width,
        "vertices": names,
        "edges": [[names[u], names[v]] for u, v in trace.graph.edges()],
    }
    if any(len(names) in node.bag for node in trace.nodes):
        fields["apex"] = _unused_name("v0", names)
        names = [*names, fields["apex"]]
    head = "".join(f"  {_dump(key)}: {_dump(value)},\n" for key, value in fields.items())
    nodes = ",\n".join(_node(trace, t, names) for t in range(len(trace.nodes)))
    return f'{{\n{head}  "nodes": [\n{nodes}\n  ]\n}}\n'


def vertex_names(graph: NumberedGraph) -> list[str]:
    names = list(map(str, graph.vertices))
    if len(set(names)) < len(names):
        raise InputError("Two vertices have the same name as text, so a file cannot tell which.")
    return names


def _unused_name(name: str, taken: Sequence[str]) -> str:
    while name in taken:
        name += "'"
    return name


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
    view, table = trace.recurrence.viewer(t), trace.tables[t]
    for row, (state, cost) in enumerate(zip(table.states, table.costs, strict=True)):
        yield _state(view(state), names) | {"cost": cost, "from": trace.sources(t, row)}


def _state(view: RowView, names: Sequence[str]) -> dict[str, Any]:
    if view.text:
        return {"state": view.text}
    fields: dict[str, Any] = {
        "labels": {names[v]: view.labels[v].name for v in sorted(view.labels)}
    }
    if view.marks:
        marks = sorted(view.marks.items())
        fields["edge_labels"] = [[names[u], names[v], mark.name] for (u, v), mark in marks]
    if view.partition is not None:
        fields["partition"] = [[names[v] for v in block] for block in view.partition]
    if view.counters:
        fields["s0"] = [names[v] for v in sorted(view.apex_neighbours)]
        fields["counters"] = {name.replace("ℓ", "l"): n for name, n in view.counters.items()}
    return fields
