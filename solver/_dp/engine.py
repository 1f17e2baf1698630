"""The one driver: fill a table per node, children first, then follow the winning rows down."""

import weakref
from abc import ABC, abstractmethod
from array import array
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Sequence, Sized
from contextlib import AbstractContextManager, nullcontext
from itertools import chain, islice
from typing import Any, TypeVar

from solver._base.errors import BudgetError
from solver._base.progress import report, watched
from solver._dp.recurrence import Recurrence, State
from solver._dp.tables import Table, Tables

Item = TypeVar("Item")
Progress = Callable[[int, int], object]
# The fields of a table whose least cost is 0, and what to add to its costs.
Filled = tuple[tuple[int, ...], tuple[int, ...], Sequence[int], int, int]

_new = tuple.__new__  # half the time of calling `Table`
PAIRS_PER_ROW = 20  # a join can work hard for few rows, so the budget bounds its pairs too
_NODES_PER_REPORT = 31  # as a mask; a large table reports for itself
_READY_AT_ONCE = 12  # vertices
STRIDE = 2048  # units of work between two looks at the budget


def preparing(graph: Sized, progress: Progress | None) -> AbstractContextManager[None]:
    """Before the first table the nodes are not counted yet, so progress stands at 0 of 1."""
    if progress is None or len(graph) <= _READY_AT_ONCE:
        return nullcontext()
    return watched(lambda _: progress(0, 1))


class Budget:
    """Counts the rows of a run, reports progress, and stops the run past its limit."""

    def __init__(self, max_rows: int, nodes: int, progress: Progress | None = None) -> None:
        self.max_rows, self.nodes, self.progress = max_rows, nodes, progress
        self.done = self.rows = self.pairs = 0

    def check(self, pending_rows: int) -> None:
        if self.rows + pending_rows > self.max_rows:
            raise BudgetError(f"The tables outgrew the budget of {self.max_rows:,} rows")
        if self.pairs > PAIRS_PER_ROW * self.max_rows:
            raise BudgetError(f"The joins outgrew the budget of {self.max_rows:,} rows")
        if self.progress:
            self.progress(self.done, self.nodes)


class Patient:
    """A recurrence with long loops of its own. They call `tick`, which may cancel the run."""

    budget: Budget | None = None  # set while the tables are being filled

    def tick(self) -> None:
        if self.budget:
            self.budget.check(0)
        else:  # a node is being explained
            report("comparing rows")

    def steadily(self, items: Collection[Item]) -> Iterable[Item]:
        """The items, with a tick every so often."""
        if len(items) <= STRIDE:
            return items
        return chain.from_iterable(self.stretches(iter(items)))

    def stretches(self, items: Iterator[Item]) -> Iterator[list[Item]]:
        while stretch := list(islice(items, STRIDE)):
            self.tick()
            yield stretch


class Batched(ABC):
    """A recurrence that makes a whole table at a time, as `candidates` and `rows_to_drop` would."""

    # Nodes with equal signatures make equal tables from equal inputs.
    signatures: list[int]
    # The nodes whose tables a node reads: its children, then any other.
    inputs: list[tuple[int, ...]]
    tables: Tables[int]  # set by the engine; a weak reference, so that a dropped run frees them

    @abstractmethod
    def fill(self, t: int, budget: Budget) -> Filled:
        """The node's table, from the inputs' shared tables."""


def fill_tables(recurrence: Recurrence[State], budget: Budget) -> Tables[State]:
    patient = recurrence if isinstance(recurrence, Patient) else Patient()
    patient.budget = budget
    try:
        fill = _fill_shared if isinstance(recurrence, Batched) else _fill_row_by_row
        return fill(recurrence, budget)
    finally:
        patient.budget = None


def _fill_row_by_row(recurrence: Recurrence[State], budget: Budget) -> Tables[State]:
    tables: Tables[State] = Tables()
    for t, node in enumerate(recurrence.nodes):
        children = [tables.shared[child] for child in node.children]
        costs, origins = candidates(recurrence, t, children, budget)
        drops = recurrence.rows_to_drop(t, costs)
        for state in drops:
            del costs[state], origins[state]
        by_rank = sum(drop.by_rank for drop in drops.values())
        tables.shared.append(
            Table(list(costs), array("q", costs.values()), array("q", origins.values()), by_rank)
        )
        tables.bases.append(0)
        budget.done += 1
        budget.rows += len(costs)
        budget.check(0)
    return tables


def _fill_shared(batched: Any, budget: Budget) -> Tables[Any]:
    """Compute each table once. Long graphs of small width repeat a few tables many times."""
    tables: Tables[int] = Tables()
    batched.tables = weakref.proxy(tables)
    shared, bases = tables.shared, tables.bases
    contents: dict[Hashable, tuple[int, Sequence[int], Sequence[int]]] = {}
    content_of: list[int] = []
    known: dict[Hashable, tuple[Table[int], int, int, int]] = {}
    rows, limit = 0, budget.max_rows
    content = base = 0  # of the node before, which is always the last child
    signatures = batched.signatures
    for t, inputs in enumerate(batched.inputs):
        key: Hashable
        if len(inputs) == 1:
            key = signatures[t], content
        elif inputs:
            first, second = inputs
            key = signatures[t], content_of[first], content_of[second]
            if batched.nodes[t].kind == "join":
                base += bases[first]
        else:
            key, base = (), 0
        if (found := known.get(key)) is None:
            budget.done, budget.rows = t, rows
            states, costs, origins, dropped, least = batched.fill(t, budget)
            content, states, costs = contents.setdefault((states, costs), (t, states, costs))
            table = _new(Table, (states, costs, origins, dropped))
            found = known[key] = table, least, content, len(states)
        table, least, content, size = found
        base += least
        shared.append(table)
        bases.append(base)
        content_of.append(content)
        rows += size
        if rows > limit or not t & _NODES_PER_REPORT:
            budget.done, budget.rows = t + 1, rows
            budget.check(0)
    budget.done, budget.rows = len(shared), rows
    budget.check(0)
    return tables


def candidates(
    recurrence: Recurrence[State], t: int, children: Sequence[Table[State]], budget: Budget
) -> tuple[dict[State, int], dict[State, int]]:
    """The least cost of each state that the rule makes, and the first origin to reach it."""
    costs: dict[State, int] = {}
    origins: dict[State, int] = {}
    if not children:
        for state, cost in recurrence.leaf(t):
            costs[state], origins[state] = min(cost, costs.get(state, cost)), 0
    elif len(children) == 1:
        rule = recurrence.moves(t)
        for origin, (old, base) in enumerate(zip(*children[0][:2], strict=True)):
            for state, added in rule(old):
                if state not in costs or base + added < costs[state]:
                    costs[state], origins[state] = base + added, origin
            if origin % STRIDE == STRIDE - 1:
                budget.check(len(costs))
    else:
        left, right = children
        checked = budget.pairs
        for key, left_rows, right_rows in meetings(recurrence, t, left, right):
            merge = recurrence.merges(t, key)
            for i in left_rows:
                old, base, first = left.states[i], left.costs[i], i * len(right.states)
                for j in right_rows:
                    for state, added in merge(old, right.states[j]):
                        cost = base + right.costs[j] + added
                        if state not in costs or cost < costs[state]:
                            costs[state], origins[state] = cost, first + j
                budget.pairs += len(right_rows)
                if budget.pairs > checked + STRIDE:
                    checked = budget.pairs
                    budget.check(len(costs))
    return costs, origins


def meetings(
    recurrence: Recurrence[State], t: int, left: Table[State], right: Table[State]
) -> Iterator[tuple[Hashable, list[int], list[int]]]:
    """The rows of the two children of a join, grouped by the key on which they must agree."""
    key_of = recurrence.join_key(t)
    groups: dict[Hashable, tuple[list[int], list[int]]] = {}
    for side, table in enumerate((left, right)):
        for row, state in enumerate(table.states):
            groups.setdefault(key_of(state), ([], []))[side].append(row)
    return ((key, *rows) for key, rows in groups.items() if all(rows))


def child_rows(origin: int, children: Sequence[Table[State]]) -> tuple[int, ...]:
    if len(children) == 2:
        return divmod(origin, len(children[1].states))
    return (origin,) * len(children)


def winning_rows(recurrence: Recurrence[State], tables: Tables[State]) -> list[int]:
    """For each node, its row in one cheapest solution. Empty if the root accepts no row."""
    nodes, shared = recurrence.nodes, tables.shared
    root = shared[-1]
    accepted = [row for row, state in enumerate(root.states) if recurrence.accepts(state)]
    if not accepted:
        return []
    winners = [0] * len(nodes)
    winners[-1] = min(accepted, key=root.costs.__getitem__)
    for t in range(len(nodes) - 1, 0, -1):
        origin = shared[t].origins[winners[t]]
        if (kind := nodes[t].kind) == "join":
            winners[nodes[t].children[0]], origin = divmod(origin, len(shared[t - 1].states))
        if kind != "leaf":
            winners[t - 1] = origin  # the node before is always the last child
    return winners
