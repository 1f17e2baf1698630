"""A drawing without crossings, for a small planar graph that the usual attempts leave crossed."""

import networkx as nx
import numpy as np

from explorer._layout.figures import ring_drawings
from explorer._layout.geometry import (
    CLEARANCE,
    EDGE,
    GAP,
    Indices,
    Neighbours,
    Points,
    crossings,
    distances,
    from_edges,
    spans,
    sum_at,
    upright,
)

_ROUNDS = 300
_LEAST_CLEARANCE = 0.85 * CLEARANCE  # just clear of a vertex's disc


def plane_drawing(neighbours: Neighbours, ends: Indices, otherwise: Points) -> Points:
    """The smallest of a few. `otherwise` is for a graph that is not planar."""
    graph = nx.Graph(ends.tolist())
    if not nx.is_planar(graph):
        return otherwise
    places = nx.planar_layout(graph, scale=EDGE * len(graph) ** 0.5)
    certain = np.array([complex(*places[v]) for v in range(len(graph))])
    starts = (
        *ring_drawings(neighbours, ends, count=3),
        certain,
    )  # a tie goes to the symmetric ones
    drawings = [
        _open_up(start, ends)
        for start in starts
        if _room(start, ends) > 1e-3 and not crossings(start, ends)
    ]
    # Only scaling makes room without the risk of a crossing.
    roomy = (upright(points / min(1, _room(points, ends)), ends) for points in drawings)
    return min(roomy, key=lambda points: np.abs(points).max() // 20, default=otherwise)


def _room(points: Points, ends: Indices) -> float:
    """At the tightest spot, as a share of what is needed."""
    beside_edge = np.abs(from_edges(points, ends)).min() / _LEAST_CLEARANCE
    return float(min(distances(points).min() / (1.05 * GAP), beside_edge))


def _open_up(points: Points, ends: Indices) -> Points:
    """Edges pull, and push ever harder on a vertex that comes near. No vertex passes an edge."""
    size, (tails, heads) = len(points), ends.T
    velocity = np.zeros_like(points)
    for done in range(_ROUNDS):
        away = from_edges(points, ends)
        apart = np.abs(away)
        shove = away / apart * (1.3 * CLEARANCE / apart) ** 4
        # The nearer end of an edge takes more of the push back.
        span = spans(points, ends)
        along = ((points[:, None] - away - points[tails]) / span).real.clip(0, 1)
        pull = 0.25 * span / EDGE
        on_ends = pull - (shove * (1 - along)).sum(axis=0), -pull - (shove * along).sum(axis=0)
        force = shove.sum(axis=1) + sum_at(
            np.concatenate([tails, heads]), np.concatenate(on_ends), size
        )
        between = distances(points)
        force += ((points[:, None] - points) / between * (1.3 * GAP / between) ** 4).sum(axis=1)
        limit = np.minimum(0.3 * apart.min(axis=1), 12 * (1.02 - done / _ROUNDS))
        np.minimum.at(limit, ends, 0.3 * apart.min(axis=0)[:, None])
        velocity = 0.8 * velocity + force
        velocity *= np.minimum(1, limit / (np.abs(velocity) + 1e-9))
        points = points + velocity
    return points
