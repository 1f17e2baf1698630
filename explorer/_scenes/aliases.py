"""Short aliases for vertex names that a table cannot hold, or that could be misread there."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence

from explorer._model.drawing import in_natural_order
from explorer._scenes.data import Text
from solver._base import NumberedGraph, name, printable

LONGEST_BAG = 22  # characters, with a space between names
_LONGEST_NAME = 12
_SHORT = re.compile(r".{1,5}|[0-9]{1,7}")  # an alias would gain nothing
_NOTATION = frozenset(" ,{}|–∅")  # bags, blocks, cuts and edges are written with these
_RESERVED = "v0"  # it would read as the paper's added vertex
ALIAS = re.compile(r"[A-Za-z][A-Za-z0-9]*(?:\.[0-9]+)*")


def full_names(graph: NumberedGraph) -> dict[str, str]:
    """By alias, in alphabetical order with numbers by their value."""
    names = {alias: printable(graph.vertices[v]) for v, alias in graph.aliases.items()}
    return {alias: names[alias] for alias in in_natural_order(names)}


def key_entry(alias: str, full: str) -> Text:
    return f"{name(alias)}\xa0=\xa0{full}"


def aliases_for(graph: NumberedGraph, bags: Iterable[Sequence[int]]) -> dict[int, str]:
    names = list(map(printable, graph.vertices))
    lengths = [len(printable(v)) + 1 for v in graph.with_auxiliary()]
    crowded = any(sum(lengths[v] for v in bag) - 1 > LONGEST_BAG for bag in bags)
    looks = [unicodedata.normalize("NFC", text) for text in names]
    alike = Counter(looks)
    waiting = {
        v: _proposals(text)
        for v, text in enumerate(looks)
        if not (0 < len(text) <= _LONGEST_NAME and text.isprintable())
        or not _NOTATION.isdisjoint(text)
        or alike[text] > 1
        or (crowded and not _SHORT.fullmatch(text))
    }
    taken, aliases = {_RESERVED, *(text.lower() for text in looks)}, {}
    # What two names both propose goes to neither, as a reader could take it for either.
    for turn in range(max(map(len, waiting.values()), default=0)):
        claims = Counter(proposals[turn].lower() for proposals in waiting.values())
        for v, proposals in list(waiting.items()):
            alias = proposals[turn]
            if len(alias) > 1 and claims[alias.lower()] == 1 and alias.lower() not in taken:
                aliases[v] = waiting.pop(v)[turn]
        taken.update(claims)
    numbers = Counter[str]()
    for v, proposals in waiting.items():
        initial = proposals[-1][:1] or "v"
        while v not in aliases or aliases[v].lower() in taken:
            numbers[initial.lower()] += 1
            aliases[v] = f"{initial}{numbers[initial.lower()]}"
    return aliases


def _proposals(text: str) -> tuple[str, ...]:
    """The best first, and empty where the name has no such part. ASCII, which pdflatex can set."""
    bare = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    words, numbers = re.findall("[A-Za-z]+", bare), re.findall("[0-9]+", bare)
    first = words[0] if words else ""
    number = next((n for n in (".".join(numbers), *numbers[::-1]) if len(n) <= 5), "")
    numbered = f"{first[:1] or 'v'}{number}" * bool(number)
    initials = "".join(word[0] for word in words[:3])
    parts = re.findall("[A-Z]?[a-z]+", bare)
    compound = first[:1] + parts[-1][:2] if parts[1:] else ""
    consonants = first[:1] + re.sub("[aeiouy]", "", first[1:])[:2]
    return numbered, initials, first[:3], first[:2] + first[2:][-1:], compound, consonants
