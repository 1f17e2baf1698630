"""A user's tables or rules against our complete tables on the same decomposition."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import networkx as nx

from solver._base.errors import BudgetError, InputError, RuleError
from solver._base.graph import NumberedGraph
from solver._check.comparison import Comparison, Difference
from solver._check.judge import Judge, standard_for
from solver._check.keys import Costs, Key
from solver._check.stored import Stored
from solver._check.verdict import (
    IsSolution,
    conclude,
    excludes,
    phase,
    smallest_solution,
    wrong_answer,
)
from solver._decomposition.nice import Node
from solver._decomposition.tree import Decomposition
from solver._dp.engine import Progress
from solver._dp.recurrence import RowView
from solver._dp.trace import Run
from solver._formats.common.messages import show
from solver._minors.patterns import Pattern, pattern_named
from solver._rules.faults import describe, raised
from solver._rules.interface import Rules, has_hook
from solver._solve import FORMS, MAX_ROWS, run_pattern, run_rules
from solver._tables_files.reading import TablesFile

MAX_BRUTE_FORCE = 20  # vertices


def compare_tables(
    data: bytes,
    graph: nx.Graph,
    pattern: str,
    *,
    form: str = "compact",
    reduce: bool = True,
    max_rows: int = MAX_ROWS,
    progress: Progress | None = None,
) -> Comparison:
    """`form` and `reduce` apply where the file states none. The result's run is ours."""
    chosen = pattern_named(pattern)
    file = TablesFile(data, graph, chosen, form, reduce)
    form, reduce, tree = file.form, file.reduce, file.decomposition
    run = run_pattern(graph, chosen, tree, form, reduce, max_rows, phase(progress, 0, 3))
    standard, complete = standard_for(chosen, form, reduce), run
    if standard != "equal":
        complete = _complete_run(graph, chosen, tree, form, max_rows, phase(progress, 1, 3))
    # Nodes of the file share a step when one merely repeats its child's bag. The upper one counts.
    index_at = {t: index for index, t in _steps(file, run._trace.nodes) if index in file.tables}
    found = _Given({t: file.tables[index] for t, index in index_at.items()})
    judge = Judge(run._trace, Stored(complete._trace), found, standard)
    differences = judge.differences(index_at, phase(progress, 2, 3))
    result = conclude(run, differences, index_at.keys(), standard, "ours", ("ours", "yours"))
    if result.first is None:
        return result
    node = file.nodes[index_at[result.first]]
    where = f"In the file, that step is {node.path}, with the id {show(node.get('id').name())}."
    return replace(result, summary=f"{result.summary} {where}")


def compare_rules(
    graph: nx.Graph,
    rules: Rules[Any],
    pattern: str | None,
    *,
    decomposition: Decomposition | nx.Graph | None = None,
    form: str = "compact",
    reduce: bool = True,
    max_rows: int = MAX_ROWS,
    progress: Progress | None = None,
) -> Comparison:
    """Against a pattern or, with None, against brute force. The result's run is that of the rules.

    `form` and `reduce` say which rows the rules may leave out.
    """
    chosen = None if pattern is None else pattern_named(pattern)
    _require_comparable(graph, rules, chosen, form)
    run = run_rules(graph, rules, chosen, decomposition, max_rows, phase(progress, 0, 3))
    trace, root = run._trace, len(run._trace.nodes) - 1
    differences: dict[int, list[Difference]] = {}
    standard, compared = None, {root}
    if chosen is None:
        is_solution = _users_test(trace.graph, rules)
        best = smallest_solution(len(trace.graph), is_solution, phase(progress, 1, 2))
    else:
        is_solution = excludes(trace.graph, chosen)
        tree, second = run.decomposition, phase(progress, 1, 3)
        if has_hook(rules, "row"):
            ours = _complete_run(graph, chosen, tree, form, max_rows, second)
            standard, compared = standard_for(chosen, form, reduce), set(range(root + 1))
            judge = Judge(trace, Stored(ours._trace), Stored(trace), standard)
            differences = judge.differences(compared, phase(progress, 2, 3))
        else:
            ours = run_pattern(graph, chosen, tree, "pruned", True, max_rows, second)
        best = ours._trace.chosen
    if fault := wrong_answer(trace, best, is_solution):
        differences.setdefault(root, [fault])
    authority = "ours" if chosen else "brute force"
    optima = None if best is None else len(best), trace.optimum
    return conclude(run, differences, compared, standard, authority, (authority, "yours"), optima)


def _require_comparable(
    graph: nx.Graph, rules: Rules[Any], pattern: Pattern | None, form: str
) -> None:
    if form not in FORMS:
        raise InputError(f"There is no form named {form!r}. Choose compact or pruned.")
    if pattern and pattern.has_apex(form):
        raise InputError("Rules have no apex, so they are compared in the compact or pruned form.")
    if pattern is None and not has_hook(rules, "is_solution"):
        raise InputError(
            "There is nothing to check these rules against. Name a pattern, as in -H P3, "
            "or give the rules an is_solution()."
        )
    if pattern is None and (size := len(NumberedGraph.of(graph))) > MAX_BRUTE_FORCE:
        raise InputError(
            f"Brute force tries every set of vertices. The limit is {MAX_BRUTE_FORCE} vertices; "
            f"this graph has {size:,}."
        )


def _complete_run(
    graph: nx.Graph,
    pattern: Pattern,
    tree: Decomposition,
    form: str,
    max_rows: int,
    progress: Progress | None,
) -> Run:
    unpruned = "compact" if form == "pruned" else form
    try:
        return run_pattern(graph, pattern, tree, unpruned, False, max_rows, progress)
    except BudgetError:
        raise InputError(
            f"The comparison needs our complete tables, which outgrew the limit of {max_rows:,} "
            f"rows at width {tree.width}. Try a smaller graph or a larger budget."
        ) from None


def _users_test(graph: NumberedGraph, rules: Rules[Any]) -> IsSolution:
    simple = nx.freeze(nx.relabel_nodes(graph.networkx(), dict(enumerate(graph.vertices))))

    def is_solution(members: frozenset[int]) -> bool:
        chosen = frozenset(graph.vertices[v] for v in members)
        try:
            return bool(rules.is_solution(simple, chosen))
        except Exception as error:
            fault = f"is_solution() on the set {describe(chosen)} raised {raised(error)}"
            raise RuleError(f"In the rules, {fault}.") from error

    return is_solution


class _Given:
    def __init__(self, tables: Mapping[int, Costs]) -> None:
        self.tables = tables

    def table(self, t: int) -> Costs:
        return self.tables[t]

    def sources(self, t: int, key: Key) -> Sequence[RowView]:
        return ()


def _steps(file: TablesFile, nodes: Sequence[Node]) -> Iterator[tuple[int, int]]:
    """Each node of the file, children first, with the node that it became in the nice tree.

    Both trees have the same leaves in the same order, so a node is known by its bag and by the
    first and the last leaf below it.
    """
    ours = _leaf_ranges([node.children for node in nodes], len(nodes) - 1)
    t = 0
    for index, leaves in _leaf_ranges(file.children, file.root).items():
        while ours[t] != leaves or set(nodes[t].bag) != file.bags[index]:
            t += 1
        yield index, t


def _leaf_ranges(children: Sequence[Sequence[int]], root: int) -> dict[int, tuple[int, int]]:
    order, stack = [], [root]
    while stack:
        order.append(stack.pop())
        stack += children[order[-1]]
    ranges: dict[int, tuple[int, int]] = {}
    leaves = 0
    for node in reversed(order):
        leaves += not children[node]
        ranges[node] = ranges[children[node][0]][0] if children[node] else leaves, leaves
    return ranges
