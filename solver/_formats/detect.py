"""Recognising a format by its mark. The extension only settles what the content leaves open."""

import re

from solver._base.errors import InputError
from solver._formats.common.draft import Source
from solver._formats.standard import dimacs, dot, gml, graph6, pajek, tgf
from solver._formats.standard.matrix_market import BANNER
from solver._formats.typed import tikz
from solver._formats.typed.statements import has_statements

_LEADING_COMMENTS = re.compile(r"(?:\s++|(?:#|%|//).*+)*+")
_XML = re.compile(
    r"<(?:\?xml|!--|!doctype|(?:\w++:)?(?:graphml|gexf|graph|gxl|svg|html)(?:[\s>/]|$))", re.I
)
_DECOMPOSITION = re.compile(
    r"^[ \t]*+s[ \t]++td[ \t]++\d++[ \t]++\d"
    r"|\A(?:c\b.*+\s*+)*+b [01] \d++ \d[\d ]*+\s++b [12](?: \d++)*+$",
    re.IGNORECASE | re.MULTILINE,
)
_SNIFFED = 100_000  # characters in which a format's mark is looked for
_NOT_READ = ", which is not read. Write an edge on each line, as “a b”"
_OTHERS = {
    "a Git LFS pointer, not the file that it stands for": r"version https://git-lfs",
    "a PDF, not a graph": r"%PDF-",
    "an error report, not a graph": r"Traceback \(most recent",
    "what is printed about a graph, without its edges. Paste what G.edges() gives": (
        r"(?:<networkx\.|(?:Multi|Di)*Graph (?:with|named) |.{0,80}[Gg]raph on \d++ vertices).*\s*$"
    ),
    "a list of vertices, without the edges. Paste what G.edges() gives": (
        r"Node(?:Data)?View\(.*\s*$"
    ),
    "digraph6" + _NOT_READ: r">>digraph6<<|&[?-~]++\s*+$",
    "Mermaid" + _NOT_READ: r"(?:graph|flowchart) (?:TD|TB|BT|LR|RL)\b[;\s]++[^{\s].*(?:--|==>)",
    "igraph's summary" + _NOT_READ: r"IGRAPH (?:\w++ )?[UD][N-]",
    "UCINET DL" + _NOT_READ: r"(?i)dl[\s,]++n ?[= ] ?\d",
    "GDF" + _NOT_READ: r"(?i)nodedef>",
    "a LEDA graph" + _NOT_READ: r"LEDA\.GRAPH",
    "STP" + _NOT_READ: r"(?i)33D32945|section (?:graph|comment)\s++(?:nodes|name)\b",
    "networkx's multiline adjacency list"
    + _NOT_READ: r"(?:\S++ 0\n)*+\S++ \d++\n[^\s:]++ \{(?:\}|')",
    "DOT or GML whose opening is broken. Start with “graph {” or “graph [”": (
        r"(?:strict )?(?:di)?graph\b(?: ++\w++)?\s++(?:node \[|[^\s{\[][^{\n]*(?:--|->)[^{]*\})"
    ),
}


def marked_format(source: Source) -> str | None:
    """The format, if the text bears its mark."""
    text = source.text
    body = _LEADING_COMMENTS.sub("", text, count=1)
    top = body[:_SNIFFED]
    for what, mark in _OTHERS.items():
        if re.match(mark, top) or re.match(mark, text[:_SNIFFED]):
            raise InputError(f"This is {what}.")
    if _XML.match(body):
        return "graphml"
    if BANNER.search(text, 0, len(text) - len(body)):
        return "mtx"
    # Beside the canvas, a short word such as "Bo" is a vertex, though it is a code too.
    if graph6.is_graph6(top, source.extension) and (
        source.guess_header or re.search("[:?@~]", top)
    ):
        return "graph6"
    if tikz.MARK.search(top) and not top.startswith(("[", "{", "(")):
        return "tikz"
    if has_statements(top) and not dot.OPENING.match(top):
        return None
    if dimacs.is_dimacs(body):
        return "gr"
    if pajek.VERTICES_LINE.search(top):
        return "pajek"
    if dot.OPENING.search(top):
        return "dot"
    if gml.OPENING.search(top) and "Graph[{" not in top:  # which is Mathematica
        return "gml"
    if _DECOMPOSITION.search(top):
        raise InputError("This is a tree decomposition (.td), not a graph.")
    return "tgf" if tgf.is_tgf(source) else None
