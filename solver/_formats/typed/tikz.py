"""Simple TikZ: nodes with their positions, paths between them, and \\foreach over a list."""

import cmath
import math
import re

from solver._base.errors import InputError
from solver._base.text import count as count_of
from solver._formats.common import limits
from solver._formats.common.draft import Draft, Source
from solver._formats.common.messages import error_at, show
from solver._formats.wrapping.ellipses import written_out

MARK = re.compile(
    r"\\begin\{tikzpicture\}|\\(?:draw|path|node|coordinate|vertex|fill(?:draw)?|graph) *+[\[({a]"
)
_INNER = r"\{[^{}]*+\}"
_BRACES = rf"\{{(?:[^{{}}]++|\{{(?:[^{{}}]++|{_INNER})*+\}})*+\}}"
_OPTIONS = rf"\[(?:[^\[\]{{}}]++|{_BRACES})*+\]"
_PICTURE = re.compile(r"\\begin\{tikzpicture\}(.*?)(\\end\{tikzpicture\}|\Z)", re.DOTALL)
_SETTING = re.compile(
    rf"\s++|;|{_OPTIONS}|\\(?:begin|end)\{{(?:scope|pgfonlayer)\}}(?:{_INNER})?|\\tikz\b"
    rf"|\\(?:tikzset|usetikzlibrary){_BRACES}|\\tikzstyle{_INNER} *+=?"
)
_LOOP = re.compile(
    rf"\\foreach\s*+((?:\\[a-zA-Z]++[ /]*+)++)\s*+in\s*+({_BRACES})\s*+({_BRACES}|[^;]*+;)"
)
_COMMAND = re.compile(r"\\(draw|path|fill|filldraw|node|coordinate|vertex)\b([^;]*+);")
_STEP = re.compile(
    rf"\s*+(?:(?P<node>node|coordinate)(?P<head>(?:\s*+(?:{_OPTIONS}|(?:at\s*+)?\([^()]*+\)))*+)"
    rf"\s*+(?P<label>{_BRACES})?|(?P<dot>circle\s*+(?:\([^()]*+\)|{_OPTIONS}))|{_OPTIONS}"
    r"|(?P<link>--|to\b|edge\b)|(?P<point>\([^()]*+\)|cycle))"
)
_LENGTH = r"\s*+([-+]?(?:\d{1,9}\.?\d*+|\.\d++))\s*+(?:cm)?\s*+"
_COORDINATES = re.compile(rf"{_LENGTH}([,:]){_LENGTH}")
_BESIDE = re.compile(
    r"((?:(?:above|below|left|right) ?){1,2})(?:of *+=|= *+(?:[\d.]++\w*+ )?of ) *+([\w-]++)"
)
_DIRECTIONS = {"above": 1j, "below": -1j, "left": -1, "right": 1}


def read_tikz(source: Source) -> Draft:
    text = re.sub(r"(?<!\\)%.*+", "", source.text)
    picture = _Picture()
    if found := list(_PICTURE.finditer(text)):
        chosen = found[picture.draft.choose([""] * len(found), source.index)]
        if not chosen[2]:
            raise InputError("The TikZ picture ends before “\\end{tikzpicture}”.")
        text = "\n" * text.count("\n", 0, chosen.start(1)) + chosen[1]
    picture.read(text, 1, depth=1)
    return picture.finish()


class _Picture:
    def __init__(self) -> None:
        self.draft = Draft("tikz")
        self.places: dict[str, complex] = {}
        self.at: dict[complex, str] = {}
        self.texts = 0  # nodes that only put words on the picture
        self.moved = False  # by an option, so that coordinates no longer say where things are
        self.size = 0

    def read(self, text: str, line: int, depth: int) -> None:
        limits.require_at_most(limits.MAX_NESTING, depth, "levels of nesting")
        self.size += len(text) + 1
        limits.require_at_most(limits.MAX_TOKENS, self.size, "characters of TikZ, loops included")
        position = 0
        while position < len(text):
            if found := _SETTING.match(text, position):
                self.moved |= "shift" in found[0]
            elif found := _LOOP.match(text, position):
                self._loop(found, line, depth)
            elif found := _COMMAND.match(text, position):
                start = "node" if found[1] in ("node", "coordinate", "vertex") else ""
                self._path(start + found[2].rstrip(), line)
            else:
                raise _beyond(text[position:], line)
            position = found.end()
            line += found[0].count("\n")

    def _loop(self, loop: re.Match[str], line: int, depth: int) -> None:
        variables = re.findall(r"[a-zA-Z]++", loop[1])
        body = loop[3][1:-1] if loop[3].startswith("{") else loop[3]
        for item in re.findall(
            rf"(?:[^,{{}}()]++|{_BRACES}|\([^()]*+\))++", written_out(loop[2][1:-1])
        ):
            parts = [part.strip() for part in item.strip().strip("{}").split("/")]
            if len(parts) != len(variables) or "..." in item:
                raise _beyond(loop[0], line)
            given = dict(zip(variables, (part.strip("{}") for part in parts), strict=True))
            pieces = re.split(r"\\([a-zA-Z]++)", body)
            pieces[1::2] = [given.get(word, f"\\{word}") for word in pieces[1::2]]
            self.read("".join(pieces), line, depth + 1)

    def _path(self, text: str, line: int) -> None:
        self.draft.directed |= "->" in text
        position, link = 0, ""
        first = current = None
        while position < len(text):
            if (step := _STEP.match(text, position)) is None:
                raise _beyond(text[position:], line)
            position = step.end()
            if step["link"]:
                link = step["link"]
            elif step["dot"] and current:
                self._vertex(current, line)
            elif step["node"] and not link:
                current = self._node(step, current, line) or current
            elif step["point"]:
                point = first if step["point"] == "cycle" else step["point"][1:-1].strip()
                if link and (current is None or point is None):
                    raise _beyond(text, line)
                if link and current and point is not None:
                    end = self._vertex(point or current, line)
                    self.draft.edge(self._vertex(current, line), end, line)
                # An edge leaves the path where it was.
                first = first if link else point
                current, link = current if link == "edge" else point, ""
        if link:
            raise error_at(line, f"{show(link)} lacks a node at one end.")

    def _node(self, step: re.Match[str], current: str | None, line: int) -> str | None:
        options = " ".join(re.findall(_OPTIONS, step["head"]))
        given = dict(re.findall(r"(at)?\s*+\(([^()]*+)\)", re.sub(_OPTIONS, "", step["head"])))
        name, where = given.get("", "").strip(), given.get("at", current)
        place = self._place(where) if where else None if self.places else 0j
        if (beside := _BESIDE.search(options)) and beside[2] in self.places:
            place = self.places[beside[2]] + sum(_DIRECTIONS.get(x, 0) for x in beside[1].split())
        if name:
            vertex = self._vertex(name, line)
            if place is not None:
                self.places[vertex] = place
                self.at.setdefault(place, vertex)
        elif where and re.search("circle|draw|fill|vertex", options):
            vertex = self._vertex(where, line)
        else:
            self.texts += current is None
            return None
        label = re.sub(r"\\(?:text|math)\w++|[${}]", "", step["label"] or "").strip()
        if label and "\\" not in label:
            self.draft.labels[vertex] = " ".join(label.split())
        return vertex if current is None else None

    def _place(self, point: str) -> complex | None:
        if (found := _COORDINATES.fullmatch(point)) is None:
            return None
        a, b = float(found[1]), float(found[3])
        place = complex(a, b) if found[2] == "," else cmath.rect(b, math.radians(a))
        return complex(round(place.real, 4) + 0, round(place.imag, 4) + 0)

    def _vertex(self, point: str, line: int) -> str:
        """The node of this name, or the vertex at these coordinates."""
        place = self._place(point)
        if point in self.draft.ids:
            return point
        if place is None or self.moved:
            if re.search(r"[\\$,:+*|]", point):
                raise _beyond(f"({point})", line)
            return self.draft.vertex(point.partition(".")[0], line)  # without an anchor
        if place not in self.at:
            self.at[place] = self.draft.vertex(f"({place.real:g}, {place.imag:g})", line)
            self.places[self.at[place]] = place
        return self.at[place]

    def finish(self) -> Draft:
        draft = self.draft
        if not draft.ids:
            raise InputError("The TikZ picture has no node and no edge.")
        for vertex, place in {} if self.moved else self.places.items():
            draft.place(vertex, place.real, place.imag, upwards=True)
        if self.texts:
            draft.notes.append(f"Skipped {count_of(self.texts, 'node')} without a name, as text.")
        return draft


def _beyond(text: str, line: int) -> InputError:
    return error_at(
        line,
        f"{show(text.strip().partition(chr(10))[0])} is more TikZ than is read. "
        "Write “\\node (a) at (0,0) {};” for a vertex and “\\draw (a) -- (b);” for an edge.",
    )
