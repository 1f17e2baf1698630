"""A user's rules as a recurrence on numbered vertices. Nothing that they return is trusted."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import lru_cache, partial
from itertools import islice
from numbers import Integral
from typing import Any, TypeVar

from solver._base.errors import RuleError
from solver._base.text import plain
from solver._decomposition.nice import NiceNode, step_name
from solver._dp.recurrence import Outcome, Recurrence
from solver._dp.row_parts import RowParts, text_part
from solver._dp.vocabulary import Vocabulary
from solver._rules.faults import describe, raised
from solver._rules.interface import Node, Row, Rules, has_hook

MAX_COST = 2**40  # of one move, so that sums fit the tables' 64 bits
MAX_MOVES = 1_000_000  # from one row; this stops a rule that never ends its yielding

Move = tuple[Hashable, int]
Result = TypeVar("Result")


class _UnusableError(Exception):
    """What is wrong with a rule's answer, as the end of a sentence."""


class RulesRecurrence(Recurrence[Hashable]):
    def __init__(self, vocabulary: Vocabulary, nodes: list[NiceNode], rules: Rules[Any]) -> None:
        self.vocabulary, self.graph, self.nodes = vocabulary, vocabulary.graph, nodes
        self.rules, self.invents_labels = rules, has_hook(rules, "row")
        self._node = lru_cache(64)(self._public_node)

    def _public_node(self, t: int) -> Node:
        kind, bag, v, _ = self.nodes[t]
        own, around = self.graph.vertices, self.graph.neighbours
        neighbours = {
            own[u]: frozenset(own[w] for w in bag if w in around[u]) for u in (*bag, v) if u >= 0
        }
        return Node(kind, t + 1, tuple(own[u] for u in bag), own[v] if v >= 0 else None, neighbours)

    def _call(self, name: str, read: Callable[[Any], Result], t: int, *states: Hashable) -> Result:
        try:
            node = () if name == "accepts" else (self._node(t),)
            answer = getattr(self.rules, name)(*node, *states)
            if read is _moves and isinstance(answer, Iterable):
                answer = list(islice(answer, MAX_MOVES + 1))  # a generator runs, and fails, here
        except Exception as error:
            raise self._error(name, t, states, f"raised {raised(error)}") from error
        try:
            return read(answer)
        except _UnusableError as error:
            raise self._error(name, t, states, str(error)) from None

    def _error(self, name: str, t: int, states: Sequence[Hashable], fault: str) -> RuleError:
        rows = " and ".join(map(describe, states))
        given = f" on the row{'s' * (len(states) > 1)} {rows}" if states else ""
        place = plain(step_name(self.graph, self.nodes, t))
        error = RuleError(f"At {place}, {name}(){given} {fault}.")
        error._step = t + 1
        return error

    def leaf(self, t: int) -> list[Move]:
        return self._call("leaf", _moves, t)

    def moves(self, t: int) -> Callable[..., list[Move]]:
        return partial(self._call, self.nodes[t].kind, _moves, t)

    def join_key(self, t: int) -> Callable[[Hashable], Hashable]:
        return partial(self._call, "join_key", _hashable, t)

    def merges(self, t: int, key: Hashable) -> Callable[..., list[Move]]:
        return self.moves(t)

    def chooses(self, t: int, before: Hashable, after: Hashable, added: int) -> bool:
        """Rules do not say, so a vertex is taken to be chosen where the cost rises."""
        return added > 0

    def accepts(self, state: Hashable) -> bool:
        return self._call("accepts", bool, len(self.nodes) - 1, state)

    def outcomes(self, t: int) -> Callable[..., list[Outcome[Hashable]]]:
        rule, kind = self.moves(t), self.nodes[t].kind

        def words(added: int) -> str:
            change = f"adds {added:,} to" if added > 0 else f"takes {-added:,} off"
            cost = "the sum of the two costs" if kind == "join" else "the cost"
            effect = f" and {change} {cost}" if added else " at no extra cost"
            return f"the {kind} rule yields this row{effect}"

        refusal = Outcome[Hashable](None, 0, f"the {kind} rule yields nothing", refused=True)
        return lambda *states: (
            [Outcome(state, added, words(added)) for state, added in rule(*states)] or [refusal]
        )

    def parts(self, t: int) -> Callable[[Hashable], RowParts]:
        if has_hook(self.rules, "row"):
            return partial(self._call, "row", partial(self._parts, self._node(t)), t)
        return lambda state: RowParts(extras=(text_part(describe(state)),))

    def _parts(self, node: Node, row: object) -> RowParts:
        if not isinstance(row, Row):
            raise _UnusableError(f"gave {describe(row)}, not a solver.Row")
        if not isinstance(row.labels, Mapping) or row.labels.keys() != set(node.bag):
            raise _UnusableError("must give a label to each vertex of the bag, and to no other")
        number = {v: self.graph.number[v] for v in node.bag}
        try:
            marks = {(number[u], number[v]): str(x) for (u, v), x in row.edge_labels.items()}
            blocks = [[number[v] for v in block] for block in row.partition or ()]
        except (AttributeError, KeyError, TypeError, ValueError):
            raise _UnusableError(
                "must give a partition as blocks of bag vertices, and edge labels by pairs of them"
            ) from None
        labels = {number[v]: str(label) for v, label in row.labels.items()}
        return self.vocabulary.row(labels, marks, None if row.partition is None else blocks)


def _moves(answer: object) -> list[Move]:
    if not isinstance(answer, list):
        raise _UnusableError(f"gave {describe(answer)}, but must yield pairs (state, added cost)")
    if len(answer) > MAX_MOVES:
        raise _UnusableError(f"yielded more than {MAX_MOVES:,} rows")
    moves = []
    for move in answer:
        if not isinstance(move, tuple) or len(move) != 2:
            raise _UnusableError(f"yielded {describe(move)}, not a pair (state, added cost)")
        state, added = move
        if not isinstance(added, int | Integral) or abs(int(added)) > MAX_COST:
            raise _UnusableError(
                f"yielded the cost {describe(added)}, not a whole number within ±2^40"
            )
        moves.append((_hashable(state), int(added)))
    return moves


def _hashable(value: Hashable) -> Hashable:
    try:
        hash(value)
    except Exception:
        raise _UnusableError(
            f"gave {describe(value)}, which is not hashable: use tuples and frozensets"
        ) from None
    return value
