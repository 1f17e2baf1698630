"""`minor-explorer export`."""

import argparse
import re
import sys
from dataclasses import replace
from pathlib import Path

from explorer._cli.meter import meter
from explorer._cli.options import add_reading, add_solving, load, require_no_input
from explorer._exports.files import WRITERS, Destination
from explorer._model.document import Document
from explorer._model.job import Job
from explorer._model.rules_file import load_rules
from explorer._scenes.exercises import MODES
from explorer._scenes.scenes import Scenes


def configure(parser: argparse.ArgumentParser) -> None:
    add_reading(parser)
    add_solving(parser)
    add = parser.add_argument
    endings = " ".join(WRITERS)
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
    document, rules = load(arguments, Document(), need_pattern=not arguments.rules), None
    if arguments.rules:
        if arguments.pattern or arguments.form or arguments.no_reduce:
            print("Note: -H, --form and --no-reduce play no part with --rules.", file=sys.stderr)
        rules = load_rules(arguments.rules)
        document = replace(document, notes={})  # they speak of another run
    with meter("Solving"):
        return Scenes(Job(document, rules).solve(), document)
