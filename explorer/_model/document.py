"""Everything that a user can choose: enough to compute the same tables again."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import solver
from explorer._model.drawing import Drawing
from solver._dp.engine import Progress

DEFAULT_ROWS = 2_000_000


@dataclass(frozen=True)
class Document:
    drawing: Drawing = field(default_factory=Drawing)  # may lack positions
    pattern: str = "C4"
    decomposition: solver.Decomposition | None = None  # None: find one
    form: str = "compact"
    reduce: bool = True
    max_rows: int = DEFAULT_ROWS
    step: int = 1
    title: str = ""
    description: str = ""
    notes: Mapping[int, str] = field(default_factory=dict)  # by step; these make it a lesson

    def solve(self, progress: Progress | None = None) -> solver.Run:
        return solver.solve(
            self.drawing.graph(),
            self.pattern,
            decomposition=self.decomposition,
            form=self.form,
            reduce=self.reduce,
            max_rows=self.max_rows,
            progress=progress,
        )
