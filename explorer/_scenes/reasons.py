"""Why a row is there, and what became of a child's row."""

from explorer._scenes.cache import SceneCache
from explorer._scenes.data import Detail, Fate, Result, Text, Way
from explorer._scenes.pictures import model_figure, obstruction_paint
from solver._base import count, listing, sentence
from solver._dp import MOST_RIVALS, Candidate, NodeExplanation, Obstruction


def detail(cache: SceneCache, t: int, number: int, most: int = MOST_RIVALS) -> Detail:
    sheet = cache.sheet(t)
    explanation, row = sheet.explanation, sheet.explanation.rows[number]
    solution = cache.partial_solutions.of(t, row.state, row.cost, row.sources)
    amount = cache.trace.amount
    ways: list[Way] = [
        {
            "sources": cache.sources(t, candidate.sources),
            "words": sentence(candidate.outcome.words),
            "formula": candidate.outcome.formula,
            "arithmetic": arithmetic(explanation, candidate),
            "verdict": (
                f"loses: it makes this row at cost {amount(candidate.cost)}"
                if amount(candidate.cost) > amount(row.cost)
                else "ties, but deletes more vertices of weight 0"
                if candidate.cost > row.cost
                else "ties, but came later"
            ),
        }
        for candidate in explanation.candidates(number, most)
    ]
    unlisted = explanation.rival_count[row.state] - len(ways)
    others = row.drop.others if row.drop else ()
    return {
        "paint": cache.paint(t, solution),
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
    amount = explanation.trace.amount
    terms = " + ".join(str(amount(table.costs[row])) for table, row in rows)
    added, cost = amount(candidate.outcome.added), amount(candidate.cost)
    if not terms or (not added and len(candidate.sources) == 1):
        return f"cost {cost}" + ", unchanged" * bool(terms)
    remark = " (paid on both sides)" if added < 0 and len(candidate.sources) == 2 else ""
    return f"cost {terms} {'−' if added < 0 else '+'} {abs(added)}{remark} = {cost}"


def standing(cache: SceneCache, t: int, number: int) -> Text:
    sheet = cache.sheet(t)
    explanation, drop = sheet.explanation, sheet.explanation.rows[number].drop
    if drop and drop.by_rank:
        views = (explanation.parts(explanation.row_of[state]) for state in drop.others)
        summands = listing([sheet.partition(view.partition or ()) for view in views], 6)
        return f"Dropped by rank reduction: in the cut matrix it is the sum of {summands}."
    if drop:
        return f"Pruned: {explanation.why_pruned(drop)}."
    method = cache.trace.method
    if method.root_test and explanation.is_rejected(number):
        return f"Rejected: it fails the test {method.root_test}, so {method.root_failure}."
    solution = "optimal" if method.proven else "winning"
    return f"★ The {solution} solution passes through this row." if number == sheet.star else ""


def fate(cache: SceneCache, t: int, side: int, number: int, most: int = MOST_RIVALS) -> Fate:
    explanation, node = cache.sheet(t).explanation, cache.trace.nodes[t]
    paint = cache.paint(t, cache.partial_solutions.of_stored(node.children[side], number))
    attempts = explanation.sources_with(side, number)
    results = []
    for sources in attempts[:most]:
        for candidate in explanation.attempt(sources):
            found, obstruction = result(cache, t, candidate)
            if len(sources) == 2:
                found["partner"] = cache.sources(t, sources)[1 - side]
            if obstruction and "paths" not in paint:  # the graph shows the first
                paint = paint | obstruction_paint(obstruction)
                if drawing := model_figure(obstruction, cache.trace):
                    found["figure"] = drawing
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


def result(cache: SceneCache, t: int, candidate: Candidate) -> tuple[Result, Obstruction | None]:
    """How one candidate ends, and what in the graph it was refused for."""
    sheet, outcome, node = cache.sheet(t), candidate.outcome, cache.trace.nodes[t]
    found: Result = {
        "partner": None,
        "words": sentence(outcome.words),
        "row": None,
        "verdict": "Refused.",
        "survives": False,
    }
    if outcome.refused:
        solutions = cache.partial_solutions
        obstruction = solutions.obstruction(t, candidate.sources) if outcome.obstructed else None
        if obstruction:
            cause = (
                f"Keeping {cache.trace.name(node.vertex)}" if node.vertex >= 0 else "Joining them"
            )
            found["words"] = f"{cause} {obstruction.words}."
        return found, obstruction
    number = sheet.explanation.row_of[outcome.state]
    row = sheet.explanation.rows[number]
    found["row"] = sheet.reference(number)
    found["verdict"] = sentence(arithmetic(sheet.explanation, candidate))
    if candidate.cost > row.cost:
        found["verdict"] += (
            f" Beaten: a twin reaches the same row at cost {cache.trace.amount(row.cost)}."
        )
    elif row.drop:
        found["verdict"] += f" {standing(cache, t, number)}"
    else:
        found["survives"] = True
        found["verdict"] += " Tied with a twin." if candidate.sources != row.sources else ""
    return found, None
