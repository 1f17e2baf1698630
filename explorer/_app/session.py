"""One browser tab's document, and every way in which it changes."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from explorer._app.background import BackgroundJob
from explorer._model.course import lesson_of
from explorer._model.document import Document
from explorer._model.drawing import Drawing
from explorer._model.opening import Opened
from explorer._model.readings import Choice
from explorer._model.saved import to_link
from explorer._model.shipped import lessons, samples
from solver import Error, InputError
from solver._minors import Pattern

View = Literal[
    "Explore",
    "Draw",
    "Pattern",
    "Decomposition",
    "Forms",
    "Check",
    "Lessons",
    "Dichotomy",
    "Glossary",
    "Export",
]

MOST_SET_ASIDE = 8


@dataclass
class Source:
    """An upload or a pasted text, kept so that it can be read in another way."""

    data: bytes
    filename: str | None
    format: str | None = None
    index: int = 1
    unread: bool = True
    opened: Opened | None = None
    choices: tuple[Choice, ...] = ()
    error: str = ""


@dataclass
class Session:
    document: Document
    id: str = field(default_factory=lambda: secrets.token_urlsafe(16))
    tab_secret: str = field(default_factory=lambda: secrets.token_urlsafe(16))  # in no address
    version: int = 0  # rises whenever the run must be made again
    placed: int = 0  # rises whenever the step is set here and not by the player
    view: View = "Explore"
    source: Source | None = None
    check: Literal["definition"] | bytes | None = None  # bytes: the user's tables
    compare_tables: bool | None = None  # with those of the document's problem
    use_rules: bool = True  # where the command line or a lesson supplies some
    failure: Error | None = None  # of this version's run
    cancelled: str = ""  # the job that the user stopped
    background_job: BackgroundJob | None = None  # what the player is waiting for
    notice: str = ""
    boards: Callable[[str], object] | None = None  # by key, those of the Decomposition view
    set_aside: tuple[Document, ...] = ()  # displaced work, the latest first
    _linked: tuple[Document, str | None] | None = None

    @property
    def token(self) -> str:
        return f"{self.id}-{self.version}"

    @property
    def link(self) -> str | None:
        """Without the step. Every request of the player asks for it, so it is packed only once."""
        document = replace(self.document, step=1)
        if self._linked is None or self._linked[0] != document:
            self._linked = document, to_link(document)
        return self._linked[1]

    @property
    def sample(self) -> str | None:
        drawing = self.document.drawing
        return next((key for key, sample in samples().items() if sample.drawing == drawing), None)

    @property
    def lesson(self) -> str | None:
        lesson = lesson_of(self.document)
        return lesson.name if lesson else None

    def learn(self, name: str) -> None:
        """Open a lesson, or the list of them if there is none of this name."""
        if name in lessons():
            self.open(lessons()[name])
        self.view = "Explore" if name in lessons() else "Lessons"

    def open(self, document: Document, source: Source | None = None) -> None:
        if is_own_work(self.document):
            self.keep(self.document)
        self.source, self.use_rules = source, True
        self.placed += 1
        self._become(document)

    def keep(self, document: Document) -> None:
        others = (old for old in self.set_aside if not same_work(old, document))
        self.set_aside = (document, *others)[:MOST_SET_ASIDE]

    def open_graph(self, drawing: Drawing, title: str, source: Source | None = None) -> None:
        """Another graph, under the present H and options."""
        blank: dict[str, Any] = {"decomposition": None, "step": 1, "description": "", "notes": {}}
        self.open(replace(self.document, drawing=drawing, title=title, **blank), source)

    def restore(self, document: Document) -> None:
        self.open(document)
        self.set_aside = tuple(old for old in self.set_aside if old is not document)

    def change(self, **settings: Any) -> None:
        """Other settings for the same graph. Notes describe one run, so they are set aside."""
        document = replace(self.document, **settings)
        if document == self.document:
            return
        if self.document.notes and settings.keys() - {"max_rows"}:
            self.keep(self.document)
            document = replace(document, notes={})
        self.placed += "step" in settings
        self._become(_with_true_description(document))

    def choose_pattern(self, pattern: Pattern) -> None:
        """Where the form is not to be had for it, the usual one is taken."""
        try:
            replace(self.document, pattern=pattern.name).method()
        except InputError:
            self.change(pattern=pattern.name, classic=None, form=Document().form)
        else:
            self.change(pattern=pattern.name, classic=None)

    def edit(self, drawing: Drawing) -> None:
        before = self.document.drawing
        same_graph = (drawing.vertices, drawing.edges) == (before.vertices, before.edges)
        if same_graph and drawing.attributes != before.attributes:
            self.change(drawing=drawing)
            return
        if same_graph:
            self._become(replace(self.document, drawing=drawing))
            return
        words = {"title": "", "description": ""} if self.sample or self.lesson else {}
        self.source = None
        self.change(drawing=drawing, decomposition=None, step=1, **words)

    def annotate(self, **parts: Any) -> None:
        """A change that leaves the tables as they are: the step, the notes, the title."""
        self.document = replace(self.document, **parts)

    def run_again(self, check: Literal["definition"] | bytes | None = None) -> None:
        self.drop_background_job()
        self.version += 1
        self.check, self.failure, self.cancelled, self.notice = check, None, "", ""

    def drop_background_job(self) -> None:
        background_job, self.background_job = self.background_job, None
        if background_job:
            background_job.abandon()

    def _become(self, document: Document) -> None:
        if (
            document.weight is not None
            and document.weight not in document.drawing.weight_attributes()
        ):
            document = replace(document, weight=None)
        self.document = document
        self.run_again()


def _with_true_description(document: Document) -> Document:
    """A sample's or a lesson's words hold for its own H, options and decomposition only."""
    shipped = (*samples().values(), *lessons().values())
    same_graph = [it for it in shipped if it.drawing == document.drawing]
    if document.description not in ("", *(it.description for it in same_graph)):
        return document
    fitting = (it for it in same_graph if _choices(it) == _choices(document))
    return replace(document, description=next((it.description for it in fitting), ""))


def _choices(document: Document) -> Document:
    return replace(document, title="", description="", notes={}, step=1, max_rows=1)


def same_work(one: Document, other: Document) -> bool:
    return replace(one, step=1) == replace(other, step=1)


def is_own_work(document: Document) -> bool:
    """Whether losing it would lose more than a choice of sample or lesson."""
    shipped = (*samples().values(), *lessons().values())
    return bool(document.drawing.vertices) and not any(
        document.drawing == it.drawing and document.notes in ({}, it.notes) for it in shipped
    )
