"""The options that bring a user's own rules or tables, and the job that they describe."""

import argparse
import os
import sys
from dataclasses import replace
from typing import Any, Literal

from explorer._cli.options import load, read_input, with_options
from explorer._model.classics import example, lacking_attributes
from explorer._model.document import CLASSICS, Document
from explorer._model.job import Job
from explorer._model.opening import open_tables
from explorer._model.rules_file import load_rules
from solver import InputError, Rules
from solver._rules import has_hook
from solver._tables_files import names_pattern


def add_own_program(parser: argparse.ArgumentParser, tables: bool = True) -> None:
    add, classics = parser.add_argument, ", ".join(CLASSICS)
    add("--rules", metavar="FILE.py", help=f"your own rules, run as Python; or one of {classics}")
    if tables:
        add("--tables", metavar="FILE", help="the tables that your program wrote, as CSV or JSON")


def job_of(
    arguments: argparse.Namespace,
    defaults: Document,
    purpose: Literal["solve", "check", "open"] = "solve",
) -> Job:
    """With no GRAPH, its document is that of the tables, or else `defaults`."""
    path = getattr(arguments, "tables", None) or ""
    if path and arguments.td and purpose != "open":
        raise InputError("A file of tables brings its own decomposition, so leave --td out.")
    if path == arguments.graph == "-":
        raise InputError("Only one of the graph and the tables can come from standard input.")
    if path and arguments.rules and arguments.pattern:
        raise InputError("Tables are compared with -H or with --rules, not with both.")
    is_classic = arguments.rules in CLASSICS and not os.path.isfile(arguments.rules)
    rules = (arguments.rules and (example if is_classic else load_rules)(arguments.rules)) or None
    tables = read_input(path) if path else None
    compare = True if arguments.pattern else None
    if arguments.graph is not None and purpose == "check" and not _has_reference(rules, tables):
        other_way = ", or give the rules a definition()" if rules else ", or pass --rules"
        document, compare = load(arguments, defaults, True, other_way), True
    elif arguments.graph is not None:
        needed = purpose == "solve" and not (rules or path)
        document = load(arguments, defaults, needed, ", or pass --rules")
    elif arguments.td:
        raise InputError(f"--td needs the GRAPH that {arguments.td} belongs to.")
    elif tables is not None:
        document, has_edges = open_tables(tables, path)
        if not has_edges and (rules or arguments.pattern):
            raise InputError(f"{path} lists no edges, so it needs the GRAPH that it is for.")
        if not has_edges:
            print(f"Note: {path} lists no edges. To see them, name the GRAPH.", file=sys.stderr)
        document = with_options(document, arguments)
    else:
        document = with_options(defaults, arguments)
    if rules or arguments.pattern:
        document = replace(document, classic=None)
    if arguments.graph is not None and (
        run := rules or (document.classic and example(document.classic))
    ):
        _note_lacking(document, run)
    if is_classic and not arguments.pattern:
        return Job(replace(document, classic=arguments.rules), None, True, tables)
    return Job(document, rules, compare, tables)


def _has_reference(rules: Rules[Any] | None, tables: bytes | None) -> bool:
    """If not, they are checked against the problem that -H or a saved file names."""
    if tables is not None:
        return rules is not None or names_pattern(tables)
    return rules is not None and any(has_hook(rules, x) for x in ("definition", "is_solution"))


def _note_lacking(document: Document, rules: Rules[Any]) -> None:
    for kind, key in lacking_attributes(document.drawing, rules):
        print(f"Note: The rules read “{key}”, which no {kind} has.", file=sys.stderr)
