"""The problem: to delete the fewest vertices so that no H is left."""

from collections.abc import Set

from solver._base.graph import NumberedGraph
from solver._base.text import listing
from solver._dp.problem import Obstruction, Problem
from solver._minors.patterns import Pattern
from solver._minors.remainder import components
from solver._minors.subdivisions import surviving_copy


class Deletion(Problem):
    solution_title = "Deletion set"
    cost_meaning = "vertices deleted so far"
    choose, spare = "delete", "keep"

    def __init__(self, graph: NumberedGraph, pattern: Pattern) -> None:
        super().__init__(graph)
        self.pattern, self.name = pattern, pattern.name
        self.goal = f"no {pattern.symbol} {pattern.relation}"

    def is_solution(self, chosen: Set[int]) -> bool:
        return surviving_copy(self.graph, self.pattern, chosen) is None

    def obstruction(self, chosen: Set[int]) -> Obstruction | None:
        paths = surviving_copy(self.graph, self.pattern, chosen)
        if paths is None:
            return None
        members = listing([self.graph.name(v) for v in dict.fromkeys(v for p in paths for v in p)])
        article = "a subdivided" if any(len(path) > 2 for path in paths) else "a"
        return Obstruction(f"{members} form {article} {self.pattern.symbol}", paths)

    def components(self, chosen: Set[int]) -> list[tuple[str, list[int]]]:
        return components(self.graph, self.pattern, chosen)
