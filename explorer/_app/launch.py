"""What the command line asked for. Set once, before the server starts."""

from dataclasses import dataclass
from typing import Any

from explorer._model.document import Document
from solver import Rules


@dataclass
class Launch:
    document: Document | None = None
    rules: Rules[Any] | None = None
    compare: bool | None = None  # as in `Job`
    tables: bytes | None = None


LAUNCH = Launch()
