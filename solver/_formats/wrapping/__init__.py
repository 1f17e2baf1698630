"""Taking off what surrounds a graph or a decomposition. Lines keep their numbers."""

from solver._formats.wrapping import captions, ellipses, latex, margins, quoting
from solver._formats.wrapping.quoting import fenced

__all__ = ["fenced", "unquoted", "unwrapped"]


def unquoted(text: str, notes: list[str]) -> str:
    """Without what may surround a text of any format: a fence, prompts and quotes."""
    return quoting.without_quotes(quoting.without_prompts(fenced(text, notes), notes))


def unwrapped(text: str, notes: list[str]) -> str:
    """Without what people and programs put around the lines of a typed text."""
    text = captions.without_captions(latex.without_latex(text), notes)
    return ellipses.written_out(margins.without_margins(text))
