from pathlib import Path

import networkx as nx

FILES = Path(__file__).parent / "files"
GRAPH_FILES = sorted(path for path in FILES.iterdir() if path.suffix != ".td")


def shape(graph):
    """Vertices and edges as sets of text, so that two graphs compare by their names."""
    return set(map(str, graph)), {frozenset(map(str, edge)) for edge in graph.edges()}


def sketch(text):
    """The shape of a graph written as "a~b | b~c | d"."""
    graph = nx.Graph()
    for item in filter(None, text.split(" | ")):
        nx.add_path(graph, item.split("~"))
    return shape(graph)


def notes(reading):
    return " ".join(reading.notes)
