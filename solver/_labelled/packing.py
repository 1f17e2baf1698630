"""A row's state as one integer, so that a rule's effect can be stored as a difference.

From the lowest bit: a field per slot (label, role, and s_0 in the paper's form), two bits per pair
of slots (edge label), then the number of the *tail*: the partition, with any counters. All bits
of a deleted vertex are 0, so masking a state gives the state in which fewer vertices are kept.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from solver._base.bits import bits
from solver._base.memo import Memo, Pool
from solver._dp.partitions import Partition
from solver._labelled.families.base import Edge, Entry, Family, Label, Slot

Shape = tuple[tuple[int, int], ...]  # each slot of a bag, with the mask of its neighbours


class Tail(NamedTuple):
    partition: Partition
    counters: tuple[int, ...] = ()


class Packing:
    def __init__(self, families: Sequence[Family], slots: int, apex: Slot | None) -> None:
        self.apex = apex
        self.slots = [Slot(slot) for slot in range(slots)]
        self.family_of = {label: family for family in families for label in family.labels}
        roles: dict[tuple[Family, int], list[Label]] = {}
        for label, family in self.family_of.items():
            roles.setdefault((family, label.role), []).append(label)
        progress_bits = (max(map(len, roles.values())) - 1).bit_length()
        self.code = {
            label: role << progress_bits | progress
            for role, labels in enumerate(roles.values(), 1)
            for progress, label in enumerate(labels)
        }
        self.role = {label: code >> progress_bits for label, code in self.code.items()}
        self.label_of = {code: label for label, code in self.code.items()}
        label_bits = progress_bits + len(roles).bit_length()
        self._label_mask = (1 << label_bits) - 1
        self._apex_bit = 0 if apex is None else 1 << label_bits
        self.field_bits = label_bits + (apex is not None)
        self.field_mask = (1 << self.field_bits) - 1
        self._role_mask = self.field_mask >> progress_bits << progress_bits
        self.every_role = self.roles(range(slots))
        pairs = combinations(self.slots, 2) if any(family.marks for family in families) else ()
        start = slots * self.field_bits
        self.mark_shift = {pair: start + 2 * index for index, pair in enumerate(pairs)}
        self.tail_shift = start + 2 * len(self.mark_shift)
        self.entry_mask = (1 << self.tail_shift) - 1
        self.pool = Pool()
        self.tails: list[Tail] = []
        self.tail_number = Memo(self._new_tail)

    def _new_tail(self, tail: Tail) -> int:
        self.tails.append(tail)
        return len(self.tails) - 1

    def tail(self, state: int) -> Tail:
        return self.tails[state >> self.tail_shift]

    def label(self, state: int, slot: int) -> Label | None:
        return self.label_of.get(state >> slot * self.field_bits & self._label_mask)

    def roles(self, slots: Iterable[int]) -> int:
        """The mask of what never changes about these vertices."""
        return sum(self._role_mask << slot * self.field_bits for slot in slots)

    def scope(self, slots: Iterable[int]) -> int:
        """The mask of these vertices and of the edges between them."""
        members = [self.slots[slot] for slot in sorted(slots)]
        mask = sum(self.field_mask << slot * self.field_bits for slot in members)
        if self.mark_shift:
            mask |= sum(3 << self.mark_shift[pair] for pair in combinations(members, 2))
        return mask

    def tail_difference(self, rule: Callable[[Tail], Tail | None], number: int) -> int | None:
        """What a rule adds to a state whose tail has this number; None if it refuses."""
        tail = rule(self.tails[number])
        return None if tail is None else self.tail_number[tail] - number << self.tail_shift

    def unpack(self, state: int, shape: Shape) -> Entry:
        label = {self.slots[s]: found for s, _ in shape if (found := self.label(state, s))}
        kept = sum(1 << slot for slot in label)
        neighbours = {
            self.slots[slot]: {self.slots[u] for u in bits(around & kept)}
            for slot, around in shape
            if slot in label
        }
        if self.apex in label:
            for slot in label:
                if state >> slot * self.field_bits & self._apex_bit:
                    neighbours[slot].add(self.apex)
                    neighbours[self.apex].add(slot)
        mark = {
            (u, v): marks[state >> self.mark_shift[u, v] & 3]
            for u in label
            if (marks := self.family_of[label[u]].marks)
            for v in neighbours[u]
            if u < v
        }
        return Entry(neighbours, label, mark)

    def pack(self, entry: Entry, label: Mapping[Slot, Label], mark: Mapping[Edge, Label]) -> int:
        """These labels and edge labels, on the edges of `entry`."""
        state = 0
        for slot, value in label.items():
            s0 = self._apex_bit if self.apex in entry.neighbours[slot] else 0
            state |= (self.code[value] | s0) << slot * self.field_bits
        for pair, value in mark.items():
            marks = self.family_of[label[pair[0]]].marks
            state |= marks.index(value) << self.mark_shift[pair]
        return state
