"""From a graph and a pattern to a checked answer."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import networkx as nx

from solver._base.errors import BudgetError, InputError, RuleError
from solver._base.graph import NumberedGraph
from solver._base.text import plain, printable
from solver._decomposition.assemble import Bags
from solver._decomposition.elimination import MAX_WIDTH
from solver._decomposition.find import find_bags
from solver._decomposition.nice import Node, decomposes, nice_nodes
from solver._decomposition.tree import Decomposition, validate
from solver._dp.engine import Budget, Progress, fill_tables, preparing, winning_rows
from solver._dp.trace import Run, Trace
from solver._labelled.forms.pruned import Pruned
from solver._labelled.forms.recurrence import LabelledRecurrence
from solver._labelled.forms.table_at_a_time import TableAtATime
from solver._labelled.pruning.spared import spared_vertices
from solver._minors.patterns import Pattern, pattern_named
from solver._minors.subdivisions import surviving_copy
from solver._rules.adapter import Adapter, step_name
from solver._rules.interface import Rules

FORMS = ("paper", "compact", "pruned")  # from the largest tables to the smallest
MAX_ROWS = 10_000_000
# A small graph's complete tables are made to be explained, which goes row by row anyway.
_FEW_VERTICES = 12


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
    if isinstance(pattern, Rules):
        run = run_rules(graph, pattern, None, decomposition, max_rows, progress)
        _require_answer(run._trace)
        return run
    if isinstance(pattern, type):
        raise InputError(f"Pass an object, as in {pattern.__name__}(), not the class itself.")
    chosen = pattern_named(pattern)
    run = run_pattern(graph, chosen, decomposition, form, reduce, max_rows, progress)
    _check_answer(run._trace, chosen, run.size)
    return run


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Nearly all that a run allocates stays alive, so looking for garbage in it only takes time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_collector_paused()
def run_pattern(
    graph: nx.Graph,
    chosen: Pattern,
    decomposition: Decomposition | nx.Graph | None,
    form: str,
    reduce: bool,
    max_rows: int,
    progress: Progress | None,
) -> Run:
    """The tables with no test of the answer, so that a wrong one can be looked into."""
    if form not in FORMS:
        raise InputError(f"There is no form named {form!r}. Choose paper, compact or pruned.")
    numbered, tree, bags = _prepare(graph, decomposition, max_rows, progress)
    try:
        with preparing(numbered, progress):
            _refuse_hopeless(numbered, bags, chosen if form == "pruned" else None, max_rows)
            nodes = _nice(numbered, bags)
            if form == "pruned":
                program: LabelledRecurrence = Pruned(numbered, nodes, chosen, reduce)
            elif chosen.has_apex(form) or len(numbered) <= _FEW_VERTICES:
                program = LabelledRecurrence(numbered, nodes, chosen, form == "paper", reduce)
            else:
                program = TableAtATime(numbered, nodes, chosen, reduce)
        tables = fill_tables(program, Budget(max_rows, len(program.nodes), progress))
    except BudgetError as error:
        advice = _advice(chosen, form, reduce, tree.width)
        raise BudgetError(f"{error} at width {tree.width}. {advice}") from None
    winners = winning_rows(program, tables)
    trace = Trace(program, tables, winners, chosen, f"{chosen.symbol}-deletion")
    return _finish(trace, tree, chosen.name, form, reduce)


def run_rules(
    graph: nx.Graph,
    rules: Rules[Any],
    like: Pattern | None,
    decomposition: Decomposition | nx.Graph | None,
    max_rows: int,
    progress: Progress | None,
    adapt: type[Adapter] = Adapter,
) -> Run:
    """A user's tables, answer or not. `like` is the pattern that they are to be compared with."""
    numbered, tree, bags = _prepare(graph, decomposition, max_rows, progress)
    with preparing(numbered, progress):
        adapter = adapt(numbered, _nice(numbered, bags), rules, like)
    try:
        adapter.tables = fill_tables(adapter, Budget(max_rows, len(adapter.nodes), progress))
    except BudgetError as error:
        advice = "Try a larger budget, a narrower decomposition, or a join_key for the joins."
        raise BudgetError(f"{error} at width {tree.width}. {advice}") from None
    title = printable(rules.title or type(rules).__name__)
    trace = Trace(adapter, adapter.tables, winning_rows(adapter, adapter.tables), like, title)
    return _finish(trace, tree, title, "rules", False)


def _prepare(
    graph: nx.Graph,
    decomposition: Decomposition | nx.Graph | None,
    max_rows: int,
    progress: Progress | None,
) -> tuple[NumberedGraph, Decomposition, Bags]:
    if not isinstance(max_rows, int) or max_rows < 1:
        raise InputError(f"The budget of rows must be a whole number from 1, not {max_rows!r}.")
    numbered = NumberedGraph.of(graph)
    with preparing(numbered, progress):
        if decomposition is None:
            bags = find_bags(numbered)
            return numbered, bags.named(numbered), bags
        tree = _own(decomposition)
        validate(tree, graph)
    numbers = [frozenset(map(numbered.number.__getitem__, bag)) for bag in tree.bags]
    return numbered, tree, Bags(numbers, list(tree.edges), tree.root)


def _nice(graph: NumberedGraph, bags: Bags) -> list[Node]:
    nodes = nice_nodes(*bags)
    if not decomposes(nodes, graph):
        raise RuntimeError("The decomposition found is not valid. Please report this graph.")
    return nodes


def _finish(trace: Trace, tree: Decomposition, name: str, form: str, reduce: bool) -> Run:
    deletion_set = frozenset(trace.graph.vertices[v] for v in trace.chosen)
    return Run(trace.optimum or 0, deletion_set, tree.width, name, form, reduce, tree, trace)


def smaller_form(pattern: Pattern, form: str) -> str | None:
    if pattern.has_apex(form):
        return "compact"
    return None if form == "pruned" else "pruned"


def _own(decomposition: Any) -> Decomposition:
    if isinstance(decomposition, Decomposition):
        return decomposition
    if isinstance(decomposition, nx.Graph) and all(
        isinstance(bag, frozenset | tuple) for bag in decomposition
    ):
        index = {bag: number for number, bag in enumerate(decomposition)}
        return Decomposition(index, [(index[a], index[b]) for a, b in decomposition.edges()])
    raise InputError("A decomposition must be a solver.Decomposition or a networkx tree of bags.")


def _refuse_hopeless(
    graph: NumberedGraph, tree: Bags, pruned: Pattern | None, max_rows: int
) -> None:
    """Any subset of a bag's independent set can be kept, so a wide bag is too much."""
    widest = max(tree.bags, key=len, default=frozenset())
    if len(widest) > MAX_WIDTH + 1:
        raise BudgetError(f"Bags may hold {MAX_WIDTH + 1} vertices, so no table was started")
    most = max(max_rows, 2**20)
    if 2 ** len(widest) <= most:
        return
    independent: set[int] = set()
    for v in sorted(widest - spared_vertices(graph, pruned) if pruned else widest):
        if graph.neighbours[v].isdisjoint(independent):
            independent.add(v)
    if 2 ** len(independent) > most:
        raise BudgetError(f"One table alone would outgrow the budget of {max_rows:,} rows")


def _advice(pattern: Pattern, form: str, reduce: bool, width: int) -> str:
    options = []
    if width <= MAX_WIDTH:
        if smaller := smaller_form(pattern, form):
            options.append(f"the {smaller} form")
        if pattern.rank_based and not reduce:
            options.append("rank reduction")
        options.append("a larger budget")
    return f"Try {', '.join([*options, 'a narrower decomposition'])}, or a sparser graph."


def _check_answer(trace: Trace, pattern: Pattern, size: int) -> None:
    wrong_size = not trace.winners or len(trace.chosen) != size
    if wrong_size or surviving_copy(trace.graph, pattern, trace.chosen):
        raise RuntimeError(f"The {pattern.name} tables gave a wrong set. Please report this graph.")


def _require_answer(trace: Trace) -> None:
    if trace.first_empty is not None:
        place = plain(step_name(trace.recurrence, trace.first_empty))
        raise RuleError(f"The rules find no solution: they leave no row at {place}.")
    if not trace.winners:
        raise RuleError("The rules find no solution: accepts() refuses every row of the root.")
