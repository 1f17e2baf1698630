"""Why a row is there, and what became of a child's row."""

from explorer._scenes.cache import SceneCache
from explorer._scenes.data import Detail, Fate, Result, Text, Way
from explorer._scenes.narration import paper_form
from solver._base.text import count, listing, sentence
from solver._dp.explanation import MOST_RIVALS, Candidate, NodeExplanation
from solver._labelled.forms.recurrence import LabelledRecurrence


def detail(cache: SceneCache, t: int, number: int, most: int = MOST_RIVALS) -> Detail:
    sheet = cache.sheet(t)
    explanation, row = sheet.explanation, sheet.explanation.rows[number]
    witness = cache.partial_solutions.of(t, explanation.view(number), row.cost, row.sources)
    ways: list[Way] = [
        {
            "sources": cache.sources(t, candidate.sources),
            "words": sentence(candidate.outcome.words),
            "formula": candidate.outcome.formula,
            "arithmetic": arithmetic(explanation, candidate),
            "verdict": (
                f"loses: it makes this row at cost {candidate.cost}"
                if candidate.cost > row.cost
                else "ties, but came later"
            ),
        }
        for candidate in explanation.candidates(number, most)
    ]
    unlisted = explanation.rival_count[row.state] - len(ways)
    others = row.drop.others if row.drop else ()
    return {
        "paint": cache.paint(t, witness),
        "standing": standing(cache, t, number),
        "others": [
            sheet.reference(explanation.row_of[s]) for s in others if s in explanation.row_of
        ],
        "entry": cache.entry_of(t).get(number, -1),
        "ways": ways,
        "more": f"And {count(unlisted, 'more candidate')}, none cheaper." if unlisted > 0 else "",
        "longer": _longer(most, unlisted),
    }


def _longer(most: int, unlisted: int) -> int:
    return 5 * most if unlisted > 0 else 0


def arithmetic(explanation: NodeExplanation, candidate: Candidate) -> Text:
    rows = zip(explanation.children, candidate.sources, strict=True)
    terms = " + ".join(str(table.costs[row]) for table, row in rows)
    added = candidate.outcome.added
    if not terms or (not added and len(candidate.sources) == 1):
        return f"cost {candidate.cost}" + ", unchanged" * bool(terms)
    remark = " (paid on both sides)" if added < 0 and len(candidate.sources) == 2 else ""
    return f"cost {terms} {'−' if added < 0 else '+'} {abs(added)}{remark} = {candidate.cost}"


def standing(cache: SceneCache, t: int, number: int) -> Text:
    sheet = cache.sheet(t)
    explanation, drop = sheet.explanation, sheet.explanation.rows[number].drop
    if drop and drop.by_rank:
        views = (explanation.view(explanation.row_of[state]) for state in drop.others)
        summands = listing([sheet.partition(view.partition or ()) for view in views], 6)
        return f"Dropped by rank reduction: in the cut matrix it is the sum of {summands}."
    if drop:
        return f"Pruned: {cache.trace.recurrence.wording(t, drop.words)}."
    form = paper_form(cache.trace)
    if form and sheet.reference(number).row.status == "rejected":
        return f"Rejected: it fails the test {form.acceptance_test}, so it has a forbidden cycle."
    solution = "optimal" if isinstance(cache.trace.recurrence, LabelledRecurrence) else "winning"
    return f"★ The {solution} solution passes through this row." if number == sheet.star else ""


def fate(cache: SceneCache, t: int, side: int, number: int, most: int = MOST_RIVALS) -> Fate:
    explanation, node = cache.sheet(t).explanation, cache.trace.nodes[t]
    paint = cache.paint(t, cache.partial_solutions.of_stored(node.children[side], number))
    attempts = explanation.sources_with(side, number)
    results = []
    for sources in attempts[:most]:
        for candidate in explanation.attempt(sources):
            found, cycle = result(cache, t, candidate)
            if len(sources) == 2:
                found["partner"] = cache.sources(t, sources)[1 - side]
            if cycle:
                paint["paths"] = [cycle]
            results.append(found)
    more, unlisted = "", len(attempts) - most
    if not attempts:
        more = "No row of the other child gives the bag's vertices the same roles."
    elif not results:
        more = "The rule makes no row from it."
    elif unlisted > 0:
        more = f"It meets {count(unlisted, 'more row')} of the other child."
    # Going on is the usual fate at a join, so there a refusal is what one looks for.
    results.sort(key=lambda found: (found["row"] is None) != (node.kind == "join"))
    return {"paint": paint, "results": results, "more": more, "longer": _longer(most, unlisted)}


def result(cache: SceneCache, t: int, candidate: Candidate) -> tuple[Result, list[int] | None]:
    """How one candidate ends, and the closed walk of the cycle that it was refused for."""
    sheet, outcome, node = cache.sheet(t), candidate.outcome, cache.trace.nodes[t]
    found: Result = {
        "partner": None,
        "words": sentence(outcome.words),
        "row": None,
        "verdict": "Refused.",
        "survives": False,
    }
    if outcome.refused:
        cycle = outcome.closes_cycle and cache.partial_solutions.forbidden_cycle(
            t, candidate.sources
        )
        if not cycle:
            return found, None
        start = cycle.index(node.vertex) + 1 if node.vertex in cycle else 0
        cycle = cycle[start:] + cycle[:start]
        cause = f"Keeping {cache.trace.name(node.vertex)}" if node.vertex >= 0 else "Joining them"
        found["words"] = f"{cause} closes the cycle {'–'.join(map(cache.trace.name, cycle))}."
        return found, [*cycle, cycle[0]]
    number = sheet.explanation.row_of[outcome.state]
    row = sheet.explanation.rows[number]
    found["row"] = sheet.reference(number)
    found["verdict"] = sentence(arithmetic(sheet.explanation, candidate))
    if candidate.cost > row.cost:
        found["verdict"] += f" Beaten: a twin reaches the same row at cost {row.cost}."
    elif row.drop:
        found["verdict"] += f" {standing(cache, t, number)}"
    else:
        found["survives"] = True
        found["verdict"] += " Tied with a twin." if candidate.sources != row.sources else ""
    return found, None
