"""Users' rules: running them, comparing them, and the faults that they can have."""

import re
from itertools import combinations

import networkx as nx
import pytest

import solver
from explorer._model.rules_file import load_rules
from solver import Row, Rules
from solver._base.text import plain
from solver._check.failures import around_failure
from tests import graphs, oracle
from tests.programs import TOP, Claw, DominatingSet, P3AsPrinted
from tests.solver.check.test_definition import first_node, tailed_triangle
from tests.tasks import compare_rules, task


def changed(base, **methods):
    return type("Changed", (base,), methods)()


def test_dominating_set_matches_brute_force():
    for graph, tree in graphs.cases(1, 60, range(1, 10)):
        run = solver.solve(graph, DominatingSet(), decomposition=tree)
        sets = (s for size in range(len(graph) + 1) for s in combinations(graph, size))
        assert run.size == len(next(s for s in sets if nx.is_dominating_set(graph, s)))
        assert len(run.deletion_set) == run.size
        assert nx.is_dominating_set(graph, run.deletion_set)
        assert compare_rules(graph, DominatingSet(), None, decomposition=tree).agrees


def test_right_rules_agree_table_for_table():
    for graph, tree in graphs.cases(2, 15, [5, 6, 7]):
        result = compare_rules(graph, Claw(), "K1,3", decomposition=tree)
        assert result.agrees
        assert len(result.compared) == len(result.run._trace.nodes)
        assert (result.run.form, result.run.size) == ("rules", oracle.optimum(graph, "K1,3"))


def test_the_printed_p3_join_is_found_and_gives_a_wrong_optimum():
    graph, tree = tailed_triangle()
    result = compare_rules(graph, P3AsPrinted(), "P3", decomposition=tree)
    assert result.first == first_node(graph, tree, "join")
    assert result.optima == (oracle.optimum(graph, "P3"), 2) == (1, 2)
    rows = {
        tuple(label for _, label in difference.row.labels): difference
        for difference in result.differences[result.first]
    }
    lost = rows["S", "S1", "S1"]
    assert (lost.kind, lost.expected, lost.proof.chosen) == ("missing", 1, {0})
    assert [row.labels for row in lost.sources] == [lost.row.labels] * 2


def test_the_documented_mend_agrees():
    page = (TOP / "docs/debugging.md").read_text("utf-8")
    join = re.findall(r"```python\n(.*?)```", page, re.S)[-1]
    scope = {"Node": solver.Node, "State": tuple, "Moves": object}
    exec(join, scope)
    mended = changed(P3AsPrinted, join=scope["join"])
    for graph, tree in graphs.cases(3, 40, [3, 5, 7]):
        assert compare_rules(graph, mended, "P3", decomposition=tree).agrees


def test_the_documented_rules_agree(tmp_path):
    page = (TOP / "docs/rules.md").read_text("utf-8")
    (tmp_path / "cover.py").write_text(re.search(r"```python\n(.*?)```", page, re.S)[1], "utf-8")
    result = compare_rules(nx.petersen_graph(), load_rules(str(tmp_path / "cover.py")), "P2")
    assert result.agrees
    assert len(result.compared) > 1


FAULTS = {
    "leaf": ("leaf", {"leaf": lambda self, node: [(frozenset(), 1)]}, "cost"),
    "no deleting": (
        "introduce",
        {"introduce": lambda *given: list(Claw.introduce(*given))[1:]},
        "missing",
    ),
    "paying again": (
        "forget",
        {"forget": lambda *given: [(state, 1) for state, _ in Claw.forget(*given)]},
        "cost",
    ),
    "no refund": ("join", {"join": lambda *given: [(s, 0) for s, _ in Claw.join(*given)]}, "cost"),
    "bag edges twice": ("join", {"shared": lambda *_: 0}, "extra"),
}


@pytest.mark.parametrize(("node", "methods", "kind"), FAULTS.values(), ids=FAULTS)
def test_a_fault_in_each_kind_of_rule_is_found_at_the_first_such_node(node, methods, kind):
    graph, tree = tailed_triangle()
    result = compare_rules(graph, changed(Claw, **methods), "K1,3", decomposition=tree)
    assert result.first == first_node(graph, tree, node)
    assert kind in {difference.kind for difference in result.differences[result.first]}


class Forests(Rules):
    """Feedback vertex set. A state is the partition of the kept vertices; joins are not needed."""

    join = Claw.join

    def leaf(self, node):
        yield frozenset(), 0

    def introduce(self, node, state):
        yield state, 1
        touched = [block for block in state if block & node.neighbours[node.vertex]]
        if all(len(block & node.neighbours[node.vertex]) == 1 for block in touched):
            yield state - set(touched) | {frozenset([node.vertex]).union(*touched)}, 0

    def forget(self, node, state):
        yield frozenset(filter(None, (block - {node.vertex} for block in state))), 0

    def row(self, node, state):
        return Row({v: "1" if any(v in b for b in state) else "S" for v in node.bag}, state)


def test_partitions_are_compared():
    graph = nx.ladder_graph(3)
    tree = solver.Decomposition([[0, 3, 1, 4], [1, 4, 2, 5]], [(0, 1)])
    assert compare_rules(graph, Forests(), "C3", decomposition=tree).agrees
    bare = changed(Forests, row=lambda *given: Row(Forests.row(*given).labels))
    result = compare_rules(graph, bare, "C3", decomposition=tree)
    assert plain(result.differences[1][-1].words) == "The partition must be one of {1}."


def test_rules_that_prune_pass_as_pruned_only():
    def introduce(self, node, state):
        moves = list(Claw.introduce(self, node, state))
        return moves[-1:] if node.vertex == "x" else moves  # deleting its neighbour is no worse

    graph, tree = tailed_triangle()
    rules = changed(Claw, introduce=introduce)
    assert not compare_rules(graph, rules, "K1,3", decomposition=tree).agrees
    assert compare_rules(graph, rules, "K1,3", decomposition=tree, form="pruned").agrees


def test_without_a_row_hook_only_the_optimum_is_compared():
    graph, tree = tailed_triangle()
    result = compare_rules(graph, changed(P3AsPrinted, row=Rules.row), "P3", decomposition=tree)
    root = len(result.run._trace.nodes) - 1
    assert (result.first, result.compared) == (root, {root})
    assert plain(result.differences[root][0].words) == "The set {a} is a solution of size 1."


@pytest.mark.parametrize(
    ("methods", "optima", "words"),
    [
        (
            {"forget": lambda self, node, s: [((s[0] - {node.vertex}, s[1]), 0)]},
            (2, 0),
            "no solution",
        ),
        ({"accepts": lambda self, state: False}, (2, None), "is a solution of size 2"),
        ({"leaf": lambda *given: [(s, -1) for s, _ in DominatingSet.leaf(*given)]}, (2, 1), "size"),
        ({"is_solution": lambda self, graph, chosen: False}, (None, 2), "no solution"),
    ],
)
def test_brute_force_finds_a_wrong_answer(methods, optima, words):
    tree = solver.Decomposition([range(4)])
    result = compare_rules(
        nx.path_graph(4), changed(DominatingSet, **methods), None, decomposition=tree
    )
    assert result.optima == optima
    assert words in result.differences[result.first][0].words


def test_a_set_of_the_right_size_must_be_a_solution():
    rules = changed(DominatingSet, is_solution=lambda self, graph, chosen: chosen == {1})
    result = compare_rules(nx.star_graph(3), rules, None)
    assert (result.agrees, result.optima) == (False, (1, 1))


@pytest.mark.parametrize(
    ("graph", "rules", "pattern", "options", "message"),
    [
        (nx.path_graph(21), DominatingSet(), None, {}, "limit is 20 vertices"),
        (nx.path_graph(3), Claw(), None, {}, "nothing to check these rules against"),
        (nx.path_graph(3), Forests(), "C3", {"form": "paper"}, "no apex"),
    ],
)
def test_what_cannot_be_compared_is_refused(graph, rules, pattern, options, message):
    with pytest.raises(solver.InputError, match=message):
        compare_rules(graph, rules, pattern, **options)


@pytest.mark.parametrize(
    ("methods", "message"),
    [
        (
            {"forget": lambda self, node, state: [(state, 1 // len(state[0]))]},
            r"At step 4 \(forget a, bag \{b\}\), forget\(\) on the row \(∅, \{a, b\}\) raised "
            r"ZeroDivisionError at line \d+ of test_rules.py",
        ),
        ({"leaf": lambda self, node: None}, "step 1 .* must yield pairs"),
        ({"leaf": lambda self, node: [1]}, "yielded 1, not a pair"),
        ({"leaf": lambda self, node: [(set(), 0)]}, "not hashable"),
        ({"leaf": lambda self, node: [((), "free")]}, "the cost free, not a number"),
        ({"is_solution": lambda self, graph, chosen: graph["q"]}, r"is_solution\(\) on the set ∅"),
    ],
)
def test_a_broken_rule_is_reported_with_its_node_and_row(methods, message):
    with pytest.raises(solver.RuleError, match=message):
        compare_rules(nx.Graph(["ab"]), changed(DominatingSet, **methods), None)


@pytest.mark.parametrize("row", [None, Row({}), Row({"a": "S"}, [["q"]])])
def test_an_unusable_row_is_reported(row):
    rules = changed(Claw, row=lambda self, node, state: row if node.bag else Row({}))
    with pytest.raises(solver.RuleError, match=r"At step 2 .* row\(\)"):
        compare_rules(nx.empty_graph("a"), rules, "K1,3")


def failure_of(rules, graph):
    with pytest.raises(solver.RuleError) as caught:
        solver.solve(graph, rules)
    return caught.value


def test_only_the_rows_on_which_a_rule_fails_are_lost():
    def forget(self, node, state):
        if not state[0]:
            raise ZeroDivisionError
        return DominatingSet.forget(self, node, state)

    graph, rules = nx.Graph(["ab"]), changed(DominatingSet, forget=forget)
    shown = around_failure(failure_of(rules, graph), task(graph, None, rules))
    right = solver.solve(graph, DominatingSet())._trace.tables
    tables, t = shown.run._trace.tables, shown.first
    assert "ZeroDivisionError" in shown.summary and t == 3
    assert [tables[k].states for k in range(t)] == [right[k].states for k in range(t)]
    assert set() < set(tables[t].states) <= set(right[t].states)


def test_a_failing_hook_leaves_no_tables_to_show():
    graph, rules = nx.Graph(["ab"]), changed(DominatingSet, accepts=lambda self, state: 1 // 0)
    with pytest.raises(solver.RuleError, match=r"accepts\(\)"):
        around_failure(failure_of(rules, graph), task(graph, None, rules))


def test_solve_refuses_rules_that_find_nothing():
    with pytest.raises(solver.RuleError, match="no row at step 2"):
        solver.solve(nx.path_graph(2), changed(Claw, introduce=lambda *_: []))


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("def f(:", "not valid Python at line 1"),
        ("\nimport no_such_module", "ModuleNotFoundError at line 2"),
        ("raise SystemExit(3)", "SystemExit"),
        ("x = 1", "defines no subclass"),
        ("class A(Rules): leaf = forget = None", r"lack introduce\(\) and join\(\)"),
        ("class A(Claw): pass\nclass B(Claw): pass", "defines A and B"),
    ],
)
def test_a_file_that_holds_no_usable_rules_is_refused(tmp_path, source, message):
    path = tmp_path / "mine.py"
    path.write_text("from tests.programs import Claw, Rules\n" * ("class" in source) + source)
    with pytest.raises(solver.RuleError, match=message):
        load_rules(str(path))
