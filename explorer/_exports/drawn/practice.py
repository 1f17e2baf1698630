"""Exercises on A4 pages: the sheet with all that is needed to answer, or the key."""

from collections.abc import Iterable, Iterator, Sequence

from explorer._exports.drawn import figures, legend, names, typeset
from explorer._exports.drawn.grid import LINE, Grid, Strip, cost_strip, state_strips
from explorer._exports.drawn.page import LEADING, Ink, Page, Rect, blank
from explorer._exports.drawn.questions import Child, child_rows, matrix_strips, question_strips
from explorer._exports.excerpts import clipped, labels_in
from explorer._exports.graph_picture import graph_picture
from explorer._scenes.aliases import full_names
from explorer._scenes.data import Exercise, Mode, TableScene, Text
from explorer._scenes.exercises import MODES, exercise
from explorer._scenes.scenes import Scenes
from solver import InputError
from solver._base import plain

WIDTH, HEIGHT = 595.28, 841.89
_MARGIN, _BOTTOM = 46, HEIGHT - 54
_INNER = WIDTH - 2 * _MARGIN
_SIZE, _SMALL, _SMALLEST_SIDE_BY_SIDE = 10.0, 8.5, 7.5


def pages(scenes: Scenes, nodes: Iterable[int], mode: Mode, answers: bool) -> Iterator[Page]:
    scenes = scenes.abridged()
    sheet, reason, number = _Worksheet(scenes, mode, answers), "", 0
    for t in nodes:
        found = exercise(scenes.cache, t, mode)
        if found["questions"]:
            number += 1
            sheet.add(number, scenes.table(t), found)
            yield from sheet.take_full_pages()
        else:
            reason = plain(found["prompt"])
    if not number:
        raise InputError(f"These steps have no such exercise. {reason}")
    yield sheet.page


class _Worksheet:
    def __init__(self, scenes: Scenes, mode: Mode, answers: bool) -> None:
        self.scenes, self.mode, self.answers = scenes, mode, answers
        self.outline, self.names = scenes.outline(), full_names(scenes.trace.graph)
        self._full: list[Page] = []
        self._number = 0
        self._start_page()
        self._masthead()

    def take_full_pages(self) -> list[Page]:
        full, self._full = self._full, []
        return full

    def _start_page(self) -> None:
        self._number += 1
        kind = "answer key" if self.answers else "worksheet"
        title = f"{clipped(self.outline['title'], 50)} · {kind}"
        self.page, self.y = blank(WIDTH, HEIGHT, plain(title)), float(_MARGIN)
        self.page.text(title, complex(_MARGIN, HEIGHT - 34), _SMALL, "muted")
        at = complex(WIDTH - _MARGIN, HEIGHT - 34)
        self.page.text(str(self._number), at, _SMALL, "muted", align="right")

    def _need(self, height: float) -> bool:
        """Whether that took a new page."""
        if turn := self.y + height > _BOTTOM and self.y > _MARGIN:
            self._full.append(self.page)
            self._start_page()
        return turn

    def _masthead(self) -> None:
        page, right = self.page, WIDTH - _MARGIN
        page.text(MODES[self.mode], complex(_MARGIN, self.y + 6), 17, bold=True)
        if self.answers:
            page.text("Answer key", complex(right, self.y + 7), 13, "good", True, "right")
        else:
            page.text("Name", complex(right - 135, self.y + 8), _SIZE, "muted", align="right")
            page.rule(right - 130, right, self.y + 13, "muted", 0.5)
        self.y += 22
        self._paragraph(f"{self.outline['title']} · {self.outline['facts']}", _SIZE, "muted")

    def _paragraph(self, text: Text, size: float, colour: str = "ink") -> None:
        self._lines(typeset.wrap(text, size, _INNER), size, colour)

    def _lines(self, lines: Iterable[Text], size: float, colour: str) -> None:
        for line in lines:
            self._need(size * LEADING)
            self.page.lines([line], complex(_MARGIN, self.y), size, colour)
            self.y += size * LEADING
        self.y += 5

    def add(self, number: int, table: TableScene, found: Exercise) -> None:
        """An exercise that does not fit on the rest of a page starts a new one."""
        page, marks, full = self.page, len(self.page.marks), len(self._full)
        self._exercise(number, table, found)
        if self.page is not page and number > 1:
            self._number -= len(self._full) - full
            del page.marks[marks:], self._full[full + 1 :]
            self._start_page()
            self._exercise(number, table, found)

    def _exercise(self, number: int, table: TableScene, found: Exercise) -> None:
        marks, full = len(self.page.marks), len(self._full)
        self.y += 8
        self.page.rule(_MARGIN, WIDTH - _MARGIN, self.y, "ink", 0.9)
        step = f"step {table['node'] + 1:,}"
        room = (
            _INNER
            - 12
            - self.page.text(
                step, complex(WIDTH - _MARGIN, self.y + 15), _SIZE, "muted", align="right"
            )
        )
        for line in typeset.wrap(f"Exercise {number}. {table['title']}", 12, room, bold=True):
            self.page.text(line, complex(_MARGIN, self.y + 15), 12, bold=True)
            self.y += 12 * LEADING
        self.y += 12
        self._paragraph(found["prompt"], _SIZE)
        if not self.answers:
            children = child_rows(self.scenes.cache, table["node"], self.mode, found)
            self._setting(table, found, children)
            self._child_tables(children)
        self._questions(table["node"], found)
        written = [mark for page in (*self._full[full:], self.page) for mark in page.marks]
        if used := set(names.aliases_in(written[marks:], self.names)):
            key = {alias: whole for alias, whole in self.names.items() if alias in used}
            self.y += 6
            self._lines(names.key_lines(key, _SMALL, _INNER), _SMALL, "ink")
        self.y += 12

    def _setting(self, table: TableScene, found: Exercise, children: Sequence[Child]) -> None:
        """The graph, without the winning row's paint, which would give answers away."""
        asked = ((t, [row]) for question in found["questions"] for t, row in question["rows"])
        labels: set[int] = set()
        for t, rows in [(table["node"], table["rows"]), *children, *asked]:
            labels.update(labels_in(self.scenes.cache.sheet(t).columns, rows, {}))
        terms = legend.terms(self.outline, sorted(labels)[:24])
        meanings = legend.Legend(terms, _INNER / 2, _SMALL, 1)
        height = max(160, meanings.height)
        self._need(height)
        room = Rect(_MARGIN, self.y, _INNER / 2 - 10, height - 10)
        step = self.scenes.step(table["node"] + 1)
        step["paint"] = {}
        view = self.scenes.views.graph(step["graph"])
        picture = graph_picture(view, step, [], room.size, typeset.bold_width)
        figures.draw_graph(self.page, picture, room)
        self.page.text(picture.caption, complex(_MARGIN, room.bottom + 5), 7.5, "muted")
        meanings.draw(self.page, complex(WIDTH / 2, self.y + (height - meanings.height) / 2))
        self.y += height + 6

    def _child_tables(self, children: Sequence[Child]) -> None:
        titles = ["Left child", "Right child"] if len(children) == 2 else ["Child"]
        parts = []
        for name, (t, rows) in zip(titles, children, strict=False):
            sheet = self.scenes.cache.sheet(t)
            if len(rows) < sheet.explanation.stored:
                name += f": the {len(rows)} rows needed, of {sheet.explanation.stored:,}"
            states = state_strips(sheet.columns, rows, self.outline["legend"])
            parts.append((name, [*states, cost_strip(rows, self.scenes.trace.objective)]))
        half = _INNER / 2 - 10
        narrow = all(
            Grid.fitting(s, half, _SMALL).width <= half / _SMALLEST_SIDE_BY_SIDE for _, s in parts
        )
        if narrow and len(parts) == 1 and (total := len(parts[0][1][0].cells)) > 8:
            name, strips = parts[0]
            halves = slice((total + 1) // 2), slice((total + 1) // 2, None)
            first, second = ([s._replace(cells=s.cells[part]) for s in strips] for part in halves)
            parts = [(name, first), ("", second)]
        for group in filter(None, [parts] if narrow else [[part] for part in parts]):
            self._side_by_side(group, half if narrow else _INNER)

    def _side_by_side(self, parts: Sequence[tuple[Text, list[Strip]]], room: float) -> None:
        grids = [Grid.fitting(strips, room, _SMALL) for _, strips in parts]
        size = min(_SIZE - 0.5, *(room / grid.width for grid in grids))
        head, line = max(grid.head_height for grid in grids), max(grid.line for grid in grids)
        lefts = [_MARGIN, WIDTH - _MARGIN - room][: len(grids)]
        self._need(16 + (head + 3 * line) * size)
        for (name, _), left in zip(parts, lefts, strict=True):
            self.page.text(name, complex(left, self.y + 6), _SMALL + 0.5, bold=True)
        self.y += 13
        for index in range(max(len(grid.strips[0].cells) for grid in grids)):
            if self._need(line * size) or not index:
                for grid, left in zip(grids, lefts, strict=True):
                    top = self.y + (head - grid.head_height) * size
                    grid.draw_head(self.page, complex(left, top), size)
                self.y += (head + 0.15) * size
            for grid, left in zip(grids, lefts, strict=True):
                if index < len(grid.strips[0].cells):
                    grid.draw_row(self.page, index, complex(left, self.y), size)
            self.y += line * size
        self.y += 12

    def _questions(self, t: int, found: Exercise) -> None:
        cache, choices = self.scenes.cache, found["choices"]
        strips, matrix = question_strips(cache, self.mode, found), []
        if self.mode == "dropped":
            matrix = matrix_strips(cache, t, len(found["questions"]))
            words = "Each column is a cut. A 1 means that no block crosses it."
            self._paragraph(
                words if matrix else "The cut matrix is too wide to print.", _SMALL, "muted"
            )
        room = _INNER - (136 if choices else 50)
        grid = Grid(strips + matrix, upright=True) if matrix else Grid.fitting(strips, room, _SMALL)
        size = min(_SIZE, room / grid.width)
        each, x = len(found["questions"][0]["rows"]), _MARGIN + grid.width * size + 8
        for index, question in enumerate(found["questions"]):
            lines = (
                typeset.wrap(question["explanation"], _SMALL, _INNER - 26) if self.answers else []
            )
            height = max(each * grid.line * size, 16) + 2
            heading = (grid.head_height * size + 2) * (not index)
            if self._need(heading + height + len(lines) * _SMALL * LEADING) or not index:
                self.y = grid.draw_head(self.page, complex(_MARGIN, self.y), size)
                if not choices:
                    at = complex(x + 17, self.y - (LINE / 2 + 0.15) * size)
                    self.page.text(
                        self.scenes.trace.objective.noun, at, size, "muted", align="centre"
                    )
            for line in range(each):
                top = self.y + height / 2 + (line - each / 2) * grid.line * size
                grid.draw_row(self.page, index * each + line, complex(_MARGIN, top), size)
            self._blank(complex(x, self.y + height / 2), choices, question["answer"])
            self.page.lines(lines, complex(_MARGIN + 26, self.y + height), _SMALL, "muted")
            self.y += height + len(lines) * _SMALL * LEADING + 3 * bool(lines)
            self.page.rule(_MARGIN, WIDTH - _MARGIN, self.y, "line", 0.4)

    def _blank(self, at: complex, choices: Sequence[str], answer: float) -> None:
        page, outline = self.page, Ink(stroke="muted", width=0.6)
        if not choices:
            page.box(Rect.around(at + 17, 34, 14), 3, outline)
            if self.answers:
                page.text(str(answer), at + 17, _SIZE, "good", True, "centre")
        for index, choice in enumerate(choices):
            ticked = self.answers and index == answer
            page.box(Rect.around(at + 5, 10, 10), 2, outline)
            if ticked:
                page.text("✓", at + 5, 10, "good", True, "centre")
            page.text(choice, at + 14, 9, "good" if ticked else "ink", ticked)
            at += typeset.bold_width(choice, 9) + 24
