"""Which rows of a table are wrong, given the complete true table.

No table may hold a row that no partial solution has, or one cheaper than the truth. What it must
hold depends on the standard: every row; rows that represent every row; or one row of an optimum.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Literal

from solver._base import text as _text
from solver._check.comparison import Difference
from solver._check.futures import gaps
from solver._check.keys import Blocks, Costs, Key, Tables, Truth
from solver._dp.engine import Progress
from solver._dp.trace import Trace
from solver._dp.vocabulary import Vocabulary
from solver._labelled.families.base import DELETED
from solver._minors.patterns import Pattern

Standard = Literal["equal", "represent", "optimum"]

PROOFS_PER_NODE = 100
# A proof reads the whole tree below its node. Past this many nodes read, rows get no proof.
_PROOF_EFFORT = 300_000


def standard_for(pattern: Pattern, form: str, reduce: bool) -> Standard:
    if form == "pruned":
        return "optimum"
    return "represent" if reduce and pattern.rank_based else "equal"


class Judge:
    """`trace` is any run on the decomposition: it supplies the nodes and the names."""

    def __init__(self, trace: Trace, truth: Truth, found: Tables, standard: Standard) -> None:
        self.trace, self.truth, self.found, self.standard = trace, truth, found, standard
        self.vocabulary = Vocabulary(trace.graph, trace.pattern)
        self._known = {*self.vocabulary.labels, *self.vocabulary.marks}
        self._paper = any(len(trace.graph) in node.bag for node in trace.nodes)
        self._effort = 0

    def differences(
        self, nodes: Iterable[int], progress: Progress | None
    ) -> dict[int, list[Difference]]:
        result = {}
        for t in sorted(nodes):
            if found := self._at(t):
                result[t] = found
            if progress:
                progress(t + 1, len(self.trace.nodes))
        return result

    def _at(self, t: int) -> list[Difference]:
        true, found = self.truth.table(t), self.found.table(t)
        false = {key: "" for key, cost in found.items() if key not in true or cost < true[key]}
        wrong = sorted(self._lacking(t, true, found)) + sorted(false.items())
        differences: list[Difference] = []
        for key, consequence in wrong:
            difference = self._difference(key, true.get(key), found.get(key))
            if len(differences) < PROOFS_PER_NODE and self._effort < _PROOF_EFFORT:
                self._effort += t
                difference = self._with_proof(t, key, difference, key in false)
            differences.append(replace(difference, words=difference.words + consequence))
        return differences

    def _lacking(self, t: int, true: Costs, found: Costs) -> Iterator[tuple[Key, str]]:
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
        self, lacking: set[Key], true: Costs, found: Costs
    ) -> Iterator[tuple[Key, str]]:
        entries: dict[Key, tuple[dict[Blocks, int], dict[Blocks, int]]] = {}
        for key in lacking:
            entries.setdefault(key.entry, ({}, {}))[0][key.partition] = true[key]
        for key, cost in found.items():
            if key in true and key.entry in entries:
                entries[key.entry][1][key.partition] = max(cost, true[key])
        for entry, (wanted, stored) in entries.items():
            if stored.keys() <= wanted.keys() and len(wanted) == 1:
                yield entry._replace(partition=next(iter(wanted))), ""
                continue
            for partition, future, best in gaps(wanted, stored, self._paper):
                blocks = "".join(_text.braces(map(self.trace.name, block)) for block in future)
                others = "no stored row" if best is None else f"no stored row under cost {best}"
                yield (
                    entry._replace(partition=partition),
                    f" Reduction may not drop it: it fits the future {blocks}, "
                    f"and {others} with these labels does.",
                )

    def _difference(self, key: Key, expected: int | None, found: int | None) -> Difference:
        view = key.view(self.vocabulary)
        if expected is None:
            return Difference("extra", view, None, found, self._why_extra(key), None)
        if found is not None and found < expected:
            words = f"No partial solution with this row costs less than {expected}."
        else:
            words = f"A partial solution with this row costs {expected}."
        return Difference(
            "missing" if found is None else "cost", view, expected, found, words, None
        )

    def _why_extra(self, key: Key) -> str:
        for _, name in (*key.labels, *key.marks):
            if name not in self._known:
                return f"No row of this pattern has the label {_text.name(name)}."
        labels = self.vocabulary.labels
        members = [v for v, name in key.labels if labels.get(name) in self.vocabulary.partitioned]
        if sorted(v for block in key.partition for v in block) != members:
            return f"The partition must be one of {_text.braces(map(self.trace.name, members))}."
        return "No partial solution has this row, at any cost."

    def _with_proof(self, t: int, key: Key, difference: Difference, false: bool) -> Difference:
        sources = (self.found if false else self.truth).sources(t, key)
        if difference.expected is None:
            return replace(difference, sources=sources)
        witness = self.truth.witness(t, key)
        deleted = witness.chosen | {v for v, label in witness.labels.items() if label is DELETED}
        names = _text.listing([self.trace.name(v) for v in sorted(deleted)]) or "nothing"
        words = f"{difference.words[:-1]}: {'the cheapest' if false else 'it'} deletes {names}."
        return replace(difference, words=words, witness=witness, sources=sources)
