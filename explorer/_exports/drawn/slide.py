"""A step as a 16:9 slide, arranged like the screen."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from explorer._exports.cut_matrix import cut_matrix
from explorer._exports.drawn import figures, legend, matrix_panel, names, table_panel, typeset
from explorer._exports.drawn.grid import Grid
from explorer._exports.drawn.page import LEADING, Ink, Page, Rect, blank
from explorer._exports.excerpts import labels_in, some_rows
from explorer._exports.graph_picture import graph_picture
from explorer._exports.tree_picture import tree_picture
from explorer._scenes.aliases import full_names
from explorer._scenes.data import Step, Text
from explorer._scenes.scenes import Scenes
from solver._base import plain

WIDTH, HEIGHT = 960, 540
_MARGIN, _GAP, _PAD, _HEADING = 20, 8, 9, 26
_INNER = WIDTH - 2 * _MARGIN
_SENTENCE = Rect(_MARGIN, 47, _INNER, 50)
_TOP, _BOTTOM = 101, HEIGHT - 29
_ANSWER_WIDTH = 260
_NOTE_SIZE, _NOTE_LINES = 13.5, 4  # a longer note gets a slide of its own
_LEGEND_SIZES, _TALLEST_LEGEND = (11.5, 10.5, 9.5, 8.5), 112
_KEY_SIZE, _KEY_LINES = 10.0, 3


class Deck:
    """The panels' sizes depend on the run alone, so nothing moves from one slide to the next."""

    def __init__(self, scenes: Scenes, alone: bool = False) -> None:
        """A slide that stands `alone` cannot refer to others."""
        self.scenes = scenes = scenes.abridged()
        self.outline, self.names = scenes.outline(), full_names(scenes.trace.graph)
        self._unexplained: set[str] = set()  # aliases that some slide's key had no room for
        self._elsewhere = ": see the last slides" * (not alone)
        key = list(islice(names.key_lines(self.names, _KEY_SIZE, _INNER), _KEY_LINES + 1))
        self._whole_key = key if len(key) <= _KEY_LINES else None
        self._key_height = min(len(key), _KEY_LINES) * _KEY_SIZE * LEADING + 4 * bool(key)
        nodes, size = scenes.trace.nodes, scenes.trace.size
        widest = max(range(len(nodes)), key=lambda t: (len(nodes[t].bag), size(t)))
        table = scenes.table(widest)
        strips = table_panel.strips(scenes, table, some_rows(scenes, table, 20))
        needed = Grid.fitting(strips, 400, 11).width + 3
        self.table_width = max(290, min(needed * table_panel.SIZE, 385), min(needed * 10, 450))
        self.left_width = _INNER - self.table_width - _GAP
        self.legend = self._legend(legend.terms(self.outline))

    def _legend(self, terms: Sequence[legend.Term]) -> legend.Legend | None:
        width = self.left_width - 2 * _PAD
        options = (legend.Legend.shortest(terms, width, size) for size in _LEGEND_SIZES)
        return next((found for found in options if found.height <= _TALLEST_LEGEND), None)

    def in_turn(self, steps: Iterable[int]) -> Iterator[Page]:
        """The pages of these steps, then the full names that they had no room for."""
        for step in steps:
            yield from self.pages(step)
        missing = {alias: full for alias, full in self.names.items() if alias in self._unexplained}
        rect, size = Rect(_MARGIN, _MARGIN, _INNER, HEIGHT - 2 * _MARGIN), 12
        lines = names.key_lines(missing, size, _INNER - 2 * _PAD)
        while some := list(islice(lines, int((rect.height - 2 * _HEADING) / size / LEADING))):
            page = blank(WIDTH, HEIGHT, plain(self.outline["title"]), "page")
            room = _panel(page, rect, "Full names")
            page.lines(some, complex(room.left, room.top), size)
            yield page

    def pages(self, step: int) -> Iterator[Page]:
        yield from self.with_note(step)
        if matrix := self.matrix_slide(step):
            yield matrix

    def matrix_slide(self, step: int) -> Page | None:
        matrix = cut_matrix(self.scenes, step, matrix_panel.MOST_ROWS)
        if matrix is None:
            return None
        page = self._page(step)
        _draw_fitted(page, matrix.caption, _SENTENCE, 18)
        rect = Rect(_MARGIN, _TOP, _INNER, HEIGHT - _MARGIN - _TOP - self._key_height)
        room = _panel(page, rect, "Cut matrix", matrix.tally)
        matrix_panel.draw_matrix(page, self.scenes, matrix, room)
        self._draw_key(page, rect.bottom)
        return page

    def with_note(self, step: int) -> Iterator[Page]:
        note = self.outline["notes"].get(step, "")
        lines = typeset.wrap(note, _NOTE_SIZE, _INNER - 3 * _PAD) if note else []
        if len(lines) <= _NOTE_LINES:
            yield self.slide(step, lines)
            return
        yield self.slide(step)
        page = self._page(step)
        rect = Rect(_MARGIN, 56, _INNER, _BOTTOM - 56 - self._key_height)
        _draw_fitted(page, note, _panel(page, rect, "Note").inset(24, 0, 10), 20)
        self._draw_key(page, rect.bottom)
        yield page

    def slide(self, number: int, note: Sequence[Text] = ()) -> Page:
        step, page, top = self.scenes.step(number), self._page(number), float(_TOP)
        _draw_fitted(page, step["sentence"], _SENTENCE, 18)
        if note:
            band = Rect(_MARGIN, top, _INNER, len(note) * _NOTE_SIZE * LEADING + 12)
            page.box(band, 6, Ink(fill="bag", opacity=0.1))
            page.lines(note, complex(band.left + 1.5 * _PAD, top + 6), _NOTE_SIZE)
            top = band.bottom + _GAP
        body = Rect(_MARGIN, top, _INNER, _BOTTOM - top - self._key_height)
        if step["phase"] == "answer":
            left, right = body.split(_INNER - _ANSWER_WIDTH - _GAP, _GAP)
            self._draw_answer(page, right)
        else:
            left, right = body.split(self.left_width, _GAP)
            labels = self._draw_table(page, step, right)
            height = (self.legend.height if self.legend else _TALLEST_LEGEND) + 12
            self._draw_legend(page, labels, left._replace(top=left.bottom - height, height=height))
            left = left.inset(0, 0, height + _GAP)
        self._draw_figures(page, step, left)
        self._draw_key(page, body.bottom)
        legend.draw_key(page, complex(_MARGIN + 2, HEIGHT - 15), 10, self.outline["kinds"])
        return page

    def _draw_key(self, page: Page, top: float) -> None:
        """All aliases if there is room, or else those on the page, the sentence's first."""
        if (lines := self._whole_key) is None:
            used = {alias: self.names[alias] for alias in names.aliases_in(page.marks, self.names)}
            lines, missing = names.short_key(used, _KEY_SIZE, _INNER, _KEY_LINES, self._elsewhere)
            self._unexplained.update(missing)
        page.lines(lines, complex(_MARGIN, top + 5), _KEY_SIZE)

    def _page(self, step: int) -> Page:
        outline = self.outline
        page = blank(WIDTH, HEIGHT, plain(outline["title"]), "page")
        counter = f"Step {step:,} of {outline['steps']:,}"
        page.text(counter, complex(WIDTH - _MARGIN, 24), 13, bold=True, align="right")
        title = typeset.cut_to(outline["title"], 17, 330, bold=True)
        x = _MARGIN + page.text(title, complex(_MARGIN, 23), 17, bold=True) + 14
        page.text(outline["facts"], complex(x, 24.5), 12, "muted")
        page.rule(_MARGIN, WIDTH - _MARGIN, 42, "line", 2)
        page.rule(_MARGIN, _MARGIN + _INNER * step / outline["steps"], 42, "bag", 2)
        return page

    def _draw_answer(self, page: Page, rect: Rect) -> None:
        answer = self.scenes.ending.answer()
        room = _panel(page, rect, answer["title"])
        table_panel.draw_answer(page, answer, len(self.scenes.trace.solution), room)

    def _draw_table(self, page: Page, step: Step, rect: Rect) -> list[int]:
        """Returns the labels that the slide shows."""
        table = self.scenes.table(step["node"])
        room = _panel(page, rect, table["title"], table["tally"])
        rows = table_panel.draw_table(page, self.scenes, table, room)
        return labels_in(table["columns"], rows, step["paint"])

    def _draw_legend(self, page: Page, labels: list[int], rect: Rect) -> None:
        """Of a legend that is too long, the part that this slide needs."""
        page.box(rect, 7, Ink("panel", "line", 0.8))
        terms = legend.terms(self.outline, labels)
        fitting, kept = self.legend or self._legend(terms), len(terms)
        while not fitting:
            kept = min(kept - 1, 24)
            fitting = self._legend([*terms[:kept], legend.more(len(terms) - kept)])
        fitting.draw(page, complex(rect.left + _PAD, rect.top + 6))

    def _draw_figures(self, page: Page, step: Step, rect: Rect) -> None:
        scenes = self.scenes
        # The answer of a large run is the whole graph, which needs the tree's room too.
        if not (step["phase"] == "answer" and scenes.views.focused):
            rect, side = rect.split(0.66 * rect.width - _GAP, _GAP)
            view, total = scenes.views.tree(step["tree"]), self.outline["nodes"]
            room = side.inset(5, _HEADING - 4, 2)
            tree = tree_picture(view, step, total, room.size, typeset.light_width)
            _panel(page, side, "Tree", tree.caption)
            figures.draw_tree(page, tree, room)
        room, entries = rect.inset(5, _HEADING - 2, 4), self.outline["legend"]
        graph = scenes.views.graph(step["graph"])
        picture = graph_picture(graph, step, entries, room.size, typeset.bold_width)
        _panel(page, rect, "Graph", picture.caption)
        figures.draw_graph(page, picture, room)
        if not picture.vertices:
            page.text("no vertices", room.centre, 13, "muted", align="centre")


def _panel(page: Page, rect: Rect, title: Text, remark: Text = "") -> Rect:
    """Returns the room inside."""
    page.box(rect, 7, Ink("panel", "line", 0.8))
    room, at = rect.width - 2 * _PAD, complex(rect.left + _PAD, rect.top + 14)
    needed = typeset.bold_width(title, 12) + typeset.width(remark, 10.5) + 10
    shrink = max(0.75, min(1, room / needed))
    room -= typeset.width(remark, 10.5 * shrink) + 9 * shrink
    if typeset.bold_width(title, 12 * shrink) > room + 0.1:
        title = title.partition(" · ")[0]  # without the bag, which the columns name too
    title = typeset.cut_to(title, 12 * shrink, max(room, 45), bold=True)
    at += page.text(title, at, 12 * shrink, bold=True) + 9 * shrink
    remark = typeset.cut_to(remark, 10.5 * shrink, rect.right - at.real - 3)
    page.text(remark, at + 0.5j, 10.5 * shrink, "muted")
    return rect.inset(_PAD, _HEADING + 2, 7)


def _draw_fitted(page: Page, text: Text, room: Rect, size: float) -> None:
    """At the largest size up to this one at which all of it fits."""
    while len(lines := typeset.wrap(text, size, room.width)) * size * LEADING > room.height:
        size *= 0.94
    top = room.top + (room.height - len(lines) * size * LEADING) / 2
    page.lines(lines, complex(room.left, top), size)
