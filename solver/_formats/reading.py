"""The formats, and the way from a file to a reading."""

from collections.abc import Callable
from dataclasses import replace

from solver._base.errors import InputError
from solver._formats import detect
from solver._formats.common import limits
from solver._formats.common.draft import Draft, Reading, Source
from solver._formats.common.fields import masked_lines
from solver._formats.common.messages import show
from solver._formats.common.text import text_and_notes
from solver._formats.standard.dimacs import read_dimacs
from solver._formats.standard.dot import read_dot
from solver._formats.standard.gml import read_gml
from solver._formats.standard.graph6 import read_graph6
from solver._formats.standard.matrix_market import read_matrix_market
from solver._formats.standard.metis import read_metis
from solver._formats.standard.pajek import read_pajek
from solver._formats.standard.tgf import read_tgf
from solver._formats.typed import adjacency, matrix
from solver._formats.typed.edge_list import EdgeList
from solver._formats.typed.pasted import read_pasted
from solver._formats.typed.rows import split_rows
from solver._formats.typed.sets import try_sets

FORMATS = {
    "edges": "Edge list",
    "edges-header": "Edge list with column names",
    "edges-counted": "Edge list with an “n m” header",
    "edges-dashes": "Edge list written a-b",
    "edges-columns": "Edge list in the first two columns",
    "adjacency": "Adjacency list",
    "matrix": "Adjacency matrix",
    "python": "Python list or dict",
    "gr": "PACE .gr",
    "dimacs": "DIMACS",
    "metis": "METIS",
    "mtx": "Matrix Market",
    "graph6": "graph6",
    "sparse6": "sparse6",
    "graphml": "GraphML",
    "gml": "GML",
    "gexf": "GEXF",
    "pajek": "Pajek",
    "tgf": "TGF",
    "dot": "DOT",
    "node-link": "Node-link JSON",
    "cytoscape": "Cytoscape JSON",
}
_TYPED = (None, "python", "edges", "edges-dashes")
_COMPRESSED = ("gz", "bz2", "xz")


def parse_graph(
    data: bytes | str,
    *,
    filename: str | None = None,
    format: str | None = None,
    index: int = 1,
    guess_header: bool = True,
) -> Reading:
    """Read graph number `index` of a file, in the format given or else the one recognised.

    Without `guess_header`, no line is taken for a header or title unless its format marks it
    as one, and an empty text is the empty graph.
    """
    if format is not None and format not in FORMATS:
        raise InputError(f"There is no format {show(format)}. Choose from: {', '.join(FORMATS)}.")
    text, notes = text_and_notes(data)
    if guess_header and not text.strip():
        raise InputError("The input is empty.")
    suffixes = [s for s in (filename or "").lower().split(".")[1:] if s not in _COMPRESSED]
    extension = suffixes[-1] if suffixes else ""
    source = Source(text, index, guess_header, extension)
    format_read = format or detect.marked_format(source)
    if format_read not in ("graph6", "sparse6"):
        limits.require_few_tokens(text)
    if format_read in _TYPED:
        if draft := try_sets(source):
            return draft.finish(index, notes)
        if (plain := detect.without_brackets(text)) != text:
            source, format_read = (
                replace(source, text=plain),
                None if format == "python" else format,
            )
    return _read(source, format_read, chosen=format is not None).finish(index, notes)


def _read(source: Source, format: str | None, *, chosen: bool) -> Draft:
    if format is None:
        return detect.read_unmarked(source)
    if format.startswith("edges"):
        return EdgeList(source, format).read()
    if format in _READERS:
        return _READERS[format](source)
    if format not in ("adjacency", "matrix") or detect.starts_with_bracket(source.text):
        return read_pasted(source, format if chosen else None)
    lines = masked_lines(source.text)
    if format == "matrix":
        return matrix.read_table(matrix.find_table(split_rows(lines)[0]))
    draft = Draft("adjacency")
    if adjacency.has_colons(lines):
        return adjacency.read_colons(lines, draft)
    return adjacency.read_neighbours(split_rows(lines)[0], draft)


def _read_xml(source: Source) -> Draft:
    from solver._formats.standard.xml_graphs import read_xml  # xml.sax is slow to import

    return read_xml(source)


_READERS: dict[str, Callable[[Source], Draft]] = {
    "gr": read_dimacs,
    "dimacs": read_dimacs,
    "metis": read_metis,
    "mtx": read_matrix_market,
    "graph6": read_graph6,
    "sparse6": read_graph6,
    "graphml": _read_xml,
    "gexf": _read_xml,
    "gml": read_gml,
    "pajek": read_pajek,
    "tgf": read_tgf,
    "dot": read_dot,
}
