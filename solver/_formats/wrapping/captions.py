"""Lines of words above and below a list: captions, headings and "Key: value"."""

import re
from collections import Counter
from itertools import takewhile

from solver._base.text import count as count_of
from solver._formats.common.fields import COMMENT_STARTS, is_number
from solver._formats.common.literals import IMPORT
from solver._formats.common.messages import show
from solver._formats.common.words import (
    LONG_WORD,
    OF_CAPTIONS,
    OF_SENTENCES,
    SHORT_CAPTION,
    is_balanced,
)

_LABELLED = re.compile(r"\**+([^\W\d][^:;\t\[\]{}\"]{0,80}?)\**+ *+:\**+(?:\s++(.*+))?")
_DATA = re.compile(
    rf"""^[\[{{(<"'|]|[\[{{}}\]\\]|\w\(|\([^(),]++,|--|->|[→↔]|^\w++ *+:?= *+\S|^{IMPORT}"""
    r"|(?<![\w-])\w{1,2} ?[-–—] ?\w{1,2}(?![\w-])|^(?:strict )?(?:di)?graph(?: \w++)?$"
)
_LISTS = re.compile(r"vertices|nodes|edges|bags|(?:vertex|node|edge) set|tree(?: edges)?", re.I)
_CHANGES = re.compile(
    r"\b(?:adjacent|(?:connect|join)(?:ed|s)? \w|except|without|remove|plus|also"
    r"|(?i:an|extra|new|additional|missing) edges?\b(?! list))|^(?:for|while|if|def) .*:$"
)
_COLUMN_NAMES = re.compile(r"(?:\w++\s++)*?source\s++target\b[\w\s]*+", re.IGNORECASE)
# The only name that a text assigns, if it says nothing of what follows and no call uses it.
_ASSIGNMENT = re.compile(
    r"(\s*+)(?!(?i:[vek]|n|e_?\d++|edges|vertices|nodes)\b)[^\W\d]\w*+(?:\(\w\))? *+= ?"
    r"(?![ (]*+[\[{]| *+[\w.]++;?\n\s*+\S)(?=(?:[^=(]|(?<!\w)\()*+\Z)"
)
_BRACKETED = r"^[\[{(]|[=(\[] *+[\[{(]"
_TOKEN = re.compile(r"[^\s,;:|\[\]{}()\"'.>–—-]++")
_SAMPLE = 500  # lines at either end, by which the body is judged
_LONGEST = 500  # characters in a caption


def without_captions(text: str, notes: list[str]) -> str:
    lines = text.split("\n")
    ends = {*range(min(_SAMPLE, len(lines))), *range(max(len(lines) - _SAMPLE, 0), len(lines))}
    sample = {at: lines[at].strip()[: _LONGEST + 1] for at in sorted(ends)}
    sample = {at: line for at, line in sample.items() if _is_filled(line)}
    body = _Body(list(sample.values()))
    if body.numbered_lists:  # House of Graphs puts invariants after each of several lists
        skipped = [at for at, line in enumerate(lines) if body.has_caption(line.strip())]
    else:
        above = list(takewhile(lambda at: body.has_caption(sample[at]), sample))
        below = list(takewhile(lambda at: body.has_caption(sample[at]), reversed(sample)))
        skipped = sorted({*above, *below})
    if rest := [at for at in sample if at not in set(skipped[: 2 * _SAMPLE])][:1]:
        if told := [at for at in skipped if not lines[at].rstrip(" *").endswith(":")]:
            more = f", and {count_of(len(told) - 1, 'more line')} of text" * (len(told) > 1)
            notes.append(f"Skipped line {told[0] + 1}, {show(lines[told[0]].strip())}{more}.")
        for at in skipped:
            lines[at] = ""
        lines[rest[0]] = _without_label(lines[rest[0]])
    text = "\n".join(lines)
    found = _ASSIGNMENT.match(text)
    return found[1] + text[found.end() :] if found else text


def _is_filled(line: str) -> bool:
    return bool(line) and not line.startswith(COMMENT_STARTS)


def _without_label(line: str) -> str:
    """The data of "Edge list: (1, 2), (2, 3)" or "graph6: Bw"."""
    key, colon, value = line.partition(": ")
    labelled = colon and _LABELLED.fullmatch(key.strip() + ":") and OF_CAPTIONS.search(key)
    if labelled and not _LISTS.fullmatch(key.strip()) and _holds_data(key, value.strip()):
        return value
    return line


def _holds_data(key: str, value: str) -> bool:
    if "6" in key and re.fullmatch("[:?-~]++", value):
        return True
    return not OF_SENTENCES.search(value) and bool(
        _DATA.search(value) and not re.fullmatch(r"[\d-]{8,10}|\w++://\S++", value)
    )


def _is_wordy(line: str) -> bool:
    if len(line) > _LONGEST or not LONG_WORD.search(line) or not is_balanced(line):
        return False
    if found := _LABELLED.fullmatch(line):
        return bool(LONG_WORD.search(found[1])) and not _holds_data(found[1], found[2] or "")
    return not _DATA.search(line)


class _Body:
    """What the lines that are plainly data look like, and so which lines are not."""

    def __init__(self, lines: list[str]) -> None:
        labelled = [found for line in lines if (found := _LABELLED.fullmatch(line))]
        spoken = {
            line
            for line in lines
            if _is_wordy(line)
            and (":" in line or OF_CAPTIONS.search(line) or OF_SENTENCES.search(line))
        }
        self.core = [line for line in lines if line not in spoken and not line.isalpha()]
        plain = [line for line in self.core if not _is_wordy(line)]
        self.short = 2 * len(plain) > len(self.core)
        self.core = plain if self.short else self.core
        values = [found[2] or "" for found in labelled if found.string in spoken]
        self.in_core = Counter(word for line in self.core for word in _TOKEN.findall(line))
        self.mentions = Counter(word for line in lines for word in _TOKEN.findall(line))
        self.in_values = Counter(word for value in values for word in _TOKEN.findall(value))
        self.colons = 2 * sum(":" in line and line[0] != "{" for line in self.core) > len(self.core)
        self.bracketed = bool(self.core) and bool(re.search(_BRACKETED, self.core[0]))
        self.colons &= not self.bracketed
        self.numbered_lists = self.colons and all(line[0].isdigit() for line in self.core)
        self.colons |= (len(self.core) < 2 and not self.short) or any(
            self.in_values[found[1]] for found in labelled if not OF_CAPTIONS.search(found[1])
        )
        self.counts_are_rare = 2 * sum(bool(re.search(r"\d", x)) for x in values) < len(values)
        self.lists = sum(
            bool(_LISTS.fullmatch(f[1])) and not is_number(f[2] or "") for f in labelled
        )
        self.lists += any(re.match(r"V(?:\(\w\))? *+[:=]", line) for line in lines)
        self.widths = {len(re.split(r"[\s,;|]++", line)) for line in self.core}

    def has_caption(self, line: str) -> bool:
        if not _is_filled(line) or not _is_wordy(line) or _CHANGES.search(line):
            return False
        if found := _LABELLED.fullmatch(line):
            return self._is_key(found[1], _TOKEN.findall(found[2] or ""))
        return self._is_sentence(line)

    def _is_key(self, key: str, values: list[str]) -> bool:
        counted = len(values) == 1 and is_number(values[0])
        if _LISTS.fullmatch(key):
            return counted or (not values and self.lists == 1 and key[0] in "eEbB")
        if key in self.in_core or (self.in_values[key] and not OF_CAPTIONS.search(key)):
            return False
        if not self.colons:
            return True
        mentioned = bool(values) and all(self.in_core[v] or self.in_values[v] > 1 for v in values)
        if OF_CAPTIONS.search(key) and (counted or not mentioned) and not self.in_values[key]:
            return key != "source" or not counted
        if self.numbered_lists:
            return not mentioned or (len(values) == 1 and (key[0].isupper() or len(key) > 4))
        answer = values in (["Yes"], ["No"], ["True"], ["False"], ["yes"], ["no"])
        return answer or (counted and not mentioned and self.counts_are_rare)

    def _is_sentence(self, line: str) -> bool:
        words = re.split(r"[\s,;|]++", line.strip(",;|"))
        if _COLUMN_NAMES.fullmatch(line):
            return False
        if SHORT_CAPTION.fullmatch(line) and self.short:
            return self.mentions[max(_TOKEN.findall(line), key=len)] == 1
        if self.colons and re.search(r"\w:\w", line):
            return False
        # The vertices of a graph of words come up in its other lines too.
        again = [self.mentions[word] > 1 for word in _TOKEN.findall(line) if word.isalpha()]
        if 2 * sum(again) >= len(again) and not (self.bracketed or self.numbered_lists):
            return False
        labels = OF_CAPTIONS.search(line)
        if not self.short:
            apart = not any(word in self.in_core for word in words if word[:1].isupper())
            stopped = line.endswith((".", "!", "?")) and OF_SENTENCES.search(line)
            unlike = len(words) not in self.widths and not re.search(r"[;\t|]|,\S| [-–] ", line)
            return bool(self.core and apart and unlike and (labels or stopped))
        if any(word in self.in_core for word in LONG_WORD.findall(line)) and not self.bracketed:
            return False
        if self.bracketed or self.numbered_lists:
            return True
        # A line of the body's own shape may name its columns, or be an edge.
        shaped = len(words) in self.widths or len(words) + 1 in self.widths
        if len(words) > 1 and shaped and not line.endswith((".", "!", "?", ",")):
            return bool(re.search(r"(?i)graph\b", line)) and " " in line
        return bool(labels or (len(words) > 1 and OF_SENTENCES.search(line)))
