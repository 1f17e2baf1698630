"""`minor-explorer course`."""

import argparse
from pathlib import Path

from explorer._exports.course import course_files
from explorer._exports.files import replacing
from solver import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="a new or empty folder")
    parser.add_argument("--force", action="store_true", help="write into one that holds files")


def run(arguments: argparse.Namespace) -> int:
    folder: Path = arguments.folder
    if folder.is_file():
        raise InputError(f"{folder} is a file. Name a folder.")
    if folder.is_dir() and any(folder.iterdir()) and not arguments.force:
        raise InputError(
            f"{folder} is not empty. Name a new folder, or pass --force to replace its "
            "index.html and lessons."
        )
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in course_files():
        with replacing(folder / name) as file:
            file.write(text.encode())
    print(f"Wrote the course. Open {folder / 'index.html'}, or copy the folder to any web host.")
    return 0
