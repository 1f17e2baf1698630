"""`minor-explorer check`."""

import argparse
import shlex
import sys
from dataclasses import replace
from itertools import count
from pathlib import Path

import networkx as nx

from explorer._cli.meter import meter
from explorer._cli.options import (
    add_reading,
    add_solving,
    load,
    read_input,
    require_no_input,
    whole_number,
    with_options,
)
from explorer._model.document import Document
from explorer._model.drawing import Drawing
from explorer._model.job import Job
from explorer._model.rules_file import load_rules
from explorer._model.saved import to_json
from solver import InputError, Report, RuleError
from solver._base import plain
from solver._check import TRIALS
from solver._rules import has_hook


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "With neither --rules nor --tables, our own tables are checked against the definition. "
        "With no GRAPH, small graphs are searched for a counterexample."
    )
    add_reading(parser, optional=True)
    add_solving(parser)
    theirs = parser.add_mutually_exclusive_group().add_argument
    theirs("--rules", metavar="FILE.py", help="check these rules; the file is run as Python")
    theirs("--tables", metavar="FILE.json", help="check the tables that your program wrote")
    add = parser.add_argument
    add("--seed", type=int, metavar="N", help="of the search; 0 by default")
    add("--trials", type=whole_number, metavar="N", help=f"of the search; {TRIALS} by default")
    add("-o", dest="output", metavar="FILE.json", help="save a file that opens on the failing step")


def run(arguments: argparse.Namespace) -> int:
    _require_sense(arguments)
    job = _job(arguments)
    try:
        if arguments.graph is None:
            with meter("Searching"):
                report = job.search(arguments.trials or TRIALS, arguments.seed or 0)
        else:
            with meter("Checking"):
                report = job.check()
    except RuleError as error:
        if error._example or arguments.output:
            raise _with_saved_graph(error, job, arguments) from error
        raise
    _print(report, job, arguments)
    return 0 if report.ok else 1


def _require_sense(arguments: argparse.Namespace) -> None:
    if arguments.graph is None and (arguments.tables or arguments.td):
        raise InputError(f"--{'td' if arguments.td else 'tables'} needs the GRAPH that it is for.")
    if arguments.graph is None and not (arguments.pattern or arguments.rules):
        raise InputError("Name the pattern, as in -H C4, or pass --rules.")
    if arguments.graph is not None and (arguments.trials or arguments.seed is not None):
        raise InputError("--seed and --trials belong to the search, which takes no GRAPH.")
    if arguments.tables and arguments.td:
        raise InputError("A file of tables brings its own decomposition, so leave --td out.")
    if arguments.tables == arguments.graph == "-":
        raise InputError("Only one of the graph and the tables can come from standard input.")
    if arguments.output:
        require_no_input(arguments.output, arguments)


def _job(arguments: argparse.Namespace) -> Job:
    rules = load_rules(arguments.rules) if arguments.rules else None
    if arguments.graph is None:
        return Job(with_options(Document(), arguments), rules, bool(arguments.pattern))
    # A saved file always names a pattern. Rules with a problem of their own get one only by -H.
    own_problem = rules is not None and has_hook(rules, "is_solution")
    document = load(arguments, Document(), need_pattern=not own_problem)
    tables = read_input(arguments.tables) if arguments.tables else None
    return Job(document, rules, bool(arguments.pattern) or not own_problem, tables)


def _print(report: Report, job: Job, arguments: argparse.Namespace) -> None:
    if report.run and job.tables and arguments.form not in (None, report.run.form):
        print(f"Note: The file states the {report.run.form} form, which counts.", file=sys.stderr)
    print(report)
    if not (report.run and report.step and (arguments.output or arguments.graph is None)):
        return
    document = replace(job.document, decomposition=report.run.decomposition, step=report.step)
    if job.tables:
        document = replace(document, form=report.run.form, reduce=report.run.reduce)
    if arguments.graph is None and report._comparison:
        description = plain(report._comparison.summary)
        document = _of_example(replace(document, description=description), report.graph)
    path, words = _save(document, job, arguments)
    print(f"\nWrote {path}. To open it on step {document.step}:\n  minor-explorer {words}")


def _with_saved_graph(error: RuleError, job: Job, arguments: argparse.Namespace) -> RuleError:
    document = replace(job.document, step=error._step or 1)
    if error._example:
        graph, tree = error._example
        document = _of_example(replace(document, decomposition=tree), graph)
    path, words = _save(document, job, arguments)
    return RuleError(
        f"{error}\n\nWrote this graph to {path}. To check the rules on it again:\n"
        f"  minor-explorer check {words}\n"
        f"To open it on step {document.step}:\n"
        f"  minor-explorer {words}"
    )


def _of_example(document: Document, graph: nx.Graph) -> Document:
    return replace(document, drawing=Drawing.of(graph), title="Counterexample")


def _save(document: Document, job: Job, arguments: argparse.Namespace) -> tuple[str, str]:
    """The path, and the arguments that run the same job on it. Without -o, it is a new file."""
    names = (f"counterexample{f'-{n}' * (n > 1)}.json" for n in count(1))
    path: str = arguments.output or next(name for name in names if not Path(name).exists())
    Path(path).write_text(to_json(replace(document, notes={})), encoding="utf-8")
    words = [path]
    if job.rules is not None:
        words += ["--rules", arguments.rules, *["-H", document.pattern] * job.rules_solve_pattern]
    return path, shlex.join(words)
