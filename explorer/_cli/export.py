"""`minor-explorer export`."""

import argparse
import errno
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

import solver
from explorer import _exports as exports
from explorer._cli.meter import meter
from explorer._cli.options import add_reading, add_solving, load, require_no_input
from explorer._model.document import Document
from explorer._model.rules_file import load_rules
from explorer._scenes.exercises import MODES
from explorer._scenes.scenes import Scenes
from solver import InputError

KINDS = ("html", "pdf", "svg", "png", "tex", "csv", "json")


def configure(parser: argparse.ArgumentParser) -> None:
    add_reading(parser)
    add_solving(parser)
    add = parser.add_argument
    endings = " ".join(f".{kind}" for kind in KINDS)
    add("-o", dest="out", type=Path, required=True, metavar="OUT", help=f"ends in one of {endings}")
    add("--steps", type=step_range, metavar="N[-M]", help="default: all; for an image, the answer")
    add("--rules", metavar="FILE.py", help="run your own rules in place of a pattern")
    add("--worksheet", choices=MODES, help="write exercises to OUT.pdf and answers to OUT-key.pdf")


def step_range(text: str) -> range:
    match = re.fullmatch(r"\s*([0-9]{1,9})\s*(?:[-–]\s*([0-9]{1,9})\s*)?", text)
    if not match:
        raise argparse.ArgumentTypeError(f"{text!r} is not a step or a range, such as 14 or 10-20")
    first, last = int(match[1]), int(match[2] or match[1])
    if last < first:
        raise argparse.ArgumentTypeError(f"{text!r} ends before it starts")
    return range(first, last + 1)


def run(arguments: argparse.Namespace) -> int:
    out, steps, mode = arguments.out, arguments.steps, arguments.worksheet
    kind = _kind(arguments)
    targets = [out, out.with_stem(f"{out.stem}-key")] if mode else [out]
    for target in targets:
        _check_target(target, arguments)
    scenes = _scenes(arguments)
    if steps:
        scenes.node_of(steps[0])
        scenes.node_of(steps[-1])
    with ExitStack() as stack:  # no file is replaced until all are written
        for target in targets:
            file = stack.enter_context(_replacing(target))
            with meter(f"Writing {target.name}") as progress:
                if mode:
                    chosen = steps or range(1, len(scenes.trace.nodes) + 1)
                    file.write(exports.worksheet(scenes, chosen, mode, target != out, progress))
                elif kind == "pdf":
                    exports.write_slides(file, scenes, steps or _all_steps(scenes), progress)
                else:
                    file.write(_content(scenes, kind, steps))
            file.flush()
    print(f"Wrote {' and '.join(map(str, targets))}.")
    return 0


def _kind(arguments: argparse.Namespace) -> str:
    kind: str = arguments.out.suffix.lower().removeprefix(".")
    if kind not in KINDS:
        endings = ", ".join(f".{kind}" for kind in KINDS)
        raise InputError(f"The name {arguments.out} must end in one of {endings}.")
    if arguments.worksheet and kind != "pdf":
        raise InputError("A worksheet is a PDF file: give a name that ends in .pdf.")
    if arguments.steps and kind == "json":
        raise InputError("A JSON export holds the whole run: leave out --steps.")
    if arguments.steps and len(arguments.steps) > 1 and kind in ("svg", "png"):
        raise InputError("An image shows one step: give --steps N, or write slides to a .pdf file.")
    return kind


def _check_target(target: Path, arguments: argparse.Namespace) -> None:
    """Before solving, which may take long."""
    if target.is_dir():
        raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR), str(target))
    if not target.parent.is_dir():
        raise InputError(f"There is no folder {target.parent}.")
    require_no_input(target, arguments)


def _scenes(arguments: argparse.Namespace) -> Scenes:
    document = load(arguments, Document(), need_pattern=not arguments.rules)
    if not arguments.rules:
        return Scenes(document.solve(), document)
    if arguments.pattern or arguments.form or arguments.no_reduce:
        print("Note: -H, --form and --no-reduce play no part with --rules.", file=sys.stderr)
    result = solver.solve(
        document.drawing.graph(),
        load_rules(arguments.rules),
        decomposition=document.decomposition,
        max_rows=document.max_rows,
    )
    return Scenes(result, replace(document, notes={}))  # they speak of another run


def _content(scenes: Scenes, kind: str, steps: range | None) -> bytes:
    if kind == "html":
        from explorer._exports.replay import replay

        made = replay(scenes, steps)
        if made.left_out:
            print(f"Note: {made.left_out}", file=sys.stderr)
        return made.html.encode()
    if kind == "json":
        from solver._tables_files.writing import write_run

        return write_run(scenes.run).encode()
    if kind in ("svg", "png"):
        return exports.image(scenes, steps[0] if steps else scenes.steps, kind)
    return (exports.latex if kind == "tex" else exports.csv)(scenes, steps or _all_steps(scenes))


def _all_steps(scenes: Scenes) -> range:
    return range(1, scenes.steps + 1)


@contextmanager
def _replacing(target: Path) -> Iterator[BinaryIO]:
    """A draft, which takes the target's place in one move if all goes well."""
    real = Path(os.path.realpath(target))
    try:
        with tempfile.TemporaryDirectory(dir=real.parent) as folder:
            draft = Path(folder, real.name)
            with draft.open("wb") as file:
                yield file
            if real.exists():
                shutil.copymode(real, draft)
            draft.replace(real)
    except OSError as error:  # name the user's file, not the draft
        raise InputError(f"{target}: {error.strerror}.") from None
