"""A user's decomposition: a PACE .td file, or an elimination order."""

import re
from collections.abc import Hashable, Iterable
from dataclasses import dataclass

import networkx as nx

from solver._base.errors import DecompositionError, InputError
from solver._base.text import count as count_of
from solver._decomposition.elimination import from_elimination_order
from solver._decomposition.tree import Decomposition, validate
from solver._formats.common.fields import (
    BLANK_LINE,
    Row,
    is_count,
    masked_lines,
    unmask,
    words,
)
from solver._formats.common.limits import require_few_tokens
from solver._formats.common.messages import error_at, line_of, show
from solver._formats.common.text import text_and_notes
from solver._formats.writers import commented_names, vertex_numbers

_COMMENT = re.compile(r"^[ \t]*+c(?!\S).*", re.IGNORECASE | re.MULTILINE)
_BAG = re.compile(r"b(?:ag)?\s*+([0-9]{1,18}+)(?![^\s:=])\s*+[:=]?(.*)", re.IGNORECASE)
_TREE_EDGE = re.compile(r"([0-9]{1,18}+)[\s,–—-]++([0-9]{1,18}+)")


@dataclass(frozen=True)
class DecompositionReading:
    decomposition: Decomposition
    notes: tuple[str, ...] = ()


def parse_decomposition(data: bytes | str, graph: nx.Graph) -> DecompositionReading:
    """Read a .td file of this graph, rooted at its first bag, and check the definition."""
    text, notes = text_and_notes(data)
    require_few_tokens(text)
    file = _TdFile(text)
    mentioned = {word for _, bag in file.bags.values() for word in bag}
    vertices = _commented_vocabulary(text, mentioned, graph)
    if vertices is None:
        vertices, by_number = _vocabulary(mentioned, graph)
        if by_number:
            notes.append("Numbers in bags were read as the vertex numbers of the graph's .gr file.")
    order = sorted(file.bags)
    bags = [_bag(number, file.bags[number], vertices) for number in order]
    decomposition = Decomposition(bags, file.tree_edges(order))
    renumbered = order != list(range(1, len(order) + 1))
    renumbering = f"The bags were renumbered 1 to {len(order)}, in the order of their numbers."
    try:
        validate(decomposition, graph)
    except DecompositionError as error:
        if not renumbered:
            raise
        raise DecompositionError(f"{error} {renumbering}", error.vertices, error.edges) from None
    notes += file.notes(decomposition.width + 1, len(graph)) + [renumbering] * renumbered
    return DecompositionReading(decomposition, tuple(notes))


def parse_elimination_order(text: bytes | str, graph: nx.Graph) -> Decomposition:
    """The decomposition of an order that lists each vertex once, the first to go first."""
    text = text_and_notes(text)[0]
    require_few_tokens(text)
    names = {str(v) for v in graph}
    given = [(n, word) for n, line in masked_lines(text) for word in _members(line, names)]
    vertices, _ = _vocabulary({word for _, word in given}, graph)
    order: dict[Hashable, None] = {}
    for line, word in given:
        if word not in vertices:
            raise DecompositionError(f"Line {line}: {show(word)} is not a vertex of the graph.")
        if vertices[word] in order:
            raise DecompositionError(
                f"Line {line}: vertex {vertices[word]} is in the order twice.", [vertices[word]]
            )
        order[vertices[word]] = None
    if missing := [v for v in graph if v not in order]:
        more = f" and {len(missing) - 5:,} more" if len(missing) > 5 else ""
        raise DecompositionError(
            f"The order must list every vertex, but leaves out "
            f"{', '.join(map(str, missing[:5]))}{more}.",
            missing,
        )
    return from_elimination_order(graph, list(order))


class _TdFile:
    """The lines of a .td file, in any order, and what was loose about them."""

    def __init__(self, text: str) -> None:
        self.header: Row | None = None
        self.bags: dict[int, Row] = {}
        self.edges: dict[frozenset[int], tuple[int, int, int]] = {}
        self.loose: dict[str, int] = {}
        for number, line in masked_lines(_COMMENT.sub("#", text)):
            self._read_line(number, line.strip())
        if blank := BLANK_LINE.search(text):
            self.loose.setdefault("is blank, and was skipped", line_of(blank))
        if not self.header and not self.bags:
            raise InputError("There is no bag. Write a line for each, such as “b 1 u v w”.")

    def _read_line(self, number: int, line: str) -> None:
        if bag := _BAG.fullmatch(line):
            self._read_bag(number, int(bag[1]), _members(bag[2].strip()))
        elif edge := _TREE_EDGE.fullmatch(line):
            a, b = int(edge[1]), int(edge[2])
            if self.edges.setdefault(frozenset((a, b)), (number, a, b))[0] != number:
                self.loose.setdefault("repeats a tree edge, which counts once", number)
        elif line.lower().split(None, 2)[:2] == ["s", "td"]:
            if self.header:
                self.loose.setdefault("is a second header “s td …”, and was skipped", number)
            elif self.bags or self.edges:
                self.loose.setdefault(
                    "is the header “s td …”, which belongs at the top; it was read anyway", number
                )
            self.header = self.header or (number, line.split()[2:])
        elif line.lower() == "b":
            self.loose.setdefault("has “b” but no bag number, and was skipped", number)
        elif line.lower().split(None, 1)[:1] == ["p"]:
            raise error_at(
                number, "the header “p …” starts a graph (.gr), not a decomposition (.td)."
            )
        else:
            raise error_at(
                number,
                f"{show(unmask(line))} is neither a bag, such as “b 1 u v w”, "
                "nor a tree edge between two bags, such as “1 2”.",
            )

    def _read_bag(self, number: int, bag: int, members: list[str]) -> None:
        first, earlier = self.bags.setdefault(bag, (number, members))
        if first != number:
            if set(earlier) != set(members):
                raise error_at(number, f"bag {bag} was given other vertices on line {first}.")
            self.loose.setdefault("repeats a bag, which counts once", number)
        if len(set(members)) < len(members):
            self.loose.setdefault("lists a vertex twice in one bag; it counts once", number)
        if self.edges:
            self.loose.setdefault(
                "gives a bag after a tree edge. Bags should come first, but it was read anyway",
                number,
            )

    def tree_edges(self, order: list[int]) -> list[tuple[int, int]]:
        place = {bag: position for position, bag in enumerate(order)}
        for line, a, b in self.edges.values():
            if a not in place or b not in place:
                raise DecompositionError(
                    f"Line {line}: tree edge {a}–{b} names bag {b if a in place else a}, "
                    "which does not exist."
                )
        return [(place[a], place[b]) for _, a, b in self.edges.values()]

    def notes(self, largest_bag: int, vertices: int) -> list[str]:
        notes = [f"Line {line} {what}." for what, line in self.loose.items()]
        actual = [len(self.bags), largest_bag, vertices]
        if self.header is None:
            notes.append("The header line “s td …” is missing; the bags were read without it.")
        elif self.header[1] != list(map(str, actual)):
            notes.append(
                f"The header “s td …” gives {show(' '.join(self.header[1]))}, but the file has "
                f"{count_of(len(self.bags), 'bag')} of size up to {largest_bag} "
                f"on {count_of(vertices, 'vertex', 'vertices')}. The header was ignored."
            )
        return notes


def _members(masked: str, names: Iterable[str] = ()) -> list[str]:
    """The names in a list, which may be in brackets. One of `names` needs no quotes."""
    if masked[:1] + masked[-1:] in ("[]", "{}", "()") and masked not in names:
        masked = masked[1:-1]
    if not names:
        return words(masked)
    pieces = [masked] if masked in names else masked.split(",")
    return [
        word
        for piece in map(str.strip, pieces)
        for word in ([piece] if piece in names else words(piece))
    ]


def _commented_vocabulary(
    text: str, mentioned: set[str], graph: nx.Graph
) -> dict[str, Hashable] | None:
    """The vertex for each number, if comments name them all. The graph's order may have changed."""
    vertices = {str(v): v for v in graph}
    names = commented_names(text)
    if not names or set(names.values()) != vertices.keys() or mentioned.isdisjoint(names):
        return None
    return {number: vertices[name] for number, name in names.items()}


def _vocabulary(mentioned: set[str], graph: nx.Graph) -> tuple[dict[str, Hashable], bool]:
    """What each word means, and whether that is a .gr number rather than a name.

    A right answer mentions every vertex, so its words are exactly the names or exactly the
    numbers, and these two sets agree only where they mean the same. A wrong one is judged
    by whichever it is nearer to.
    """
    names = {str(v): v for v in graph}
    numbers = {str(number): v for v, number in vertex_numbers(graph).items()}
    if len(mentioned ^ names.keys()) <= len(mentioned ^ numbers.keys()):
        by_number, meaning = False, names
    else:
        by_number, meaning = True, numbers
    if meaning == numbers:
        padded = (word for word in mentioned if is_count(word) and word.lstrip("0") in numbers)
        meaning = meaning | {word: numbers[word.lstrip("0")] for word in padded}
    return meaning, by_number


def _bag(bag: int, row: Row, vertices: dict[str, Hashable]) -> list[Hashable]:
    line, members = row
    for word in members:
        if word not in vertices:
            raise DecompositionError(
                f"Line {line}: bag {bag} holds {show(word)}, which is not a vertex of the graph."
            )
    return [vertices[word] for word in members]
