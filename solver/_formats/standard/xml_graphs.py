"""GraphML and GEXF, read as a stream.

networkx drops nested GraphML graphs and fails on attributes that have no bearing on the graph.
"""

import re
from dataclasses import dataclass, field
from xml.sax import ContentHandler, SAXParseException
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException, expatreader

from solver._base.errors import InputError
from solver._formats.common import limits
from solver._formats.common.draft import Draft, Source
from solver._formats.common.messages import error_at, show

# The text is decoded already, and a DOCTYPE that declares nothing itself is of no use.
_PROLOGUE = re.compile(r"<\?xml\s[^<>]*+>|<!DOCTYPE[^<>\[]*+>")


def read_xml(source: Source) -> Draft:
    parser = expatreader.create_parser(forbid_dtd=True)
    handler = _Handler(source.index)
    handler.setDocumentLocator(parser)
    parser.setContentHandler(handler)
    text = _PROLOGUE.sub(lambda found: "\n" * found[0].count("\n"), source.text, count=2)
    try:
        parser.feed(text.encode(errors="replace"))
        parser.close()
    except SAXParseException as error:
        raise error_at(error.getLineNumber(), f"the XML is broken: {error.getMessage()}.") from None
    except DefusedXmlException:
        raise error_at(
            parser.getLineNumber(), "XML entities and other DOCTYPE declarations are not read."
        ) from None
    except LookupError:
        raise InputError("The XML declaration names an unknown encoding.") from None
    handler.draft.choose(handler.titles, source.index)
    return handler.draft


@dataclass(slots=True)
class _Element:
    tag: str
    attributes: dict[str, str]
    text: list[str] = field(default_factory=list)


class _Handler(ContentHandler):
    def __init__(self, index: int) -> None:
        super().__init__()
        self.draft = Draft("graphml")
        self.titles: list[str] = []
        self._index = index
        self._open: list[_Element] = []
        self._nodes: list[tuple[str, dict[str, str]]] = []  # the open ones, with their data
        self._key_names: dict[str, str] = {}
        self._directed_by_default = False

    @property
    def _line(self) -> int | None:
        return self._locator.getLineNumber()  # type: ignore[attr-defined, no-any-return]

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        element = _Element(
            name.rpartition(":")[2].lower(), {k.lower(): v for k, v in attrs.items()}
        )
        tag, attributes = element.tag, element.attributes
        parent = self._open[-1].tag if self._open else None
        self._open.append(element)
        limits.require_at_most(limits.MAX_NESTING, len(self._open), "levels of nesting")
        if parent is None:
            if tag not in ("graphml", "gexf"):
                raise error_at(self._line, f"this XML is {show(name)}, not GraphML or GEXF.")
            self.draft.format = tag
        elif tag == "key":
            self._key_names[attributes.get("id", "")] = attributes.get("attr.name", "").lower()
        elif tag == "graph" and len(self._open) == 2:
            self.titles.append(attributes.get("name") or attributes.get("id", ""))
            default = attributes.get("edgedefault") or attributes.get("defaultedgetype", "")
            self._directed_by_default = default.lower() == "directed"
        elif len(self.titles) == self._index:
            self._start_in_graph(element, parent)

    def _start_in_graph(self, element: _Element, parent: str) -> None:
        tag, attributes = element.tag, element.attributes
        if tag == "node" and parent in ("graph", "nodes"):
            if "id" not in attributes:
                raise error_at(self._line, "this node has no id.")
            vertex = self.draft.declare(attributes["id"], attributes.get("label"), self._line)
            if self._nodes or "pid" in attributes:
                self.draft.note_groups()
            self._nodes.append((vertex, {}))
        elif tag == "edge" and parent in ("graph", "edges"):
            self._add_edge(attributes)
        elif tag == "hyperedge":
            raise error_at(self._line, "a hyperedge has no place in a graph.")
        elif tag in ("position", "geometry") and self._nodes:
            self._nodes[-1][1].setdefault(tag, " ".join(map(str, _centre(attributes))))

    def _add_edge(self, attributes: dict[str, str]) -> None:
        if "source" not in attributes or "target" not in attributes:
            raise error_at(self._line, "this edge lacks a source or a target.")
        self.draft.edge(attributes["source"], attributes["target"], self._line)
        kind = attributes.get("directed") or attributes.get("type")
        self.draft.directed |= kind in ("true", "directed") if kind else self._directed_by_default
        self.draft.weighted |= "weight" in attributes

    def characters(self, content: str) -> None:
        if self._open[-1].tag in ("data", "nodelabel"):
            self._open[-1].text.append(content)

    def endElement(self, name: str) -> None:
        element = self._open.pop()
        if len(self.titles) != self._index or not self._open:
            return
        parent = self._open[-1].tag
        key = element.attributes.get("key", "")
        key = "label" if element.tag == "nodelabel" else self._key_names.get(key) or key
        if element.tag == "data" and parent == "edge":
            self.draft.weighted |= key == "weight"
        elif not self._nodes:
            return
        elif element.tag == "nodelabel" or (element.tag, parent) == ("data", "node"):
            if text := " ".join("".join(element.text).split()):
                self._nodes[-1][1].setdefault(key, text)
        elif element.tag == "node" and parent in ("graph", "nodes"):
            self._describe(*self._nodes.pop())

    def _describe(self, vertex: str, data: dict[str, str]) -> None:
        draft = self.draft
        if label := data.get("label") or data.get("name"):
            draft.labels[vertex] = label
        draft.place(vertex, data.get("longitude"), data.get("latitude"), upwards=True)
        draft.place(vertex, data.get("x"), data.get("y"), upwards=True)
        # Gephi's y grows upwards, and yEd's downwards.
        for key in ("position", "geometry"):
            x, _, y = data.get(key, "").partition(" ")
            draft.place(vertex, x, y, upwards=key == "position")


def _centre(box: dict[str, str]) -> list[float]:
    try:
        return [
            float(box[corner]) + float(box.get(extent, 0)) / 2
            for corner, extent in (("x", "width"), ("y", "height"))
        ]
    except (KeyError, ValueError):
        return []
