"""One pass over the nodes that sums up each bag in an integer, its *context*.

A context has a field per slot: the mask of the vertex's neighbours in the bag, and above it its
*outlook*, which is what pruning needs to know of its neighbours outside G_t. An outlook has a bit
for each label code that is barred, then a count of those neighbours. An empty slot's field is 0.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from solver._base.bits import bits
from solver._base.graph import NumberedGraph
from solver._base.memo import Memo
from solver._base.progress import paced
from solver._decomposition.nice import LAYING_OUT, NiceNode


class Tallies(NamedTuple):
    """Counters of a vertex's unseen neighbours, packed in one integer so that they add up."""

    start: Sequence[int]  # of each vertex, before any neighbour is seen
    share: Sequence[int]  # what each vertex adds to the tally of a neighbour
    extra: Mapping[tuple[int, int], int]  # (v, u): what u adds to that of v besides
    outlook: Mapping[int, int]  # by tally

    @classmethod
    def blind(cls, graph: NumberedGraph) -> "Tallies":
        return cls([0] * len(graph), [0] * len(graph), {}, {0: 0})


class Layout:
    """Reads contexts. Sets of slots are masks."""

    def __init__(self, slots: int, codes: int) -> None:
        self.slots, self.codes = slots, codes
        field = slots + codes + codes.bit_length() + 2
        self.shifts = [slot * field for slot in range(slots)]
        self.everyone = (1 << slots) - 1
        self._field = (1 << field) - 1
        self._count = self._field >> slots + codes
        self.counts = self.counts_of(range(slots))
        self.members: Memo[int, tuple[int, ...]] = Memo(lambda mask: tuple(bits(mask)))
        self.edges_within = Memo(self._edges_within)
        self.edges_and_bars = Memo(self._edges_and_bars)

    def counts_of(self, slots: Iterable[int]) -> int:
        return sum([self._count << self.shifts[slot] + self.slots + self.codes for slot in slots])

    def _edges_within(self, mask: int) -> int:
        return sum([mask << self.shifts[slot] for slot in self.members[mask]])

    def _edges_and_bars(self, mask: int) -> int:
        field = (1 << self.codes) - 1 << self.slots | mask
        return sum([field << self.shifts[slot] for slot in self.members[mask]])

    def all_but_edges_avoiding(self, slot: int) -> int:
        """A mask that takes from a context the edges that do not touch this slot."""
        return ~self.edges_within[self.everyone ^ 1 << slot]

    def without(self, slot: int) -> int:
        return ~(self._field << self.shifts[slot] | sum([1 << s + slot for s in self.shifts]))

    def barred(self, context: int, slot: int) -> int:
        return context >> self.shifts[slot] + self.slots & (1 << self.codes) - 1

    def unseen(self, context: int, slot: int) -> int:
        return context >> self.shifts[slot] + self.slots + self.codes & self._count

    def around(self, context: int, slot: int) -> int:
        return context >> self.shifts[slot] & self.everyone

    def component(self, context: int, slot: int, among: int) -> int:
        found = pending = 1 << slot
        while pending:
            slot = pending.bit_length() - 1
            fresh = context >> self.shifts[slot] & among & ~found
            found |= fresh
            pending ^= fresh | 1 << slot
        return found

    def components(self, context: int, among: int) -> list[int]:
        found = []
        while among:
            found.append(self.component(context, among.bit_length() - 1, among))
            among ^= found[-1]
        return found


def bag_contexts(
    graph: NumberedGraph,
    nodes: list[NiceNode],
    slot: Mapping[int, int],
    layout: Layout,
    tallies: Tallies,
) -> list[int]:
    """The context of each node."""
    neighbours, shifts, slots = graph.neighbours, layout.shifts, layout.slots
    start, share, extra, outlook = tallies
    without = list(map(layout.without, range(slots)))
    contexts = []
    context = 0
    unseen: dict[int, int] = {}  # the tallies of the current branch's bag
    waiting = []  # those of finished branches that have yet to be joined
    for kind, bag, v, _ in paced(nodes, LAYING_OUT):
        if kind == "introduce":
            own, tally, around = slot[v], start[v], 0
            for u in neighbours[v].intersection(bag):
                before = unseen[u]
                after = before - share[v]
                tally -= share[u]
                if extra:
                    after -= extra.get((u, v), 0)
                    tally -= extra.get((v, u), 0)
                unseen[u] = after
                around |= 1 << slot[u]
                change = (outlook[after] - outlook[before] << slots) + (1 << own)
                context += change << shifts[slot[u]]
            unseen[v] = tally
            context += (outlook[tally] << slots | around) << shifts[own]
        elif kind == "forget":
            context &= without[slot[v]]
            del unseen[v]
        elif kind == "leaf":
            waiting.append(unseen)
            context, unseen = 0, {}
        else:
            for v, other in waiting.pop().items():
                before = unseen[v]
                after = before + other - start[v]
                for u in neighbours[v].intersection(bag):  # both sides have seen these
                    after += share[u] + (extra.get((v, u), 0) if extra else 0)
                unseen[v] = after
                context += outlook[after] - outlook[before] << slots + shifts[slot[v]]
        contexts.append(context)
    return contexts
