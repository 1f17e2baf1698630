"""The public readers: from a path to a networkx graph, or to a decomposition of one."""

from os import PathLike, fspath

import networkx as nx

from solver._base.errors import InputError
from solver._decomposition.tree import Decomposition
from solver._formats.common import limits
from solver._formats.reading import parse_graph
from solver._formats.trees.reading import parse_decomposition

FilePath = str | PathLike[str]


def read_graph(path: FilePath, *, format: str | None = None, index: int = 1) -> nx.Graph:
    """The graph of a file in any format that the app reads. Its vertices are strings.

    `graph.graph["notes"]` lists what was dropped or assumed, and `graph.graph["format"]` names the
    format that was read. `index` picks one of several graphs, from 1. Raises InputError.
    """
    reading = parse_graph(read_bytes(path), filename=fspath(path), format=format, index=index)
    reading.graph.graph.update(notes=list(reading.notes), format=reading.format)
    return reading.graph


def read_decomposition(path: FilePath, graph: nx.Graph) -> Decomposition:
    """The decomposition of `graph` in a file. DecompositionError says which rule it breaks."""
    if not isinstance(graph, nx.Graph):
        raise InputError(f"Expected a networkx graph, not {type(graph).__name__}.")
    return parse_decomposition(read_bytes(path), graph).decomposition


def read_bytes(path: FilePath) -> bytes:
    """One byte more than the limit at most, which is enough for a reader to refuse."""
    if not isinstance(path, str | PathLike):
        raise InputError(f"Expected the path of a file, not {type(path).__name__}.")
    try:
        with open(path, "rb") as file:
            return file.read(limits.MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{fspath(path)}: {error.strerror}.") from error
