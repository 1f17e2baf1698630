"""A pattern's rules, run on packed states. Each rule is evaluated once per local situation."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence, Set
from functools import partial
from itertools import compress
from typing import NamedTuple, cast

from solver._base.bits import bits
from solver._base.memo import Memo
from solver._base.progress import paced, report
from solver._decomposition.nice import NiceNode, assign_slots, with_vertex_throughout
from solver._dp.problem import Amount, Obstruction
from solver._dp.rank import (
    FEWEST_DEPENDENT,
    NO_CYCLE,
    ONE_BLOCK,
    ONE_BLOCK_WEIGHTED,
    Fit,
    dependent_rows,
)
from solver._dp.recurrence import Drop, Outcome, Recurrence
from solver._dp.row_parts import Blocks, Part, RowParts
from solver._dp.vocabulary import Vocabulary
from solver._labelled.families.base import DELETED, Family, Refuse, Slot, Why, fill, group
from solver._labelled.forms.compact import Compact, Step, TailRule
from solver._labelled.forms.paper import Paper
from solver._labelled.lemmas import Lemma
from solver._labelled.packing import Packing, Shape
from solver._labelled.vocabulary import families_for, paper_extras
from solver._minors.subdivisions import induced, long_cycles
from solver._minors.weights import Weights

COMPARING = "comparing rows"


def fit_for(has_apex: bool, weight: str | None) -> Fit:
    """Without weights, the counters give all rows of an entry the same cost."""
    if has_apex:
        return ONE_BLOCK if weight is None else ONE_BLOCK_WEIGHTED
    return NO_CYCLE


class _Change(NamedTuple):
    """A step as differences to add to a state; that of the tail is by the tail's number."""

    difference: int
    added: int
    tail_difference: Memo[int, int | None] | None
    step: Step


class _Situation(NamedTuple):
    """An introduce or forget rule; both memos take a state masked by `scope`."""

    scope: int
    verdicts: Memo[int, list[_Change | Refuse]]
    changes: Memo[int, list[_Change]]


class _Cell(NamedTuple):
    """One independent part of a join; `result` is by the two states masked by `scope`."""

    scope: int
    result: Memo[tuple[int, int], int | None]
    reason: Callable[[tuple[int, int]], Why | Refuse]


class LabelledRecurrence(Recurrence[int]):
    def __init__(
        self,
        vocabulary: Vocabulary,
        nodes: list[NiceNode],
        lemma: Lemma,
        reduce: bool,
        weights: Weights,
    ) -> None:
        self.weights = weights
        self.vocabulary, self.graph = vocabulary, vocabulary.graph
        self.apex = min(self.graph.auxiliary, default=None)
        self.nodes = nodes if self.apex is None else with_vertex_throughout(nodes, self.apex)
        self.slot = assign_slots(self.nodes)
        self.families = families_for(self.graph, lemma)
        apex = None if self.apex is None else Slot(self.slot[self.apex])
        self.form = Compact(self.families) if apex is None else Paper(self.families, apex)
        self.fit = fit_for(apex is not None, weights.attribute)
        self.reduce = reduce and self.form.connected is not None
        self.packing = Packing(self.families, max(self.slot.values(), default=0) + 1, apex)
        self._start = self.packing.tail_number[self.form.first_tail]
        self.possible = tuple(self.families)  # the families worth trying
        self._situations = Memo(self._situation)
        self._joins = Memo(self._join_cells)
        self._cells = Memo(self._cell)
        self._dependent = self.packing.pool.memo(self._dependent_tails, 500)

    def shape(self, bag: Iterable[int]) -> Shape:
        members, neighbours, slot = set(bag), self.graph.neighbours, self.slot
        return tuple(
            (slot[v], 0 if v == self.apex else sum(1 << slot[u] for u in neighbours[v] & members))
            for v in sorted(members, key=slot.__getitem__)
        )

    def leaf(self, t: int) -> list[tuple[int, int]]:
        return [(self._start, 0)]

    def moves(self, t: int) -> Callable[[int], list[tuple[int, int]]]:
        scope, _, changes = self._situation_at(t)
        shift, price = self.packing.tail_shift, self.price(t)

        def rule(state: int) -> list[tuple[int, int]]:
            made = []
            for difference, added, tail_difference, _ in changes[state & scope]:
                if tail_difference is None:
                    made.append((state + difference, added * price))
                elif (more := tail_difference[state >> shift]) is not None:
                    made.append((state + difference + more, added * price))
            return made

        return rule

    def price(self, t: int) -> int:
        """Of deleting the node's vertex."""
        v = self.nodes[t].vertex
        return 0 if v == self.apex else self.weights.units[v]

    def refund(self, t: int, state: int) -> int:
        """Both sides of a join have paid for the deleted vertices of its bag."""
        label, slot = self.packing.label, self.slot
        return -self.weights.total(v for v in self.nodes[t].bag if not label(state, slot[v]))

    def amount(self, cost: int) -> Amount:
        return self.weights.amount(cost)

    def _situation_at(self, t: int) -> _Situation:
        """Cut the bag down to what the rule can see, so that more nodes share the situation."""
        node = self.nodes[t]
        v = node.vertex
        possible = self.possible if node.kind == "introduce" else ()
        if self.apex is not None or any(family.sees_component for family in possible):
            seen: Iterable[int] = node.bag
        else:
            seen = self.graph.neighbours[v].intersection(node.bag)
        return self._situations[node.kind, self.slot[v], self.shape([v, *seen]), possible]

    def _situation(self, key: tuple[str, int, Shape, tuple[Family, ...]]) -> _Situation:
        kind, slot, shape, possible = key
        packing, v = self.packing, self.packing.slots[slot]
        adjacent = {packing.slots[u] for u in bits(dict(shape)[slot])}

        def evaluate(local: int) -> list[_Change | Refuse]:
            before = packing.unpack(local, shape)
            if kind == "introduce":
                steps = list(self.form.introduce(before, v, adjacent & set(before.label), possible))
            else:
                steps = [self.form.forget(before, v)]
            return [s if isinstance(s, Refuse) else self._change(local, s) for s in steps]

        verdicts = Memo(evaluate)
        changes: Memo[int, list[_Change]] = Memo(
            lambda local: [c for c in verdicts[local] if isinstance(c, _Change)]
        )
        return _Situation(packing.scope(slot for slot, _ in shape), verdicts, changes)

    def _change(self, local: int, step: Step) -> _Change:
        after = self.packing.pack(step.after, step.after.label, step.after.mark)
        tails = Memo(partial(self.packing.tail_difference, step.tail.apply)) if step.tail else None
        return _Change(after - local, step.added, tails, step)

    def join_key(self, t: int) -> Callable[[int], Hashable]:
        return self.packing.roles(self.slot[v] for v in self.nodes[t].bag).__and__

    def merges(self, t: int, key: Hashable) -> Callable[[int, int], list[tuple[int, int]]]:
        cells, _ = self._joins[self.shape(self.nodes[t].bag), cast(int, key)]
        added = self.refund(t, cast(int, key))

        def rule(left: int, right: int) -> list[tuple[int, int]]:
            state = 0
            for scope, result, _ in cells:
                part = result[left & scope, right & scope]
                if part is None:
                    return []
                state |= part
            return [(state, added)]

        return rule

    def _join_cells(self, key: tuple[Shape, int]) -> tuple[list[_Cell], list[int]]:
        shape, roles = key
        packing = self.packing
        entry = packing.unpack(roles, shape)
        cells = []
        for family, members in self.form.cells(entry):
            seen = members.union(*(entry.neighbours[u] for u in members))
            mask = sum(1 << u for u in seen)
            local = tuple((slot, around & mask) for slot, around in shape if slot in seen)
            cells.append(self._cells[family, members, local, roles & packing.scope(seen)])
        if rule := self.form.join_tail(entry):
            cells.append(self._tail_cell(rule))
        return cells, [slot for slot, _ in shape if slot not in entry.label]

    def _cell(self, key: tuple[Family, Set[Slot], Shape, int]) -> _Cell:
        family, members, shape, roles = key
        packing = self.packing
        entry = packing.unpack(roles, shape)

        def judge(pair: tuple[int, int]) -> tuple[int | None, Why | Refuse]:
            left, right = (packing.unpack(side | roles, shape) for side in pair)
            verdict = family.join(left, right, members)
            if isinstance(verdict, Refuse):
                return None, verdict
            return packing.pack(entry, verdict.label, verdict.mark), verdict.why

        judged = Memo(judge)
        return _Cell(packing.scope(members), Memo(lambda p: judged[p][0]), lambda p: judged[p][1])

    def _tail_cell(self, rule: TailRule) -> _Cell:
        packing = self.packing

        def merge(pair: tuple[int, int]) -> int | None:
            tail = rule.apply(*map(packing.tail, pair))
            return None if tail is None else packing.tail_number[tail] << packing.tail_shift

        result = Memo(merge)
        return _Cell(
            ~packing.entry_mask, result, lambda p: rule.refusal if result[p] is None else rule.why
        )

    def rows_to_drop(self, t: int, costs: Mapping[int, int]) -> dict[int, Drop[int]]:
        drops: dict[int, Drop[int]] = {}
        shift = self.packing.tail_shift
        for entry in self.entries(t, costs, FEWEST_DEPENDENT) if self.reduce else ():
            for row, summed in self._dependent[tuple([state >> shift for state in entry])].items():
                drops[entry[row]] = Drop(True, others=tuple([entry[i] for i in summed]))
            report(COMPARING)
        return drops

    def _dependent_tails(self, numbers: Sequence[int]) -> dict[int, tuple[int, ...]]:
        partitions = [self.packing.tails[number].partition for number in numbers]
        return dependent_rows(partitions)

    def entries(self, t: int, costs: Mapping[int, int], least: int) -> Iterator[list[int]]:
        tail, mask, order = self.packing.tail, self.packing.entry_mask, self.fit.order
        groups: dict[Hashable, list[int]] = {}
        for state in paced(costs, COMPARING):
            key = state & mask if self.apex is None else (state & mask, tail(state).counters)
            groups.setdefault(key, []).append(state)
        for states in paced(groups.values(), COMPARING):
            if len(states) >= least:
                yield sorted(states, key=lambda state: order(tail(state).partition, costs[state]))

    def chooses(self, t: int, before: int, after: int, added: int) -> bool:
        """A vertex is deleted as it enters its first bag, which leaves its field 0."""
        kind, _, v, _ = self.nodes[t]
        packing = self.packing
        return (
            kind == "introduce"
            and not after >> self.slot[v] * packing.field_bits & packing.field_mask
        )

    def accepts(self, state: int) -> bool:
        return self.form.accepts(self.packing.tail(state))

    def outcomes(self, t: int) -> Callable[..., list[Outcome[int]]]:
        node = self.nodes[t]
        text = Memo(partial(fill, names=self._names(t)))

        def outcome(added: int, state: int, reasons: Sequence[Why | Refuse]) -> Outcome[int]:
            for reason in reasons:
                if isinstance(reason, Refuse):
                    return Outcome(None, 0, text[reason.words], "", True, reason.closes_cycle)
            whys = cast(Sequence[Why], reasons)
            words = "; ".join(dict.fromkeys(why.words for why in whys if why.words))
            formula = ";  ".join(dict.fromkeys(why.formula for why in whys if why.formula))
            return Outcome(state, added, text[words], text[formula])

        if node.kind == "leaf":
            why = Why("nothing has been seen yet, so nothing is deleted")
            return lambda: [outcome(added, state, [why]) for state, added in self.leaf(t)]
        if node.kind == "join":
            explain = partial(self._explain_join, self.shape(node.bag), self.join_key(t))
            return lambda left, right: [outcome(self.refund(t, left), *explain(left, right))]
        situation, price = self._situation_at(t), self.price(t)
        return lambda state: [
            outcome(added * price, made, reasons)
            for added, made, reasons in self._explain_move(situation, state)
        ]

    def _explain_move(
        self, situation: _Situation, state: int
    ) -> Iterator[tuple[int, int, list[Why | Refuse]]]:
        for verdict in situation.verdicts[state & situation.scope]:
            if isinstance(verdict, Refuse):
                yield 0, 0, [verdict]
                continue
            difference, added, tail_difference, step = verdict
            reasons: list[Why | Refuse] = [step.why]
            if tail_difference is not None and step.tail:
                more = tail_difference[state >> self.packing.tail_shift]
                reasons.append(step.tail.refusal if more is None else step.tail.why)
                difference += more or 0
            yield added, state + difference, reasons

    def _explain_join(
        self, shape: Shape, key_of: Callable[[int], Hashable], left: int, right: int
    ) -> tuple[int, list[Why | Refuse]]:
        cells, deleted = self._joins[shape, cast(int, key_of(left))]
        pairs = [(left & cell.scope, right & cell.scope) for cell in cells]
        state = sum(cell.result[pair] or 0 for cell, pair in zip(cells, pairs, strict=True))
        agreed = f"delete {group(deleted)}" if deleted else "keep the whole bag"
        opening = Why(f"both sides {agreed}", "S = S′ = S″")
        reasons = [cell.reason(pair) for cell, pair in zip(cells, pairs, strict=True)]
        return state, [opening, *reasons]

    def _names(self, t: int) -> dict[int, str]:
        node = self.nodes[t]
        vertices = sorted({*node.bag, node.vertex} - {-1})
        return {self.slot[v]: self.graph.name(v) for v in vertices}

    def wording(self, t: int, words: str) -> str:
        return fill(words, self._names(t))

    def parts(self, t: int) -> Callable[[int], RowParts]:
        bag, packing = self.nodes[t].bag, self.packing
        shape = self.shape(bag)
        vertex = {self.slot[v]: v for v in bag}

        def spell_entry(state: int) -> tuple[RowParts, list[int]]:
            entry = packing.unpack(state, shape)
            tied = () if packing.apex is None else entry.neighbours.get(packing.apex, ())
            ends = {pair: sorted(map(vertex.__getitem__, pair)) for pair in entry.mark}
            labels = [(v, (packing.label(state, s) or DELETED).name) for s, v in vertex.items()]
            marks = [((u, v), entry.mark[pair].name) for pair, (u, v) in ends.items()]
            return RowParts(tuple(labels), tuple(sorted(marks))), [vertex[slot] for slot in tied]

        def spell_blocks(partition: tuple[int, ...]) -> Blocks:
            return tuple(sorted(tuple(sorted(vertex[s] for s in bits(b))) for b in partition))

        entries, blocks = Memo(spell_entry), Memo(spell_blocks)

        def spell(state: int) -> RowParts:
            (entry, tied), tail = entries[state & packing.entry_mask], packing.tail(state)
            if self.form.connected is None:
                return entry
            extras: tuple[Part, ...] = ()
            if self.apex is not None:
                counters = compress(tail.counters, self.form.counter_names)
                extras = paper_extras(self.vocabulary, tied, counters)
            return RowParts(entry.labels, entry.edge_labels, blocks[tail.partition], extras)

        return spell

    def obstruction(self, t: int, labels: Mapping[int, str]) -> Obstruction | None:
        family, v = self.form.connected, self.nodes[t].vertex
        if family is None or self.apex is not None:
            return None
        own = {label.name for label in family.labels}
        kept = {u for u, label in labels.items() if label in own} | {v} - {-1}
        cycles = long_cycles(induced(self.graph.neighbours, kept), family.shortest_forbidden_cycle)
        if (cycle := next(cycles, None)) is None:
            return None
        start = cycle.index(v) + 1 if v in cycle else 0
        cycle = cycle[start:] + cycle[:start]
        words = f"closes the cycle {'–'.join(map(self.graph.name, cycle))}"
        return Obstruction(words, [[*cycle, cycle[0]]])
