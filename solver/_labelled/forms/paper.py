"""The paper's form for the rank-based patterns.

An apex v_0 may be tied to any forest or cactus vertex (s_0 = 1), so a solution becomes one
connected graph, which `proj` enforces. Cycles are not refused as they close. Instead the counters
i (vertices), j (edges) and ℓ (triangles) expose them at the root, where i − j + ℓ must be 1.
"""

from collections.abc import Iterator, Sequence, Set
from operator import add

from solver._base.bits import mask_of
from solver._dp.partitions import glue, meet, project
from solver._labelled.families.base import Entry, Family, Refuse, Slot, Why, group
from solver._labelled.forms.compact import Compact, Step, TailRule
from solver._labelled.packing import Tail


def counter_names(families: Sequence[Family]) -> tuple[str, str, str, str]:
    """Of vertices, edges, triangles, and vertices of other families; empty where not counted."""
    triangles = "ℓ" * any(family.shortest_forbidden_cycle == 4 for family in families)
    # For the paw the paper's ℓ counts cycle vertices. The banner needs both counts.
    others = ("m" if triangles else "ℓ") if len(families) > 1 else ""
    return "i", "j", triangles, others


class Paper(Compact):
    first_tail = Tail((), (0, 0, 0, 0))  # vertices, edges, triangles, vertices of other families

    def __init__(self, families: Sequence[Family], apex: Slot) -> None:
        super().__init__(families)
        self.apex = apex
        self.counter_names = counter_names(families)

    def introduce(
        self, before: Entry, v: Slot, around: Set[Slot], possible: Sequence[Family]
    ) -> Iterator[Step | Refuse]:
        if v == self.apex and self.connected:
            return super().keep(before, v, around, self.connected)  # never deleted
        return super().introduce(before, v, around, possible)

    def keep(
        self, before: Entry, v: Slot, around: Set[Slot], family: Family
    ) -> Iterator[Step | Refuse]:
        if family is not self.connected:
            yield from super().keep(before, v, around, family)
            return
        for s0, tied in enumerate([around, around | {self.apex}]):
            choice = f"{'with' if s0 else 'without'} the edge {self.apex}–{v}"
            for step in super().keep(before, v, tied, family):
                if isinstance(step, Refuse):
                    yield Refuse(f"{choice}, {step.words}")
                elif _closes_cycle_in_bag(before, tied):
                    yield Refuse(f"{choice}, keeping {v} closes a forbidden cycle inside the bag")
                else:
                    words, formula = step.why
                    why = Why(f"{words}, {choice}", f"{formula};  s_[0]({v}) = {s0}")
                    yield step._replace(why=why)

    def introduce_tail(self, after: Entry, v: Slot, family: Family) -> TailRule:
        around = after.neighbours[v]
        if family is self.connected:
            gain = (1, len(around), len(after.edges_within(around)), 0)
            members = mask_of({v, *around})
            words = f"it is glued to {group(around)}" if around else "it starts a block of its own"
            formula = f"glue(N[{v}], ins({{{v}}}, A′));  {self._sums(gain, '{0}′ + {1}')}"
        else:
            gain, members = (0, 0, 0, 1), 0
            words, formula = "", self._sums(gain, "{0}′ + {1}")

        def apply(tail: Tail) -> Tail:
            partition = glue(tail.partition, members) if members else tail.partition
            return Tail(partition, tuple(map(add, tail.counters, gain)))

        return TailRule(apply, Why(words, formula))

    def forget_tail(self, v: Slot) -> TailRule:
        def apply(tail: Tail) -> Tail | None:
            if v != self.apex and 1 << v in tail.partition:
                return None
            return Tail(project(tail.partition, 1 << v), tail.counters)

        words = "nothing is left to connect" if v == self.apex else "its block lives on"
        refusal = Refuse(f"{v} is alone in its block, so proj refuses: it could never reach v_[0]")
        return TailRule(apply, Why(words, f"proj({{{v}}}, A′)"), refusal)

    def join_tail(self, entry: Entry) -> TailRule:
        members = self.connected_members(entry)
        in_bag = (
            len(members),
            len(entry.edges_within(members)),
            len(entry.triangles_within(members)),
            len(entry.label) - len(members),
        )

        def apply(left: Tail, right: Tail) -> Tail:
            terms = zip(left.counters, right.counters, in_bag, strict=True)
            return Tail(
                meet(left.partition, right.partition), tuple(a + b - c for a, b, c in terms)
            )

        words = "the partitions merge, and the counters add up less what the bag holds"
        formula = f"join(A′, A″);  {self._sums(in_bag, '{0}′ + {0}″ − {1}')}"
        return TailRule(apply, Why(words, formula))

    def accepts(self, tail: Tail) -> bool:
        vertices, edges, triangles, _ = tail.counters
        return vertices - edges + triangles == 1

    def _sums(self, amounts: Sequence[int], template: str) -> str:
        named = zip(self.counter_names, amounts, strict=True)
        return ", ".join(f"{name} = {template.format(name, by)}" for name, by in named if name)


def _closes_cycle_in_bag(before: Entry, around: Set[Slot]) -> bool:
    """The paper tests H, the kept part of the bag, whatever lies below it."""
    return len(before.components(around)) != len(around) - len(before.edges_within(around))
