import math
import os
import random
import subprocess
import sys
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from explorer._layout import layout
from explorer._layout.spacing import separate
from explorer._model.drawing import Drawing

pytestmark = pytest.mark.slow


def least_gap(points):
    points = np.array([complex(*point) for point in points])
    return min(np.abs(points[:i] - points[i]).min() for i in range(1, len(points)))


def crossings(graph, at):
    def side(u, v, w):
        (ax, ay), (bx, by), (cx, cy) = at[u], at[v], at[w]
        return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)

    return sum(
        side(*e, f[0]) * side(*e, f[1]) < 0 and side(*f, e[0]) * side(*f, e[1]) < 0
        for e, f in combinations(graph.edges, 2)
    )


def least_clearance(graph, at):
    """From a vertex to an edge that is not its own, measured at fifty points of each edge."""
    return min(
        np.abs(np.linspace(complex(*at[u]), complex(*at[v])) - complex(*at[w])).min()
        for u, v in graph.edges
        for w in graph
        if w not in (u, v)
    )


def shuffled(graph):
    names = random.Random(1).sample(range(len(graph)), len(graph))
    return nx.relabel_nodes(graph, dict(zip(graph, names, strict=True)))


PLANAR = {
    "path": nx.path_graph(25),
    "cycle": nx.cycle_graph(9),
    "star": nx.star_graph(7),
    "wheel": nx.wheel_graph(12),
    "binary tree": nx.balanced_tree(2, 4),
    "random tree": nx.random_labeled_tree(50, seed=1),
    "K4": nx.complete_graph(4),
    "cube": nx.cubical_graph(),
    "dodecahedron": nx.dodecahedral_graph(),
    "Frucht": nx.frucht_graph(),
    "honeycomb": nx.hexagonal_lattice_graph(3, 3),
    "pieces": nx.disjoint_union_all([nx.house_graph(), nx.bull_graph(), nx.empty_graph(3)]),
}


@pytest.mark.parametrize("name", PLANAR)
def test_familiar_planar_graphs_are_drawn_cleanly(name):
    graph = shuffled(PLANAR[name])
    at = layout(graph)
    assert crossings(graph, at) == 0
    assert least_gap(at.values()) >= 44
    assert least_clearance(graph, at) > 20
    assert 70 <= np.median([math.dist(at[u], at[v]) for u, v in graph.edges]) <= 125


def random_planar(seed):
    chance, graph = random.Random(seed), nx.random_labeled_tree(8 + seed % 23, seed=seed)
    for _ in range(len(graph) * (1 + seed % 5)):
        graph.add_edge(*(edge := chance.sample(list(graph), 2)))
        if not nx.is_planar(graph):
            graph.remove_edge(*edge)
    return graph


def test_small_planar_graphs_have_no_crossings():
    atlas = [graph for graph in nx.graph_atlas_g()[19::13] if nx.is_planar(graph)]
    named = [nx.octahedral_graph(), nx.icosahedral_graph(), nx.florentine_families_graph()]
    for graph in *atlas, *named, nx.complete_bipartite_graph(2, 5), *map(random_planar, range(12)):
        at = layout(graph)
        assert crossings(graph, at) == 0, list(graph.edges)
        assert least_gap(at.values()) >= 44


@pytest.mark.parametrize(("rows", "columns", "holes"), [(4, 6, 0), (3, 400, 0), (5, 7, 2)])
def test_grids_follow_the_axes(rows, columns, holes):
    graph = nx.grid_2d_graph(rows, columns)
    graph.remove_nodes_from(list(graph)[:holes])
    graph = shuffled(graph)
    at = layout(graph)
    steps = {(abs(at[u][0] - at[v][0]), abs(at[u][1] - at[v][1])) for u, v in graph.edges}
    assert steps == {(80, 0), (0, 80)}


def test_petersen_is_a_pentagram_in_a_pentagon():
    at = np.array(list(layout(shuffled(nx.petersen_graph())).values()))
    radii = np.sort(np.hypot(*(at - at.mean(axis=0)).T))
    assert np.ptp(radii[:5]) < 1
    assert np.ptp(radii[5:]) < 1
    assert radii[5] > radii[0] + 44


@pytest.mark.parametrize(
    "graph",
    [
        *(nx.gnm_random_graph(5 + 2 * seed, 6 + seed**2 // 3, seed=seed) for seed in range(20)),
        nx.complete_graph(40),
        nx.complete_bipartite_graph(2, 90),
        nx.star_graph(1500),
        nx.empty_graph(300),
        nx.barabasi_albert_graph(1500, 2, seed=1),
        nx.gnm_random_graph(1500, 800, seed=1),
        nx.random_labeled_tree(5500, seed=1),
    ],
    ids=str,
)
def test_vertices_never_overlap(graph):
    at = layout(graph)
    assert list(at) == list(graph)
    assert least_gap(at.values()) >= 44


@pytest.mark.parametrize("count", [2, 7, 500])
def test_points_on_one_spot_are_separated(count):
    points = separate(np.zeros(count, dtype=complex))
    assert least_gap(zip(points.real, points.imag, strict=True)) >= 44


def test_degenerate_graphs():
    assert layout(nx.Graph()) == {}
    assert layout(nx.Graph([("a", "a")])) == {"a": (0, 0)}
    arcs = [(1, "x"), (1, "x"), ((2, 3), "x")]
    assert layout(nx.MultiDiGraph(arcs)) == layout(nx.Graph(arcs))


def test_layout_ignores_hash_seed_and_order():
    code = (
        "import networkx as nx; from explorer._layout import layout;"
        "edges = {(f'v{u}', f'v{v}') for u, v in nx.krackhardt_kite_graph().edges};"
        "print(sorted(layout(nx.Graph(list(edges))).items()))"
    )
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", code], env=os.environ | {"PYTHONHASHSEED": s}
        )
        for s in "12"
    )
    assert first == second


def test_given_positions_stay_and_missing_ones_come_near():
    given = {0: (0, 0), 1: (100, 0), 2: (100, 100), "absent": (5, 5)}
    graph = nx.Graph([(0, 1), (1, 2), (2, 3), (3, 0), (2, 4), (5, 6)])
    at = layout(graph, given)
    assert [at[v] for v in range(3)] == [given[v] for v in range(3)]
    assert all(math.dist(at[u], at[v]) < 130 for u, v in graph.edges)
    assert crossings(graph, at) == 0
    assert least_gap(at.values()) >= 44


def test_many_vertices_grow_from_one_given():
    at = layout(nx.star_graph(700), {0: (3, 4)})
    assert at[0] == (3, 4)
    assert least_gap(at.values()) >= 44


@pytest.mark.parametrize("unit", [1e-4, 1, 1e6])
def test_positions_in_other_units_keep_their_shape(unit):
    at = layout(nx.path_graph(3), {0: (0, 0), 1: (unit, 0), 2: (unit, 2 * unit)})
    side = at[1][0]
    assert 44 <= side <= 120
    assert at == {0: (0, 0), 1: (side, 0), 2: (side, 2 * side)}


def test_useless_positions_count_as_missing():
    given = {0: (0, 0), 1: (0, 0), 2: (math.nan, 1), 3: (math.inf, 0), 4: (1e308, -1e308)}
    at = layout(nx.cycle_graph(5), given)
    assert np.abs(list(at.values())).max() < 400
    assert least_gap(at.values()) >= 44


def test_a_drawing_gives_its_graph_back():
    graph = nx.Graph([("b", "a")])
    graph.add_node("alone")
    drawing = Drawing.of(graph, {"a": (7, 9)})
    assert nx.utils.graphs_equal(drawing.graph(), graph)
    assert drawing.positions["a"] == (7, 9)
    assert set(drawing.positions) == set(graph)
