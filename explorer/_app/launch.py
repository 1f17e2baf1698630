"""What the command line asked for. Set once, before the server starts."""

from dataclasses import dataclass
from typing import Any

from explorer._model.document import Document
from solver import Rules


@dataclass
class Launch:
    document: Document | None = None
    rules: Rules[Any] | None = None
    rules_solve_pattern: bool = False  # so their tables are compared with ours for H
    tables: bytes | None = None


LAUNCH = Launch()
