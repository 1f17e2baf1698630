"""Any text splits into rows of words. These tests refuse the ones that nobody meant as a graph."""

import re
from collections import Counter
from http import HTTPStatus
from itertools import chain

from solver._base.errors import InputError
from solver._formats.common.draft import Draft, Source
from solver._formats.common.fields import masked_lines, quoted_texts, unmask
from solver._formats.common.messages import error_at, show
from solver._formats.common.words import (
    LONG_WORD,
    OF_FAMILIES,
    OF_SENTENCES,
    SHORT_CAPTION,
    is_balanced,
)
from solver._formats.standard.graph6 import are_codes

_HOW = "Write an edge on each line, as “a b”"
_FORCE = "To read it as it stands, choose the format “Edge list” (--format edges)."
_NAMES = {
    "LaTeX or other markup": re.compile(r"\\|^</?\w++$|^<[!?]"),
    "code": re.compile(r"\w\(|-\[|^[-=:<>~–—/&`]++$|\s=(?:\s|$)|\w \[\w++="),
    "a list with parts left out": re.compile(r"^(?:\.\.++|…)$|\.\.\.|\d\.\.\d"),
    "a heading": re.compile(r"\w:$"),
    "part of a quotation": re.compile(r"""^['`“‘][^'`”’]*+$|^[^"]*+"$(?<!\d")"""),
    "several edges": re.compile(r"\w(?:--|<?->|[→↔])\w"),
}
_TEXTS = {
    "DIMACS or gSpan without a header": re.compile(
        r"\s*+(?:(?:t #|v|n|node|vertex) \d.*+\s++)++(?:e|edge) \d++ \d(?s:.*)"
    ),
    "the name of a graph": re.compile(r"\s*+(?:[KCPWQ]_?\d++|K_?\d++, ?\d++)\s*+"),
}
_PHRASES = "|".join(status.phrase for status in HTTPStatus if status >= 300)
_STATUS = re.compile(rf"^(?:(?:HTTP/\S++ )?[345]\d\d:? |(?=\w++ ))(?:{_PHRASES})$", re.MULTILINE)
_NO_LONE_VERTEX = re.compile(r"[<>@$!?~&=|/]|\d[_:]\d|\w: |\d.* [a-z]++ ")
_TABLE = r"[,;|]\S|\t"
_STRICT_EXTENSIONS = ("gr", "td", "graphml", "gexf", "gml", "dot", "g6")


def require_graph(draft: Draft, source: Source) -> None:
    if draft.format == "matrix":
        return
    if not draft.ids and draft.format == "edges-header":
        raise InputError(f"There is no edge below the names of the columns. {_HOW}.")
    for what, form in _TEXTS.items():
        if form.fullmatch(source.text):
            raise _refusal(source, source.text.split()[0], what)
    if not all(map(str.isdigit, draft.ids)):
        require_names(draft, source)
    if draft.literal_names:
        return
    weighted = draft.edge_data and draft.format == "edges" and draft.other_format != "matrix"
    if draft.left_out or weighted:
        _require_plain_columns(draft, source)
    if source.guess_header:
        require_no_prose(draft, source)
    if not draft.edges and re.search(r"^[^#\n].*+\n# ?\S++$", source.text, re.MULTILINE):
        raise InputError(f"This looks like LGL, which is not read. {_HOW}.")


def require_no_prose(draft: Draft, source: Source) -> None:
    wordy = set(LONG_WORD.findall("\n".join(draft.ids)))
    if wordy and (found := _STATUS.search(source.text)):
        raise _refusal(source, found[0], "a server's error message")
    if 0 < len(wordy) < 3 and (found := SHORT_CAPTION.search(source.text)):
        raise _refusal(source, found[0], "a caption")
    if wordy and (name := _word_of_prose(draft, source)):
        raise _refusal(source, name, "prose or a message")


def require_clean(draft: Draft, source: Source, skipped_text: bool) -> None:
    """A file named for one format may be in another, but only beyond doubt."""
    if source.extension not in _STRICT_EXTENSIONS:
        return
    kinds = {name.isdigit() for name in draft.ids}
    few = len(draft.edges) < 2 and (not draft.edges or LONG_WORD.search(" ".join(draft.ids)))
    bags = source.extension == "td" and draft.edge_data
    if draft.left_out or skipped_text or len(kinds) > 1 or few or bags:
        raise InputError(
            f"The file is named .{source.extension}, but it is neither in that format nor cleanly "
            f"in another: it starts with {show(source.text.strip().partition(chr(10))[0])}. "
            "If it lists edges, rename it or choose the format “Edge list” (--format edges)."
        )


def require_names(draft: Draft, source: Source) -> None:
    """Quotes make anything a name, and so do columns called source and target."""
    quoted = quoted_texts(source.text)
    ends = set(chain.from_iterable(draft.edges))
    numbered = bool(ends) and all(map(str.isdigit, ends))
    signs = len(ends) < len(draft.ids) and any(map(_NO_LONE_VERTEX.search, ends))
    matching = len(ends) == 2 * len(draft.edges)
    for name in draft.ids:
        plain = draft.literal_names or (name.isalnum() and not matching)
        if name in quoted or (plain and name in ends):
            continue
        what = _looks_like(name)
        if name not in ends and not what:
            unlike = numbered and LONG_WORD.search(name)
            if unlike or (_NO_LONE_VERTEX.search(name) and not signs) or _is_sentence(name):
                what = "text or another notation"
        if draft.format == "adjacency" and re.search(r"\w: |^- ", name):
            what = "YAML or several lists in a line"
        if matching and len(name) > 4 and are_codes([name], sure=False):
            what = "a graph6 code among other text"
        if what:
            raise _refusal(source, name, what, ", with double quotes around such a name")


def has_odd_name(draft: Draft, source: Source) -> bool:
    return any(map(_looks_like, draft.ids.keys() - quoted_texts(source.text)))


def _looks_like(name: str) -> str | None:
    if not is_balanced(name):
        return "part of something in brackets"
    return next((what for what, sign in _NAMES.items() if sign.search(name)), None)


def _require_plain_columns(draft: Draft, source: Source) -> None:
    """Columns may be dropped from a table of edges, but not from a matrix, code or sentences."""
    binary = [edge for edge in draft.edges if {*edge} <= {"0", "1"}]
    if len(binary) > max(2, len(draft.edges) / 2):
        raise InputError(
            "This looks like a matrix, but it is not square or has other lines among its rows. "
            f"Paste its rows alone. {_FORCE}"
        )
    for _, line in masked_lines(source.text) if re.search(r"[\[\]{}]", source.text) else ():
        if not is_balanced(line):
            raise _refusal(source, unmask(line), "part of something in brackets")
    firsts, seconds = ({edge[side] for edge in draft.edges} for side in (0, 1))
    spaced = draft.format == "edges" and not re.search("[,;\t|]", source.text)
    verbs = (len(seconds) == 1 and min(seconds).islower() and min(seconds).isalpha()) or any(
        OF_SENTENCES.fullmatch(v) or re.match(r"\d++:", v) for v in seconds
    )
    if (
        spaced
        and verbs
        and len(draft.edges) > 1
        and firsts.isdisjoint(seconds)
        and not draft.edge_data
    ):
        raise _refusal(source, draft.edges[0][1], "prose or a message")


def _word_of_prose(draft: Draft, source: Source) -> str | None:
    """In a graph, names come up again and are of one kind. In prose they are not."""
    mentions = Counter(chain.from_iterable(draft.edges))
    wordy = [name for name in draft.ids if LONG_WORD.search(name)]
    spoken = [name for name in wordy if OF_SENTENCES.search(name) or name[-1] in "!?"]
    if not draft.edges and 2 * len(wordy) >= len(draft.ids):
        return wordy[0]
    if draft.lists_both_ends:
        heads = {u for u, _ in draft.edges}
        listed = draft.format == "python" or (len(heads) == 1 and "," in source.text)
        again = any(v in heads or mentions[v] > 1 for _, v in draft.edges)
        again |= source.text.strip().count("\n") + 1 == len(draft.ids)  # each has its own line
        if not again and (spoken or (not listed and 2 * len(wordy) > len(draft.ids))):
            return (spoken or wordy)[0]
    elif max(mentions.values(), default=0) < 2:
        sentence_case = any(u.istitle() and v.islower() and v in wordy for u, v in draft.edges[:1])
        family = len(draft.edges) == 1 and any(map(OF_FAMILIES.fullmatch, wordy))
        dropped = draft.left_out and draft.format == "edges" and not re.search(_TABLE, source.text)
        if spoken or dropped or sentence_case or family:
            return (spoken or wordy)[0]
    # A stray line of words, among names of another kind.
    single = {name for name in wordy if mentions[name] < 2}
    phrases = 2 * sum(" " in name for name in draft.ids) >= len(draft.ids)
    if not phrases and (sentence := next(filter(_is_sentence, sorted(single)), None)):
        return sentence
    if 1 < len(wordy) == len(single) < len(draft.ids) - 1:
        apart = [u for u, v in draft.edges if u in single and v in single]
        return next(iter(spoken[1:] or (apart if len(wordy) == 2 else ())), None)
    return None


def _is_sentence(name: str) -> bool:
    """Unlike "Isle of Man", where only the little words are in lower case."""
    words = name.split()
    title = all(not word[0].islower() or OF_SENTENCES.fullmatch(word) for word in words)
    return len(words) > 3 and not title and bool(OF_SENTENCES.search(name))


def _refusal(source: Source, name: str, what: str, advice: str = "") -> InputError:
    position = source.text.find(name)
    line = source.text.count("\n", 0, position) + 1 if position >= 0 else None
    shown = source.text.split("\n", line)[line - 1].strip() if line else name
    return error_at(line, f"{show(shown)} looks like {what}, not an edge. {_HOW}{advice}. {_FORCE}")
