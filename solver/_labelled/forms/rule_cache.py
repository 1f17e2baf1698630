"""Asking the families as seldom as possible.

A rule sees a few kept vertices. Renumbered 0, 1, 2, … in the same order they form a *sketch*, and
a run meets few different sketches. So each is judged once, and the verdict moved to the real slots.
"""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import combinations
from operator import lshift
from typing import cast

from solver._base.memo import Memo
from solver._labelled.bag_contexts import Layout
from solver._labelled.families.base import Accept, Edge, Entry, Family, Label, Refuse, Slot
from solver._labelled.forms.compact import Compact, Glue, Meet, Project, Step
from solver._labelled.packing import Packing

# The code of each vertex's label; then for each pair, that of its edge's label, or −1 for no edge.
Sketch = tuple[tuple[int, ...], tuple[int, ...]]
_TailChanges = Memo[int, int | None]
# What to add to a state and to its cost; by the number of its tail, what to add for that; and the
# bits of a context that would bar the new labels.
Change = tuple[int, int, _TailChanges | None, int]

REFUSED = -1
COUNT_BITS = 8


class _Place:
    """Where some slots are found in states and contexts."""

    __slots__ = ("bars", "edge_shifts", "fields", "mark_shifts", "scope", "shifts", "slots")

    def __init__(self, packing: Packing, layout: Layout, mask: int) -> None:
        self.slots = layout.members[mask]
        self.scope = 0
        self.shifts: list[int] = []
        self.fields: list[tuple[int, int]] = []  # for each slot, its bit in a mask and its shift
        self.bars: list[int] = []  # for each slot, the bit that bars code 0
        self.edge_shifts: list[int] = []  # for each pair, in a context
        self.mark_shifts: list[int] = []
        for slot in self.slots:
            shift = slot * packing.field_bits
            self.scope |= packing.field_mask << shift
            self.shifts.append(shift)
            self.fields.append((1 << slot, shift))
            self.bars.append(1 << layout.shifts[slot] + layout.slots)
        for u, v in cast("Iterable[Edge]", combinations(self.slots, 2)):
            self.edge_shifts.append(layout.shifts[u] + v)
            if packing.mark_shift:
                self.mark_shifts.append(packing.mark_shift[u, v])
                self.scope |= 3 << self.mark_shifts[-1]


class RuleCache:
    def __init__(
        self, form: Compact, packing: Packing, layout: Layout, possible: Sequence[Family]
    ) -> None:
        self.form, self.packing, self.layout, self.possible = form, packing, layout, possible
        pool, pairs = packing.pool, layout.slots**2
        self.places = pool.memo(partial(_Place, packing, layout), 40 + 4 * pairs)
        self._family = {code: packing.family_of[label] for label, code in packing.code.items()}
        self._pairs: Memo[int, list[Edge]] = Memo(
            lambda size: list(combinations(packing.slots[:size], 2))
        )
        self._judged = pool.memo(self._introduce, 100 + 2 * pairs)
        self.introduced = pool.memo(self._placed, 80 + pairs // 4)
        self._forgotten = Memo(self._forget)
        self._joined = pool.memo(self._join, 40 + 2 * pairs)
        self._joined_alone = pool.memo(self._join_alone)
        self._glues: Memo[tuple[int, int], _TailChanges] = Memo(lambda key: self._tails(Glue(*key)))
        self._projections: Memo[int, _TailChanges] = Memo(lambda s: self._tails(Project(1 << s)))
        self._components: Memo[tuple[int, int], list[int]] = pool.memo(
            lambda key: layout.components(*key)
        )
        self.met_tails = pool.memo(self._meet)

    def _sketch(self, state: int, context: int, place: _Place) -> Sketch:
        field = self.packing.field_mask
        codes = tuple([state >> shift & field for shift in place.shifts])
        if not place.mark_shifts:
            return codes, tuple([(context >> edge & 1) - 1 for edge in place.edge_shifts])
        pairs = zip(place.edge_shifts, place.mark_shifts, strict=False)
        return codes, tuple([state >> at & 3 if context >> edge & 1 else -1 for edge, at in pairs])

    def _entry(self, sketch: Sketch) -> tuple[Entry, set[Slot]]:
        """The vertices that have a label, and those of them next to the one that has none."""
        codes, marks = sketch
        slots, label_of = self.packing.slots, self.packing.label_of
        label = {slots[index]: label_of[code] for index, code in enumerate(codes) if code}
        neighbours: dict[Slot, set[Slot]] = {u: set() for u in label}
        mark: dict[Edge, Label] = {}
        around = set()
        for (u, v), code in zip(self._pairs[len(codes)], marks, strict=True):
            if code < 0:
                continue
            if u in label and v in label:
                neighbours[u].add(v)
                neighbours[v].add(u)
                if known := self._family[codes[u]].marks:
                    mark[u, v] = known[code]
            else:
                around.add(u if u in label else v)
        return Entry(neighbours, label, mark), around

    def _coded(self, made: Entry | Accept, size: int) -> Sketch:
        packing, label, mark = self.packing, made.label, made.mark
        codes = tuple([packing.code[label[u]] if u in label else 0 for u in packing.slots[:size]])
        if not mark:
            return codes, ()
        return codes, tuple(
            packing.family_of[label[pair[0]]].marks.index(mark[pair]) if pair in mark else 0
            for pair in self._pairs[size]
        )

    def _placed(self, key: tuple[int, int, int, int]) -> list[Change]:
        """`members` holds the new vertex and the kept vertices that its rule may look at."""
        slot, members, context, state = key
        place = self.places[members]
        before, changes = state & place.scope, []
        for (codes, marks), added, rule in self._judged[self._sketch(state, context, place)]:
            after = sum(map(lshift, codes, place.shifts))
            if marks:
                after += sum(map(lshift, marks, place.mark_shifts))
            tails = None
            if rule:
                glued = self.layout.around(context, slot) & members | 1 << slot
                tails = self._glues[glued, rule.blocks]
            changes.append((after - before, added, tails, sum(map(lshift, place.bars, codes))))
        return changes

    def _introduce(self, sketch: Sketch) -> list[tuple[Sketch, int, Glue | None]]:
        before, around = self._entry(sketch)
        v, size = self.packing.slots[sketch[0].index(0)], len(sketch[0])
        return [
            (self._coded(step.after, size), step.added, step.tail and cast(Glue, step.tail.apply))
            for step in self.form.introduce(before, v, around, self.possible)
            if isinstance(step, Step)
        ]

    def forget(self, slot: int, own: int) -> list[Change]:
        """`own` is the state masked to the vertex and its edges, all of which goes."""
        step = self._forgotten[own >> slot * self.packing.field_bits & self.packing.field_mask]
        if isinstance(step, Refuse):
            return []
        return [(-own, step.added, step.tail and self._projections[slot], 0)]

    def _forget(self, code: int) -> Step | Refuse:
        return self.form.forget(self._entry(((code,), ()))[0], self.packing.slots[0])

    def _tails(self, rule: Glue | Project) -> _TailChanges:
        return self.packing.pool.memo(partial(self.packing.tail_difference, rule), 15)

    def join(self, members: int, context: int, both: int) -> int:
        """The joined labels of whole components of the bag; `both` has the right state on top.

        In place of a tail the result counts the components that the partition covers, and above
        that the deleted vertices. So the results for the parts of a bag add up.
        """
        packing, layout = self.packing, self.layout
        left, right = both & packing.entry_mask, both >> packing.tail_shift
        kept, field = 0, packing.field_mask
        for bit, shift in self.places[members].fields:
            if left >> shift & field:
                kept |= bit
        total = (members ^ kept).bit_count() << packing.tail_shift + COUNT_BITS
        for component in self._components[context, kept]:
            place = self.places[component]
            family = self._family[left >> place.shifts[0] & field]
            if family is self.form.connected:
                total += 1 << packing.tail_shift
            if family.joins_by_component:
                sides = self._sketch(left, context, place), self._sketch(right, context, place)
                if (made := self._joined[sides]) is None:
                    return REFUSED
                total += sum(map(lshift, made[0], place.shifts))
                total += sum(map(lshift, made[1], place.mark_shifts))
                continue
            for slot, shift in zip(place.slots, place.shifts, strict=False):
                degree = (context >> layout.shifts[slot] & kept).bit_count()
                code = self._joined_alone[left >> shift & field, right >> shift & field, degree]
                if not code:
                    return REFUSED
                total += code << shift
        return total

    def _join(self, sides: tuple[Sketch, Sketch]) -> Sketch | None:
        left, right = (self._entry(side)[0] for side in sides)
        verdict = self._family[sides[0][0][0]].join(left, right, set(left.label))
        return None if isinstance(verdict, Refuse) else self._coded(verdict, len(left.label))

    def _join_alone(self, key: tuple[int, int, int]) -> int:
        """A join that is settled vertex by vertex sees only how many neighbours are in the bag."""
        *codes, degree = key
        v, *around = self.packing.slots[: degree + 1]
        left, right = (Entry({v: set(around)}, {v: self.packing.label_of[c]}, {}) for c in codes)
        verdict = self._family[codes[0]].join(left, right, {v})
        return 0 if isinstance(verdict, Refuse) else self.packing.code[verdict.label[v]]

    def _meet(self, key: tuple[int, int, int]) -> int:
        left, right, components = key
        packing = self.packing
        tail = Meet(components)(packing.tails[left], packing.tails[right])
        return REFUSED if tail is None else packing.tail_number[tail] << packing.tail_shift
