"""The rows per node of one graph in every form, with and without reduction, and their chart."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from io import BytesIO
from typing import NamedTuple

from explorer._model.document import Document
from solver import BudgetError
from solver._base import phase
from solver._dp import FORMS

MOST_ROWS = 400_000  # for each form, so that comparing six of them stays quick
_LINES = {"paper": ("family1", "^"), "compact": ("bag", "o"), "pruned": ("good", "s")}


class Sizes(NamedTuple):
    form: str
    reduce: bool
    rows: list[int] | None  # by node; None past the budget

    @property
    def title(self) -> str:
        return self.form + ("" if self.reduce else ", no reduction")


def budget(document: Document) -> int:
    return min(document.max_rows, MOST_ROWS)


def form_sizes(document: Document) -> Iterator[Sizes]:
    switch = (True, False) if document.method().fit else (True,)
    cases = [(form, reduce) for form in FORMS for reduce in switch]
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


def chart(sizes: Sequence[Sizes], colours: Mapping[str, str]) -> bytes:
    """A PNG with a transparent ground."""
    from matplotlib.figure import Figure  # slow to import, and most visits never need it
    from matplotlib.ticker import MaxNLocator, NullFormatter, StrMethodFormatter

    figure = Figure(figsize=(11, 3.9), layout="constrained")
    axes = figure.subplots()
    for size in sizes:
        colour, marker = _LINES[size.form]
        rows = size.rows or []
        axes.plot(
            range(1, len(rows) + 1),
            rows,
            color=colours[colour],
            linestyle="-" if size.reduce else ":",
            linewidth=1.8 if len(rows) < 200 else 0.8,
            marker=marker,
            markersize=4.5 if size.reduce else 0,
            markevery=max(1, len(rows) // 40),
            label=size.title + (": past the budget" if size.rows is None else ""),
        )
    axes.set_ylim(0.8, 1.5 * max([10, *(max(size.rows) for size in sizes if size.rows)]))
    axes.set_yscale("log")
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    axes.yaxis.set_minor_formatter(NullFormatter())
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.set_xlabel("node, in the order of the steps", color=colours["muted"])
    axes.set_ylabel("rows in its table", color=colours["muted"])
    axes.tick_params(which="both", colors=colours["muted"], length=0)
    axes.grid(axis="y", color=colours["line"])
    axes.spines[:].set_visible(False)
    figure.legend(loc="outside upper center", ncols=3, frameon=False, labelcolor=colours["ink"])
    image = BytesIO()
    figure.savefig(image, format="png", dpi=170, transparent=True)
    return image.getvalue()
