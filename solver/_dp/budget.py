"""The limit on a run's work."""

from solver._base.errors import BudgetError
from solver._base.progress import advance

MAX_ROWS = 10_000_000  # by default
PAIRS_PER_ROW = 20  # a join can work hard for few rows, so the budget bounds its pairs too
STRIDE = 2048  # units of work between two looks at the budget


class Budget:
    """Counts the rows of a run, reports how many nodes are done, and stops it past its limit."""

    def __init__(self, max_rows: int, nodes: int) -> None:
        self.max_rows, self.nodes = max_rows, nodes
        self.done = self.rows = self.pairs = 0

    def check(self, pending_rows: int) -> None:
        if self.rows + pending_rows > self.max_rows:
            raise BudgetError(f"The tables outgrew the budget of {self.max_rows:,} rows")
        if self.pairs > PAIRS_PER_ROW * self.max_rows:
            raise BudgetError(f"The joins outgrew the budget of {self.max_rows:,} rows")
        advance(self.done, self.nodes)
