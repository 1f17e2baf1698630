"""What can still be shown of a user's rules after one of them has failed."""

from typing import Any

import networkx as nx

from solver._base.errors import Error, RuleError
from solver._check.comparison import Comparison
from solver._decomposition.tree import Decomposition
from solver._dp.engine import Progress
from solver._minors.patterns import pattern_named
from solver._rules.forgiving import Forgiving
from solver._rules.interface import Rules
from solver._solve import run_rules


def around_failure(
    error: RuleError,
    graph: nx.Graph,
    rules: Rules[Any],
    pattern: str | None,
    decomposition: Decomposition | None,
    max_rows: int,
    progress: Progress | None,
) -> Comparison:
    """The run without the rows that fail, marked at the first failure.

    Raises `error` again if a hook has failed rather than a rule: then there are no tables to show.
    """
    if error._step is None:
        raise error
    like = None if pattern is None else pattern_named(pattern)
    try:
        run = run_rules(graph, rules, like, decomposition, max_rows, progress, Forgiving)
    except Error:
        raise error from error.__cause__  # the first failure is the one to mend
    recurrence, t = run._trace.recurrence, error._step - 1
    if not isinstance(recurrence, Forgiving) or t not in recurrence.failed:
        raise error
    summary = f"{error} Rows on which a rule fails are shown as refused."
    return Comparison(
        run, dict.fromkeys(recurrence.failed, ()), frozenset(), t, summary, False, ("ours", "yours")
    )
