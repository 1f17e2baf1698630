"""What is asked, apart from how it is computed."""

from collections.abc import Iterable, Sequence, Set
from typing import NamedTuple

from solver._base.graph import NumberedGraph
from solver._dp.objective import Amount as Amount


class Obstruction(NamedTuple):
    """A part of the graph that shows why a set is no solution."""

    words: str  # text: a clause
    paths: Sequence[Sequence[int]]
    pattern: str = ""  # the name of the small graph that it is a model of, if any
    branch_sets: Sequence[Sequence[int]] = ()  # one for each vertex of that graph


class Problem:
    """To choose a set of vertices. This base class knows nothing more about it."""

    name = ""  # in files, if the problem is one of ours
    goal = ""  # text: what a solution leaves, as in "no C4 minor"; empty if it cannot be shown
    weight: str | None = None  # the vertex attribute that a solution pays; None: 1 for each
    vertex_attributes: Sequence[str] = ()  # any others that it depends on
    edge_attributes: Sequence[str] = ()
    solution_title = "Solution"
    cost_meaning = ""  # if there is more to say than the objective does
    choose, spare = "take", "leave out"  # what a solution does with a vertex

    def __init__(self, graph: NumberedGraph) -> None:
        self.graph = graph

    @property
    def has_test(self) -> bool:
        """Whether `is_solution` can be asked."""
        return bool(self.goal)

    def total(self, chosen: Iterable[int]) -> Amount:
        return sum(1 for _ in chosen)

    def is_solution(self, chosen: Set[int]) -> bool | None:
        """By a method that shares nothing with the tables. None if that is out of reach."""
        return self.obstruction(chosen) is None

    def obstruction(self, chosen: Set[int]) -> Obstruction | None:
        """Only for a problem with a `goal`."""
        raise NotImplementedError

    def components(self, chosen: Set[int]) -> list[tuple[str, list[int]]]:
        """What a solution leaves, largest first, each with the text that names its kind."""
        return []
