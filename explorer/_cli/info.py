"""`minor-explorer info`."""

import argparse
import json

from explorer._cli.options import add_reading, read
from solver._base import count


def configure(parser: argparse.ArgumentParser) -> None:
    add_reading(parser)
    parser.add_argument("--json", action="store_true", help="print JSON")


def run(arguments: argparse.Namespace) -> int:
    opened, notes = read(arguments)
    vertices, edges = len(opened.document.drawing.vertices), len(opened.document.drawing.edges)
    if arguments.td and opened.document.decomposition:
        notes.append(f"The decomposition is valid, of width {opened.document.decomposition.width}.")
    if arguments.json:
        facts = {"format": opened.format, "vertices": vertices, "edges": edges, "notes": notes}
        print(json.dumps(facts))
    else:
        sizes = f"{count(vertices, 'vertex', 'vertices')}, {count(edges, 'edge')}"
        print(f"{opened.format_title}: {sizes}", *notes, sep="\n")
    return 0
