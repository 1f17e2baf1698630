"""Finding the first wrong row of a table. See docs/debugging.md."""

from solver._check.compare import compare_rules, compare_tables
from solver._check.comparison import Comparison, Difference
from solver._check.definition import check_definition
from solver._check.search import find_counterexample

__all__ = [
    "Comparison",
    "Difference",
    "check_definition",
    "compare_rules",
    "compare_tables",
    "find_counterexample",
]
