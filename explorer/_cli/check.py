"""`minor-explorer check`."""

import argparse
import shlex
import sys
from dataclasses import replace
from itertools import count as counting
from pathlib import Path
from typing import Any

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
from explorer._model.rules_file import load_rules
from explorer._model.saved import to_json
from solver import Decomposition, InputError, RuleError, Rules
from solver._base.text import braces, count, plain, spans
from solver._check import (
    Comparison,
    Difference,
    check_definition,
    compare_rules,
    compare_tables,
    find_counterexample,
)
from solver._check.search import LARGEST, TRIALS, Check, Search
from solver._check.specimens import Specimen
from solver._dp.engine import Progress
from solver._dp.recurrence import RowView
from solver._dp.trace import Trace
from solver._minors.patterns import pattern_named
from solver._rules.interface import has_hook

_ROWS_SHOWN = 5
_LARGEST_WITH_APEX = 7  # the paper form has three choices per vertex to enumerate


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
    rules = load_rules(arguments.rules) if arguments.rules else None
    if arguments.graph is None:
        return _search(arguments, rules)
    document = load(arguments, Document(), need_pattern=not _defines_problem(rules))
    graph = document.drawing.graph()
    if arguments.tables:
        data, options = read_input(arguments.tables), _options(document)
        with meter("Checking") as progress:
            result = compare_tables(data, graph, document.pattern, progress=progress, **options)
        if arguments.form not in (None, result.run.form):
            print(
                f"Note: The file states the {result.run.form} form, which counts.", file=sys.stderr
            )
        document = replace(document, form=result.run.form, reduce=result.run.reduce)
    else:
        try:
            with meter("Checking") as progress:
                result = _checker(arguments, document, rules, progress)(
                    graph, document.decomposition
                )
        except RuleError as error:
            if not arguments.output:
                raise
            advice = _save_for_error(error, document, arguments, rules)
            raise RuleError(f"{error}\n\n{advice}") from error
    _report(result)
    if result.first is not None and arguments.output:
        document = replace(document, decomposition=result.run.decomposition, notes={})
        _offer(replace(document, step=result.first + 1), arguments, rules)
    return 0 if result.agrees else 1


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


def _options(document: Document) -> dict[str, Any]:
    return {"form": document.form, "reduce": document.reduce, "max_rows": document.max_rows}


def _checker(
    arguments: argparse.Namespace,
    document: Document,
    rules: Rules[Any] | None,
    progress: Progress | None = None,
) -> Check:
    pattern = _pattern(arguments, document, rules)

    def check(graph: nx.Graph, tree: Decomposition | None) -> Comparison:
        options: dict[str, Any] = _options(document) | {"progress": progress}
        if rules is None:
            return check_definition(graph, document.pattern, decomposition=tree, **options)
        return compare_rules(graph, rules, pattern, decomposition=tree, **options)

    return check


def _pattern(
    arguments: argparse.Namespace, document: Document, rules: Rules[Any] | None
) -> str | None:
    """A saved file always names a pattern. Rules with a problem of their own get one only by -H."""
    from_file = arguments.graph is not None and not _defines_problem(rules)
    return document.pattern if arguments.pattern or from_file else None


def _defines_problem(rules: Rules[Any] | None) -> bool:
    return rules is not None and has_hook(rules, "is_solution")


def _search(arguments: argparse.Namespace, rules: Rules[Any] | None) -> int:
    document, seed = with_options(Document(), arguments), arguments.seed or 0
    has_apex = pattern_named(document.pattern).has_apex(document.form)
    with meter("Searching") as progress:
        search = find_counterexample(
            _checker(arguments, document, rules),
            seed=seed,
            trials=arguments.trials or TRIALS,
            largest=_LARGEST_WITH_APEX if has_apex else LARGEST,
            progress=progress,
        )
    if not (search.failure and search.found):
        print(_nothing_found(search, seed, rules, arguments.pattern))
        return 0
    (graph, tree), outcome = search.failure
    drawing = Drawing.of(graph)
    document = replace(document, drawing=drawing, decomposition=tree, title="Counterexample")
    if isinstance(outcome, RuleError):
        specimen = _spell_specimen(search.failure.specimen)
        advice = _save_for_error(outcome, document, arguments, rules)
        raise RuleError(f"{outcome}\n{specimen}\n\n{advice}")
    sizes = [_sizes(search.found.graph), _sizes(graph)]
    shrunk = f", shrunk to {sizes[1]}" * (sizes[0] != sizes[1])
    print(f"Trial {search.trials:,} of seed {seed} is a counterexample: {sizes[0]}{shrunk}.")
    print(f"{_spell_specimen(search.failure.specimen)}\n")
    _report(outcome)
    step, description = (outcome.first or 0) + 1, plain(outcome.summary)
    _offer(replace(document, step=step, description=description), arguments, rules)
    return 1


def _nothing_found(search: Search, seed: int, rules: Rules[Any] | None, pattern: str | None) -> str:
    if rules is None:
        compared = "Every table was compared with the definition."
    elif pattern is None:
        compared = "Each answer was compared with brute force."
    elif has_hook(rules, "row"):
        compared = "Every table was compared with ours."
    else:
        compared = (
            "Only answers were compared with ours. To compare tables, give the rules a row()."
        )
    return (
        f"No counterexample in {count(search.trials, 'trial')} of seed {seed}: graphs of up to "
        f"{count(search.largest, 'vertex', 'vertices')},\non decompositions with "
        f"{count(search.steps, 'step')} and {count(search.joins, 'join')} in all.\n{compared}"
    )


def _sizes(graph: nx.Graph) -> str:
    return f"{count(len(graph), 'vertex', 'vertices')} and {count(graph.size(), 'edge')}"


def _spell_specimen(specimen: Specimen) -> str:
    graph, tree = specimen
    parts = [*(f"{u}–{v}" for u, v in graph.edges), *map(str, nx.isolates(graph))]
    bags = [braces(str(v) for v in graph if v in bag) for bag in tree.bags]
    links = ", ".join(f"{a + 1}–{b + 1}" for a, b in tree.edges)
    return "\n".join(
        [
            f"  graph  {', '.join(parts) or 'empty'}",
            f"  bags   {', '.join(f'{index} {bag}' for index, bag in enumerate(bags, 1))}",
            f"  tree   {links or 'one bag'}, rooted at {tree.root + 1}",
        ]
    )


def _report(result: Comparison) -> None:
    parts = spans(result.summary)
    print("".join(text.replace(". ", ".\n") if style == "words" else text for style, text in parts))
    if result.first is None:
        return
    differences = result.differences[result.first]
    for difference in differences[:_ROWS_SHOWN]:
        print(f"\n{plain(_spell_difference(difference, result))}")
    if len(differences) > _ROWS_SHOWN:
        print(f"\n… and {count(len(differences) - _ROWS_SHOWN, 'more row')} at this step.")


def _spell_difference(difference: Difference, result: Comparison) -> str:
    trace, expected, found = result.run._trace, difference.expected, difference.found
    costs = (
        f"{side}: {'no row' if cost is None else f'cost {cost}'}"
        for side, cost in zip(result.sides, (expected, found), strict=True)
    )
    kind = "wrong cost" if difference.kind == "cost" else difference.kind
    lines = [f"{kind}  {_spell_row(difference.row, trace)}", "; ".join(costs), difference.words]
    if difference.sources:
        lacking = expected is not None and (found is None or found > expected)
        rows = " and ".join(_spell_row(view, trace) for view in difference.sources)
        lines.append(f"It {'should come' if lacking else 'came'} from {rows}.")
    return "\n  ".join(lines)


def _spell_row(view: RowView, trace: Trace) -> str:
    """With labels by the names that files and rules use."""
    name = trace.name
    parts = [
        view.text,
        ", ".join(f"{name(v)}: {label.name}" for v, label in sorted(view.labels.items())),
        ", ".join(
            f"{name(u)}–{name(v)}: {mark.name}" for (u, v), mark in sorted(view.marks.items())
        ),
        "".join(braces(map(name, block)) for block in view.partition or ()),
        ", ".join(f"s0({name(v)}) = 1" for v in sorted(view.apex_neighbours)),
        ", ".join(f"{counter} = {value}" for counter, value in view.counters.items()),
    ]
    return f"[{'; '.join(filter(None, parts)) or 'empty bag'}]"


def _save(document: Document, arguments: argparse.Namespace) -> str:
    """Without -o, no earlier file is overwritten."""
    names = (f"counterexample{f'-{n}' * (n > 1)}.json" for n in counting(1))
    path: str = arguments.output or next(name for name in names if not Path(name).exists())
    Path(path).write_text(to_json(document), encoding="utf-8")
    return path


def _with_rules(
    path: str, document: Document, arguments: argparse.Namespace, rules: Rules[Any] | None
) -> str:
    """The arguments that run the same rules on a saved file."""
    words = [path]
    if rules is not None:
        pattern = _pattern(arguments, document, rules)
        words += ["--rules", arguments.rules, *(["-H", pattern] if pattern else [])]
    return shlex.join(words)


def _offer(document: Document, arguments: argparse.Namespace, rules: Rules[Any] | None) -> None:
    path = _save(document, arguments)
    words = _with_rules(path, document, arguments, rules)
    print(f"\nWrote {path}. To open it on step {document.step}:\n  minor-explorer {words}")


def _save_for_error(
    error: RuleError, document: Document, arguments: argparse.Namespace, rules: Rules[Any] | None
) -> str:
    """Returns what can be done with the file."""
    document = replace(document, step=error._step or 1, notes={})
    path = _save(document, arguments)
    words = _with_rules(path, document, arguments, rules)
    return (
        f"Wrote this graph to {path}. To check the rules on it again:\n"
        f"  minor-explorer check {words}\n"
        f"To open it on step {document.step}:\n"
        f"  minor-explorer {words}"
    )
