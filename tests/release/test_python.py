"""A program written against release 2f72143. If it fails, mend the product and not the program."""

import html
import runpy

import networkx as nx
import pytest

import explorer
import solver
from solver import Decomposition, Node, Row, Rules, solve
from tests.paths import SAVED

Cover = runpy.run_path(str(SAVED / "2f72143" / "cover.py"))["Cover"]
Forest = runpy.run_path(str(SAVED / "2f72143" / "forest.py"))["Forest"]
SQUARE = nx.cycle_graph("abcd")
HALVES = Decomposition(bags=["abc", "acd"], edges=[(0, 1)], root=1)
WHEEL = nx.wheel_graph(7)
# A pattern's name, its optimum on the wheel, and its other names.
PATTERNS = [
    ("P2", 4, ["p2", "K2", "edge", "vc", "vertex-cover"]),
    ("P3", 3, ["P₃"]),
    ("P4", 3, ["P_4"]),
    ("K1,3", 1, ["claw"]),
    ("K1,4", 1, ["K_{1,4}"]),
    ("K1,7", 0, ["k1,7"]),
    ("C3", 2, ["K3", "triangle", "fvs", "feedback-vertex-set"]),
    ("C4", 2, ["square"]),
    ("paw", 1, ["PAW"]),
    ("chair", 1, ["fork"]),
    ("banner", 1, ["Banner"]),
]


def test_the_public_names():
    errors = {"Error", "InputError", "DecompositionError", "BudgetError", "RuleError"}
    assert errors | {"Decomposition", "Node", "Row", "Rules", "Run", "solve"} <= set(solver.__all__)
    assert "show" in explorer.__all__
    for name in errors:
        assert issubclass(getattr(solver, name), solver.Error)
    assert issubclass(solver.DecompositionError, solver.InputError)
    assert issubclass(solver.InputError, ValueError)


@pytest.mark.parametrize(("name", "size", "aliases"), PATTERNS)
def test_patterns_and_aliases(name, size, aliases):
    for spelling in [name, *aliases]:
        run = solve(WHEEL, spelling)
        assert (run.pattern, run.size, len(run.deletion_set)) == (name, size, size)


def test_a_large_star_is_a_topological_minor():
    two_claws = nx.Graph(["ab", "ac", "ad", "de", "df"])  # contracting ad gives K1,4
    assert solve(two_claws, "K1,4").size == 0


def test_a_run_with_the_defaults():
    run = solve(graph=nx.petersen_graph(), pattern="C4")
    assert isinstance(run, solver.Run)
    assert (run.size, run.width, run.form, run.reduce) == (3, 4, "pruned", True)
    assert isinstance(run.deletion_set, frozenset) and run.deletion_set < set(range(10))
    assert isinstance(run.decomposition, Decomposition) and run.decomposition.width == 4


@pytest.mark.parametrize("form", ["paper", "compact", "pruned"])
@pytest.mark.parametrize("reduce", [True, False])
def test_every_argument(form, reduce):
    options = {"form": form, "reduce": reduce, "max_rows": 10_000, "progress": None}
    run = solve(SQUARE, "fvs", decomposition=HALVES, **options)
    assert (run.size, run.width, run.form, run.reduce) == (1, 2, form, reduce)
    assert run.decomposition == HALVES


def test_any_graph_is_read_as_simple_and_left_unchanged():
    edges = [((0, 1), "b"), ("b", (0, 1)), ("b", "b"), ("b", 3), ("b", 3)]
    graph = nx.MultiDiGraph(edges)
    assert solve(graph, "C3").size == 0
    assert solve(graph, "P2").deletion_set == {"b"}
    assert list(graph.edges()) == edges


def test_decompositions():
    assert HALVES.bags == (frozenset("abc"), frozenset("acd"))
    assert (HALVES.edges, HALVES.root, HALVES.width) == (((0, 1),), 1, 2)
    assert Decomposition(["abc", "acd"], [(0, 1)], 1) == HALVES
    single = Decomposition(["abcd"])
    assert (single.edges, single.root) == ((), 0)
    run = solve(SQUARE, "C4", decomposition=nx.Graph([HALVES.bags]))
    assert set(run.decomposition.bags) == set(HALVES.bags)


def test_progress_counts_nodes():
    calls = []
    solve(SQUARE, "C4", decomposition=HALVES, progress=lambda *call: calls.append(call))
    counted = [call for call in calls if call != (0, 1)]
    assert counted == sorted(counted) and {total for _, total in counted} == {9}
    assert calls[-1] == (9, 9)


def test_an_exception_from_progress_cancels():
    def cancel(done, total):
        raise TimeoutError

    with pytest.raises(TimeoutError):
        solve(SQUARE, "C4", progress=cancel)


@pytest.mark.parametrize(
    "bad", [{"graph": 3}, {"pattern": "no such"}, {"form": "tiny"}, {"decomposition": 3}]
)
def test_bad_arguments(bad):
    with pytest.raises(solver.InputError):
        solve(**{"graph": SQUARE, "pattern": "C4"} | bad)


def test_a_wrong_decomposition_names_its_culprits():
    with pytest.raises(solver.DecompositionError) as caught:
        solve(SQUARE, "C4", decomposition=Decomposition(["abc"]))
    assert (caught.value.vertices, caught.value.edges) == (("d",), ())
    with pytest.raises(solver.DecompositionError) as caught:
        solve(SQUARE, "C4", decomposition=Decomposition(["abc", "cd"], [(0, 1)]))
    assert caught.value.edges == (("a", "d"),)


def test_the_budget():
    with pytest.raises(solver.BudgetError):
        solve(WHEEL, "C4", max_rows=5)


def test_rules_with_no_optional_part():
    run = solve(WHEEL, Cover())
    assert (run.size, len(run.deletion_set), run.form) == (4, 4, "rules")
    assert all(run.deletion_set & set(edge) for edge in WHEEL.edges)


def test_rules_with_every_optional_part():
    run = solve(WHEEL, Forest())
    assert run.size == 2 and Forest().is_solution(WHEEL, run.deletion_set)
    page = shown(run)
    assert "My forest" in page and "stays in my forest" in page


def test_typed_rules_that_pay_at_forget_nodes_and_refuse_a_root_row():
    class OnlyC(Rules[bool]):
        def leaf(self, node):
            yield False, 0

        def introduce(self, node, state):
            yield state, 0

        def forget(self, node, state):
            yield state, 0
            if node.vertex == "c":
                yield True, 5

        def join(self, node, left, right):
            yield left or right, 0

        def accepts(self, state):
            return state

    run = solve(SQUARE, OnlyC())
    assert (run.size, run.deletion_set) == (5, {"c"})


def test_the_nodes_that_rules_see():
    nodes, joined = {}, []

    class Watching(Cover):
        def leaf(self, node):
            nodes[node.step] = node
            return super().leaf(node)

        def introduce(self, node, state):
            nodes[node.step] = node
            return super().introduce(node, state)

        def forget(self, node, state):
            nodes[node.step] = node
            return super().forget(node, state)

        def join(self, node, left, right):
            nodes[node.step] = node
            joined.append(left == right)
            return super().join(node, left, right)

        def join_key(self, node, state):
            return state

    tree = Decomposition(["b", "ab", "bc"], [(0, 1), (0, 2)])
    solve(nx.path_graph("abc"), Watching(), decomposition=tree)
    assert joined and all(joined)
    assert [(step, n.kind, n.vertex, n.bag) for step, n in sorted(nodes.items())] == [
        (1, "leaf", None, ()),
        (2, "introduce", "a", ("a",)),
        (3, "introduce", "b", ("a", "b")),
        (4, "forget", "a", ("b",)),
        (5, "leaf", None, ()),
        (6, "introduce", "b", ("b",)),
        (7, "introduce", "c", ("b", "c")),
        (8, "forget", "c", ("b",)),
        (9, "join", None, ("b",)),
        (10, "forget", "b", ()),
    ]
    assert nodes[4] == Node(
        kind="forget", step=4, bag=("b",), vertex="a", neighbours={"a": {"b"}, "b": set()}
    )


def test_rows():
    assert Row({"a": "S"}) == Row(labels={"a": "S"}, partition=None, edge_labels={})
    row = Row({"a": "1", "b": "1"}, [["a", "b"]], {("a", "b"): "r1"})
    assert (row.labels["a"], row.partition, row.edge_labels["a", "b"]) == ("1", [["a", "b"]], "r1")

    class Marking(Cover):
        def row(self, node, state):
            edges = {(u, v): "my mark" for u in state for v in node.neighbours[u] if u < v}
            return Row(dict.fromkeys(node.bag, "x"), edge_labels=edges)

    assert "my mark" in shown(solve(SQUARE, Marking()))


def test_errors_in_rules():
    class Raising(Cover):
        def forget(self, node, state):
            raise KeyError("lost")

    class Unusable(Cover):
        def leaf(self, node):
            yield (), "free"

    with pytest.raises(solver.RuleError, match=r"step 4 \(forget") as caught:
        solve(nx.path_graph("ab"), Raising())
    assert isinstance(caught.value.__cause__, KeyError)
    with pytest.raises(solver.RuleError):
        solve(SQUARE, Unusable())


def shown(run, **options):
    return html.unescape(explorer.show(run, **options)._repr_html_())


def test_show():
    run = solve(SQUARE, "C4", form="compact")
    first = shown(run)
    assert first.startswith("<iframe") and "height: 680px" in first
    assert "height: 432px" in shown(run, height=432)
    assert shown(run, step=1) == first != shown(run, step=3)
    with pytest.raises(solver.InputError):
        explorer.show(SQUARE)
