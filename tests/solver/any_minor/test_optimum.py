import random
from fractions import Fraction

import networkx as nx
import pytest

import solver
from solver._base import NumberedGraph
from solver._minors import GALLERY, Deletion, pattern_of
from tests.all_minors import holds_any, lightest
from tests.graphs import cases, hubs, varied_decomposition
from tests.oracle import PATTERNS

pytestmark = pytest.mark.slow

ATLAS = nx.graph_atlas_g()
OTHERS = [
    "outerplanar",
    "planar",
    "K3,3",
    "W5",
    "P6",
    "K1,5",
    "K1",
    "[a b c]",
    "[ab cd]",
    "[ab c]",
    "[ab bc ca de ef fd]",
    "[ab bc ca d e]",
    "P5; C3",
    "K1,4; C4; [ab cd ef]",
    "P6; diamond; K1,4; bull",
]


def dense_cases(seed, count):
    rng = random.Random(seed)
    for index in range(count):
        graph = nx.gnp_random_graph(rng.choice([6, 7]), 0.3 + index % 4 * 0.17, seed=rng)
        yield graph, varied_decomposition(graph, rng)


def kinds(name):
    return [False, True] if pattern_of(name).kinds_differ or name in OTHERS else [False]


@pytest.mark.parametrize("name", [*GALLERY, *OTHERS])
def test_the_optimum_and_each_reason_agree_with_brute_force(name):
    for topological in kinds(name):
        patterns = pattern_of(name).graphs()
        for graph, tree in dense_cases(name, 6):
            run = solver.solve(
                graph, name, topological=topological, decomposition=tree, form="general"
            )
            assert run.size == lightest(graph, patterns, topological), list(graph.edges)
            assert run.verified and not holds_any(graph, patterns, topological, run.deletion_set)
            problem, chosen = run._trace.problem, run._trace.chosen
            assert problem.obstruction(chosen) is None
            for v in chosen:
                found = problem.obstruction(chosen - {v})
                used = nx.Graph(edge for path in found.paths for edge in nx.utils.pairwise(path))
                used.add_nodes_from(u for members in found.branch_sets for u in members)
                assert v in used and holds_any(used, patterns, topological)


@pytest.mark.parametrize("name", [*GALLERY, *OTHERS])
def test_the_independent_search_agrees_with_brute_force(name):
    rng = random.Random(name)
    for graph in rng.sample(ATLAS, 30):
        for topological in kinds(name):
            pattern = pattern_of(name, topological)
            free = Deletion(NumberedGraph.of(graph), pattern).is_solution(set())
            assert free == (not holds_any(graph, pattern.graphs(), topological)), list(graph.edges)


@pytest.mark.parametrize("name", PATTERNS)
def test_the_general_form_agrees_with_the_papers_algorithm(name):
    for graph, tree in cases(name, 6, [10, 13]):
        general = solver.solve(graph, name, form="general")
        assert general.form == "general"
        assert general.size == solver.solve(graph, name, decomposition=tree).size


def test_the_two_kinds_of_minor_differ():
    double_claw = nx.Graph([(0, 1), (0, 2), (0, 3), (1, 4), (1, 5)])
    assert solver.solve(double_claw, "K1,4").size == 0
    assert solver.solve(double_claw, "K1,4", topological=False).size == 1
    assert solver.solve(double_claw, nx.star_graph(4)).size == 1
    assert solver.solve(nx.petersen_graph(), "K5").size == 1
    assert solver.solve(nx.petersen_graph(), "K5", topological=True).size == 0


def weighted(graph, rng):
    choices = rng.choice([[0, 1, 2, 7], [0.1, 0.2, 0.3, 0], [1, 10, 100], [0.5, 1.25]])
    nx.set_node_attributes(graph, {v: rng.choice(choices) for v in graph}, "cost")
    return lambda v: Fraction(str(graph.nodes[v]["cost"]))


@pytest.mark.parametrize("name", [*PATTERNS, "K4", "P5", "outerplanar", "[ab c]"])
def test_weights_give_a_lightest_set_without_a_needless_vertex(name):
    rng, pattern = random.Random(name), pattern_of(name)
    patterns, topological = pattern.graphs(), pattern.topological
    forms = ["general", *["pruned", "compact", "paper"] * (name in PATTERNS)]
    for graph, tree in [*cases(name, 8, [6, 7]), hubs(rng, 3, 4)]:
        weight = weighted(graph, rng)
        best = lightest(graph, patterns, topological, weight)
        for form in forms:
            run = solver.solve(graph, name, weight="cost", form=form, decomposition=tree)
            chosen = run.deletion_set
            assert (run.value, run.size) == (float(best), len(chosen))
            assert sum(map(weight, chosen)) == best
            assert not holds_any(graph, patterns, topological, chosen)
            assert all(holds_any(graph, patterns, topological, chosen - {v}) for v in chosen)


@pytest.mark.parametrize("name", PATTERNS)
def test_pruning_and_reduction_stay_right_under_weights(name):
    rng = random.Random(name)
    for graph, tree in [*cases(name, 6, [13]), *(hubs(rng, 4, 10) for _ in range(6))]:
        weighted(graph, rng)
        options = {"weight": "cost", "decomposition": tree if len(graph) == 14 else None}
        complete = solver.solve(graph, name, form="compact", reduce=False, **options)
        for form in "compact", "pruned":
            assert solver.solve(graph, name, form=form, **options).value == complete.value


@pytest.mark.parametrize("name", ["K4", "P5", "C4", "[ab cd]", "[ab c]", "K1,4", "C3; K1,3"])
def test_the_tables_are_those_of_their_definition(name):
    rng = random.Random(name)
    for graph, tree in cases(name, 4, [5, 6]):
        weighted(graph, rng)
        for topological, reduce in (False, False), (True, False), (False, True):
            options = {"topological": topological, "reduce": reduce, "decomposition": tree}
            report = solver.check(graph, name, form="general", weight="cost", **options)
            assert report.ok, str(report)


@pytest.mark.parametrize("form", ["paper", "compact", "pruned"])
def test_the_papers_tables_are_those_of_their_definition_under_weights(form):
    rng = random.Random(form)
    for name in "C3", "banner", "P4":
        for graph, tree in [*cases(name, 3, [5, 6]), hubs(rng, 3, 4)]:
            weighted(graph, rng)
            report = solver.check(graph, name, form=form, weight="cost", decomposition=tree)
            assert report.ok, str(report)


def test_the_check_finds_a_join_that_loses_fragments(monkeypatch):
    monkeypatch.setattr("solver._any_minor.shapes.united", lambda left, right: left)
    report = solver.check(pattern="C5", reduce=False, trials=100)
    assert (report.ok, report.kind) == (False, "join")
