import math
from itertools import combinations

import networkx as nx
import pytest

from explorer._layout import layout
from explorer._model.generators import GENERATORS
from solver import InputError

k_tree = GENERATORS["partial-k-tree"].build


@pytest.mark.parametrize(
    ("name", "values", "expected"),
    [
        ("path", {"vertices": 23}, nx.path_graph(23)),
        ("cycle", {"vertices": 7}, nx.cycle_graph(7)),
        ("grid", {"rows": 2, "columns": 5}, nx.ladder_graph(5)),
        ("wheel", {"spokes": 3}, nx.complete_graph(4)),
        ("complete-bipartite", {"upper": 1, "lower": 4}, nx.star_graph(4)),
    ],
)
def test_shape_and_positions(name, values, expected):
    graph, positions = GENERATORS[name].build(**values)
    assert nx.is_isomorphic(graph, expected)
    assert min(math.dist(p, q) for p, q in combinations(positions.values(), 2)) >= 44
    assert layout(graph, positions) == positions


@pytest.mark.parametrize("generator", GENERATORS.values(), ids=GENERATORS)
def test_every_allowed_extreme_builds_and_no_other(generator):
    for parameter in generator.parameters:
        for value in (parameter.min, parameter.max):
            graph, _ = generator.build(**{parameter.name: value})
            assert list(graph) == [str(number + 1) for number in range(len(graph))]
            assert nx.is_connected(graph)
        for value in (parameter.min - 1, parameter.max + 1):
            with pytest.raises(InputError, match="must be between"):
                generator.build(**{parameter.name: value})


@pytest.mark.parametrize("k", [1, 2, 3, 5])
def test_partial_k_tree_is_part_of_a_k_tree(k):
    whole, _ = k_tree(vertices=20, k=k, percent=100, seed=k)
    part, _ = k_tree(vertices=20, k=k, percent=60, seed=k)
    assert nx.chordal_graph_treewidth(whole) == k
    assert len(whole.edges) == 20 * k - math.comb(k + 1, 2)
    assert set(part.edges) <= set(whole.edges)
    assert len(part.edges) == max(19, round(0.6 * len(whole.edges)))


def test_the_seed_decides():
    assert k_tree(seed=1)[0].edges == k_tree(seed=1)[0].edges != k_tree(seed=2)[0].edges
