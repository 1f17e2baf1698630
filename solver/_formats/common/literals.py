"""JSON and pasted Python as plain values, with numbers kept as their text. Nothing is evaluated.

ast.literal_eval refuses bare names and what numpy and networkx print, and can exhaust the stack.
"""

import json
import re
from dataclasses import dataclass, field
from typing import TypeAlias

from solver._base.progress import paced
from solver._formats.common import limits
from solver._formats.common.attributes import Bare
from solver._formats.common.messages import error_at, show

Value: TypeAlias = "str | bool | list[Value] | tuple[Value, ...] | dict[str, Value] | None"

_CALLS = (
    "(?:Multi)?(?:Di)?Graph|(?:Out|Multi)*Edge(?:Data)?View|add_edge|add_(?:weighted_)?edges_from"
    r"|array|matrix|u?int\d+|float\d+|str_|set|frozenset|list|dict|dict_items|dict_keys"
)
_CALL = rf"(?:\w++\.){{0,3}}(?:{_CALLS})\("
_ASSIGNMENT = r"(?:(?:const|let|var) ++)?[^\W\d][\w.]*+(?:\(\w++\))?[ \t]*+:?=[ \t]*+"
IMPORT = r"(?:import|from) (?:networkx|numpy)\b.*+"
OPENING = re.compile(rf"(?:{_ASSIGNMENT})?(?:[\[{{(]|{_CALL})")
_TOKEN = re.compile(
    rf"(?P<gap>\s++|#.*+|//.*+|{IMPORT})|(?P<assignment>{_ASSIGNMENT})|(?P<open>[\[{{(]|{_CALL})"
    r"""|(?P<string>"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'|“[^“”\n]*+”|‘[^‘’\n]*+’)"""
    r"""|(?P<word>[^\s\[\]{}(),:;"'=][^\s\[\]{}(),:;"=]*+)(?P<call>\()?|(?P<sign>.)"""
)
_ESCAPE = re.compile(r"""\\(?:x([0-9a-fA-F]{2})|u([0-9a-fA-F]{4})|(['"\\/nrt]))""")
_CONSTANTS: dict[str, Value] = {"None": None, "null": None}
_CONSTANTS |= {"True": True, "true": True, "False": False, "false": False}
_CLOSERS = {"[": "]", "{": "}", "(": ")"}


def parse_value(text: str) -> Value:
    """The value of the text: a list if it has several, a dict if it assigns several."""
    try:
        value: Value = json.loads(
            text, parse_int=Bare, parse_float=Bare, parse_constant=Bare, object_pairs_hook=_dict
        )
    except (json.JSONDecodeError, RecursionError):
        return _Parser().parse(text)
    _require_shallow(value)
    return value


def name_of(value: Value) -> str:
    """A vertex as Python prints it, such as (0, 1) in a grid."""
    if isinstance(value, list | tuple) and value:
        return "(" + ", ".join(map(name_of, value)) + ")"
    if isinstance(value, str):
        return value
    raise error_at(None, f"{show(value)} cannot be the name of a vertex.")


def _dict(pairs: list[tuple[str, Value]], line: int | None = None) -> dict[str, Value]:
    result: dict[str, Value] = {}
    for key, value in pairs:
        if result.setdefault(key, value) is not value and result[key] != value:
            raise error_at(line, f"the key {show(key)} is given twice, with different values.")
    return result


def _require_shallow(value: Value) -> None:
    level = [value]
    for depth in range(limits.MAX_NESTING + 2):
        level = [item for item in level if isinstance(item, list | dict)]
        limits.require_at_most(limits.MAX_NESTING, depth + 1 if level else 0, "levels of nesting")
        level = [
            inner
            for item in level
            if isinstance(item, list | dict)
            for inner in (item.values() if isinstance(item, dict) else item)
        ]


@dataclass(slots=True)
class _Group:
    """What has been read since an opening bracket."""

    opener: str
    line: int
    items: list[Value] = field(default_factory=list)
    pairs: list[tuple[str, Value]] = field(default_factory=list)
    rows: list[Value] = field(default_factory=list)  # ended by semicolons, as MATLAB writes
    key: str | None = None
    separated: bool = True
    has_commas: bool = False
    has_spaces: bool = False

    def add(self, value: Value) -> None:
        self.has_spaces |= not self.separated and isinstance(value, str)
        self.separated = False
        if self.key is None:
            self.items.append(value)
        else:
            self.pairs.append((self.key, value))
            self.key = None

    def close(self) -> Value:
        if self.key is not None:
            raise error_at(self.line, f"the key {show(self.key)} has no value.")
        if self.has_commas and self.has_spaces:
            raise error_at(self.line, "a comma is missing, or a name with spaces needs quotes.")
        if len(self.opener) > 1:  # a call: its keyword arguments do not matter
            return self.items[0] if len(self.items) == 1 else tuple(self.items)
        if self.pairs and self.items:
            raise error_at(self.line, f"{show(self.items[0])} needs a key, or a key needs a colon.")
        if self.pairs or (self.opener == "{" and not self.items):
            return _dict(self.pairs, self.line)
        if self.rows:
            return [*self.rows, self.items] if self.items else self.rows
        return tuple(self.items) if self.opener == "(" else self.items


class _Parser:
    """Takes what json does not: tuples, sets, bare names, comments and missing commas."""

    def __init__(self) -> None:
        self.stack = [_Group("", 1)]
        self.line = 1

    def parse(self, text: str) -> Value:
        for found in paced(_TOKEN.finditer(text), "words and signs so far"):
            self._take(found.lastgroup, found[0])
        top = self.stack[-1]
        if len(self.stack) > 1:
            raise error_at(top.line, f"the bracket {show(top.opener)} is never closed.")
        given = [*(value for _, value in top.pairs), *top.items]
        values: list[Value] = [value for value in given if value]
        if len(top.pairs) > 1 and not top.items:
            return _dict(top.pairs)
        return values[0] if len(values) == 1 else values

    def _take(self, kind: str | None, token: str) -> None:
        group = self.stack[-1]
        if kind == "gap":
            self.line += token.count("\n")
        elif kind == "open":
            limits.require_at_most(limits.MAX_NESTING, len(self.stack), "levels of nesting")
            self.stack.append(_Group(token, self.line))
        elif kind == "assignment":
            group.key = token.rstrip(" \t:=").split()[-1].partition("(")[0]
        elif kind == "call":
            raise error_at(
                self.line, f"{show(token)} is code, which is never run. Paste its result."
            )
        elif kind != "sign" and (group.opener or group.key):
            group.add(_unquote(token) if kind == "string" else _CONSTANTS.get(token, Bare(token)))
        elif token == "," or (token == ";" and not group.opener):
            group.separated = group.has_commas = True
        elif token == ";" and group.opener == "[":
            group.rows.append(group.items)
            group.items, group.separated = [], True
        elif token == ":" and group.opener == "{" and group.items and group.key is None:
            group.key, group.separated = name_of(group.items.pop()), True
        elif group.opener and token == _CLOSERS[group.opener[-1]]:
            self.stack.pop()
            self.stack[-1].add(group.close())
        elif token in "\"'":
            raise error_at(self.line, "a quotation mark is never closed.")
        else:
            where = "here" if group.opener else "outside the brackets"
            raise error_at(self.line, f"{show(token)} was not expected {where}.")


def _unquote(token: str) -> str:
    def character(escape: re.Match[str]) -> str:
        if escape[3]:
            return " " if escape[3] in "nrt" else escape[3]
        return chr(int(escape[1] or escape[2], 16))

    return _ESCAPE.sub(character, token[1:-1])
