"""A user's rules as an algorithm, for a problem of their own or for one of ours."""

from collections.abc import Mapping, Set
from dataclasses import replace
from functools import cached_property
from typing import Any

import networkx as nx

from solver._base.errors import RuleError
from solver._base.graph import NumberedGraph
from solver._base.text import printable
from solver._decomposition.nice import NiceNode
from solver._dp.algorithm import Algorithm
from solver._dp.method import Method
from solver._dp.problem import Problem
from solver._dp.vocabulary import Vocabulary
from solver._rules.faults import describe, raised
from solver._rules.forgiving import ForgivingRecurrence
from solver._rules.interface import Rules, has_hook
from solver._rules.recurrence import RulesRecurrence


class RulesProblem(Problem):
    def __init__(self, graph: NumberedGraph, rules: Rules[Any]) -> None:
        super().__init__(graph)
        self.rules = rules

    @property
    def has_test(self) -> bool:
        return has_hook(self.rules, "is_solution")

    @cached_property
    def _simple(self) -> nx.Graph:
        names = dict(enumerate(self.graph.vertices))
        return nx.freeze(nx.relabel_nodes(self.graph.networkx(), names))

    def is_solution(self, chosen: Set[int]) -> bool:
        members = frozenset(self.graph.vertices[v] for v in chosen)
        try:
            return bool(self.rules.is_solution(self._simple, members))
        except Exception as error:
            fault = f"is_solution() on the set {describe(members)} raised {raised(error)}"
            raise RuleError(f"In the rules, {fault}.") from error


class RulesAlgorithm(Algorithm):
    """With `ours`, the rules solve its problem, and their labels are read as its labels."""

    def __init__(self, rules: Rules[Any], ours: Algorithm | None, forgiving: bool = False) -> None:
        if not isinstance(rules.meanings, Mapping):
            raise RuleError("The rules' meanings must be a dictionary from label to text.")
        self.rules, self.ours, self.forgiving = rules, ours, forgiving
        self.method = Method(
            printable(rules.title or type(rules).__name__),
            "rules",
            no_reduction="These rules store every row that they make.",
            glossary=ours.method.glossary if ours else (),
        )

    def problem(self, graph: NumberedGraph) -> Problem:
        return self.ours.problem(graph) if self.ours else RulesProblem(graph, self.rules)

    def vocabulary(self, graph: NumberedGraph) -> Vocabulary:
        known = self.ours.vocabulary(graph) if self.ours else Vocabulary(graph)
        return replace(known, meanings=self.rules.meanings)

    def recurrence(self, problem: Problem, nodes: list[NiceNode]) -> RulesRecurrence:
        kind = ForgivingRecurrence if self.forgiving else RulesRecurrence
        return kind(self.vocabulary(problem.graph), nodes, self.rules)

    def advice(self, width: int) -> str:
        return "Try a larger budget, a narrower decomposition, or a join_key for the joins."
