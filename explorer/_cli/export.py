"""`minor-explorer export`."""

import argparse
import re
import sys
from dataclasses import replace
from pathlib import Path

from explorer._cli.meter import meter
from explorer._cli.options import add_reading, add_solving, require_no_input
from explorer._cli.own_program import add_own_program, job_of
from explorer._exports.files import WRITERS, Destination
from explorer._model.document import Document
from explorer._scenes.exercises import MODES
from explorer._scenes.scenes import Scenes
from solver import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    add_reading(parser, optional=True)
    add_solving(parser)
    add_own_program(parser)
    add = parser.add_argument
    endings = " ".join(WRITERS)
    add("-o", dest="out", type=Path, required=True, metavar="OUT", help=f"ends in one of {endings}")
    add("--steps", type=step_range, metavar="N[-M]", help="default: all; for an image, the answer")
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
    destination = Destination(arguments.out, arguments.steps, arguments.worksheet)
    for target in destination.targets:
        require_no_input(target, arguments)
    scenes = _scenes(arguments)
    with meter(f"Writing {arguments.out.name}"):
        remark = destination.write(scenes)
    if remark:
        print(f"Note: {remark}", file=sys.stderr)
    print(f"Wrote {' and '.join(map(str, destination.targets))}.")
    return 0


def _scenes(arguments: argparse.Namespace) -> Scenes:
    if arguments.graph is None and not arguments.tables:
        raise InputError("Name the GRAPH, or pass --tables.")
    job = job_of(arguments, Document())
    document = job.document
    if arguments.rules or arguments.tables:
        document = replace(document, notes={})  # they speak of another run
    with meter("Solving"):
        if job.tables is not None:
            run, comparison = job.show()
            return Scenes(run, document, comparison)
        if arguments.rules and (arguments.pattern or arguments.form):
            print("Note: -H and --form play no part with --rules.", file=sys.stderr)
        return Scenes(replace(job, compare=False).solve(), document)
