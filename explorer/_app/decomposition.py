"""The view of the tree decomposition: make one by hand, see it become nice, or bring a file."""

import json
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from itertools import islice

import networkx as nx
import streamlit as st

from explorer._app.session import Session
from explorer._app.widgets import bound, file_box, heading, say
from explorer._app.working import was_cancelled, working
from explorer._exports.assets import script, style
from explorer._model.drawing import Drawing
from explorer._scenes.boards.bags import MOST_BAGS, Sketch, bags_board
from explorer._scenes.boards.drawn_graph import DrawnGraph
from explorer._scenes.boards.elimination import eliminated, elimination_board
from explorer._scenes.boards.figures import Board, figure
from explorer._scenes.boards.nice import nice_board
from explorer._scenes.glossary import terms
from explorer._scenes.views import SMALL_GRAPH
from solver import Decomposition, DecompositionError, Error
from solver._base import NumberedGraph, braces, count, name, plain
from solver._decomposition import find_decomposition, is_treewidth, validate
from solver._formats import parse_decomposition, parse_elimination_order, quote, write_gr, write_td

_JOB = "decomposition"
_LISTED_BAGS = 300
_BY_HAND = {"Make bags": "bags", "Eliminate vertices": "elimination", "Make it nice": "nice"}
_TEXT = "Text and files"
_HINT = "A line “b 1 u v w” for each bag, then a line “1 2” for each edge of the tree."


@dataclass(frozen=True)
class _Attempt:
    token: str  # it is shown for as long as the session stays at this version
    text: str | None  # what was typed, if it was refused
    notes: tuple[str, ...] = ()
    error: Error | None = None


def decomposition(session: Session) -> None:
    graph = session.document.drawing.graph()
    numbered = NumberedGraph.of(graph)
    if was_cancelled(session, _JOB):
        return
    if session.document.decomposition is None:
        session.annotate(decomposition=_find(session, numbered))
    tree = session.document.decomposition or Decomposition([])
    small = 0 < len(graph) <= SMALL_GRAPH and len(tree.bags) <= MOST_BAGS
    ways = [*_BY_HAND, _TEXT] if small else [_TEXT]
    way = st.session_state.get("way") if st.session_state.get("way") in ways else ways[0]
    with st.container(horizontal=True, vertical_alignment="center"):
        proven = tree.width >= 0 and is_treewidth(numbered, tree.width)
        width = f"In use: width {max(tree.width, 0)}" + ", the treewidth" * proven
        heading(f"{width} · {count(len(tree.bags), 'bag')}")
        st.segmented_control(
            "How",
            ways,
            default=way,
            required=True,
            label_visibility="collapsed",
            **bound("how", way, lambda way: st.session_state.update(way=way)),
        )
    if way in _BY_HAND:
        _by_hand(session, tree, _BY_HAND[way])
    else:
        _as_files(session, graph, numbered, tree)


def _by_hand(session: Session, tree: Decomposition, kind: str) -> None:
    token, drawn = st.session_state.get("drawn graph", ("", None))
    if token != session.token:
        drawn = DrawnGraph(session.document.drawing)
        st.session_state["drawn graph"] = session.token, drawn

    def board(key: str) -> Board:
        match key.split("/"):
            case ["bags", state]:
                return bags_board(drawn, state or str(Sketch.of(tree, drawn.graph)))
            case ["elimination", state]:
                return elimination_board(drawn, state, usable=True)
            case ["nice", state]:
                return nice_board(drawn, tree, state)
        raise KeyError(key)

    def use(key: str) -> None:
        name, _, state = key.partition("/")
        made = tree
        if name == "elimination":
            made = eliminated(drawn, state)
        elif state:
            made = Sketch.read(state).decomposition(drawn.graph)
        try:
            validate(made, session.document.drawing.graph())
        except DecompositionError:  # a last click had broken a rule, which the board now shows
            return
        _use(session, made)
        st.session_state["way"] = next(way for way in _BY_HAND if _BY_HAND[way] == "nice")

    session.boards = board
    _show(session, f"{kind}/", board(f"{kind}/"), use)


def _show(session: Session, key: str, board: Board, use: Callable[[str], None] | None) -> None:
    def used() -> None:
        if use and (state := st.session_state["board"].get("use")):
            use(str(state))

    component = st.components.v2.component(
        "board", css=style("player"), js=script("player", "board-alone.js")
    )
    document = session.document
    # Moves made so far last until the graph or the decomposition changes, whatever H does.
    subject = hash((document.drawing.vertices, document.drawing.edges, document.decomposition))
    data = {
        "subject": str(subject),
        "token": session.token,
        "key": key,
        "board": json.dumps(board),
        "terms": terms(),
    }
    component(key="board", data=data, on_use_change=used)


def _as_files(
    session: Session, graph: nx.Graph, numbered: NumberedGraph, tree: Decomposition
) -> None:
    if session.source and session.source.opened:
        graph = session.source.opened.graph_as_listed()
    attempt = st.session_state.get("attempt")
    if attempt is None or attempt.token != session.token:
        attempt = _Attempt(session.token, None)
    picture, controls = st.columns([1, 1], gap="medium")
    with picture:
        _show(session, "picture/", _picture(session, graph, attempt.error), None)
    with controls:
        with st.container(key="attempt-report"):
            if attempt.error:
                say(f"Refused, so the decomposition is unchanged. {attempt.error}", "error")
            for note in attempt.notes:
                say(note, "notice")
        _bring(session, graph, tree, attempt)
        _root(session, tree, numbered)
        with st.container(horizontal=True):
            st.download_button("Download .gr", write_gr(graph), "graph.gr")
            st.download_button("Download .td", write_td(tree, graph), "graph.td")
            wanted = st.button("Find one for me")
    if wanted:
        _use(session, _find(session, numbered))
        st.rerun()


def _find(session: Session, graph: NumberedGraph) -> Decomposition:
    with working(session, _JOB, "Finding a decomposition"):
        return find_decomposition(graph)


def _use(session: Session, tree: Decomposition) -> None:
    if tree != session.document.decomposition:
        session.change(decomposition=tree, step=1)
    st.session_state.pop("attempt", None)


def _bring(session: Session, graph: nx.Graph, tree: Decomposition, attempt: _Attempt) -> None:
    def accept(read: Callable[[], tuple[Decomposition, tuple[str, ...]]], text: str | None) -> None:
        try:
            given, notes = read()
        except Error as error:
            st.session_state["attempt"] = _Attempt(session.token, text, error=error)
        else:
            _use(session, given)
            st.session_state["attempt"] = _Attempt(session.token, None, notes)

    def from_td(data: bytes | str) -> None:
        def read() -> tuple[Decomposition, tuple[str, ...]]:
            reading = parse_decomposition(data, graph)
            return reading.decomposition, reading.notes

        accept(read, data if isinstance(data, str) else None)

    def from_order() -> None:
        accept(lambda: (parse_elimination_order(st.session_state["order"], graph), ()), None)

    typed, uploaded, ordered = st.tabs(["Type bags", "Upload a .td", "Elimination order"])
    with typed, st.form("bags form", border=False):
        key = f"bags {session.token}"
        text = _as_text(tree, graph) if attempt.text is None else attempt.text
        st.text_area(_HINT, text, key=key, height=200)
        st.form_submit_button("Use these bags", on_click=lambda: from_td(st.session_state[key]))
    with uploaded:
        file_box("td", "A decomposition in PACE .td format", lambda data, _: from_td(data))
    with ordered, st.form("order form", border=False):
        words = "Every vertex once, the first to be eliminated first."
        st.text_area(words, key="order", height=200)
        st.form_submit_button("Use this order", on_click=from_order)


def _as_text(tree: Decomposition, graph: nx.Graph) -> str:
    """Like a .td file, but with the vertices' own names."""
    if len(tree.bags) > _LISTED_BAGS:
        return ""
    place = {v: index for index, v in enumerate(graph)}
    lines = [f"s td {len(tree.bags)} {tree.width + 1} {len(graph)}"]
    for number, bag in enumerate(tree.bags, 1):
        members = (quote(str(v)) for v in sorted(bag, key=place.__getitem__))
        lines.append(" ".join([f"b {number}", *members]))
    return "\n".join(lines + [f"{a + 1} {b + 1}" for a, b in tree.edges])


def _spelled(bag: frozenset[Hashable], graph: NumberedGraph) -> str:
    return braces(map(name, sorted(bag, key=graph.number.__getitem__)))


def _root(session: Session, tree: Decomposition, graph: NumberedGraph) -> None:
    def move_root(number: int) -> None:
        _use(session, Decomposition(tree.bags, tree.edges, number - 1))

    def spell(number: int) -> str:
        return plain(f"Bag {number}: {_spelled(tree.bags[number - 1], graph)}")

    root = bound(f"root {hash(tree.bags)}", tree.root + 1, move_root)
    if len(tree.bags) > _LISTED_BAGS:
        st.number_input("Number of the root bag", 1, len(tree.bags), tree.root + 1, **root)
    elif tree.bags:
        st.selectbox("Root", range(1, len(tree.bags) + 1), tree.root, format_func=spell, **root)


def _picture(session: Session, graph: nx.Graph, error: Error | None) -> Board:
    """The graph, or the part of a large one around the culprits."""
    wrong = error if isinstance(error, DecompositionError) else DecompositionError("")
    marked: list[Hashable] = [*(v for edge in wrong.edges for v in edge), *wrong.vertices]
    marked = [v for v in dict.fromkeys(marked) if v in graph][:SMALL_GRAPH]
    shown, title = list(graph), "G"
    if len(graph) > SMALL_GRAPH:
        layers = nx.bfs_layers(graph, marked or shown[:1])
        shown = list(islice((v for layer in layers for v in layer), max(30, len(marked))))
        title = f"{len(shown)} of the {len(graph):,} vertices of G"
    part = graph.subgraph(shown)
    drawn = DrawnGraph(Drawing(tuple(shown), tuple(part.edges), session.document.drawing.positions))
    number = drawn.graph.number
    nodes = drawn.nodes({number[v]: "culprit" for v in marked if v in number})
    edges = ((number[u], number[v]) for u, v in wrong.edges if part.has_edge(u, v))
    looks = {(min(edge), max(edge)): "culprit" for edge in edges}
    return {"figures": [figure(title, nodes, drawn.lines(nodes, looks))]}
