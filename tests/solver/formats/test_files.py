"""One graph in every format, saved in each of the ways that people's tools save text."""

import bz2
import gzip
import lzma
import unicodedata

import pytest

from solver._base.errors import InputError
from solver._formats import FORMATS, clean_name, parse_graph
from tests.solver.formats.helpers import FILES, GRAPH_FILES, notes, shape, sketch

NAMED = sketch("Åse~Bo~Cyd~Åse | Cyd~Dee | Eli")
NUMBERED = sketch("1~2~3~1 | 3~4 | 5")
EXPECTED = {
    "arrows.txt": ("edges", NAMED),
    "counted.txt": ("edges-counted", NUMBERED),
    "cytoscape.json": ("cytoscape", NAMED),
    "dict.txt": ("python", NAMED),
    "matrix.csv": ("matrix", NAMED),
    "matrix.txt": ("matrix", NUMBERED),
    "named.dot": ("dot", NAMED),
    "named.gexf": ("gexf", NAMED),
    "named.gml": ("gml", NAMED),
    "named.graphml": ("graphml", NAMED),
    "named.net": ("pajek", NAMED),
    "named.tgf": ("tgf", NAMED),
    "neighbours.txt": ("adjacency", NAMED),
    "node-link.json": ("node-link", NAMED),
    "numbered.col": ("dimacs", NUMBERED),
    "numbered.g6": ("graph6", NUMBERED),
    "numbered.gr": ("gr", NUMBERED),
    "numbered.graph": ("metis", NUMBERED),
    "numbered.mtx": ("mtx", NUMBERED),
    "numbered.s6": ("sparse6", NUMBERED),
    "plain.txt": ("edges", NAMED),
    "sets.txt": ("edges-dashes", NAMED),
    "sheet.csv": ("edges-header", NAMED),
}
SAVINGS = {
    "utf-8": str.encode,
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "trailing spaces": lambda text: text.replace("\n", "  \n").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode(), preset=0),
}
each_file = pytest.mark.parametrize("path", GRAPH_FILES, ids=lambda path: path.name)


@each_file
def test_content_tells_the_format_however_the_file_was_saved(path):
    text = path.read_text(encoding="utf-8")
    for saving, save in SAVINGS.items():
        if (path.suffix, saving) == (".graph", "blank lines"):
            continue  # in METIS a blank line is a vertex
        for filename in (None, path.name, "misnamed.gml"):
            reading = parse_graph(save(text), filename=filename)
            assert (reading.format, shape(reading.graph)) == EXPECTED[path.name], saving


@each_file
def test_choosing_the_recognised_format_changes_nothing(path):
    format, expected = EXPECTED[path.name]
    assert shape(parse_graph(path.read_bytes(), format=format).graph) == expected


def test_the_manual_lists_every_format():
    manual = (FILES.parents[3] / "docs" / "formats.md").read_text(encoding="utf-8")
    assert [format for format in FORMATS if f"`{format}`" not in manual] == []


def test_a_guessed_code_page_is_told():
    assert "Line 2 is not UTF-8" in notes(parse_graph("a b\nb é".encode("cp1252")))


def test_xml_is_decoded_as_it_declares():
    text = '<?xml version="1.0" encoding="koi8-r"?><graphml><graph><node id="я"/></graph></graphml>'
    assert list(parse_graph(text.encode("koi8-r")).graph) == ["я"]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b" \n", "empty"),
        (b"# nothing\n", "only comments"),
        (b"PK\x03\x04rest", "archive or a workbook"),
        (b"\x89PNG\r\n\x1a\n" + bytes(16), "not a text file"),
        (gzip.compress(b"a b\n" * 50, mtime=0)[:-9], "damaged or cut short"),
        (b"a b\nb \x81", "Line 2: the text is neither"),
        (b"s td 1 1 1\nb 1 1", "tree decomposition"),
        (b"<html><body/></html>", "not GraphML or GEXF"),
        (b"version https://git-lfs.github.com/spec/v1", "Git LFS pointer"),
        (b"graph TD\nA-->B", "Mermaid"),
    ],
)
def test_what_is_no_graph_is_named(data, message):
    with pytest.raises(InputError, match=message):
        parse_graph(data)


def test_an_unknown_format_lists_the_known():
    with pytest.raises(InputError, match="Choose from: edges,"):
        parse_graph("a b", format="xlsx")


@pytest.mark.parametrize("name", ["", " ", "a\x1b[0m", "x" * 1001, None, True, 1.5])
def test_unusable_names_are_refused(name):
    with pytest.raises(InputError):
        clean_name(name)
