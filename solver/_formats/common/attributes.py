"""The values that a file gives to vertices and edges. Only plain scalars are kept."""

import math
import re
from collections.abc import Mapping

from solver._formats.common import limits
from solver._formats.common.text import is_plain_text

Scalar = int | float | bool | str
Attributes = dict[str, Scalar]

# With a leading zero, as in a postcode, digits are text.
_WHOLE = re.compile(r"[-+]?(?:0|[1-9][0-9]{0,38})")
_REAL = re.compile(r"[-+]?(?!0[0-9])(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?")
_NOT_FINITE = re.compile(r"[-+]?(?:inf(?:inity)?|nan)", re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"[-+]?(?:0,[0-9]++|[0-9]++,(?![0-9]{3}$)[0-9]++)")


class Bare(str):
    """Text that stood without quotes or a type, and so may be a number."""

    __slots__ = ()


def number_or_text(word: str) -> Scalar:
    """The comma of "1,234" may be a decimal one or not, so that stays text."""
    plain = word.strip().replace("−", "-")
    if _WHOLE.fullmatch(plain):
        return int(plain)
    if _DECIMAL_COMMA.fullmatch(plain):
        plain = plain.replace(",", ".")
    return float(plain) if _REAL.fullmatch(plain) or _NOT_FINITE.fullmatch(plain) else str(word)


def scalars(data: Mapping[str, object]) -> Attributes:
    kept: Attributes = {}
    for key, given in data.items():
        value = number_or_text(given) if isinstance(given, Bare) else given
        if isinstance(value, str):
            value = " ".join(value[: limits.MAX_NAME_LENGTH + 1].splitlines())
        if isinstance(value, Scalar) and _is_plain(value) and _is_plain(key):
            kept[str(key)] = value
    return kept


def weight(word: object) -> dict[str, object]:
    """The attribute for a value that its format leaves unnamed, if it is a number."""
    value = number_or_text(word) if isinstance(word, str) else None
    return {"weight": value} if isinstance(value, int | float) else {}


def take(data: dict[str, object], name: str) -> object:
    """Remove and give the value of a key, whatever its case."""
    key = next((key for key in data if key.lower() == name), None)
    return None if key is None else data.pop(key)


def _is_plain(value: Scalar) -> bool:
    return is_plain_text(value) if isinstance(value, str) else math.isfinite(value)
