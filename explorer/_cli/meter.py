"""A line on the terminal that says how far a long job has come."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from solver._base import Pace, watched

_FIRST, _EVERY = 1.0, 0.2  # seconds


@contextmanager
def meter(job: str) -> Iterator[None]:
    """But for a warning, it writes nothing to a file or a pipe, and leaves nothing behind."""
    start, line = monotonic(), ""
    due, share = start + _FIRST, 0.0

    def erase() -> None:
        if line:  # with the ^C that the terminal may have echoed
            print(f"\r{' ' * (len(line) + 2)}\r", end="", file=sys.stderr, flush=True)

    def watch(pace: Pace) -> None:
        nonlocal due, line, share
        if pace.is_warning:
            erase()
            print(f"Note: {pace.activity}", file=sys.stderr, flush=True)
        share = share if pace.activity else pace.share
        if (now := monotonic()) >= due and sys.stderr.isatty():
            due = now + _EVERY
            line = f"{job}: {share:4.0%} after {now - start:.0f} s. Ctrl+C stops."
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    try:
        with watched(watch):
            yield
    finally:
        erase()
