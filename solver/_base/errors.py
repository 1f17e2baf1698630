"""What can go wrong for a caller. Every message is one plain text, ready to show."""

from collections.abc import Hashable, Iterable
from typing import Any


class Error(Exception):
    """Base of every error that bad input or a limit causes."""


class InputError(Error, ValueError):
    """A file, graph, pattern name or option that cannot be used."""


class DecompositionError(InputError):
    """A decomposition that breaks a condition; `vertices` and `edges` are the culprits."""

    def __init__(
        self,
        message: str,
        vertices: Iterable[Hashable] = (),
        edges: Iterable[tuple[Hashable, Hashable]] = (),
    ) -> None:
        super().__init__(message)
        self.vertices = tuple(vertices)
        self.edges = tuple(edges)


class BudgetError(Error):
    """The tables outgrew `max_rows`."""


class RuleError(Error):
    """A user's rule raised an exception or returned something unusable."""

    _step: int | None = None  # where it happened, if at a node
    _example: tuple[Any, Any] | None = None  # the graph and decomposition that a search made
