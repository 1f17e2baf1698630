"""`minor-explorer solve`."""

import argparse
import json

from explorer._cli.meter import meter
from explorer._cli.options import add_reading, add_solving, load
from explorer._model.document import Document
from explorer._model.job import Job
from solver._base import count, spans
from solver._dp import MAX_ROWS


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
    if arguments.json:
        answer = {"size": result.size, "deletion_set": deleted, "width": result.width}
        print(json.dumps(answer | {"vertices": vertices, "edges": edges}))
        return 0
    print(f"{count(vertices, 'vertex', 'vertices')}, {count(edges, 'edge')}, width {result.width}")
    goal = "".join(part for _, part in spans(result._trace.problem.goal))
    print(f"Deleting {count(result.size, 'vertex', 'vertices')}, and no fewer, leaves {goal}.")
    for v in deleted:
        print(v)
    return 0
