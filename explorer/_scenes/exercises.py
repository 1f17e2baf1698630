"""Questions on one node's table, with their answers. The player and the worksheets share them."""

from itertools import islice

from explorer._scenes.cache import SceneCache
from explorer._scenes.data import Exercise, Mode, Question
from explorer._scenes.matrices import entry
from explorer._scenes.reasons import arithmetic, result
from solver._base import sentence

MODES: dict[Mode, str] = {
    "costs": "Fill in the costs",
    "survivors": "Which rows survive?",
    "dropped": "Which partitions are dropped?",
}
MOST_QUESTIONS = 24


def exercise(cache: SceneCache, t: int, mode: Mode) -> Exercise:
    return {"costs": _costs, "survivors": _survivors, "dropped": _dropped}[mode](cache, t)


def _first_of(total: int) -> str:
    return f" These are the first {MOST_QUESTIONS} of {total:,}." * (total > MOST_QUESTIONS)


def _costs(cache: SceneCache, t: int) -> Exercise:
    sheet = cache.sheet(t)
    explanation = sheet.explanation
    questions: list[Question] = []
    for number in islice((n for n in sheet.order if n < explanation.stored), MOST_QUESTIONS):
        best, *rivals = explanation.candidates(number)
        cost = cache.trace.amount(best.cost)
        words = f"{sentence(best.outcome.words)} {sentence(arithmetic(explanation, best))}"
        if rivals:
            second = cache.trace.amount(rivals[0].cost)
            next_best = "ties with it" if second == cost else f"costs {second}"
            words += f" The cheapest way to make the row counts; the next best {next_best}."
        rows = [sheet.reference(number)]
        questions.append({"rows": rows, "answer": cost, "explanation": words})
    source = ["", " from the child's table", " from the children's tables"][
        len(explanation.children)
    ]
    prompt = f"Work out the cost of each row{source}.{_first_of(explanation.stored)}"
    return {"prompt": prompt, "choices": [], "questions": questions}


def _survivors(cache: SceneCache, t: int) -> Exercise:
    explanation, node = cache.sheet(t).explanation, cache.trace.nodes[t]
    if node.kind == "leaf":
        return {
            "prompt": "A leaf has no child rows. Try the next step.",
            "choices": [],
            "questions": [],
        }
    # Deleting the new vertex always works, so the question is about keeping it.
    keeping = node.kind == "introduce" and cache.trace.method.chooses_on_entry
    attempts = explanation.all_sources()
    if node.kind != "join":
        below = cache.sheet(node.children[0])
        attempts = ((number,) for number in below.order if number < below.explanation.stored)
    questions: list[Question] = []
    for sources in islice(attempts, MOST_QUESTIONS):
        candidates = [
            c for c in explanation.attempt(sources) if not (keeping and explanation.chooses(c))
        ]
        results = [result(cache, t, candidate)[0] for candidate in candidates]
        surviving = [found for found in results if found["survives"]]
        reasons = (
            f"{found['words']} {found['verdict']}" if found["row"] else found["words"]
            for found in surviving[:1] or results
        )
        words = " ".join(reasons) or "The rule makes no row from it."
        rows = cache.sources(t, sources)
        questions.append({"rows": rows, "answer": int(not surviving), "explanation": words})
    if node.kind == "join":
        prompt = "Which of these pairs of child rows give a row of the join's table?"
    else:
        action = "keeping" if keeping else {"forget": "forgetting"}.get(node.kind, "introducing")
        prompt = f"Which rows of the child survive {action} {cache.trace.name(node.vertex)}?"
    prompt += " A row is lost if it is refused, dropped, or has a cheaper twin."
    prompt += _first_of(explanation.tried)
    return {"prompt": prompt, "choices": ["survives", "lost"], "questions": questions}


def _dropped(cache: SceneCache, t: int) -> Exercise:
    entries = cache.reductions(t)
    if not entries:
        prompt = "No rows here differ only in their partition, so none can be dropped."
        return {"prompt": prompt, "choices": [], "questions": []}
    matrix = entry(cache, t, 0, most_futures=0)
    lines = matrix["rows"]
    questions: list[Question] = [
        {
            "rows": [cache.sheet(t).reference(line["row"].id)],
            "answer": int(line["summands"] is not None),
            "explanation": line["words"],
            "bits": line["bits"],
        }
        for line in lines[:MOST_QUESTIONS]
    ]
    prompt = (
        "Rank reduction takes these partitions from the top, and drops one whose row in the cut "
        f"matrix is a sum modulo 2 of kept rows. Which does it drop?{_first_of(len(lines))}"
    )
    choices = ["kept", "dropped"]
    return {"prompt": prompt, "choices": choices, "questions": questions, "cuts": matrix["cuts"]}
