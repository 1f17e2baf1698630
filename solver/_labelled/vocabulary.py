"""The families' labels, and the paper form's apex and counters, as the parts of a row."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from solver._base.graph import Auxiliary, NumberedGraph
from solver._base.text import notation
from solver._dp.row_parts import Part
from solver._dp.vocabulary import LabelEntry, Vocabulary
from solver._labelled.families.base import DELETED, Family, Label
from solver._labelled.forms.paper import counter_names
from solver._labelled.lemmas import Lemma

_APEX = Auxiliary(notation("v_[0]"), "the apex", "v0")


def families_for(graph: NumberedGraph, lemma: Lemma) -> list[Family]:
    return lemma.families(max(map(len, graph.neighbours), default=0))


def vocabulary_of(graph: NumberedGraph, lemma: Lemma, has_apex: bool) -> Vocabulary:
    families, extras = families_for(graph, lemma), []
    if has_apex:
        graph = replace(graph, auxiliary={len(graph): _APEX})
        extras.append(Part("neighbours", "s0", notation("s_[0] = 1"), hub=len(graph)))
        extras += [Part("number", c.replace("ℓ", "l"), c) for c in counter_names(families) if c]
    return Vocabulary(
        graph,
        _entries([[DELETED]], first_group=-1) | _entries([f.labels for f in families]),
        _entries([f.marks for f in families]),
        frozenset(x.name for f in families if f.shortest_forbidden_cycle for x in f.labels),
        "forest or cactus vertices",
        {label.name: f.marks[0].name for f in families if f.marks for label in f.labels},
        extras,
        numbers_are_labels=lemma.pattern.sole.startswith("K1,"),  # a degree above the bound
    )


def paper_extras(
    vocabulary: Vocabulary, tied: Iterable[int], counters: Iterable[int]
) -> tuple[Part, ...]:
    """s_0, as the bag vertices that are tied to the apex, and the counters that have a name."""
    values = tuple(sorted(tied)), *counters
    pairs = zip(vocabulary.extras, values, strict=False)
    return tuple([part._replace(value=value) for part, value in pairs])


def _entries(groups: Iterable[Sequence[Label]], first_group: int = 0) -> dict[str, LabelEntry]:
    return {
        label.name: LabelEntry(label.symbol, label.meaning, group)
        for group, labels in enumerate(groups, first_group)
        for label in labels
    }
