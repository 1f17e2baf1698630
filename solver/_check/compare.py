"""A user's tables or rules against our complete tables on the same decomposition."""

from dataclasses import replace

from solver._base.errors import BudgetError, InputError
from solver._base.graph import NumberedGraph
from solver._base.progress import phase
from solver._check.comparison import Comparison, Difference
from solver._check.definition import check_definition
from solver._check.judge import Judge
from solver._check.stored import StoredTables
from solver._check.verdict import conclude, smallest_solution, wrong_answer
from solver._rules.interface import has_hook
from solver._solve.run import Run
from solver._solve.running import as_decomposition, run_tables
from solver._solve.task import Task
from solver._tables_files.header import parse_tables, stated_options, stated_pattern, stated_weight
from solver._tables_files.reading import TablesFile

MAX_BRUTE_FORCE = 20  # vertices


def compare_task(task: Task, tables: bytes | None = None) -> Comparison:
    """The file against our tables; else the task's rules; else our tables, by their definition."""
    if tables is not None:
        return _compare_tables(task, tables)
    return check_definition(task) if task.rules is None else _compare_rules(task)


def _compare_tables(task: Task, data: bytes) -> Comparison:
    """The file's own options come before the task's. The result's run is ours."""
    top = parse_tables(data)
    stated = stated_pattern(top)
    if stated and task.pattern and not stated.asks_the_same(task.pattern):
        complaint = f"is {stated.name}, but the pattern chosen is {task.pattern.name}"
        raise top.get("pattern").error(complaint)
    form, reduce = stated_options(top, task.form, task.reduce)
    task = replace(task, pattern=task.pattern or stated, rules=None, form=form, reduce=reduce)
    task = replace(task, weight=task.weight or stated_weight(top))
    file = TablesFile(top, task.graph, task.ours())
    task = replace(task, decomposition=file.decomposition)
    with phase(0, 3):
        run = run_tables(task)
    ours = run._trace.method
    with phase(1, 3):
        complete = run if ours.standard == "equal" else _complete_run(task)
    with phase(2, 3):
        differences = Judge(file.trace, StoredTables(complete._trace), ours).differences()
    compared = set(range(len(file.trace.nodes))) - file.trace.missing
    result = conclude(run, differences, compared, ours.standard, "ours", ("ours", "yours"))
    if result.first is None:
        return result
    where = f"In the file, that step is {file.where(result.first)}."
    return replace(result, summary=f"{result.summary} {where}")


def _compare_rules(task: Task) -> Comparison:
    """Against the pattern or, with none, against brute force. The result's run is the rules'.

    The task's options say which rows the rules may leave out.
    """
    _require_comparable(task)
    with phase(0, 3):
        run = run_tables(task)
    trace, root = run._trace, len(run._trace.nodes) - 1
    differences: dict[int, list[Difference]] = {}
    standard, compared = None, {root}
    same_tree = replace(task, rules=None, decomposition=run.decomposition)
    if task.pattern is None:
        best = smallest_solution(trace.problem)
    elif task.rules and has_hook(task.rules, "row"):
        with phase(1, 3):
            complete, ours = _complete_run(same_tree)._trace, task.ours().method
        with phase(2, 3):
            differences = Judge(trace, StoredTables(complete), ours).differences()
        best, standard, compared = complete.chosen, ours.standard, set(range(root + 1))
    else:
        with phase(1, 2):
            best = run_tables(replace(same_tree, form="pruned", reduce=True))._trace.chosen
    if fault := wrong_answer(trace, best):
        differences.setdefault(root, [fault])
    authority = "ours" if task.pattern else "brute force"
    optima = None if best is None else trace.problem.total(best), trace.value
    return conclude(run, differences, compared, standard, authority, (authority, "yours"), optima)


def _require_comparable(task: Task) -> None:
    graph = NumberedGraph.of(task.graph)
    if task.pattern:
        for extra in task.ours().vocabulary(graph).graph.auxiliary.values():
            raise InputError(
                f"Rules have no {extra.title.removeprefix('the ')}, "
                "so they are compared in the compact or pruned form."
            )
    elif not task.algorithm().problem(graph).has_test:
        raise InputError(
            "There is nothing to check these rules against. Name a pattern, as in -H P3, "
            "or give the rules an is_solution()."
        )
    elif len(graph) > MAX_BRUTE_FORCE:
        raise InputError(
            f"Brute force tries every set of vertices. The limit is {MAX_BRUTE_FORCE} vertices; "
            f"this graph has {len(graph):,}."
        )


def _complete_run(task: Task) -> Run:
    unpruned = "compact" if task.form == "pruned" else task.form
    try:
        return run_tables(replace(task, form=unpruned, reduce=False))
    except BudgetError:
        width = as_decomposition(task.decomposition).width if task.decomposition else 0
        raise InputError(
            f"The comparison needs our complete tables, which outgrew the limit of "
            f"{task.max_rows:,} rows at width {width}. Try a smaller graph or a larger budget."
        ) from None
