"""The player inside a notebook."""

from dataclasses import dataclass
from html import escape
from numbers import Integral
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from solver import Run

_WORK = 400_000  # less than for a file of its own, as the notebook stores its outputs
# Jupyter strips the frame from a notebook that came from someone else, and keeps these words.
_IN_ITS_PLACE = "To see Minor Explorer's player, run this cell in Jupyter or trust the notebook."


@dataclass(frozen=True, repr=False)
class _Frame:
    html: str
    height: int

    def __repr__(self) -> str:
        return _IN_ITS_PLACE

    def _repr_html_(self) -> str:
        return (
            '<iframe title="Minor Explorer" sandbox="allow-scripts" allowfullscreen '
            f'style="width: 100%; height: {self.height}px; border: 0" '
            f'srcdoc="{escape(self.html)}">{_IN_ITS_PLACE}</iframe>'
        )


def show(run: "Run", *, step: int = 1, height: int = 680) -> object:
    """The player for a result of `solver.solve`. Jupyter shows it as the last value of a cell."""
    # Imported here, so that the command line does not pay for the scenes at every start.
    from explorer._exports.replay import replay
    from explorer._model.document import Document
    from explorer._scenes.scenes import Scenes
    from solver import InputError, Run

    if not isinstance(run, Run):
        raise InputError("Pass the result of solver.solve, as in show(solver.solve(graph, 'C4')).")
    if not (isinstance(step, Integral) and isinstance(height, Integral) and height > 0):
        raise InputError("The step and the height, in pixels, are whole numbers from 1.")
    step = int(step)
    scenes = Scenes(run, Document(step=step))
    scenes.node_of(step)
    made = replay(scenes, work=_WORK)
    if made.start != step:  # the room ran out before that step
        made = replay(scenes, range(step, scenes.steps + 1), work=_WORK)
    return _Frame(made.html, int(height))
