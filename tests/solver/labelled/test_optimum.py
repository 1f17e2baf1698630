import random

import networkx as nx
import pytest

import solver
from tests.graphs import cases, hubs, varied_decomposition
from tests.oracle import PATTERNS, RANK_BASED, has_minor, optimum

pytestmark = pytest.mark.slow

UP_TO_SIX = [graph for graph in nx.graph_atlas_g() if len(graph) <= 6]


def assert_optimal(graph, name, best, **options):
    run = solver.solve(graph, name, **options)
    assert run.size == len(run.deletion_set) == best, (list(graph.edges), options)
    assert not has_minor(graph, name, run.deletion_set)


@pytest.mark.parametrize("name", PATTERNS)
def test_every_graph_of_up_to_six_vertices(name):
    rng = random.Random(name)
    assert len(UP_TO_SIX) == 209
    for graph in UP_TO_SIX:
        best = optimum(graph, name)
        assert_optimal(graph, name, best)
        tree = varied_decomposition(graph, rng)
        assert_optimal(graph, name, best, form="compact", decomposition=tree)


@pytest.mark.parametrize("name", PATTERNS)
def test_larger_graphs_under_varied_decompositions(name):
    for graph, tree in cases(name, 30, [7, 8, 9]):
        best = optimum(graph, name)
        for form in "compact", "pruned":
            assert_optimal(graph, name, best, form=form, decomposition=tree)


@pytest.mark.parametrize("name", RANK_BASED)
def test_all_forms_agree_with_and_without_reduction(name):
    rng = random.Random(name)
    for graph, tree in [*cases(name, 12, [5, 6, 7]), hubs(rng, 3, 4), hubs(rng, 4, 4)]:
        best = optimum(graph, name)
        for form in "paper", "compact", "pruned":
            for reduce in True, False:
                assert_optimal(graph, name, best, form=form, reduce=reduce, decomposition=tree)


def test_p3_join_keeps_an_edge_of_the_bag():
    graph = nx.Graph(["ab", "bc", "ca", "ax", "ay"])
    tree = solver.Decomposition(["abc", "abcx", "abcy"], [(0, 1), (0, 2)])
    assert solver.solve(graph, "P3", decomposition=tree, form="compact").deletion_set == {"a"}


def test_the_oracle_tells_a_minor_from_a_subgraph_and_a_topological_minor():
    assert has_minor(nx.cycle_graph(7), "C4")
    assert not has_minor(nx.cycle_graph(7), "paw")
    double_claw = nx.Graph([(0, 1), (0, 2), (0, 3), (1, 4), (1, 5)])
    assert not has_minor(double_claw, "K1,4")
    assert has_minor(nx.star_graph(5), "K1,4")
