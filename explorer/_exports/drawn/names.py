"""The key to the aliases on a page."""

from collections.abc import Iterable, Iterator, Mapping

from explorer._exports.drawn import typeset
from explorer._exports.drawn.page import Line, Shape
from explorer._scenes.aliases import ALIAS, key_entry
from explorer._scenes.data import Text
from solver._base import count, plain

_GAP = "  ·  "


def aliases_in(marks: Iterable[Shape | Line], names: Mapping[str, str]) -> list[str]:
    """In the order in which they were written."""
    texts = (plain(mark.text) for mark in marks if isinstance(mark, Line))
    return list(dict.fromkeys(w for text in texts for w in ALIAS.findall(text) if w in names))


def key_lines(names: Mapping[str, str], size: float, room: float) -> Iterator[Text]:
    """Only an entry that is longer than a line is broken."""
    line, used = "", 0.0
    for entry in map(key_entry, names, names.values()):
        needed = typeset.width(_GAP, size) + typeset.width(entry, size)
        if line and used + needed <= room:
            line, used = line + _GAP + entry, used + needed
            continue
        yield from filter(None, [line])
        *full, line = typeset.wrap(entry, size, room)
        yield from full
        used = typeset.width(line, size)
    yield from filter(None, [line])


def short_key(
    names: Mapping[str, str], size: float, room: float, most: int, elsewhere: str
) -> tuple[list[Text], set[str]]:
    """The first entries that `most` lines hold, and the aliases that they only count."""
    fitting = [a for a in names if typeset.width(key_entry(a, names[a]), size) <= room]
    del fitting[int(most * room / size / 5) :]  # no entry is narrower
    while True:
        lines = list(key_lines({alias: names[alias] for alias in fitting}, size, room))
        if missing := names.keys() - fitting:
            words = f"No room here for {count(len(missing), 'full name')}{elsewhere}."
            if lines and typeset.width(lines[-1] + _GAP + words, size) <= room:
                words = lines.pop() + _GAP + words
            lines.append(words)
        if len(lines) <= most:
            return lines, missing
        fitting.pop()
