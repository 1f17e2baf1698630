"""Decompositions in other notations than .td."""

import json
import random
from itertools import combinations

import networkx as nx
import pytest
from networkx.algorithms.approximation import treewidth_min_degree

import solver
from explorer._model.opening import open_file
from solver import DecompositionError
from solver._decomposition.elimination import from_elimination_order
from solver._formats import parse_decomposition
from tests.solver.formats.helpers import FILES

GRAPH = nx.Graph([(1, 2), (2, 3), (3, 4), (4, 1), (1, 3), (4, 5)])
A, B, C = map(frozenset, [{1, 2, 3}, {1, 3, 4}, {4, 5}])
TREE = nx.Graph([(A, B), (B, C)])
TDVISU = {
    "edgearray": [[2, 1], [3, 2]],
    "labeldict": [{"id": i, "items": sorted(bag), "labels": []} for i, bag in enumerate(TREE, 1)],
}


@pytest.mark.parametrize(
    "text",
    [
        "{1,2,3}, {4,5}, {1,3,4}",
        "1 2 3\n1 3 4\n4 5",
        "{1,...,3} - {1,3,4} - {4,5}",
        r"$X_1=\{1,2,3\}$, $X_2=\{1,3,4\}$, $X_{3}=\{4,5\}$",
        "A: 1 2 3\nB: 1 3 4\nC: 4 5\nA-B\nB-C",
        "Bag 1: {1,2,3}\nBag 2: {1,3,4}\nBag 3: {4,5}\nEdges: (1,2), (2,3)",
        "1. {1,2,3}\n2. {1,3,4}\n3. {4,5}\nTree edges: 1-2, 2-3",
        "B(t1) = {1,2,3}\nB(t2) = {1,3,4}\nB(t3) = {4,5}\nt1-t2, t2-t3",
        "A tree decomposition of width 2:\n- {1,2,3}\n- {1,3,4}\n- {4,5}",
        "bags = [{1,2,3}, {1,3,4}, {4,5}]\nedges = [(0,1), (1,2)]",
        repr(TREE.edges),
        repr(TREE.nodes(data=True)),
        repr(TREE.adj),
        "\n".join(nx.generate_edgelist(TREE)),
        "sage: T = G.treewidth(certificate=True)\nsage: T.vertices()\n[{1,2,3}, {1,3,4}, {4,5}]",
        "sage: T.edges()\n[({1, 2, 3}, {1, 3, 4}, None), ({1, 3, 4}, {4, 5}, None)]",
        repr(solver.Decomposition([A, B, C], [(0, 1), (1, 2)])),
        '{"bags": [[1, 2, 3], [1, 3, 4], [4, 5]], "edges": [[0, 1], [1, 2]]}',
        json.dumps({"tdTimeline": [[3], [2]], "treeDecJson": TDVISU}),
    ],
    ids=lambda text: text[:12],
)
def test_ways_to_write_three_bags(text):
    tree = parse_decomposition(text, GRAPH).decomposition
    assert len(tree.bags) == 3
    assert {frozenset(tree.bags[i] for i in edge) for edge in tree.edges} == {
        frozenset(edge) for edge in TREE.edges
    }


@pytest.mark.parametrize(
    "text", ["5 2 1 3 4", "[5, 2, 1, 3, 4]", "5\n2\n1\n3\n4", "Order: 5 < 2 < 1 < 3 < 4"]
)
def test_an_elimination_order(text):
    reading = parse_decomposition(text, GRAPH)
    assert reading.decomposition == from_elimination_order(GRAPH, [5, 2, 1, 3, 4])
    assert "elimination order" in reading.notes[0]


def test_a_forest_is_joined():
    graph = nx.Graph([(1, 2), (2, 3), (4, 5), (5, 6)])
    reading = parse_decomposition("{1,2} -- {2,3}\n{4,5} -- {5,6}", graph)
    assert len(reading.decomposition.edges) == 3
    assert "2 trees" in reading.notes[0]


def test_a_tree_is_found_exactly_if_one_fits():
    """One fits exactly if a heaviest spanning tree of the bags' intersections does."""
    rng = random.Random(1)
    found = 0
    for _ in range(300):
        bags = [set(rng.sample(range(1, 8), rng.randint(1, 4))) for _ in range(rng.randint(3, 6))]
        graph = nx.empty_graph(set().union(*bags))
        overlaps = nx.Graph()
        for a, b in combinations(range(len(bags)), 2):
            overlaps.add_edge(a, b, weight=len(bags[a] & bags[b]))
        if nx.maximum_spanning_tree(overlaps).size("weight") == sum(map(len, bags)) - len(graph):
            assert parse_decomposition(str(bags), graph).decomposition.bags == tuple(bags)
            found += 1
        else:
            with pytest.raises(DecompositionError, match="No tree fits these bags"):
                parse_decomposition(str(bags), graph)
    assert 50 < found < 250


@pytest.mark.parametrize("name", ["version-1.json", "run_version_1.json"])
def test_our_own_files(name):
    data = (FILES.parents[2] / "saved" / name).read_bytes()
    opened = open_file(data).document
    tree = parse_decomposition(data, opened.drawing.graph()).decomposition
    assert set(tree.bags) == set(opened.decomposition.bags)


def test_the_pair_that_networkx_returns():
    width, tree = pair = treewidth_min_degree(GRAPH)
    run = solver.solve(GRAPH, "C3", decomposition=pair)
    assert (run.width, set(run.decomposition.bags)) == (width, set(tree))
