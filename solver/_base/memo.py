"""Functions that are evaluated once per argument."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")

_POOL_WORDS = 25_000_000  # about 200 MB


class Memo(dict[Key, Value], Generic[Key, Value]):
    """A function that is evaluated once per argument, and then costs one dictionary look-up."""

    __slots__ = ("function",)

    def __init__(self, function: Callable[[Key], Value]) -> None:
        self.function = function

    def __missing__(self, key: Key) -> Value:
        value = self[key] = self.function(key)
        return value


class Pool:
    """Memos whose arguments can outnumber the rows. Together they hold a bounded amount."""

    def __init__(self) -> None:
        self.words = 0
        self.used: list[dict[Any, Any]] = []

    def memo(self, function: Callable[[Key], Value], words: int = 40) -> Memo[Key, Value]:
        """`words` estimates the memory of one result."""
        memo = _Pooled(function)
        memo.pool, memo.words = self, words
        return memo

    def empty(self) -> None:
        for memo in self.used:
            memo.clear()
        self.words, self.used = 0, []


class _Pooled(Memo[Key, Value]):
    __slots__ = ("pool", "words")
    pool: Pool
    words: int

    def __missing__(self, key: Key) -> Value:
        value, pool = self.function(key), self.pool
        pool.words += self.words
        if pool.words > _POOL_WORDS:
            pool.empty()
        if not self:
            pool.used.append(self)
        self[key] = value
        return value
