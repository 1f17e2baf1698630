"""The course: the lessons in order, as sample_graphs/lessons/course.toml lays them out."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from explorer._model.classics import example
from explorer._model.document import Document
from explorer._model.shipped import TOP, lessons
from solver import Rules

TITLE = "From minors to the dichotomy"
INTRODUCTION = (
    "One path of short lessons, from the definition of a minor to the theorems of Baste, Sau and "
    "Thilikos. Each is a real run with something to do. You need only know what a graph is."
)


@dataclass(frozen=True)
class Stop:
    """One screen of a lesson. The head of course.toml explains the fields."""

    step: int
    text: str = ""
    show: str = "graph table details"
    tab: str = ""
    row: str = ""
    left: str = ""
    right: str = ""
    future: str = ""
    exercise: str = ""
    page: str = ""
    graph: str = ""
    pattern: str = ""
    pictures: Sequence[str] = ()
    table: Sequence[Sequence[str]] = ()
    choices: Sequence[Sequence[str]] = ()
    answer: str = ""


@dataclass(frozen=True)
class Lesson:
    name: str
    number: int
    part: str
    document: Document
    stops: Sequence[Stop]
    rules_file: str = ""  # in examples/, run in place of our algorithm

    @property
    def following(self) -> "Lesson | None":
        return next((it for it in course().values() if it.number == self.number + 1), None)

    def rules(self) -> Rules[Any] | None:
        return example(self.rules_file) if self.rules_file else None


@cache
def course() -> dict[str, Lesson]:
    source = (TOP / "sample_graphs" / "lessons" / "course.toml").read_text(encoding="utf-8")
    return {
        name: Lesson(
            name, number, plan["part"], lessons()[name], _stops(plan["stop"]), plan.get("rules", "")
        )
        for number, (name, plan) in enumerate(tomllib.loads(source).items(), 1)
    }


def _stops(listed: Sequence[Mapping[str, Any]]) -> list[Stop]:
    stops: list[Stop] = []
    for fields in listed:
        stops.append(Stop(**{"step": stops[-1].step if stops else 1, **fields}))
    return stops


def lesson_of(document: Document) -> Lesson | None:
    """Known by its content, so it is still the lesson after a reload, or with notes added."""
    run = document.drawing.edges, document.pattern, document.classic
    for lesson in course().values() if document.notes else ():
        shipped = lesson.document
        same_run = (shipped.drawing.edges, shipped.pattern, shipped.classic) == run
        if same_run and shipped.notes.items() & document.notes.items():
            return lesson
    return None
