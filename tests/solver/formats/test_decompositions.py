import gzip

import networkx as nx
import pytest

from solver._base.errors import DecompositionError, InputError
from solver._decomposition.tree import Decomposition
from solver._formats import parse_decomposition, parse_elimination_order, parse_graph, write_td
from tests.solver.formats.helpers import FILES, notes

PATH = nx.path_graph("123")
BAGS = (frozenset("12"), frozenset("23"))


def test_a_strict_file_has_no_notes():
    graph = parse_graph((FILES / "numbered.gr").read_bytes()).graph
    reading = parse_decomposition(gzip.compress((FILES / "numbered.td").read_bytes()), graph)
    assert reading.decomposition == Decomposition(["123", "34", "5"], [(0, 1), (1, 2)])
    assert reading.notes == ()


def test_the_empty_graph_needs_no_bag():
    assert parse_decomposition("s td 0 0 0", nx.Graph()).decomposition.width == -1


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("b 1 1 2\nb 2 2 3\n1 2", "“s td …” is missing"),
        ("s td 9 9 9\nb 1 1 2\nb 2 2 3\n1 2", "2 bags of size up to 2 on 3 vertices"),
        ("s td 2 2 3\nb 1 1 2\n\nb 2 2 3\n1 2", "Line 3 is blank, and was skipped"),
        ("b 1 1 2\ns td 2 2 3\nb 2 2 3\n1 2", "Line 2 is the header"),
        ("s td 2 2 3\nb 1 1 2\n1 2\nb 2 2 3", "Line 4 gives a bag after a tree edge. Bags should"),
        ("s td 2 2 3\nb 1 1 2 2\nb 2 2 3\n1 2", "twice in one bag; it counts once"),
        ("s td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\n2 1", "repeats a tree edge, which counts once"),
        ("S TD 2 2 3\rBag 0: {1, 2}\rBag 5: {2, 3}\r0-5", "renumbered"),
    ],
)
def test_loose_formatting_is_forgiven_with_a_note(text, note):
    reading = parse_decomposition(text, PATH)
    assert reading.decomposition.bags == BAGS
    assert note in notes(reading)


@pytest.mark.parametrize(
    ("text", "message", "vertices", "edges"),
    [
        ("b 1 1 2", "Vertex 3 is in no bag", ("3",), ()),
        ("b 1 1 2\nb 2 3\n1 2", "Edge 2–3 is in no bag", ("2", "3"), (("2", "3"),)),
        ("b 1 1 2\nb 2 1\nb 3 2 3\n1 2\n2 3", "holding 2 are not connected", ("2",), ()),
        ("b 1 1 2\nb 2 2 3\nb 3 1\n1 3", "no path leads", (), ()),
        ("b 1 1 2 3\nb 2\nb 3\n1 2\n2 3\n3 1", "closes a cycle", (), ()),
        ("b 1 1 2 3 4", "Line 1: bag 1 holds “4”", (), ()),
        ("b 1 1 2 3\n1 7", "Line 2: tree edge 1–7 names bag 7", (), ()),
    ],
)
def test_a_wrong_decomposition_names_its_culprit(text, message, vertices, edges):
    with pytest.raises(DecompositionError, match=message) as refusal:
        parse_decomposition(text, PATH)
    assert (refusal.value.vertices, refusal.value.edges) == (vertices, edges)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "There is no bag"),
        ("b 1 1 2 3\nb 1 1", "Line 2: bag 1 was given other vertices"),
        ("b 1 1 2 3\n2", "Line 2: “2” is neither a bag"),
        ("p tw 3 2", "starts a graph"),
    ],
)
def test_malformed_files_are_refused(text, message):
    with pytest.raises(InputError, match=message):
        parse_decomposition(text, PATH)


@pytest.mark.parametrize("text", ['b 1 c "Le Mans"\nb 2 "Le Mans" b\n1 2', "b 1 1 2\nb 2 2 3\n1 2"])
def test_bags_hold_names_or_gr_numbers(text):
    reading = parse_decomposition(text, nx.path_graph(["c", "Le Mans", "b"]))
    assert reading.decomposition.bags == ({"c", "Le Mans"}, {"Le Mans", "b"})


@pytest.mark.parametrize("text", ["b 1 0 1\nb 2 1 2\n1 2", "b 1 1 2\nb 2 2 3\n1 2"])
def test_a_graph_numbered_from_zero_takes_either_numbering(text):
    assert parse_decomposition(text, nx.path_graph(3)).decomposition.bags == ({0, 1}, {1, 2})


def test_the_root_is_written_as_bag_one():
    text = write_td(Decomposition(BAGS, [(0, 1)], root=1), PATH)
    assert text == "s td 2 2 3\nb 1 2 3\nb 2 1 2\n2 1\n"


@pytest.mark.parametrize(
    ("text", "width"),
    [("a, Le Mans, c", 1), ("Le Mans\na\nc", 2), ("['Le Mans', 'a', 'c']", 2), ("1 2 3", 1)],
)
def test_elimination_orders(text, width):
    assert parse_elimination_order(text, nx.path_graph(["a", "Le Mans", "c"])).width == width


@pytest.mark.parametrize(
    ("text", "message", "culprits"),
    [("1 2", "leaves out 3", ("3",)), ("1 2 2 3", "twice", ("2",)), ("1 2 3 x", "“x” is not", ())],
)
def test_wrong_elimination_orders(text, message, culprits):
    with pytest.raises(DecompositionError, match=message) as refusal:
        parse_elimination_order(text, PATH)
    assert refusal.value.vertices == culprits
