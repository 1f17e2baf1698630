"""Short ways to state a task, for tests that look inside a run or a comparison."""

from solver._check import compare_task
from solver._minors import pattern_named
from solver._solve import Task, run_tables
from solver._tables_files import write_tables


def task(graph, pattern, rules=None, form="compact", **options):
    return Task(graph, pattern and pattern_named(pattern), rules, form=form, **options)


def check_definition(graph, pattern, **options):
    return compare_task(task(graph, pattern, **options))


def compare_rules(graph, rules, pattern, **options):
    return compare_task(task(graph, pattern, rules, **options))


def compare_tables(data, graph, pattern, **options):
    return compare_task(task(graph, pattern, **options), data)


def run_rules(graph, rules):
    return run_tables(task(graph, None, rules))


def write_run(run):
    return write_tables(run._trace, run.width)
