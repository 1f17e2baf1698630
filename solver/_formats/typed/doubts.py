"""Any text splits into rows of words. These tests refuse the ones that nobody meant as a graph."""

import re
from collections import Counter
from itertools import chain

from solver._base.errors import InputError
from solver._formats.common.draft import Draft, Source
from solver._formats.common.fields import quoted_texts
from solver._formats.common.messages import error_at, show
from solver._formats.common.words import LONG_WORD, OF_FAMILIES, OF_SENTENCES
from solver._formats.standard.graph6 import are_codes

_HOW = "Write an edge on each line, as “a b”"
_FORCE = "To read it as it stands, choose the format “edges”."
_SYMBOLS = {
    "LaTeX or other markup": re.compile(r"\\|^</?\w++$|^<[!?]"),
    "code": re.compile(r"\w\(|^[-=:<>~–—/&`]++$|\s=\s|\w \[\w++="),
    "a list with parts left out": re.compile(r"^(?:\.\.++|…)$|\.\.\.|\d\.\.\d"),
    "a heading": re.compile(r"\w:$"),
    "part of a quotation": re.compile(r"""^['`“‘][^'`”’]*+$|^[^"]*+"$(?<!\d")"""),
    "several edges": re.compile(r"\w(?:--|<?->|[→↔])\w"),
}
_NO_LONE_VERTEX = re.compile(r"[<>@$!?~&=|/]|\d[_:]\d")
_TAGGED = re.compile(r"\s*+(?:(?:t #|v|n|node|vertex) \d.*+\s++)++((?:e|edge) \d++ \d)")
_FAMILY = re.compile(r"\s*+(?:[KCPWQ]_?\d++|K_?\d++, ?\d++)\s*+")
_BRACKETS = re.compile(r"[\[\]{}()]")
_STATUS = re.compile(r"\s*+(?:HTTP/\S++ )?[45]\d\d:? [A-Z][a-z]++(?: [A-Za-z]++)*+\s*+")
_STRICT_EXTENSIONS = ("gr", "td", "graphml", "gexf", "gml", "dot", "g6")


def require_graph(draft: Draft, source: Source) -> None:
    """Under column names such as source and target, every name is taken at its word."""
    if (draft.literal_names and draft.ids) or draft.format == "matrix":
        return
    if not draft.ids and draft.format == "edges-header":
        raise InputError(f"There is no edge below the names of the columns. {_HOW}.")
    names = "\n".join(draft.ids)
    if names.replace("\n", "").isdigit() and draft.edges:
        return
    quoted = quoted_texts(source.text)
    ends = set(chain.from_iterable(draft.edges))
    numbered = bool(ends) and all(map(str.isdigit, ends))
    for name in (name for name in draft.ids if name not in quoted):
        what = None if name.isalnum() else _looks_like(name, draft.format == "adjacency")
        if name not in ends and (_NO_LONE_VERTEX.search(name) or (numbered and len(name) > 2)):
            what = what or (None if name.isdigit() else "text or another notation")
        if len(ends) == 2 * len(draft.edges) and len(name) > 4 and are_codes([name], sure=False):
            what = "a graph6 code among other text"
        if what:
            raise _refusal(source, name, what, ", with double quotes around such a name")
    if source.guess_header:
        require_no_prose(draft, source)
    if found := _TAGGED.match(source.text):
        raise _refusal(source, found[1], "DIMACS or gSpan without a header")
    if _FAMILY.fullmatch(source.text):
        raise _refusal(source, next(iter(draft.ids)), "the name of a graph")
    if not draft.edges and re.search(r"^[^#\n].*+\n# ?\S++$", source.text, re.MULTILINE):
        raise InputError(f"This looks like LGL, which is not read. {_HOW}.")


def require_no_prose(draft: Draft, source: Source) -> None:
    if LONG_WORD.search("\n".join(draft.ids)) or draft.left_out:
        name = _word_of_prose(draft, source)
        if name:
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
            "If it lists edges, rename it or choose the format “edges”."
        )


def _looks_like(name: str, in_lists: bool) -> str | None:
    if in_lists and re.search(r"\w: |^- ", name):
        return "YAML or several lists in a line"
    brackets = "".join(_BRACKETS.findall(name))
    while (inner := re.sub(r"\(\)|\[\]|\{\}", "", brackets)) != brackets:
        brackets = inner
    if brackets:
        return "part of something in brackets"
    return next((what for what, sign in _SYMBOLS.items() if sign.search(name)), None)


def _word_of_prose(draft: Draft, source: Source) -> str | None:
    """In a graph, names come up again and are of one kind. In prose they are not."""
    mentions = Counter(chain.from_iterable(draft.edges))
    wordy = [name for name in draft.ids if LONG_WORD.search(name)]
    spoken = [name for name in wordy if OF_SENTENCES.search(name) or name[-1] in "!?"]
    firsts, seconds = ({edge[side] for edge in draft.edges} for side in (0, 1))
    # The second word of each sentence is no neighbour of the first.
    columns = draft.format == "edges" and draft.left_out and firsts.isdisjoint(seconds)
    if columns and not re.search("[,;\t|]", source.text):
        if len(seconds) == 1 or any(OF_SENTENCES.fullmatch(v) or ":" in v for v in seconds):
            return draft.edges[0][1]
    if not wordy:
        return None
    if _STATUS.fullmatch(source.text) or (not draft.edges and 2 * len(wordy) >= len(draft.ids)):
        return wordy[0]
    if draft.lists_both_ends:
        listed = draft.format == "python" or (len(firsts) == 1 and "," in source.text)
        again = any(count > 1 for count in Counter(v for _, v in draft.edges).values())
        again |= not firsts.isdisjoint(seconds)
        if not again and (spoken or (not listed and 2 * len(wordy) > len(draft.ids))):
            return (spoken or wordy)[0]
    elif max(mentions.values(), default=0) < 2:
        sentence_case = wordy[0].istitle() and any(name.islower() for name in wordy)
        family = len(draft.edges) == 1 and any(map(OF_FAMILIES.fullmatch, wordy))
        if spoken or draft.left_out or sentence_case or family:
            return (spoken or wordy)[0]
    # A stray line of words, among names of another kind.
    single = {name for name in wordy if mentions[name] < 2}
    if 2 * sum(" " in name for name in draft.ids) < len(draft.ids):
        sentences = (name for name in spoken if name.count(" ") > 2 and name in single)
        if sentence := next((s for s in sentences if not _is_title(s)), None):
            return sentence
    if len(wordy) == len(single) == 2 < len(draft.ids) - 1 and not draft.lists_both_ends:
        return next((u for u, v in draft.edges if u in single and v in single), None)
    return None


def _is_title(name: str) -> bool:
    """As "Isle of Man": only its little words are in lower case."""
    return all(not word[0].islower() or OF_SENTENCES.fullmatch(word) for word in name.split())


def _refusal(source: Source, name: str, what: str, advice: str = "") -> InputError:
    position = source.text.find(name)
    line = source.text.count("\n", 0, position) + 1 if position >= 0 else None
    shown = source.text.split("\n", line)[line - 1].strip() if line else name
    return error_at(line, f"{show(shown)} looks like {what}, not an edge. {_HOW}{advice}. {_FORCE}")
