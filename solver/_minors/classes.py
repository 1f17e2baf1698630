"""Minor-closed classes that are quick to recognise.

If a graph is in one and H is not, then H is no minor of it, and so no topological minor either.
"""

from collections.abc import Callable

import networkx as nx


def _is_forest(graph: nx.Graph) -> bool:
    return bool(graph.number_of_edges() == len(graph) - nx.number_connected_components(graph))


def _is_cactus(graph: nx.Graph) -> bool:
    blocks = nx.biconnected_component_edges(graph)
    return all(len(edges) <= len({v for edge in edges for v in edge}) for edges in blocks)


def _is_series_parallel(graph: nx.Graph) -> bool:
    return not without_low_degrees(graph, 3)


def _is_outerplanar(graph: nx.Graph) -> bool:
    """It stays planar with a new vertex that is joined to all."""
    around = nx.Graph(graph)
    around.add_edges_from((-1, v) for v in graph)
    return bool(nx.is_planar(around))


def without_low_degrees(graph: nx.Graph, least: int) -> nx.Graph:
    """Remove or bypass vertices of degree below `least`, which is at most 3.

    That keeps every minor and topological minor whose own degrees are all `least` or more.
    """
    around = {v: set(graph[v]) for v in graph}
    pending = list(around)
    while pending:
        if (v := pending.pop()) in around and len(around[v]) < least:
            ends = around.pop(v)
            for u in ends:
                around[u].discard(v)
                around[u] |= ends - {u}
            pending += ends
    return nx.Graph(around)


# The smallest first, by what a connected member is called.
CLASSES: dict[str, Callable[[nx.Graph], bool]] = {
    "tree": _is_forest,
    "cactus": _is_cactus,
    "outerplanar graph": _is_outerplanar,
    "series-parallel graph": _is_series_parallel,
    "planar graph": nx.is_planar,
}
