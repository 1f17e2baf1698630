"""The one place that decides what to run, for the app and for every command."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from explorer._model.classics import example
from explorer._model.document import Document
from solver import InputError, Report, RuleError, Rules, Run
from solver._check import (
    Comparison,
    around_failure,
    check_task,
    compare_task,
    open_file,
    search_task,
)
from solver._rules import has_hook
from solver._solve import Task, run_tables, solve_task
from solver._tables_files import is_for_a_pattern

# Up to these sizes a user's rules are checked without a noticeable wait.
_BRUTE_FORCE = 14  # vertices
_DEFINITION = 10, 15  # vertices and edges; only 10 edges if the rules take them one by one


@dataclass(frozen=True)
class Job:
    document: Document
    rules: Rules[Any] | None = None  # the user's own; with `tables`, what those are compared with
    # Whether the user's rules or tables are meant for the document's problem. None: nobody said.
    compare: bool | None = None
    tables: bytes | None = None  # a user's file
    against_definition: bool = False

    def _task(self) -> Task:
        task, classic = self.document.task(), self.document.classic
        if self.rules is not None:
            pattern = task.pattern if self.compare and self.tables is None else None
            return replace(task, rules=self.rules, pattern=pattern)
        if self.tables is not None and not self.compare:
            return replace(task, pattern=None)
        return replace(task, rules=example(classic), pattern=None) if classic else task

    def solve(self) -> Run:
        """Rules may answer that there is no solution."""
        task = self._task()
        return solve_task(task) if task.rules is None else run_tables(task)

    def check(self) -> Report:
        return check_task(self._task(), self.tables)

    def search(self, trials: int, seed: int) -> Report:
        return search_task(self._task(), trials, seed)

    def show(self) -> tuple[Run, Comparison | None]:
        """Tables to step through, even wrong ones, and a comparison if asked for or cheap."""
        task = self._task()
        if self.tables is not None:
            if self.compare is None and self.rules is None and is_for_a_pattern(self.tables):
                with suppress(InputError):  # then it is for another pattern, or for none
                    return open_file(self.document.task(), self.tables)
            return open_file(task, self.tables)
        if task.rules is None and not self.against_definition:
            return solve_task(task), None
        if task.rules is not None and task.pattern:
            task = replace(task, form="compact", reduce=True)  # the sidebar's options are ours
        try:
            if not (self.against_definition or task.pattern or self._is_quick_to_check(task)):
                return run_tables(task), None
            comparison = compare_task(task)
        except RuleError as error:
            comparison = around_failure(error, task)
        return comparison.run, comparison

    def _is_quick_to_check(self, task: Task) -> bool:
        rules, graph = self.rules, task.graph
        if rules is None:
            return False
        if has_hook(rules, "definition"):
            vertices, edges = _DEFINITION
            most = vertices if has_hook(rules, "introduce_edge") else edges
            return len(graph) <= vertices and graph.size() <= most
        plain = not (rules.vertex_attributes or rules.edge_attributes)
        return plain and has_hook(rules, "is_solution") and len(graph) <= _BRUTE_FORCE
