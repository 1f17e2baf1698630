"""Rank reduction laid open: an entry's cut matrix, and its best completion for each future."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, cast

from solver._base.progress import paced
from solver._decomposition.elimination import bits
from solver._dp.explanation import NodeExplanation
from solver._dp.partitions import Partition, all_partitions
from solver._dp.rank import cut_matrix, cuts
from solver._labelled.forms.recurrence import LabelledRecurrence

Blocks = tuple[tuple[int, ...], ...]  # a partition of vertices


class Future(NamedTuple):
    blocks: Blocks
    fitting: list[int]  # positions in the entry, as are the next two
    best_before: int | None
    best_after: int | None


@dataclass(frozen=True)
class Reduction:
    """One entry: the rows of a node that differ only in their partition."""

    explanation: NodeExplanation
    program: LabelledRecurrence
    rows: Sequence[int]  # of the explanation, in the order of elimination

    @property
    def universe(self) -> list[int]:
        return sorted(
            v for block in self.explanation.view(self.rows[0]).partition or () for v in block
        )

    def summands(self) -> dict[int, list[int]]:
        """For each dropped row, the kept rows whose sum it is, by position in the entry."""
        place = {self.explanation.rows[row].state: index for index, row in enumerate(self.rows)}
        return {
            index: [place[other] for other in drop.others]
            for index, row in enumerate(self.rows)
            if (drop := self.explanation.rows[row].drop)
        }

    def matrix(self) -> tuple[list[tuple[list[int], list[int]]], list[list[int]]]:
        """The cuts, each as its left and right side, and a row of 0s and 1s per partition."""
        slot, universe = self.program.slot, self.universe
        sides = cuts([slot[v] for v in universe])
        heads = []
        for mask in sides.tolist():
            right = [v for v in universe if mask >> slot[v] & 1]
            heads.append(([v for v in universe if v not in right], right))
        return heads, cut_matrix(self._partitions(), sides).astype(int).tolist()

    def futures(self) -> Iterator[Future]:
        """opt(q) before and after, for every partition q of the entry's vertices."""
        partitions, rows = self._partitions(), [self.explanation.rows[row] for row in self.rows]
        vertex = {self.program.slot[v]: v for v in self.universe}
        for q in all_partitions(sum(partitions[0])):
            fitting = [i for i, p in enumerate(partitions) if self.program.form.fits(p, q)]
            # Among equals prefer a dropped row, so that its stand-in can be shown.
            before = min(fitting, key=lambda i: (rows[i].cost, not rows[i].drop), default=None)
            kept = [i for i in fitting if not rows[i].drop]
            after = min(kept, key=lambda i: rows[i].cost, default=None)
            blocks = sorted(tuple(sorted(vertex[s] for s in bits(block))) for block in q)
            yield Future(tuple(blocks), fitting, before, after)

    def _partitions(self) -> list[Partition]:
        states = (cast(int, self.explanation.rows[row].state) for row in self.rows)
        return [self.program.packing.tail(state).partition for state in states]


def reductions(explanation: NodeExplanation) -> list[Reduction]:
    """The entries of a node that hold several partitions: those that lose rows, then the rest."""
    program = explanation.trace.recurrence
    if not isinstance(program, LabelledRecurrence) or not program.form.connected:
        return []
    costs = {
        cast(int, row.state): row.cost
        for row in explanation.rows
        if not row.drop or row.drop.by_rank
    }
    found = paced(program.entries(costs, 2), "entries so far")
    entries = [[explanation.row_of[state] for state in entry] for entry in found]
    entries.sort(key=lambda rows: (max(rows) < explanation.stored, -len(rows)))
    return [Reduction(explanation, program, rows) for rows in entries]
