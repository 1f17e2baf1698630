"""Recognising a format by content. The extension only settles what the content leaves open."""

import re

from solver._base.errors import InputError
from solver._formats.common import literals
from solver._formats.common.draft import Draft, Source
from solver._formats.common.fields import masked_lines
from solver._formats.common.messages import error_at, show
from solver._formats.standard import dimacs, dot, gml, graph6, metis, pajek, tgf
from solver._formats.standard.matrix_market import BANNER
from solver._formats.typed import adjacency, dashes, matrix
from solver._formats.typed.edge_list import EdgeList

_LEADING_COMMENTS = re.compile(r"(?:\s++|(?:#|%|//).*+)*+")
_PASTED = re.compile(rf"(?:\s++|(?:#|%|//).*+|{literals.IMPORT})*+(?:{literals.OPENING.pattern})")
_XML = re.compile(
    r"<(?:\?xml|!--|!doctype|(?:\w++:)?(?:graphml|gexf|graph|gxl|svg|html)[\s>/])", re.I
)
_DECOMPOSITION = re.compile(r"^[ \t]*+s[ \t]++td[ \t]++\d++[ \t]++\d", re.I | re.MULTILINE)
_WRAPPED = re.compile(r"(?:\w++ *+= *+)?[\[{]([^\[\]{}():]++)[\]}]\s*+")
# networkx writes the edges of a grid as "(0, 0) (0, 1) {}".
_TUPLE_EDGE = re.compile(r'^(\([^()"\n]++\)) (\([^()"\n]++\)) (?=\{)', re.MULTILINE)
_STRAY_BRACKET = re.compile(r"(?:^|\s)[\[\]{}],?(?:\s|$)|^[\[{(][^\]})]*+$")
_SNIFFED = 100_000  # characters in which a format's mark is looked for
_OTHERS = {
    "a Git LFS pointer, not the file that it stands for": r"version https://git-lfs",
    "digraph6, which is not read": r">>digraph6<<|&[?-~]++\s*+$",
    "Mermaid, which is not read": r"(?:graph|flowchart) (?:TD|TB|BT|LR|RL)\b;?\n.*--",
    "a PDF, not a graph": r"%PDF-",
    "UCINET DL, which is not read": r"(?i)dl[\s,]++n ?[= ] ?\d",
    "GDF, which is not read": r"(?i)nodedef>",
    "a LEDA graph, which is not read": r"LEDA\.GRAPH",
    "STP, which is not read": r"(?i)33D32945|section (?:graph|comment)\s++(?:nodes|name)\b",
}


def marked_format(source: Source) -> str | None:
    """The format, if the text bears its mark."""
    text = source.text
    body = strip_comments(text)
    for what, mark in _OTHERS.items():
        if re.match(mark, body) or re.match(mark, text):
            raise InputError(f"This is {what}.")
    top = body[:_SNIFFED]
    if _XML.match(body):
        return "graphml"
    if BANNER.search(text, 0, len(text) - len(body)):
        return "mtx"
    if starts_with_bracket(text):
        return "python"
    if dimacs.is_dimacs(body):
        return "gr"
    if pajek.VERTICES_LINE.search(top):
        return "pajek"
    if dot.OPENING.search(top):
        return "dot"
    if gml.OPENING.search(top):
        return "gml"
    if _DECOMPOSITION.search(top):
        raise InputError("This is a tree decomposition (.td), not a graph.")
    if graph6.MARKER.match(body) or source.extension in ("g6", "s6", "graph6", "sparse6"):
        return "graph6" if " " not in body.partition("\n")[0].strip() else None
    # Beside the canvas, a short word such as "Bo" is a vertex, though it is a code too.
    if graph6.is_graph6(body) and (source.guess_header or re.search(r"[:?@~]", body)):
        return "graph6"
    return "tgf" if tgf.is_tgf(source) else None


def strip_comments(text: str) -> str:
    return _LEADING_COMMENTS.sub("", text, count=1)


def starts_with_bracket(text: str) -> bool:
    return _PASTED.match(text) is not None


def without_brackets(text: str) -> str:
    """The text as plain edges, where its brackets make it look like Python though it is none."""
    if _TUPLE_EDGE.match(text):
        return _TUPLE_EDGE.sub(r'"\1" "\2" ', text)
    found = _WRAPPED.fullmatch(text.lstrip())
    return found[1] if found and dashes.all_linked([(1, found[1])]) and '"' not in text else text


def read_unmarked(source: Source) -> Draft:
    """Choose among the formats that are only rows of names or numbers."""
    if source.guess_header and (draft := metis.try_metis(source)):
        return _metis_or_edges(source, draft)
    lines = masked_lines(source.text)
    if adjacency.has_colons(lines):
        return adjacency.read_colons(lines, Draft("adjacency"))
    edges = EdgeList(source, lines=lines)
    table = matrix.find_table([] if edges.linked else edges.rows)
    if matrix.is_matrix(table):
        return matrix.read_table(table)
    matrix.refuse_broken_named_matrix([] if edges.linked else edges.rows)
    for number, text in lines[:100]:
        if not edges.delimited and _STRAY_BRACKET.search(text) and not text.endswith("}"):
            raise error_at(number, f"the format is unknown, and {show(text)} is no edge.")
    if not edges.linked and adjacency.lists_neighbours(edges.rows):
        draft = Draft("adjacency")
        draft.offer(
            "edges-columns",
            "Each line was read as a vertex and its neighbours. "
            "It could be an edge with further columns instead.",
        )
        return adjacency.read_neighbours(edges.rows, draft)
    if matrix.could_be_matrix(table):
        edges.draft.offer("matrix", "The rows were read as edges. They could be a matrix instead.")
    return edges.read(guess=source.guess_header)


def _metis_or_edges(source: Source, draft: Draft) -> Draft:
    """Where every vertex has two neighbours, the lines are also edges under an "n m" header."""
    degrees = dict.fromkeys(draft.ids, 0)
    for u, _ in draft.edges:
        degrees[u] += 1
    if draft.edge_data or draft.vertex_data or set(degrees.values()) != {2}:
        return draft
    edges = EdgeList(source).read(guess=True)
    repeats = len({frozenset(edge) for edge in edges.edges}) < len(edges.edges)
    if source.extension in metis.EXTENSIONS or repeats:
        draft.offer("edges-counted", "The lines could also be edges under a header “n m”.")
        return draft
    edges.notes.append("The lines were read as edges. They could be METIS lists of neighbours.")
    return edges
