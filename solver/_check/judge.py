"""Which rows of a table are wrong, given the complete true table.

No table may hold a row that no partial solution has, or one cheaper than the truth. What it must
hold depends on the standard: every row; rows that represent every row; or one row of an optimum.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from solver._base.progress import counted
from solver._base.text import braces, listing, third_person
from solver._base.text import name as as_name
from solver._check.comparison import Difference
from solver._check.futures import gaps
from solver._check.stored import StoredTables
from solver._dp.algorithm import Costs, Truth
from solver._dp.method import Method
from solver._dp.problem import Amount
from solver._dp.rank import NO_CYCLE
from solver._dp.row_parts import Blocks, RowParts
from solver._dp.trace import Trace

PROOFS_PER_NODE = 100
# A proof reads the whole tree below its node. Past this many nodes read, rows get no proof.
_PROOF_EFFORT = 300_000


class Judge:
    """`ours` says what the tables of `trace` must hold."""

    def __init__(self, trace: Trace, truth: Truth, ours: Method) -> None:
        self.trace, self.truth, self.found = trace, truth, StoredTables(trace)
        self.standard, self.fit = ours.standard, ours.fit or NO_CYCLE
        self._effort = 0

    def differences(self) -> dict[int, list[Difference]]:
        nodes = counted(range(len(self.trace.nodes)))
        return {t: found for t in nodes if t not in self.trace.missing and (found := self._at(t))}

    def _at(self, t: int) -> list[Difference]:
        true, found = self.truth.table(t), self.found.table(t)
        false = {key: "" for key, cost in found.items() if key not in true or cost < true[key]}
        wrong = _in_order(self._lacking(t, true, found)) + _in_order(false.items())
        differences: list[Difference] = []
        for key, consequence in wrong:
            difference = self._difference(key, true.get(key), found.get(key))
            if len(differences) < PROOFS_PER_NODE and self._effort < _PROOF_EFFORT:
                self._effort += t
                difference = self._with_proof(t, key, difference, key in false)
            differences.append(replace(difference, words=difference.words + consequence))
        return differences

    def _lacking(self, t: int, true: Costs, found: Costs) -> Iterator[tuple[RowParts, str]]:
        """Rows that are absent or too dear, with the reason why the table needs them."""
        lacking = {key for key, cost in true.items() if key not in found or found[key] > cost}
        if self.standard == "equal":
            yield from ((key, "") for key in lacking)
        elif self.standard == "represent":
            yield from self._unrepresented(lacking, true, found)
        elif (optimal := self.truth.optimal(t)) <= lacking:
            words = " It extends to a minimum solution of the whole graph, and no stored row does."
            yield from ((key, words) for key in optimal)

    def _unrepresented(
        self, lacking: set[RowParts], true: Costs, found: Costs
    ) -> Iterator[tuple[RowParts, str]]:
        entries: dict[RowParts, tuple[dict[Blocks, Amount], dict[Blocks, Amount]]] = {}
        for key in lacking:
            entries.setdefault(key.without_partition(), ({}, {}))[0][key.partition or ()] = true[
                key
            ]
        for key, cost in found.items():
            if key in true and key.without_partition() in entries:
                entries[key.without_partition()][1][key.partition or ()] = max(cost, true[key])
        for entry, (wanted, stored) in entries.items():
            if stored.keys() <= wanted.keys() and len(wanted) == 1:
                yield entry._replace(partition=next(iter(wanted))), ""
                continue
            for partition, future, best in gaps(wanted, stored, self.fit):
                blocks = "".join(braces(map(self.trace.name, block)) for block in future)
                others = "no stored row" if best is None else f"no stored row under cost {best}"
                yield (
                    entry._replace(partition=partition),
                    f" Reduction may not drop it: it fits the future {blocks}, "
                    f"and {others} with these labels does.",
                )

    def _difference(
        self, key: RowParts, expected: Amount | None, found: Amount | None
    ) -> Difference:
        if expected is None:
            return Difference("extra", key, None, found, self._why_extra(key), None)
        if found is not None and found < expected:
            words = f"No partial solution with this row costs less than {expected}."
        else:
            words = f"A partial solution with this row costs {expected}."
        return Difference("missing" if found is None else "cost", key, expected, found, words, None)

    def _why_extra(self, key: RowParts) -> str:
        vocabulary = self.trace.vocabulary
        for _, name in (*key.labels, *key.edge_labels):
            if name not in vocabulary.listed:
                return f"No row of this pattern has the label {as_name(name)}."
        members = [v for v, name in key.labels if name in (vocabulary.partitioned or ())]
        if sorted(v for block in key.partition or () for v in block) != members:
            return f"The partition must be one of {braces(map(self.trace.name, members))}."
        return "No partial solution has this row, at any cost."

    def _with_proof(self, t: int, key: RowParts, difference: Difference, false: bool) -> Difference:
        sources = (self.found if false else self.truth).sources(t, key)
        if difference.expected is None:
            return replace(difference, sources=sources)
        proof = self.truth.partial_solution(t, key)
        names = listing(self.trace.graph.names(proof.chosen)) or "nothing"
        verb = third_person(self.trace.problem.choose)
        words = f"{difference.words[:-1]}: {'the cheapest' if false else 'it'} {verb} {names}."
        return replace(difference, words=words, proof=proof, sources=sources)


def _in_order(rows: Iterable[tuple[RowParts, str]]) -> list[tuple[RowParts, str]]:
    return sorted(rows, key=lambda row: row[0].sort_key())
