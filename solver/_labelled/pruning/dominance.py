"""Rows that another row beats: it costs no more, and fits every future that they fit.

A row *has* features: each kept vertex's label, each edge label but the first, each pair of vertices
in one block. Its *profile* holds those, and each label that is as good as one of them. A row beats
another if its profile lies within the other's. A deleted vertex has no feature, since deleting more
leaves a solution a solution.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import partial, reduce
from itertools import combinations, repeat
from operator import and_, or_, rshift

from solver._base.bits import bits
from solver._base.memo import Memo
from solver._base.progress import paced, report
from solver._labelled.bag_contexts import Layout
from solver._labelled.packing import Packing
from solver._labelled.pruning.outlook import Outlooks

_FEW = 100  # rows that are compared pair by pair
_MOST_RIVALS = 1 << 15  # only the cheapest rows may beat others, which keeps the work linear
_COLUMN = 3  # slots whose profile is looked up at once
_GROUPS = 4  # of features, whose sets of harmless rivals are remembered
_MOST_SETS = 4096
_STRIDE = 1023
_COMPARING = "looking for rows that others beat"

_Row = tuple[int, int, int]  # cost, profile, state: sorted, a row follows all that can beat it
_united = partial(map, or_)


class Dominance:
    """A profile has a bit for each feature."""

    def __init__(self, packing: Packing, layout: Layout, outlooks: Outlooks) -> None:
        self.packing, self.layout, self.outlooks = packing, layout, outlooks
        slots, self._labels = len(packing.slots), list(packing.code)
        self._mark_start = slots * len(self._labels)
        self._pair_start = self._mark_start + 2 * len(packing.mark_shift)
        self._features = self._pair_start + slots * (slots - 1) // 2
        self._has_links = any(f.shortest_forbidden_cycle or f.marks for f in outlooks.possible)
        self._label_profile = Memo(self._profile_of_label)
        self._column_masks = [
            (first, layout.counts_of(range(slots)[first : first + _COLUMN]))
            for first in range(0, slots, _COLUMN)
        ]
        self._columns = Memo(self._column)
        self._pairs = Memo(self._pairs_within)
        self._links = Memo(self._links_among)

    def _profile_of_label(self, key: tuple[int, int]) -> int:
        unseen, code = key
        if not code:
            return 0
        label, as_good = self.packing.label_of[code], self.outlooks.as_good
        return sum([1 << i for i, x in enumerate(self._labels) if as_good(unseen, label, x)])

    def _column(self, key: tuple[int, int]) -> tuple[int, Memo[int, int], int]:
        """A few slots from the first: their mask in a state, their profile, and the open ones."""
        first, counts = key
        width, field, labels = self.packing.field_bits, self.packing.field_mask, len(self._labels)
        places, open_ = [], 0
        for slot in range(self.layout.slots)[first : first + _COLUMN]:
            unseen = self.layout.unseen(counts, slot)
            places.append((unseen, slot * width, slot * labels))
            open_ |= bool(unseen) << slot

        def profile(state: int) -> int:
            total = 0
            for unseen, down, up in places:
                total |= self._label_profile[unseen, state >> down & field] << up
            return total

        return (1 << width * len(places)) - 1 << width * first, Memo(profile), open_

    def _pairs_within(self, members: int) -> int:
        pairs = combinations(self.layout.members[members], 2)
        return sum([1 << v * (v - 1) // 2 + u for u, v in pairs]) << self._pair_start

    def _profile_of_tail(self, open_: int, number: int) -> int:
        return sum([self._pairs[block & open_] for block in self.packing.tails[number].partition])

    def _links_among(self, open_: int) -> tuple[Memo[int, int], int]:
        """A future reaches only the *open* vertices: those with unseen neighbours."""
        shifts = self.packing.mark_shift.items()
        marks = sum([3 << shift for (u, v), shift in shifts if open_ >> u & open_ >> v & 1])
        return self.packing.pool.memo(partial(self._profile_of_tail, open_)), marks

    def _rows(self, context: int, costs: Mapping[int, int]) -> Iterator[_Row]:
        """Chained maps, so that no Python code runs for a row whose parts have all been met."""
        parts: list[Iterator[int]] = []
        open_ = 0
        for first, counts in self._column_masks:
            mask, column, opened = self._columns[first, context & counts]
            parts.append(map(column.__getitem__, map(and_, costs, repeat(mask))))
            open_ |= opened
        if self._has_links:
            packing, (tails, marks) = self.packing, self._links[open_]
            parts.append(map(tails.__getitem__, map(rshift, costs, repeat(packing.tail_shift))))
            if marks:  # the two bits of an edge label are its features: the first label has none
                down, up = self.layout.slots * packing.field_bits, self._mark_start
                parts.append((state & marks) >> down << up for state in costs)
        return zip(costs.values(), reduce(_united, parts), costs, strict=False)

    def contest(self, context: int, costs: Mapping[int, int]) -> dict[int, int]:
        """Each state that is beaten, with one that beats it and is not."""
        if len(costs) > _FEW:
            return self._contest_many(self._rows(context, costs))
        beaten: dict[int, int] = {}
        unbeaten: dict[int, int] = {}  # by profile
        for _, profile, state in sorted(self._rows(context, costs)):
            for rival in reversed(unbeaten):
                if rival | profile == profile:
                    beaten[state] = unbeaten[rival]
                    break
            else:
                unbeaten[profile] = state
        return beaten

    def _contest_many(self, unsorted: Iterator[_Row]) -> dict[int, int]:
        """The same, with sets of rivals as the bits of an integer."""
        by_cost: defaultdict[int, list[_Row]] = defaultdict(list)
        for row in paced(unsorted, _COMPARING):
            by_cost[row[0]].append(row)
        rows = []
        for cost in sorted(by_cost):  # one sort of them all would be long without a report
            rows += sorted(by_cost[cost])
            report(_COMPARING)
        rivals = [row[1] for row in rows[:_MOST_RIVALS]]
        telling = list(bits(reduce(or_, rivals)))
        top, everyone = 1 << self._features, (1 << len(rivals)) - 1
        grid = "".join([bin(has | top) for has in reversed(rivals)])  # a line of "0b1…" per rival
        holders = {f: int(grid[self._features + 2 - f :: self._features + 3], 2) for f in telling}

        def harmless(minds: int) -> int:
            """The rivals that have none of these features."""
            harmful = 0
            while minds:
                feature = minds.bit_length() - 1
                harmful |= holders[feature]
                minds ^= 1 << feature
            return everyone ^ harmful

        size = len(telling) // _GROUPS + 1
        groups = [
            (sum([1 << f for f in telling[start : start + size]]), Memo(harmless))
            for start in range(0, len(telling), size)
        ]
        beaten, standing = {}, 0
        for index, (_, profile, state) in enumerate(rows):
            better, minds = standing, top - 1 ^ profile
            for mask, sets in groups:
                better &= sets[minds & mask]
            if better:
                beaten[state] = rows[better.bit_length() - 1][2]
            elif index < _MOST_RIVALS:
                standing |= 1 << index
            if index & _STRIDE == _STRIDE:
                report(_COMPARING)
                for _, sets in groups:
                    if len(sets) > _MOST_SETS:
                        sets.clear()
        return beaten
