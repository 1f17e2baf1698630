"""A graph as a textbook gives it: "V = {a, b, c}" and "E = {ab, bc}", or "Vertices:", "Edges:"."""

import re
from dataclasses import replace

from solver._formats.common.draft import Draft, Source
from solver._formats.common.fields import masked_lines, words
from solver._formats.common.messages import error_at, show
from solver._formats.typed import dashes
from solver._formats.typed.edge_list import EdgeList
from solver._formats.typed.pasted import read_pasted

_SIGN = r"(?:\(\w\))?[ \t]*+[:=]"
_SETS = re.compile(
    rf"\s*+(?:(?:v|vertices|nodes){_SIGN}([^:=]*?)\b(?:e|edges){_SIGN}|edges{_SIGN}|e ?=)([^:=]*+)",
    re.IGNORECASE,
)


def try_sets(source: Source) -> Draft | None:
    """The reading, if the text is a list of vertices and a list of edges under those names."""
    found = _SETS.fullmatch(source.text)
    if found is None:
        return None
    listed, edges = _unwrap(found[1] or ""), _unwrap(found[2])
    # Python has its own reader.
    if re.search(r"[\[{(]", listed) or ("=" in found[0] and re.search(r"[\[{('\"]", edges)):
        return None
    vertices = [word for _, line in masked_lines(listed) for word in words(line)]
    # "Nodes: 5 Edges: 4" gives counts, and "V: E" above "E: V" lists neighbours.
    counted = len(vertices) == 1 and vertices[0].isdigit()
    if counted or ("E" in vertices and "V" in edges.split()):
        return None
    above = "\n" * source.text.count("\n", 0, found.start(2))
    draft = _read_edges(replace(source, text=above + edges, guess_header=False), set(vertices))
    ends = list(draft.ids)
    draft.ids = {}
    for name in dict.fromkeys(vertices):
        draft.declare(name)
    for name in ends:
        draft.vertex(name)
    return draft


def _unwrap(text: str) -> str:
    found = re.fullmatch(r"(\s*+)[\[{]([^\[\]{}]*+)[\]}][\s,;.]*+", text)
    return found[1] + found[2] if found else text


def _read_edges(source: Source, vertices: set[str]) -> Draft:
    if source.text.lstrip().startswith(("(", "[", "{")):
        return read_pasted(source, "python")
    lines = masked_lines(source.text)
    if dashes.all_linked(lines):
        return EdgeList(source, "edges-dashes", lines).read()
    items = [(number, word) for number, line in lines for word in words(line)]
    if vertices and vertices.isdisjoint(word for _, word in items):
        draft = Draft("edges")
        for number, word in items:
            draft.edge(*_two_names(word, vertices, number), number)
        return draft
    edges = EdgeList(source, "edges", lines)
    for number, row in edges.rows:
        if len(row) not in (2, 3) or (len(row) == 3 and len(edges.rows) == 1):
            raise error_at(number, f"{show(' '.join(row))} is not an edge such as a-b or (a, b).")
    return edges.read()


def _two_names(word: str, vertices: set[str], line: int) -> tuple[str, str]:
    cuts = range(1, min(len(word), 20))
    pairs = [(word[:i], word[i:]) for i in cuts if word[:i] in vertices and word[i:] in vertices]
    if len(pairs) != 1:
        raise error_at(line, f"{show(word)} does not split into two vertices. Write it as a-b.")
    return pairs[0]
