"""The samples, lessons and other files at the top of the project, wherever it is installed."""

from functools import cache
from pathlib import Path

from explorer._model.document import Document
from explorer._model.saved import from_json

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries them inside the package; a checkout has them beside it.
TOP = _PACKAGE / "_top" if (_PACKAGE / "_top").is_dir() else _PACKAGE.parent


@cache
def _documents(folder: Path) -> dict[str, Document]:
    return {
        path.stem.partition("-")[2]: from_json(path.read_text(encoding="utf-8"))
        for path in sorted(folder.glob("*.json"))
    }


def samples() -> dict[str, Document]:
    """By file name without its number. The app opens on the first."""
    return _documents(TOP / "sample_graphs")


def lessons() -> dict[str, Document]:
    return _documents(TOP / "sample_graphs" / "lessons")
