"""One tolerant parser for all that is written with brackets: JSON, Python, sets, facts, calls.

Nothing is evaluated, and numbers are kept as their text. ast.literal_eval refuses bare names and
what numpy and networkx print, and can exhaust the stack.
"""

import json
import re
from dataclasses import dataclass, field
from typing import TypeAlias

from solver._base.errors import InputError
from solver._base.progress import STRIDE, report
from solver._formats.common import limits
from solver._formats.common.attributes import Bare
from solver._formats.common.messages import error_at, show
from solver._formats.standard.graph6 import are_codes

Value: TypeAlias = (
    "str | bool | list[Value] | tuple[Value, ...] | dict[str, Value] | Chain | Call | None"
)


class Braces(list["Value"]):
    """What stood in braces, and so is a set."""


@dataclass(slots=True)
class Chain:
    """Values with a link between each and the next, as in a -- b -- c."""

    ends: list[Value]
    directed: bool = False

    def __repr__(self) -> str:
        return " – ".join(map(str, self.ends))


@dataclass(slots=True, repr=False)
class Call:
    """A call or a fact. `edge(1,2; 2,3)` has two lists of arguments."""

    name: str
    arguments: list[list[Value]]
    keywords: dict[str, Value]

    def __repr__(self) -> str:
        return f"{self.name}(…)"

    @property
    def verb(self) -> str:
        return _verb(self.name)


@dataclass(slots=True)
class Statement:
    """The values of one line outside all brackets, and the name that they are given."""

    line: int
    key: str | None
    items: list[Value]
    mixed: bool = False  # both commas and spaces separate the items
    full_stop: bool = False


IMPORT = r"(?:import [\w.]++(?:, ?[\w.]++| as \w++)*+;?$|from [\w.]++ import .*+)"
_DECLARATION = r"(?:const|let|var|val|auto|int|[A-Z]\w++|[\w:]++<[\w:<>, ]*>|\w++(?:\[\])++) "
_NAME = r"[^\W\d][\w.']*+(?:\(\w++\)|(?:\[\w*+\])++)?"
_HEADING = r"(?i:(?:bag|node) \w++|(?:vertex|edge|node) (?:set|list)|tree edges|elimination \w++)"
ASSIGNMENT = (
    rf"(?:(?<![^\n;]){_DECLARATION}|let )?(?P<key>{_HEADING}|{_NAME}|\|\w\||\d++)"
    r"[ \t]*+(?::?=(?![=>])|<-(?= )|:(?![-:]))"
)
# The words of "Let G be the graph with V = … and E = …".
FILLER = (
    r"(?i:(?:let|consider|given|with|where|and|G be|be|the|an? (?=\w{4})|graph|undirected|simple"
    r"|vertex|edge|set|sei|mit|und)\b[ ,]*+){1,12}(?=\w++(?:\(\w\))? *+:?=)"
)
_LINK = (
    r"<-{1,2}>|-{1,2}>|--++|[→↔⟷~\uf3d4\uf3d5]|\\\[(?:Und|D)irectedEdge\]"
    r"""|(?<=[\s)\]}"'])[-–—−](?=[\s(\[{"'])"""
)
_ONE_WAY = ("->", "-->", "→", "\uf3d5", "\\[DirectedEdge]")
_STRING = r""""(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'|“[^“”\n]*+”|‘[^‘’\n]*+’"""
# b' is also a vertex. A graph6 code may start with a closing bracket.
_PREFIX = r"""(?:[bru](?="|'[\w:>]|'[?-~]{20}))?"""
_LETTER = r"""[^\s\[\]{}(),:;"=|\\\-<~→↔⟷\uf3d4\uf3d5]"""
_COMMENT = r"(?:#|//|(?<!\S)%).*+|/\*(?s:.*?)(?:\*/|\Z)|\(\*(?s:.*?)(?:\*\)|\Z)|\\\n|new (?=[A-Z])"
_TOKENS = (
    rf"(?P<link>{_LINK})|(?P<string>{_PREFIX}(?:{_STRING}))"
    r"|(?P<open>[\[{(]|[^\W\d][\w.]*+\(|[A-Z]\w++\[)"
    rf"|(?P<word>(?!')(?:{_LETTER}++|(?!{_LINK})[-<])++)|(?P<sign>.)"
)
_INSIDE = re.compile(
    rf"(?P<gap>\s++|{_COMMENT})|(?P<key>[^\W\d]\w*+)[ \t]*+=(?!>)|{_TOKENS}", re.MULTILINE
)
_OUTSIDE = re.compile(
    rf"(?P<gap>[^\S\n]++|{_COMMENT}|{IMPORT}|{FILLER})|(?P<end>[\n;]|(?<=[)\]}}])\.(?!\.))"
    rf"|{ASSIGNMENT}|{_TOKENS}",
    re.MULTILINE,
)
# Calls that only hold their arguments.
_SETS = ("set", "frozenset")
_HOLDERS = re.compile(
    r"(?:out|multi)*(?:edge|node)(?:data)?view|(?:adjacency|atlas)view|(?:as)?array|matrix|u?int\d+"
    r"|float\d+|str|(?:frozen)?set|list|tuple|sorted|dict(?:items|keys)?|aslist|(?:make)?pair"
    r"|(?:un)?directededge"
)
_RANGE = re.compile(r"(\d{1,9})\.\.(\d{1,9})")
_ESCAPE = re.compile(r"""\\(?:x([0-9a-fA-F]{2})|u([0-9a-fA-F]{4})|(['"\\/nrt]))""")
_CONSTANTS: dict[str, Value] = {"None": None, "null": None}
_CONSTANTS |= {"True": True, "true": True, "False": False, "false": False}
_CLOSERS = {"[": "]", "{": "}", "(": ")"}


def parse_statements(text: str) -> list[Statement]:
    try:
        value: Value = json.loads(
            text, parse_int=Bare, parse_float=Bare, parse_constant=Bare, object_pairs_hook=_dict
        )
    except (json.JSONDecodeError, RecursionError):
        return _Parser().parse(text)
    _require_shallow(value)
    return [Statement(1, None, [value])]


def parse_value(text: str) -> Value:
    """The value of a text that has one, or else a list of its values."""
    values = [item for statement in parse_statements(text) for item in statement.items]
    return values[0] if len(values) == 1 else values


def name_of(value: Value) -> str:
    """A vertex as Python prints it, such as (0, 1) in a grid."""
    if isinstance(value, list | tuple) and value:
        return "(" + ", ".join(map(name_of, value)) + ")"
    if isinstance(value, str):
        return value
    if isinstance(value, Call):
        raise not_run(value)
    raise error_at(None, f"{show(value)} cannot be the name of a vertex.")


def not_run(code: object, line: int | None = None) -> InputError:
    return error_at(
        line,
        f"{show(code)} is code, which is never run. Paste its result, such as the list of edges "
        "that print(G.edges()) gives.",
    )


def unquote(string: str, line_end: str = " ") -> str:
    """The text between the quotes of a string literal."""

    def character(escape: re.Match[str]) -> str:
        if escape[3]:
            return {"n": line_end, "r": "", "t": " "}.get(escape[3], escape[3])
        return chr(int(escape[1] or escape[2], 16))

    content = string.lstrip("bru")[1:-1]
    # People put quotes around a graph6 code without doubling its backslashes.
    raw = string[0] == "r" or ("\\" in content and content[0] != ":" and are_codes([content], True))
    return content if raw else _ESCAPE.sub(character, content)


def _verb(name: str) -> str:
    return name.rpartition(".")[2].replace("_", "").lower()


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
    """What has been read since an opening bracket, or since the start of a statement."""

    opener: str
    line: int
    items: list[Value] = field(default_factory=list)
    keys: dict[int, str] = field(default_factory=dict)  # by position in `items`
    rows: list[list[Value]] = field(default_factory=list)  # ended by ";" or "|"
    link: str = ""
    separated: bool = True
    has_commas: bool = False
    has_spaces: bool = False

    def add(self, value: Value) -> None:
        if not self.link:
            self.has_spaces |= not self.separated and isinstance(value, str)
            self.items.append(value)
        else:
            last = self.items[-1]
            self.items[-1] = chain = last if isinstance(last, Chain) else Chain([last])
            chain.ends.append(value)
            chain.directed |= self.link in _ONE_WAY
        self.link, self.separated = "", False

    def close(self) -> Value:
        if len(self.items) in self.keys:
            raise error_at(self.line, f"the key {show(self.keys[len(self.items)])} has no value.")
        if self.has_commas and self.has_spaces:
            raise error_at(self.line, "a comma is missing, or a name with spaces needs quotes.")
        items, pairs = self.items, {}
        if self.keys:
            pairs = _dict([(key, items[at]) for at, key in self.keys.items()], self.line)
            items = [item for at, item in enumerate(items) if at not in self.keys]
        rows = [*self.rows, items] if items or not self.rows else self.rows
        if len(self.opener) > 1:
            return Call(self.opener[:-1], rows, pairs)
        if pairs and items:
            raise error_at(self.line, f"{show(items[0])} needs a key, or a key needs a colon.")
        if pairs or (self.opener == "{" and not rows[0]):
            return pairs
        if self.rows and (self.opener != "[" or all(len(row) == 1 for row in rows)):
            items = [item for row in rows for item in row]
            return Braces(items) if self.opener == "{" else items
        if self.rows:
            return [*rows]
        return {"(": tuple, "{": Braces, "[": list}[self.opener](items)  # type: ignore[no-any-return]


class _Parser:
    def __init__(self) -> None:
        self.statements: list[Statement] = []
        self.stack = [_Group("", 1)]
        self.line = 1
        self.counted = 0  # numbers that ranges stand for

    def parse(self, text: str) -> list[Statement]:
        position = tokens = 0
        while found := (_INSIDE if len(self.stack) > 1 else _OUTSIDE).match(text, position):
            kind, position, tokens = found.lastgroup or "", found.end(), tokens + 1
            if kind != "gap":
                self._take(kind, found[kind])
            self.line += found[0].count("\n")
            if not tokens % STRIDE:
                report("words and signs so far", tokens)
        if len(self.stack) > 1:
            top = self.stack[-1]
            raise error_at(top.line, f"the bracket {show(top.opener)} is never closed.")
        self._end_statement()
        return self.statements

    def _take(self, kind: str, token: str) -> None:
        group = self.stack[-1]
        if not group.opener and not group.items and not group.keys:
            group.line = self.line
        if kind == "word":
            group.add(self._word(token))
        elif kind == "string":
            group.add(unquote(token))
        elif kind == "open":
            limits.require_at_most(limits.MAX_NESTING, len(self.stack), "levels of nesting")
            self.stack.append(_Group(token, self.line))
        elif group.link or (kind == "link" and (group.separated or not group.items)):
            raise error_at(self.line, f"{show(group.link or token)} lacks a name at one end.")
        elif kind == "link":
            group.link = token
        elif kind == "end":
            self._end_statement(token == ".")
        elif kind == "key":
            if not group.opener:
                self._end_statement()
            group = self.stack[-1]
            group.keys[len(group.items)], group.separated = token, True
        else:
            self._take_sign(token, group)

    def _take_sign(self, sign: str, group: _Group) -> None:
        if sign == ",":
            group.separated = group.has_commas = True
        elif group.opener and sign == _CLOSERS[group.opener[-1]]:
            self.stack.pop()
            self.stack[-1].add(self._opened(group.close()))
        elif group.opener and not group.keys and (sign == ";" or group.opener + sign == "[|"):
            group.rows += [group.items] if group.items else []
            group.items, group.separated = [], True
        elif sign == ":" and group.opener == "{" and not group.separated:
            if len(group.items) - 1 in group.keys:
                raise error_at(self.line, "a comma or a key is missing before “:”.")
            key = name_of(group.items.pop())
            group.keys[len(group.items)], group.separated = key, True
        elif sign == ":" and not group.opener and group.items and isinstance(group.items[0], Call):
            raise not_run(f"{group.items[0]} :", self.line)
        elif sign in "\"'":
            raise error_at(self.line, "a quotation mark is never closed.")
        else:
            where = "here" if group.opener else "outside the brackets"
            raise error_at(self.line, f"{show(sign)} was not expected {where}.")

    def _end_statement(self, full_stop: bool = False) -> None:
        group = self.stack[0]
        if group.link:
            raise error_at(self.line, f"{show(group.link)} lacks a name at one end.")
        if group.items or group.keys:
            mixed = group.has_commas and group.has_spaces
            key = group.keys.get(0)
            self.statements.append(Statement(group.line, key, group.items, mixed, full_stop))
        self.stack[0] = _Group("", self.line)

    def _word(self, word: str) -> Value:
        if ".." not in word and "…" not in word:
            return _CONSTANTS[word] if word in _CONSTANTS else Bare(word)
        if found := _RANGE.fullmatch(word):
            return self._numbers(range(int(found[1]), int(found[2]) + 1))
        raise error_at(self.line, f"it is unclear what {show(word)} leaves out. Write it in full.")

    def _numbers(self, numbers: range) -> list[Value]:
        self.counted += len(numbers)
        limits.require_at_most(limits.MAX_VERTICES, self.counted, "vertices in ranges")
        return [Bare(number) for number in numbers]

    def _opened(self, value: Value) -> Value:
        """What a call stands for, if it only holds or counts its arguments."""
        if not isinstance(value, Call) or len(value.arguments) > 1:
            return value
        (arguments,) = value.arguments
        ends = [int(a) for a in arguments if isinstance(a, str) and re.fullmatch("[0-9]{1,9}", a)]
        if value.name in ("range", "Range") and len(ends) == len(arguments) in (1, 2):
            from_one = value.name == "Range"  # as Mathematica counts
            return self._numbers(range([from_one, *ends][-2], ends[-1] + from_one))
        if not _HOLDERS.fullmatch(value.verb):
            return value
        held = arguments[0] if len(arguments) == 1 else tuple(arguments)
        return Braces(held) if value.verb in _SETS and isinstance(held, list | tuple) else held
