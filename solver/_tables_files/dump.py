"""Another program's format, put into the shape of our JSON so that one reader serves all."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from solver._base.errors import InputError
from solver._formats import Field

OPENING = "The tables cannot be read"
_PATH = re.compile(r"(nodes\[\d+](?:\.rows\[\d+])?)(?:\.(\w+)(?:\.\w+|\[[^]]*])*)?")


class Dump(NamedTuple):
    top: Field
    places: Mapping[str, str] = {}  # where in the file each node and row is, by its path in `top`
    notes: Sequence[str] = ()

    @contextmanager
    def located(self) -> Iterator[None]:
        """Errors in this block speak of the file as it was written."""

        def place(found: re.Match[str]) -> str:
            where = self.places.get(found[1], found[1])
            return f"an entry of “{found[2]}” at {where}" if found[2] else where

        try:
            yield
        except InputError as error:
            if self.places:
                error.args = (_PATH.sub(place, str(error)),)
            raise
