"""The sentence of each step, and the words about a run as a whole."""

import re
from collections import Counter
from collections.abc import Sequence

from explorer._scenes.data import Text
from explorer._scenes.rows import Sheet
from solver._base.progress import paced
from solver._base.text import braces, count, listing, notation, printable
from solver._dp.explanation import NodeExplanation
from solver._dp.rank import FEWEST_DEPENDENT
from solver._dp.trace import Run, Trace
from solver._labelled.families.base import Label
from solver._labelled.forms.paper import Paper
from solver._labelled.forms.recurrence import LabelledRecurrence

_PLURALS = {"lone vertex": "lone vertices", "triangle cactus": "triangle cacti"}
_SEE_SAMPLE = "The sample “The 6-cycle” loses a row in the compact form."
_SEE_PAPER_SAMPLE = "The sample “Subdivided K4” loses rows in this form too."
_TABS = {
    "why this row": "why",
    "child tables": "children",
    "rank reduction": "reduction",
    "cut matrix": "reduction",
}


def paper_form(trace: Trace) -> Paper | None:
    program = trace.recurrence
    return (
        program.form
        if isinstance(program, LabelledRecurrence) and isinstance(program.form, Paper)
        else None
    )


def heading(trace: Trace, t: int) -> Text:
    node = trace.nodes[t]
    return node.kind.capitalize() + (f" {trace.name(node.vertex)}" if node.vertex >= 0 else "")


def going_up(explanation: NodeExplanation) -> Text:
    trace, t = explanation.trace, explanation.t
    node, out = trace.nodes[t], explanation.stored
    opening, causes = heading(trace, t), []
    if node.kind == "leaf":
        rows = count(out, "row")
        return f"Leaf: a branch starts from the empty bag. Nothing is decided, so there is {rows}."
    if node.kind == "join":
        left, right = (len(child.states) for child in explanation.children)
        opening += f" on {braces(map(trace.name, node.bag))}"
        pairs = count(
            explanation.tried, "pair" if explanation.tried == left * right else "matching pair"
        )
        flow = f"{left:,} and {right:,} rows make {pairs}, {count(out, 'row')} out"
        if explanation.dead_ends:
            causes.append(
                f"{count(explanation.dead_ends, 'pair')} {_was(explanation.dead_ends)} refused"
            )
    else:
        flow = f"{count(explanation.tried, 'row')} in, {out:,} out"
        if node.kind == "introduce":
            opening += _new_edges(trace, t)
        if node.kind == "introduce" and isinstance(trace.recurrence, LabelledRecurrence):
            causes += _choices(explanation)
        elif explanation.dead_ends:
            causes.append(f"{explanation.dead_ends:,} {_was(explanation.dead_ends)} refused")
    if explanation.twins:
        causes.append(f"{explanation.twins:,} had a twin at least as cheap")
    if explanation.pruned:
        causes.append(f"{explanation.pruned:,} {_was(explanation.pruned)} pruned")
    if explanation.rank_dropped:
        causes.append(f"{explanation.rank_dropped:,} fell to rank reduction")
    ending = _at_root(explanation) if t == len(trace.nodes) - 1 else ""
    return f"{opening}: {flow}{'; ' * bool(causes)}{', '.join(causes)}{ending}."


def _was(number: int) -> str:
    return "was" if number == 1 else "were"


def _new_edges(trace: Trace, t: int) -> Text:
    node = trace.nodes[t]
    if node.vertex == len(trace.graph):
        return ", the apex"
    around = [trace.name(u) for u in node.bag if u in trace.graph.neighbours[node.vertex]]
    return f" with its edge{'s' * (len(around) > 1)} to {listing(around, 6)}" if around else ""


def _choices(explanation: NodeExplanation) -> list[Text]:
    trace, vertex = explanation.trace, explanation.trace.nodes[explanation.t].vertex
    if vertex == len(trace.graph):
        return ["it is never deleted"]
    rule = trace.recurrence.moves(explanation.t)
    states = paced(explanation.children[0].states, "counting choices")
    stuck = sum(all(added for _, added in rule(state)) for state in states)
    name = trace.name(vertex)
    if not stuck:
        return [f"each row can delete {name} or keep it"]
    return [f"{count(stuck, 'row')} cannot keep {name} and must delete it"]


def _at_root(explanation: NodeExplanation) -> Text:
    trace = explanation.trace
    best = trace.optimum
    if best is None:
        return "; this is the root, and no row of it is a solution"
    if form := paper_form(trace):
        passed = sum(trace.recurrence.accepts(row.state) for row in explanation.rows)
        verb = "passes" if passed == 1 else "pass"
        test = f"{count(passed, 'row')} {verb} the test {form.acceptance_test}"
        return f"; at the root {test}, and the best deletes {best}"
    claim = (
        "the optimum is" if isinstance(trace.recurrence, LabelledRecurrence) else "these rules give"
    )
    return f"; this is the root, so {claim} {best}"


def going_down(trace: Trace, v: int, label: Label | None, found: int) -> Text:
    """`found` counts the vertices of the solution that are decided, v included."""
    name, size = trace.name(v), len(trace.chosen)
    if v in trace.chosen:
        verb = "deletes" if trace.pattern else "pays for"
        return f"Going down: the starred row {verb} {name}, so it joins S ({found:,} of {size:,})."
    how = notation(f" with the label {label.symbol}") if label and label.symbol != "●" else ""
    verb = "keeps" if trace.pattern else "pays nothing for"
    tally = f" ({found:,} of {size:,} found so far)" if size else ""
    return f"Going down: the starred row {verb} {name}{how}, so it stays out of S{tally}."


def conclusion(run: Run) -> Text:
    trace = run._trace
    names = listing([trace.name(v) for v in sorted(trace.chosen)], 10)
    if trace.optimum is None:
        return "These rules find no solution: no row that they accept reaches the root."
    if trace.pattern is None:
        return f"These rules give {run.size}" + f", paying for {names}" * bool(names) + "."
    goal = f"{trace.pattern.symbol} {trace.pattern.relation}"
    if not isinstance(trace.recurrence, LabelledRecurrence):
        return f"These rules delete {names or 'nothing'} to leave no {goal}, at cost {run.size}."
    if not names:
        return f"G has no {goal} to begin with, so nothing is deleted."
    return f"Deleting {names} leaves no {goal}, and no smaller set does."


def kinds(components: Sequence[tuple[Text, list[int]]]) -> list[Text]:
    return [
        count(number, kind, _PLURALS.get(kind) or re.sub(r"^graph|(?<!\d)$", r"\g<0>s", kind))
        for kind, number in Counter(kind for kind, _ in components).items()
    ]


def why_no_reduction(run: Run) -> Text:
    trace, program = run._trace, run._trace.recurrence
    if any(table.rank_dropped for table in trace.tables):
        return ""
    if not isinstance(program, LabelledRecurrence) or not trace.pattern:
        return f"These rules store every row that they make. {_SEE_SAMPLE}"
    if not trace.pattern.rank_based:
        return (
            f"{trace.title} needs no partitions: its labels say all that matters, "
            f"so rank reduction has nothing to work on. {_SEE_SAMPLE}"
        )
    if not run.reduce:
        return "Rank reduction is switched off, so every partition is stored."
    pruning = " Pruning had removed the likely rows first." if run.form == "pruned" else ""
    return (
        f"This run drops no row. That takes {FEWEST_DEPENDENT} or more partitions with equal "
        f"labels whose rows in the cut matrix sum to zero, and no table here has them.{pruning} "
        + (_SEE_PAPER_SAMPLE if run.form == "paper" else _SEE_SAMPLE)
    )


def glossary(trace: Trace) -> list[tuple[Text, Text]]:
    terms = [("cost", "vertices deleted so far" if trace.pattern else "the least total so far")]
    if trace.pattern and trace.pattern.rank_based:
        terms.insert(0, ("{ }{ }", "partition: ● vertices in one block are connected already"))
    if form := paper_form(trace):
        counted = ["● vertices so far, with v_[0]", "edges between them", "triangles among them"]
        meanings = zip(form.counter_names, [*counted, "other kept vertices"], strict=True)
        terms += [
            ("v_[0]", "the apex: an added vertex that ties the components together"),
            ("s_[0] = 1", "the vertices that have an edge to v_[0]"),
            *((name, meaning) for name, meaning in meanings if name),
        ]
    terms.append(("twin", "a row that differs only in cost; the cheapest is stored"))
    return [(notation(term), notation(meaning)) for term, meaning in terms]


def tab_named_in(note: str) -> str:
    """A note opens the part of the details that it mentions first."""
    found = re.search("|".join(_TABS), note, re.IGNORECASE)
    return _TABS[found[0].lower()] if found else ""


def note(source: str, run: Run, sheet: Sheet) -> Text:
    """A teacher's note, with each `{figure}` that it names taken from this step of the run."""
    trace, explanation = run._trace, sheet.explanation
    node = trace.nodes[sheet.t]
    figures = {
        "bag": braces(map(trace.name, node.bag)),
        "vertex": trace.name(node.vertex) if node.vertex >= 0 else "no vertex",
        "rows": f"{explanation.stored:,}",
        "rows_in": f"{explanation.tried:,}",
        "refused": f"{explanation.dead_ends:,}",
        "twins": f"{explanation.twins:,}",
        "dropped": f"{explanation.rank_dropped:,}",
        "cost": "none" if sheet.star is None else str(explanation.rows[sheet.star].cost),
        "optimum": str(run.size),
        "width": str(run.width),
        "vertices": f"{len(trace.graph):,}",
        "nodes": f"{len(trace.nodes):,}",
    }
    text = printable(" ".join(source.split()))
    return re.sub(r"\{(\w+)\}", lambda match: figures.get(match[1], match[0]), text)
