"""The drawing of one connected graph: the best of as many attempts as its size allows."""

import numpy as np

from explorer._layout.figures import known_figure, on_grid, ring_drawings
from explorer._layout.geometry import (
    CLEARANCE,
    EDGE,
    GAP,
    Indices,
    Neighbours,
    Points,
    crossings,
    distances,
    edges_of,
    from_edges,
    spans,
    upright,
)
from explorer._layout.growing import untangle
from explorer._layout.plane import plane_drawing
from explorer._layout.spacing import clear_edges, enlarge, loosen, relax, separate
from explorer._layout.stress import all_hops, sparse_stress_drawing, stress_drawings

# Limits on vertices × edges, which is what a round of `relax` costs.
_SMALL = 9_000
_MEDIUM = 120_000
_LARGE = 550_000
_PLANAR_VERTICES = 30  # up to here a planar graph is always drawn without crossings


def draw_connected(neighbours: Neighbours, *, thorough: bool, hasty: bool = False) -> Points:
    figure = known_figure(neighbours)
    if figure is not None:
        return figure
    ends = edges_of(neighbours)
    work = len(neighbours) * len(ends)
    if work > _LARGE:
        attempts = [sparse_stress_drawing(neighbours, ends)]
    else:
        count = int(np.clip(150_000 // work, 1, 4 if hasty else 12)) if thorough else 1
        rounds = 70 if thorough and work <= _MEDIUM else 30
        attempts = list(stress_drawings(all_hops(neighbours), ends, count, rounds))
    first = upright(attempts[0], ends)
    grid = on_grid(first, neighbours, ends)
    if grid is not None:
        return grid
    if len(ends) > 10_000 or not thorough:
        return separate(loosen(first), rounds=30 if len(neighbours) <= 5_000 else 0)
    if work > _MEDIUM or len(ends) > 600:
        points = separate(loosen(first))
        sparse = len(ends) <= 2.5 * len(neighbours)
        return separate(clear_edges(points, ends, rounds=15)) if sparse else points

    attempts.sort(key=lambda points: crossings(points, ends))
    rounds = int(np.clip(1_500_000 // work, 12, 40))
    if hasty:
        return separate(enlarge(relax(upright(loosen(attempts[0]), ends), ends, rounds)))
    finalists = [
        relax(upright(loosen(points), ends), ends, rounds)
        for points in attempts[: 3 if work <= _SMALL else 1]
    ]
    if work <= _SMALL:
        finalists.append(relax(untangle(untangle(finalists[0], ends), ends), ends, rounds=15))
        for rings in ring_drawings(neighbours, ends, count=2):
            finalists.append(relax(rings, ends, rounds=70, keep_crossings=True))
    best = min(map(enlarge, finalists), key=lambda points: _ugliness(points, ends))
    best = separate(best if _is_regular(best, ends) else upright(best, ends))
    if len(neighbours) <= _PLANAR_VERTICES and crossings(best, ends):
        return plane_drawing(neighbours, ends, best)
    return best


def _is_regular(points: Points, ends: Indices) -> bool:
    """Few distinct edge lengths betray symmetry, which makes crossings easy to read."""
    lengths = np.sort(np.abs(spans(points, ends)))
    return bool(1 + (np.diff(lengths) > 0.01).sum() <= len(lengths) / 4)


def _ugliness(points: Points, ends: Indices) -> float:
    """In units of one crossing."""
    lengths = np.abs(spans(points, ends))
    touching = np.maximum(1 - np.abs(from_edges(points, ends)) / CLEARANCE, 0).sum()
    crowding = np.maximum(1 - distances(points) / GAP, 0).sum()
    unevenness = len(lengths) * (lengths.var() / lengths.mean() ** 2)
    sprawl = len(lengths) * max(lengths.mean() / EDGE - 1, 0)
    crossed = crossings(points, ends) * (0.3 if _is_regular(points, ends) else 1)
    return float(crossed + 4 * touching + 10 * crowding + 0.5 * unevenness + 0.1 * sprawl)
