"""A line on the terminal that says how far a long job has come."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from solver._base import reporting_to

_FIRST, _EVERY = 1.0, 0.2  # seconds


@contextmanager
def meter(job: str) -> Iterator[None]:
    """It writes nothing to a file or a pipe, and leaves nothing behind."""
    start, line = monotonic(), ""
    due = start + _FIRST

    def progress(done: int, total: int) -> None:
        nonlocal due, line
        if (now := monotonic()) >= due and sys.stderr.isatty():
            due = now + _EVERY
            line = f"{job}: {done / max(total, 1):4.0%} after {now - start:.0f} s. Ctrl+C stops."
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    try:
        with reporting_to(progress):
            yield
    finally:
        if line:  # with the ^C that the terminal may have echoed
            print(f"\r{' ' * (len(line) + 2)}\r", end="", file=sys.stderr, flush=True)
