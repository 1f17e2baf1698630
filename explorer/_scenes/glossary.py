"""The terms of glossary.toml, and where they occur in a sentence."""

import re
import tomllib
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from typing import Any

from explorer._scenes.data import Term


@cache
def terms() -> list[Term]:
    source = files("explorer._scenes").joinpath("glossary.toml").read_text(encoding="utf-8")
    found: list[Term] = []
    for topic, entries in tomllib.loads(source).items():
        for term, entry in entries.items():
            given: dict[str, Any] = {"means": entry} if isinstance(entry, str) else entry
            words = [term, *given.get("also", ())]
            if given.get("plural", True):
                words += [f"{word}s" for word in words if "a" <= word[-1] <= "z"]
            words += [word.capitalize() for word in words if word[:2].isalpha() and word.islower()]
            found.append(
                {"term": term, "topic": topic, "meaning": given["means"], "spellings": words}
            )
    return found


@cache
def _index() -> tuple[re.Pattern[str], dict[str, Term]]:
    by_spelling = {word: term for term in terms() for word in term["spellings"]}
    words = "|".join(map(re.escape, sorted(by_spelling, key=len, reverse=True)))
    return re.compile(rf"(?<![\w-])({words})(?![\w-])"), by_spelling


def split_at_terms(words: str) -> Iterator[tuple[str, str]]:
    """The pieces of a sentence. The first mention of a term comes with its meaning."""
    pattern, by_spelling = _index()
    seen = {""}
    for index, piece in enumerate(pattern.split(words)):
        meaning = by_spelling[piece]["meaning"] if index % 2 else ""
        yield piece, "" if meaning in seen else meaning
        seen.add(meaning)
