"""A sheet of an .xlsx workbook, as the text of a CSV file."""

import io
import re
import warnings
import zipfile
import zlib
from typing import Any

from solver._base.errors import InputError
from solver._base.progress import paced
from solver._formats.common import limits
from solver._formats.common.fields import quote

_UNCOMPUTED = re.compile(rb"(?:</f>|<f\b[^<>]*+/>)(?:<v ?/>|<v></v>)?</c>")
_OF_EDGES = re.compile("edge|link|kante", re.IGNORECASE)
# openpyxl lets through whatever its parsers raise.
_DAMAGE: tuple[type[Exception], ...] = (zipfile.BadZipFile, zlib.error, OSError, EOFError)
_DAMAGE += (SyntaxError, ValueError, LookupError, TypeError, AttributeError, RuntimeError)


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in data


def read_sheets(data: bytes) -> dict[str, str]:
    """The sheets that hold something, by title. Those named for edges come first."""
    import openpyxl  # slow to import

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = archive.infolist()
            limits.require_small(max(len(data), sum(part.file_size for part in parts)))
            cells = (archive.read(part) for part in parts if "worksheets/" in part.filename)
            if any(map(_UNCOMPUTED.search, cells)):
                raise InputError(
                    "The workbook has formulas without their results. "
                    "Open it in a spreadsheet program and save it again."
                )
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = _texts(book)
    except InputError:
        raise
    except _DAMAGE:
        raise InputError("The workbook is damaged. Save the sheet again, or as CSV.") from None
    if not sheets:
        raise InputError("The workbook is empty.")
    return dict(sorted(sheets.items(), key=lambda sheet: not _OF_EDGES.search(sheet[0])))


def _texts(book: Any) -> dict[str, str]:
    texts, cells, characters = {}, 0, 0
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # which some programs state wrongly
        lines = []
        for row in paced(sheet.iter_rows(values_only=True), "rows so far"):
            lines.append(",".join(map(_cell, row)))
            cells, characters = cells + len(row) + 1, characters + len(lines[-1])
            limits.require_at_most(limits.MAX_TOKENS, cells, "cells")
            limits.require_small(characters)
        if (text := "\n".join(lines)).strip(",\n"):
            texts[sheet.title] = text
    return texts


def _cell(value: object) -> str:
    if value is None:
        return ""
    text = str(int(value) if isinstance(value, float) and value.is_integer() else value).strip()
    return text if not text or re.fullmatch(r"[\w.-]++", text) else quote(text)
