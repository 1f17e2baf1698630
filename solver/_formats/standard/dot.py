"""Graphviz DOT.

pydot refuses negative numerals and lists such as "a, b -- c", ignores whatever follows the
graph, and doubles its time with each level of subgraphs, so the grammar is followed here.
"""

import re
from collections import ChainMap
from collections.abc import Iterator, MutableMapping
from itertools import chain, product
from typing import NamedTuple

from solver._base.errors import InputError
from solver._base.progress import paced
from solver._formats.common import limits
from solver._formats.common.attributes import Bare
from solver._formats.common.draft import Draft, Source
from solver._formats.common.messages import error_at, show
from solver._formats.common.text import unescape

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"', re.DOTALL)
_GAP = r"(?:\s++|//.*+|#.*+|/\*(?s:.{0,5000}?)\*/){0,200}+"
OPENING = re.compile(
    rf"(?:^|\*/)[ \t]*+(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}"
    rf"(?:(?:(?s:{_STRING.pattern}){_GAP}\+?{_GAP})++|<.{{0,999}}?>{_GAP}|-?[\w.\x80-\U0010ffff]++{_GAP})?\{{",
    re.IGNORECASE | re.MULTILINE,
)
# What only DOT has: attributes in brackets, a group at the end of an edge, a setting, a comment.
_BODY = re.compile(
    r"[\w\"] *+\[\s*+\w++\s*+=|(?:--|->) *+\{ *+\w++[ ;,\w]*+\}|\w *+\} *+-[->] *+\w"
    r"|^\s*+(?:\w++ *+= *+[\w\"]++ *+(?:;|$)|subgraph\b)|/\*",
    re.MULTILINE,
)
_TOKEN = re.compile(
    r"(?P<gap>(?:\s++|//[^\n]*+|#[^\n]*+|/\*.*?\*/)++)"
    rf"|(?P<string>{_STRING.pattern}(?:\s*+\+\s*+{_STRING.pattern})*+)"
    r"|(?P<sign>--|->|[{}\[\];,=:])"
    r"|(?P<word>(?:(?<![\w.])-(?=[\d.]))?[\w.\x80-\U0010ffff]++)|(?P<other>.)",
    re.DOTALL,
)
_ANGLE = re.compile("[<>]")
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")

Members = dict[str, None]  # a set that keeps its order


class _Subgraph(NamedTuple):
    members: Members
    children: dict[str, "_Subgraph"]


class _Token(NamedTuple):
    kind: str  # "name", "end", or the keyword or sign itself
    text: str
    line: int


def is_body(text: str) -> bool:
    """Whether these are DOT's statements without "graph { … }" around them."""
    top = text[:100_000]
    calls = re.search(r"\w\(|^\W*Graph", _STRING.sub("", top))
    return ("--" in top or "->" in top) and bool(_BODY.search(top)) and not calls


def read_dot(source: Source) -> Draft:
    text = source.text
    opened = re.search(r"(?i)\b(?:di)?graph\b(?!\s*+\[)", text) and "{" in text
    parser = _Parser(text if opened else f"graph {{{text}\n}}")
    titles: list[str] = []
    wanted = Draft("dot")
    while parser.token.kind != "end":
        titles.append(parser.graph())
        limits.require_at_most(limits.MAX_GRAPHS, len(titles), "graphs")
        if len(titles) == source.index:
            wanted = parser.draft
    wanted.choose(titles, source.index)
    return wanted


class _Parser:
    def __init__(self, text: str) -> None:
        self._tokens = iter(paced(_tokens(text), "words and signs so far"))
        self.token = next(self._tokens)
        self.draft = Draft("dot")
        self._subgraphs: dict[str, _Subgraph] = {}  # those of the open graph or subgraph
        self._defaults: dict[str, MutableMapping[str, str]] = {"graph": {}, "node": {}, "edge": {}}
        self._edge_count = 0  # of all the file's graphs

    def graph(self) -> str:
        """Read the next graph into a new draft, and give its title."""
        self.draft, self._subgraphs = Draft("dot"), {}
        self._accept("strict")
        if self._accept("digraph"):
            self.draft.directed = True
        else:
            self._expect("graph", "“graph” or “digraph”")
        title = self._accept("name")
        self._block({}, depth=1)
        return title.text if title else ""

    def _accept(self, *kinds: str) -> _Token | None:
        token = self.token
        if token.kind not in kinds:
            return None
        self.token = next(self._tokens)
        return token

    def _expect(self, kind: str, description: str) -> _Token:
        if token := self._accept(kind):
            return token
        if self.token.kind == "end":
            raise InputError("The DOT file ends before its graph is closed with “}”.")
        raise error_at(self.token.line, f"expected {description}, not {show(self.token.text)}.")

    def _block(self, members: Members, depth: int) -> None:
        limits.require_at_most(limits.MAX_NESTING, depth, "levels of nesting")
        self._expect("{", "“{”")
        outer = self._defaults
        self._defaults = {kind: ChainMap({}, given) for kind, given in outer.items()}
        while not self._accept("}"):
            if keyword := self._accept("graph", "node", "edge"):
                if self.token.kind != "[":
                    self._expect("[", f"“[” after the keyword {show(keyword.text)}")
                self._defaults[keyword.kind].update(self._attributes())
            elif not self._accept(";", ","):
                self._statement(members, depth)
        self._defaults = outer

    def _statement(self, members: Members, depth: int) -> None:
        first = self._accept("name")
        if first and self._accept("="):
            self._expect("name", "a value")
            return
        tails = self._nodes(first, members) if first else self._end(members, depth)
        if self.token.kind not in ("--", "->"):
            attributes = self._attributes()
            for vertex in tails if first and attributes else ():
                self._describe(vertex, attributes)
            return
        added: list[range] = []
        while link := self._accept("--", "->"):
            self.draft.directed |= link.kind == "->"
            heads = self._end(members, depth)
            self._edge_count += len(tails) * len(heads)
            limits.require_at_most(limits.MAX_EDGES, self._edge_count, "edges")
            if tails and heads:
                start = len(self.draft.edges)
                self.draft.edges += product(tails, heads)
                added.append(range(start, len(self.draft.edges)))
            tails = heads
        attributes = {**self._defaults["edge"], **self._attributes()}
        attributes.pop("pos", None)
        for position in chain(*added) if attributes else ():
            self.draft.describe_edge(attributes, position)

    def _end(self, members: Members, depth: int) -> Members:
        """The vertices at one end of an edge: a list of nodes, or a subgraph."""
        if self.token.kind not in ("subgraph", "{"):
            return self._nodes(self._expect("name", "a vertex"), members)
        name = self._accept("name") if self._accept("subgraph") else None
        siblings, whole = self._subgraphs, _Subgraph({}, {})
        if name:  # subgraphs of the same name are one if they have the same parent
            whole = siblings.setdefault(name.text, whole)
        inner: Members = {}
        if not name or self.token.kind == "{":
            self._subgraphs = whole.children
            self._block(inner, depth + 1)
            self._subgraphs = siblings
        members |= inner
        whole.members.update(inner)
        return whole.members

    def _nodes(self, first: _Token, members: Members) -> Members:
        nodes: Members = {}
        name: _Token | None = first
        while name:
            known = len(self.draft.ids)
            nodes[vertex := self.draft.vertex(name.text, name.line)] = None
            if len(self.draft.ids) > known:
                self.draft.describe(vertex, _undrawn(self._defaults["node"]))
            while self._accept(":"):
                self._expect("name", "a port")
            name = self._accept(",") and self._accept("name")
        members |= nodes
        return nodes

    def _attributes(self) -> dict[str, str]:
        attributes: dict[str, str] = {}
        while self._accept("["):
            while not self._accept("]"):
                key = self._expect("name", "an attribute or “]”").text
                value = self._expect("name", "a value").text if self._accept("=") else ""
                attributes[key] = Bare(value)
                self._accept(",", ";")
        return attributes

    def _describe(self, vertex: str, attributes: dict[str, str]) -> None:
        label = attributes.get("label", "")[: limits.MAX_NAME_LENGTH + 1]
        # Records, HTML tables and templates such as \N are drawings rather than names.
        label = re.sub(r"\\[nlr]", " ", label)
        if label.strip() and not re.search(r"[\\|]|</|/>", label):
            self.draft.labels[vertex] = unescape(" ".join(label.split()))
        x, y, *_ = [*attributes.get("pos", "")[:100].rstrip("!").split(","), ""]
        self.draft.place(vertex, x, y, upwards=True)
        self.draft.describe(vertex, _undrawn(attributes))


def _undrawn(attributes: MutableMapping[str, str]) -> dict[str, str]:
    return {key: value for key, value in attributes.items() if key not in ("label", "pos")}


def _tokens(text: str) -> Iterator[_Token]:
    position, line = 0, 1
    while found := _TOKEN.match(text, position):
        kind, token = found.lastgroup, found[0]
        if kind == "sign":
            yield _Token(token, token, line)
        elif kind == "word":
            yield _Token(token.lower() if token.lower() in _KEYWORDS else "name", token, line)
        elif kind == "string":
            joined = "".join(part[1:-1] for part in _STRING.findall(token))
            name = joined.replace("\\\n", "").replace('\\"', '"').replace("\n", " ")
            yield _Token("name", name, line)
        elif token == "<":
            token = _html_string(text, position, line)
            yield _Token("name", " ".join(token[1:-1].split()), line)
        elif kind == "other":
            if opener := next((s for s in ('"', "/*") if text.startswith(s, position)), None):
                raise error_at(line, f"{show(opener)} is never closed.")
            raise error_at(line, f"{show(token)} has no place in DOT outside quotes.")
        line += token.count("\n")
        position += len(token)
    yield _Token("end", "", line)


def _html_string(text: str, start: int, line: int) -> str:
    depth = 0
    for bracket in _ANGLE.finditer(text, start):
        depth += 1 if bracket[0] == "<" else -1
        if not depth:
            return text[start : bracket.end()]
    raise error_at(line, "“<” is never closed.")
