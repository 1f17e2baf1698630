"""The one place that decides what to run, for the app and for every command."""

from dataclasses import dataclass, replace
from typing import Any

from explorer._model.document import Document
from solver import Report, RuleError, Rules, Run
from solver._check import Comparison, around_failure, check_task, compare_task, search_task
from solver._rules import has_hook
from solver._solve import Task, run_tables, solve_task

_BRUTE_FORCE = 14  # vertices up to which a user's optimum is checked without a noticeable wait


@dataclass(frozen=True)
class Job:
    document: Document
    rules: Rules[Any] | None = None
    rules_solve_pattern: bool = False  # so their tables are compared with ours for H
    tables: bytes | None = None  # a user's file, to compare with ours
    against_definition: bool = False

    def _task(self) -> Task:
        task = replace(self.document.task(), rules=self.rules)
        own_problem = self.rules is not None and not self.rules_solve_pattern
        return replace(task, pattern=None) if own_problem else task

    def solve(self) -> Run:
        """The answer, or an error if there is none."""
        return solve_task(self._task())

    def check(self) -> Report:
        return check_task(self._task(), self.tables)

    def search(self, trials: int, seed: int) -> Report:
        return search_task(self._task(), trials, seed)

    def show(self) -> tuple[Run, Comparison | None]:
        """Tables to step through, even wrong ones, and a comparison if asked for or cheap."""
        task = self._task()
        if self.tables is not None or self.against_definition:
            comparison = compare_task(replace(task, rules=None), self.tables)
        elif self.rules is None:
            return solve_task(task), None
        else:
            task = replace(task, form="compact", reduce=True)  # the sidebar's options are ours
            testable = has_hook(self.rules, "is_solution") and len(task.graph) <= _BRUTE_FORCE
            try:
                if not (task.pattern or testable):
                    return run_tables(task), None
                comparison = compare_task(task)
            except RuleError as error:
                comparison = around_failure(error, task)
        return comparison.run, comparison
