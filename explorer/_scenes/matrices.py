"""An entry's rank reduction in words: the elimination row by row, and the futures."""

from collections.abc import Sequence
from itertools import islice

from explorer._scenes.cache import SceneCache
from explorer._scenes.data import Entry, Future, MatrixRow, Text
from solver._base import count, listing
from solver._dp import FutureFit

MOST_FUTURES = 877  # every partition of seven vertices
_MOST_CUTS = 64


def entry(cache: SceneCache, t: int, index: int, most_futures: int = MOST_FUTURES) -> Entry:
    sheet, found, name = cache.sheet(t), cache.reductions(t)[index], cache.trace.name
    rows = [sheet.reference(number).row for number in found.rows]
    names = [sheet.partition(sheet.explanation.parts(row.id).partition or ()) for row in rows]
    (cuts, matrix), summands = found.matrix(), found.summands()
    lines: list[MatrixRow] = []
    for place, row in enumerate(rows):
        if place in summands:
            others = listing([names[other] for other in summands[place]], 6)
            words = f"is dropped: its row is the sum modulo 2 of the rows {others}"
        elif not cache.trace.method.reduce:
            words = "is kept, as rank reduction is switched off"
        elif place:
            words = "is kept: no sum of the kept rows above it gives its row"
        else:
            words = "comes first, so it is kept"
        bits = "".join(map(str, matrix[place][:_MOST_CUTS]))
        words = f"{names[place]} {words}."
        lines.append({"row": row, "bits": bits, "summands": summands.get(place), "words": words})

    listed = list(islice(found.futures(), most_futures + 1))
    futures = [_future(sheet.partition(q.blocks), q, names, lines) for q in listed[:most_futures]]
    order, fit = found.fit.order_words, found.fit.words
    columns = f" The first {_MOST_CUTS} of {len(cuts):,} cuts are shown."
    words = f"{count(len(rows), 'partition')} before, {len(rows) - len(summands)} after. "
    words += f"A 1 means that no block crosses the cut; {order}."
    words += " ⊕ marks the rows that sum to the dropped one." * bool(summands)
    return {
        "words": words + columns * (len(cuts) > _MOST_CUTS),
        "cuts": [
            (" ".join(map(name, left)), " ".join(map(name, right)) or "∅")
            for left, right in cuts[:_MOST_CUTS]
        ],
        "rows": lines,
        "futures": sorted(futures, key=lambda future: not future["replaced"]),
        "futures_words": (
            "A future q is how the rest of the graph may connect these vertices. "
            f"A row fits if {fit}."
            + f" The first {most_futures} futures are listed."
            * (len(listed) > most_futures)
        ),
    }


def _future(
    name: Text, found: FutureFit, names: Sequence[Text], lines: Sequence[MatrixRow]
) -> Future:
    _, fitting, before, after = found
    dropped = [names[place] for place in fitting if lines[place]["summands"]]
    if before is None or after is None:
        words = "No row fits this future, before or after."
    else:
        costs = lines[before]["row"].cost, lines[after]["row"].cost
        words = f"opt(q) is {costs[0]} before and {costs[1]} after: "
        if dropped:
            words += f"{names[after]} stands in for the dropped {listing(dropped, 4)}."
        else:
            words += f"{names[after]} is best, and no dropped row fits."
    return {
        "name": name,
        "fitting": fitting,
        "before": before,
        "after": after,
        "replaced": before is not None and bool(lines[before]["summands"]),
        "words": words,
    }
