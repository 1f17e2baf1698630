"""Lets long work be watched and stopped without a callback being handed down to it.

A job counts its own units with `advance`. The loops inside it `report` what they are doing.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from itertools import chain, islice
from operator import length_hint
from typing import NamedTuple, TypeVar

Item = TypeVar("Item")
Progress = Callable[[int, int], object]  # a caller's function of (done, total)

STRIDE = 1024  # items between two reports


class Pace(NamedTuple):
    """How far a loop has come, or, with no activity, the job itself."""

    activity: str
    done: int
    total: int = 0  # 0: not known
    is_warning: bool = False  # the activity is then a text that stays true, and should stay in view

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
    """Within this block, and on this thread, work reports to `watcher`, which may raise."""
    earlier = _WATCHER.set(watcher)
    try:
        yield
    finally:
        _WATCHER.reset(earlier)


def reporting_to(progress: Progress | None, early: bool = True) -> AbstractContextManager[None]:
    """Every report repeats the job's count. Before it has one, that is (0, 1) if `early`."""
    if progress is None:
        return nullcontext()
    count = (0, 1) if early else None

    def watcher(pace: Pace) -> None:
        nonlocal count
        if not pace.activity:
            count = pace.done, pace.total
        if count:
            progress(*count)

    return watched(watcher)


def phase(index: int, phases: int) -> AbstractContextManager[None]:
    """The job in this block is one of several that make up a larger one."""
    outer = _WATCHER.get()
    if outer is None:
        return nullcontext()

    def watcher(pace: Pace) -> None:
        activity, done, total, _ = pace
        outer(pace if activity else Pace("", index * total + done, phases * total))

    return watched(watcher)


def uncounted() -> AbstractContextManager[None]:
    """A job in this block is a small part of the one around it, whose count it leaves alone."""
    outer = _WATCHER.get()
    return (
        watched(lambda pace: outer(pace._replace(activity=pace.activity or "filling tables")))
        if outer
        else nullcontext()
    )


def report(activity: str, done: int = 0, total: int = 0) -> None:
    if watcher := _WATCHER.get():
        watcher(Pace(activity, done, total))


def warn(text: str) -> None:
    if watcher := _WATCHER.get():
        watcher(Pace(text, 0, is_warning=True))


def advance(done: int, total: int) -> None:
    report("", done, total)


def counted(items: Sequence[Item]) -> Iterator[Item]:
    """The same items, as the units of the job."""
    for done, item in enumerate(items):
        advance(done, len(items))
        yield item
    advance(len(items), len(items))


def paced(items: Iterable[Item], activity: str, total: int = 0) -> Iterable[Item]:
    """The same items. While they are taken, a watcher hears how far it has come."""
    if _WATCHER.get() is None:
        return items
    total = length_hint(items, total)
    if 0 < total <= STRIDE:
        return items
    return chain.from_iterable(_stretches(iter(items), activity, total))


def _stretches(items: Iterator[Item], activity: str, total: int) -> Iterator[Iterable[Item]]:
    """Lazy slices, so that no Python code runs per item and none is taken before its turn."""
    for done, first in enumerate(items):
        if done:
            report(activity, done * STRIDE, total)
        yield (first,)
        yield islice(items, STRIDE - 1)
