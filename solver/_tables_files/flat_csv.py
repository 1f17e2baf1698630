"""Tables as CSV with a line for each row, as a few printf calls write them."""

import csv
import re
from collections.abc import Iterator
from typing import Any

from solver._base.errors import InputError
from solver._base.text import count
from solver._formats import Field, show
from solver._tables_files.dump import OPENING, Dump
from solver._tables_files.writing import FORMAT, VERSION

_VALUE = ("value", "cost", "count")
_OF_NODE = ("bag", "children", "parent", "edge")
_KNOWN = ("node", "kind", "labels", "edge_labels", "partition", "state", *_OF_NODE, *_VALUE)
_SETTING = re.compile(r"#\s*(objective|infinity|title|pattern|weight|form|reduce)\s*[:=]\s*(.*)")
_HEADER = "node,children,bag,labels,value"


def read_csv(text: str) -> Dump:
    top: dict[str, Any] = {"format": FORMAT, "version": VERSION}
    nodes: dict[str, dict[str, Any]] = {}
    first: dict[str, tuple[int, int, dict[str, str]]] = {}  # a node's position, line and cells
    places = {}
    for line, cells in _records(text, top):
        if not (name := cells["node"]):
            raise _error(line, "names no node")
        if name not in nodes:
            places[f"nodes[{len(nodes)}]"] = f"line {line}"
            first[name], nodes[name] = (len(nodes), line, cells), _node(line, cells)
        index, opening_line, opening = first[name]
        for key in _OF_NODE:
            if cells.get(key) and cells[key] != opening[key]:
                raise _error(
                    line, f"gives node {show(name)} another {key} than line {opening_line}"
                )
        if cells["value"] or cells.get("labels") or cells.get("state"):
            rows = nodes[name].setdefault("rows", [])
            places[f"nodes[{index}].rows[{len(rows)}]"] = f"line {line}"
            rows.append(_row(line, cells, nodes[name]["bag"]))
    if not nodes:
        raise InputError(f"{OPENING}: the file has no line for any node.")
    for name, (_, line, cells) in first.items():
        if (parent := cells.get("parent", "")) in nodes and parent != name:
            nodes[parent]["children"] += [name] * (name not in nodes[parent]["children"])
        elif parent not in ("", "-1", "0", name):
            raise _error(line, f"names the parent {show(parent)}, which is no node")
    return Dump(Field(top | {"nodes": list(nodes.values())}, "", OPENING), places)


def _error(line: int, complaint: str) -> InputError:
    return InputError(f"{OPENING}: line {line} {complaint}.")


def _records(text: str, settings: dict[str, Any]) -> Iterator[tuple[int, dict[str, str]]]:
    """Each line's cells by column. The settings in comments go into `settings`."""
    heads, delimiter = list[str](), ","
    for line, source in enumerate((line.strip(" ") for line in text.split("\n")), 1):
        if stated := _SETTING.fullmatch(source):
            key, value = stated.groups()
            settings[key] = _value(value) if key in ("infinity", "reduce") else value
        if not source or source.startswith("#"):
            continue
        if not heads:
            delimiter = max(",;\t", key=source.count)
        try:
            cells = [cell.strip() for cell in next(csv.reader([source], delimiter=delimiter))]
        except csv.Error as error:
            raise _error(line, f"is not CSV: {error}") from None
        if not any(cells):
            continue
        if not heads:
            heads = _heads(line, cells, settings)
        elif len(cells) != len(heads):
            raise _error(line, f"has {count(len(cells), 'cell')}, but the header has {len(heads)}")
        else:
            yield line, {head: cell for head, cell in zip(heads, cells, strict=True) if head}


def _heads(line: int, cells: list[str], settings: dict[str, Any]) -> list[str]:
    heads = [cell.lower() if cell.lower() in _KNOWN else cell for cell in cells]
    if "count" in heads:
        settings.setdefault("objective", "count")
    heads = ["value" if head in _VALUE else head for head in heads]
    if "node" not in heads:
        raise InputError(
            f"{OPENING}: the file is not JSON, and not CSV with a header such as {_HEADER}."
        )
    for needed in ["bag"], ["value"], ["children", "parent"], ["labels", "state"]:
        if not set(needed) & set(heads):
            raise _error(line, f"lacks the column {' or '.join(map(show, needed))}")
    if len(set(named := list(filter(None, heads)))) < len(named):
        raise _error(line, "names a column twice; value, cost and count are the same column")
    return heads


def _node(line: int, cells: dict[str, str]) -> dict[str, Any]:
    if len(ends := cells.get("edge", "").split()) % 2:
        raise _error(line, "must give an edge as its two ends, with a space between them")
    return {
        "id": cells["node"],
        "bag": cells["bag"].split(),
        "children": cells.get("children", "").split(),
        "edges": [ends[start : start + 2] for start in range(0, len(ends), 2)],
    }


def _row(line: int, cells: dict[str, str], bag: list[str]) -> dict[str, Any]:
    row: dict[str, Any] = {"cost": _value(cells["value"])}
    if isinstance(row["cost"], str):
        raise _error(line, f"has the value {show(cells['value'])}, which is not a number")
    if "labels" in cells:
        labels = cells["labels"].split()
        if len(labels) == 1 < len(bag):  # as in 0110
            labels = list(labels[0])
        if len(labels) != len(bag):
            raise _error(line, f"has {count(len(labels), 'label')} for a bag of {len(bag)}")
        row["labels"] = dict(zip(bag, labels, strict=True))
    if "state" in cells:
        row["state"] = cells["state"]
    if "partition" in cells:
        row["partition"] = [block.split() for block in cells["partition"].split("|")]
    row["edge_labels"] = [x.split() for x in cells.get("edge_labels", "").split("|") if x.strip()]
    row["counters"] = {key: _value(cell) for key, cell in cells.items() if key not in _KNOWN}
    return row


def _value(cell: str) -> object:
    """None is infinity, and text is no number."""
    word = cell.lower()
    if word.lstrip("+-") in ("inf", "infinity", "∞", "null", "none"):
        return None
    for kind in int, float:
        try:
            return kind(word)
        except ValueError:
            continue
    return {"true": True, "yes": True, "false": False, "no": False}.get(word, cell)
