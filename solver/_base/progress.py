"""Lets a long loop be watched and stopped without a callback being handed down to it."""

from collections.abc import Callable, Iterable, Iterator, Sized
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple, TypeVar

Item = TypeVar("Item")

STRIDE = 1024  # items between two reports


class Pace(NamedTuple):
    """How far one loop has come."""

    activity: str
    done: int
    total: int = 0  # 0: not known

    @property
    def share(self) -> float:
        return min(1.0, self.done / self.total) if self.total else 0.0

    def __str__(self) -> str:
        amount = f"{self.share:.0%}" if self.total else f"{self.done:,}"
        return f"{self.activity}: {amount}" if self.done or self.total else self.activity


Watcher = Callable[[Pace], object]
_WATCHER: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


@contextmanager
def watched(watcher: Watcher) -> Iterator[None]:
    """Within this block, and on this thread, loops report to `watcher`, which may raise."""
    earlier = _WATCHER.set(watcher)
    try:
        yield
    finally:
        _WATCHER.reset(earlier)


def report(activity: str, done: int = 0, total: int = 0) -> None:
    if watcher := _WATCHER.get():
        watcher(Pace(activity, done, total))


def paced(items: Iterable[Item], activity: str, total: int = 0) -> Iterable[Item]:
    """The same items. While they are taken, a watcher hears how far it has come."""
    total = len(items) if isinstance(items, Sized) else total
    if _WATCHER.get() is None or 0 < total <= STRIDE:
        return items
    return _reporting(items, activity, total)


def _reporting(items: Iterable[Item], activity: str, total: int) -> Iterator[Item]:
    for done, item in enumerate(items, 1):
        if not done % STRIDE:
            report(activity, done, total)
        yield item
