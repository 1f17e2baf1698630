"""`minor-explorer solve`."""

import argparse
import json
import sys

from explorer._cli.meter import meter
from explorer._cli.options import add_reading, add_solving, load
from explorer._model.document import Document
from explorer._model.job import Job
from solver._base import count, spans
from solver._dp import MAX_ROWS
from solver._solve import UNVERIFIED


def configure(parser: argparse.ArgumentParser) -> None:
    add_reading(parser)
    add_solving(parser)
    parser.add_argument("--json", action="store_true", help="print JSON")


def run(arguments: argparse.Namespace) -> int:
    document = load(arguments, Document(form="pruned", max_rows=MAX_ROWS))
    with meter("Solving"):
        drawing, result = document.drawing, Job(document).solve()
    deleted = [v for v in drawing.vertices if v in result.deletion_set]
    vertices, edges = len(drawing.vertices), len(drawing.edges)
    if not result.verified:
        print(f"Note: {UNVERIFIED}", file=sys.stderr)
    if arguments.json:
        answer: dict[str, object] = {
            "size": result.size,
            "deletion_set": deleted,
            "width": result.width,
        }
        answer |= {} if document.weight is None else {"value": result.value}
        answer |= {} if result.verified else {"verified": False}
        print(json.dumps(answer | {"vertices": vertices, "edges": edges}))
        return 0
    print(f"{count(vertices, 'vertex', 'vertices')}, {count(edges, 'edge')}, width {result.width}")
    goal = "".join(part for _, part in spans(result._trace.problem.goal))
    least = (
        ", and no fewer," if document.weight is None else f" of weight {result.value}, and no less,"
    )
    print(f"Deleting {count(result.size, 'vertex', 'vertices')}{least} leaves {goal}.")
    for v in deleted:
        print(v)
    return 0
