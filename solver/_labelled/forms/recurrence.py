"""A pattern's rules, run on packed states. Each rule is evaluated once per local situation."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence, Set
from functools import partial
from typing import NamedTuple, cast

from solver._base.graph import NumberedGraph
from solver._decomposition.elimination import bits
from solver._decomposition.nice import Node, assign_slots, with_apex
from solver._dp.engine import Patient
from solver._dp.rank import FEWEST_DEPENDENT, dependent_rows
from solver._dp.recurrence import Drop, Outcome, Recurrence, RowView
from solver._labelled.families.base import DELETED, Family, Label, Refuse, Slot, Why, fill, group
from solver._labelled.forms.compact import Compact, Step, TailRule
from solver._labelled.forms.paper import Paper
from solver._labelled.packing import Memo, Packing, Shape
from solver._minors.patterns import Pattern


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


class LabelledRecurrence(Recurrence[int], Patient):
    def __init__(
        self, graph: NumberedGraph, nodes: list[Node], pattern: Pattern, paper: bool, reduce: bool
    ) -> None:
        self.graph = graph
        self.apex = len(graph) if paper and pattern.rank_based else None
        self.nodes = nodes if self.apex is None else with_apex(nodes, self.apex)
        self.slot = assign_slots(self.nodes)
        self.families = pattern.families(max(map(len, graph.neighbours), default=0))
        apex = None if self.apex is None else Slot(self.slot[self.apex])
        self.form = Compact(self.families) if apex is None else Paper(self.families, apex)
        self.reduce = reduce and pattern.rank_based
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
        shift = self.packing.tail_shift

        def rule(state: int) -> list[tuple[int, int]]:
            made = []
            for difference, added, tail_difference, _ in changes[state & scope]:
                if tail_difference is None:
                    made.append((state + difference, added))
                elif (more := tail_difference[state >> shift]) is not None:
                    made.append((state + difference + more, added))
            return made

        return rule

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
        cells, deleted = self._joins[self.shape(self.nodes[t].bag), cast(int, key)]
        added = -len(deleted)  # both sides have paid for them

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
        for entry in self.entries(costs, FEWEST_DEPENDENT) if self.reduce else ():
            for row, summed in self._dependent[tuple([state >> shift for state in entry])].items():
                drops[entry[row]] = Drop(True, others=tuple([entry[i] for i in summed]))
            self.tick()
        return drops

    def _dependent_tails(self, numbers: Sequence[int]) -> dict[int, tuple[int, ...]]:
        partitions = [self.packing.tails[number].partition for number in numbers]
        return dependent_rows(partitions, self.tick)

    def entries(self, costs: Mapping[int, int], least: int) -> Iterator[list[int]]:
        """Rows that differ only in their partition, in the order in which reduction takes them."""
        tail, mask, order = self.packing.tail, self.packing.entry_mask, self.form.reduction_order
        groups: dict[Hashable, list[int]] = {}
        for state in self.steadily(costs):
            key = state & mask if self.apex is None else (state & mask, tail(state).counters)
            groups.setdefault(key, []).append(state)
        for states in self.steadily(groups.values()):
            if len(states) >= least:
                yield sorted(states, key=lambda state: order(tail(state).partition, costs[state]))

    def accepts(self, state: int) -> bool:
        return self.form.accepts(self.packing.tail(state))

    def outcomes(self, t: int) -> Callable[..., list[Outcome[int]]]:
        node = self.nodes[t]
        text = Memo(partial(fill, names=self._names(t)))

        def outcome(state: int, added: int, reasons: Sequence[Why | Refuse]) -> Outcome[int]:
            for reason in reasons:
                if isinstance(reason, Refuse):
                    return Outcome(None, 0, text[reason.words], "", True, reason.closes_cycle)
            whys = cast(Sequence[Why], reasons)
            words = "; ".join(dict.fromkeys(why.words for why in whys if why.words))
            formula = ";  ".join(dict.fromkeys(why.formula for why in whys if why.formula))
            return Outcome(state, added, text[words], text[formula])

        if node.kind == "leaf":
            why = Why("nothing has been seen yet, so nothing is deleted")
            return lambda: [outcome(state, added, [why]) for state, added in self.leaf(t)]
        if node.kind == "join":
            explain = partial(self._explain_join, self.shape(node.bag), self.join_key(t))
            return lambda left, right: [outcome(*explain(left, right))]
        situation = self._situation_at(t)
        return lambda state: [outcome(*made) for made in self._explain_move(situation, state)]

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
            yield state + difference, added, reasons

    def _explain_join(
        self, shape: Shape, key_of: Callable[[int], Hashable], left: int, right: int
    ) -> tuple[int, int, list[Why | Refuse]]:
        cells, deleted = self._joins[shape, cast(int, key_of(left))]
        pairs = [(left & cell.scope, right & cell.scope) for cell in cells]
        state = sum(cell.result[pair] or 0 for cell, pair in zip(cells, pairs, strict=True))
        agreed = f"delete {group(deleted)}" if deleted else "keep the whole bag"
        opening = Why(f"both sides {agreed}", "S = S′ = S″")
        reasons = [cell.reason(pair) for cell, pair in zip(cells, pairs, strict=True)]
        return state, -len(deleted), [opening, *reasons]

    def _names(self, t: int) -> dict[int, str]:
        node = self.nodes[t]
        vertices = sorted({*node.bag, node.vertex} - {-1})
        return {self.slot[v]: self.graph.name(v) for v in vertices}

    def wording(self, t: int, words: str) -> str:
        return fill(words, self._names(t))

    def viewer(self, t: int) -> Callable[[int], RowView]:
        bag, packing = self.nodes[t].bag, self.packing
        shape = self.shape(bag)
        vertex = {self.slot[v]: v for v in bag}

        def spell_entry(state: int) -> RowView:
            entry = packing.unpack(state, shape)
            tied = () if packing.apex is None else entry.neighbours.get(packing.apex, ())
            ends = {pair: sorted(map(vertex.__getitem__, pair)) for pair in entry.mark}
            return RowView(
                {v: packing.label(state, slot) or DELETED for slot, v in vertex.items()},
                {(u, v): entry.mark[pair] for pair, (u, v) in ends.items()},
                apex_neighbours=frozenset(vertex[slot] for slot in tied),
            )

        def spell_blocks(partition: tuple[int, ...]) -> tuple[tuple[int, ...], ...]:
            return tuple(sorted(tuple(sorted(vertex[s] for s in bits(b))) for b in partition))

        entries, blocks = Memo(spell_entry), Memo(spell_blocks)

        def view(state: int) -> RowView:
            entry, tail = entries[state & packing.entry_mask], packing.tail(state)
            if self.form.connected is None:
                return entry
            named = zip(self.form.counter_names, tail.counters, strict=True)
            counters = {name: value for name, value in named if name}
            partition = blocks[tail.partition]
            return RowView(entry.labels, entry.marks, partition, entry.apex_neighbours, counters)

        return view

    def legend(self) -> list[tuple[Label, int]]:
        numbered = list(enumerate(self.families))
        return [
            (DELETED, -1),
            *((label, index) for index, family in numbered for label in family.labels),
            *((mark, index) for index, family in numbered for mark in family.marks),
        ]
