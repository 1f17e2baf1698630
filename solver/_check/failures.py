"""What can still be shown of a user's rules after one of them has failed."""

from solver._base.errors import Error, RuleError
from solver._check.comparison import Comparison
from solver._rules.forgiving import ForgivingRecurrence
from solver._solve.running import run_tables
from solver._solve.task import Task


def around_failure(error: RuleError, task: Task) -> Comparison:
    """The run without the rows that fail, marked at the first failure.

    Raises `error` again if a hook has failed rather than a rule: then there are no tables to show.
    """
    if error._step is None:
        raise error
    try:
        run = run_tables(task, task.algorithm(forgiving=True))
    except Error:
        raise error from error.__cause__  # the first failure is the one to mend
    recurrence, t = run._trace.recurrence, error._step - 1
    if not isinstance(recurrence, ForgivingRecurrence) or t not in recurrence.failed:
        raise error
    summary = f"{error} Rows on which a rule fails are shown as refused."
    return Comparison(
        run, dict.fromkeys(recurrence.failed, ()), frozenset(), t, summary, False, ("ours", "yours")
    )
