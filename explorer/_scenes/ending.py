"""The last step: G − S, the copy of H behind each deleted vertex, and a set of the user's own."""

from collections.abc import Set
from functools import cached_property

from explorer._scenes import narration
from explorer._scenes.cache import SceneCache
from explorer._scenes.data import Answer, Finding, Judgement, Paint, Text
from explorer._scenes.views import APART, DRAWABLE_GRAPH, WHOLE
from solver import InputError
from solver._base.text import count, listing
from solver._minors.patterns import Pattern
from solver._minors.remainder import components
from solver._minors.subdivisions import Subdivision, surviving_copy

_MOST_LISTED = 2_000


class Ending:
    def __init__(self, cache: SceneCache) -> None:
        self.cache, self.trace, self.views = cache, cache.trace, cache.views
        drawable = len(self.trace.graph) <= DRAWABLE_GRAPH
        self._usual = WHOLE if drawable else self.views.key_around([min(self.trace.chosen or {0})])

    @cached_property
    def graph(self) -> str:
        """The key of the last step's view."""
        named = self._usual == WHOLE and self.trace.pattern
        return APART if named and self.views.is_tangled() else self._usual

    @cached_property
    def _components(self) -> list[tuple[Text, list[int]]]:
        trace = self.trace
        solved = trace.pattern and trace.winners
        return components(trace.graph, trace.pattern, trace.chosen) if solved else []

    def paint(self) -> Paint:
        named = self._components if self._usual == WHOLE else []
        deleted = self.trace.chosen & self.views.vertices(self.graph)
        return {"deleted": sorted(deleted), "components": named}

    def answer(self) -> Answer:
        chosen = sorted(self.trace.chosen)
        unlisted = len(chosen) - _MOST_LISTED
        return {
            "deleted": [(v, self.trace.name(v)) for v in chosen[:_MOST_LISTED]],
            "more": f"{unlisted:,} more are listed by the solve command." if unlisted > 0 else "",
            "kinds": narration.kinds(self._components),
            "has_pattern": self.trace.pattern is not None and bool(self.trace.winners),
        }

    def returning(self, v: int) -> Finding:
        pattern, deleted, name = self._pattern(), self.trace.chosen - {v}, self.trace.name(v)
        paths = surviving_copy(self.trace.graph, pattern, deleted)
        if paths is None:  # only when the rules are not ours
            return self._finding("valid", f"{name} is not needed.", deleted)
        words = f"With {name} back, {self._copy(pattern, paths)}."
        return self._finding("remains", words, deleted, paths)

    def judge(self, deleted: Set[int]) -> Finding:
        pattern, size = self._pattern(), self.cache.run.size
        yours = count(len(deleted), "vertex", "vertices")
        if paths := surviving_copy(self.trace.graph, pattern, deleted):
            words = f"H remains. With {yours} deleted, {self._copy(pattern, paths)}."
            return self._finding("remains", words, deleted, paths, self._usual)
        gone = f"no {pattern.symbol} {pattern.relation} is left"
        if len(deleted) > size:
            words = f"Valid, but too large: {gone}, yet you delete {yours} and {size} will do."
            return self._finding("valid", words, deleted)
        return self._finding("optimal", f"Optimal: {gone}, with only {yours} deleted.", deleted)

    def _pattern(self) -> Pattern:
        if self.trace.pattern is None:
            raise InputError("These rules name no pattern H.")
        return self.trace.pattern

    def _copy(self, pattern: Pattern, paths: Subdivision) -> Text:
        members = dict.fromkeys(v for path in paths for v in path)
        article = "a subdivided" if any(len(path) > 2 for path in paths) else "a"
        return f"{listing(list(map(self.trace.name, members)))} form {article} {pattern.symbol}"

    def _finding(
        self,
        verdict: Judgement,
        words: Text,
        deleted: Set[int],
        paths: Subdivision | None = None,
        graph: str = "",
    ) -> Finding:
        members = {v for path in paths or () for v in path}
        if members and not (graph and members <= self.views.vertices(graph)):
            graph = self.views.key_around(members)
        graph = graph or self._usual
        paint: Paint = {
            "deleted": sorted(deleted & self.views.vertices(graph)),
            "paths": paths or [],
        }
        if not paths and graph == WHOLE:
            paint["components"] = components(self.trace.graph, self.trace.pattern, deleted)
        return {"verdict": verdict, "words": words, "paint": paint, "graph": graph}
