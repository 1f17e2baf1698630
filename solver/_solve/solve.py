"""From a graph and a pattern to a checked answer."""

from collections.abc import Sized
from typing import Any

import networkx as nx

from solver._base.errors import RuleError
from solver._base.progress import Progress, reporting_to
from solver._base.text import plain
from solver._decomposition.tree import Decomposition
from solver._dp.budget import MAX_ROWS
from solver._dp.trace import Trace
from solver._minors.patterns import pattern_named
from solver._rules.interface import Rules
from solver._solve.run import Run
from solver._solve.running import run_tables
from solver._solve.task import Task, require_object

_READY_AT_ONCE = 12  # vertices, up to which nothing is reported before the nodes are counted


def solve(
    graph: nx.Graph,
    pattern: str | Rules[Any],
    *,
    decomposition: Decomposition | nx.Graph | None = None,
    form: str = "pruned",
    reduce: bool = True,
    max_rows: int = MAX_ROWS,
    progress: Progress | None = None,
) -> Run:
    """A smallest set of vertices whose deletion leaves `graph` without `pattern` as a minor.

    The graph is read as simple and undirected, and is left unchanged. `decomposition` may also be
    a networkx tree whose nodes are the bags. `progress(done, total)` is called with counts of tree
    nodes, also within a large table, and with (0, 1) until the nodes are known; an exception that
    it raises cancels the run.

    With a `Rules` object in place of the pattern, that program is run instead, `form` and `reduce`
    play no part, and `deletion_set` holds the vertices that the winning rows pay for.

    Raises InputError for an unusable argument, RuleError for a fault in the caller's rules, and
    BudgetError once the tables hold more than `max_rows` rows in all.
    """
    require_object(pattern)
    ours, rules = (None, pattern) if isinstance(pattern, Rules) else (pattern_named(pattern), None)
    with reporting_to(progress, early=isinstance(graph, Sized) and len(graph) > _READY_AT_ONCE):
        return solve_task(Task(graph, ours, rules, decomposition, form, reduce, max_rows))


def solve_task(task: Task) -> Run:
    run = run_tables(task)
    (_require_answer if task.rules is not None else _verify)(run._trace)
    return run


def _verify(trace: Trace) -> None:
    if trace.value != len(trace.chosen) or not trace.problem.is_solution(trace.chosen):
        name = trace.problem.name
        raise RuntimeError(f"The {name} tables gave a wrong set. Please report this graph.")


def _require_answer(trace: Trace) -> None:
    for t in range(len(trace.nodes)):
        if not trace.size(t):
            place = plain(trace.step_name(t))
            raise RuleError(f"The rules find no solution: they leave no row at {place}.")
    if not trace.winners:
        raise RuleError("The rules find no solution: accepts() refuses every row of the root.")
