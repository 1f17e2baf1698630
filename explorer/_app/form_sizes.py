"""The rows per node of one graph in every form, with and without reduction."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from explorer._model.document import Document
from solver import BudgetError
from solver._base import phase
from solver._dp import GENERAL

MOST_ROWS = 400_000  # for each form, so that comparing all of them stays quick


class Sizes(NamedTuple):
    form: str
    reduce: bool
    rows: list[int] | None  # by node; None past the budget

    @property
    def title(self) -> str:
        return self.form + (
            "" if self.reduce else ", every row" if self.form == GENERAL else ", no reduction"
        )


def budget(document: Document) -> int:
    return min(document.max_rows, MOST_ROWS)


def form_sizes(document: Document) -> Iterator[Sizes]:
    cases = [
        (form, reduce)
        for form in document.forms()
        for reduce in (True, False)
        if reduce or form == GENERAL or replace(document, form=form).method().fit
    ]
    for index, (form, reduce) in enumerate(cases):
        try:
            with phase(index, len(cases)):
                run = replace(document, form=form, reduce=reduce, max_rows=budget(document)).solve()
        except BudgetError:
            yield Sizes(form, reduce, None)
            continue
        trace = run._trace
        document = replace(document, decomposition=run.decomposition)
        # Without the nodes that add or remove an auxiliary vertex, every form has the same nodes.
        own = [t for t, node in enumerate(trace.nodes) if node.vertex not in trace.graph.auxiliary]
        yield Sizes(form, reduce, list(map(trace.size, own)))
