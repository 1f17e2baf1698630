"""Work for the player that may take long.

A request from a fragment cannot interrupt the script, so this work has a thread of its own. The
player asks again and again until it is done, and is told each time how far it has come.
"""

import threading
import time
from collections.abc import Callable, Hashable
from concurrent.futures import CancelledError, Future, wait

from solver._base import Pace, watched

_WAIT = 0.3  # seconds for which a request is held open
_PATIENCE = 10.0  # seconds without a request, after which nobody is taken to be waiting


class BackgroundJob:
    def __init__(self, name: Hashable, work: Callable[[], str]) -> None:
        self.name = name
        self.pace = Pace("starting", 0)
        self._wanted_until = time.monotonic() + _PATIENCE
        self._outcome = Future[str | None]()
        threading.Thread(target=self._run, args=[work], daemon=True).start()

    def result(self) -> str | None:
        """None if it is not ready after a moment."""
        self._wanted_until = time.monotonic() + _PATIENCE
        try:
            return self._outcome.result(_WAIT)
        except TimeoutError:
            return None

    def abandon(self) -> None:
        self._wanted_until = 0
        wait([self._outcome], _WAIT)

    def _run(self, work: Callable[[], str]) -> None:
        try:
            with watched(self._note):
                self._outcome.set_result(work())
        except CancelledError:
            self.name = None  # so that asking again starts afresh
            self._outcome.set_result(None)
        except Exception as error:
            self._outcome.set_exception(error)

    def _note(self, pace: Pace) -> None:
        self.pace = pace if pace.activity else self.pace
        if time.monotonic() > self._wanted_until:
            raise CancelledError
