"""Our own tables against the meaning of their labels."""

import networkx as nx

from solver._base.errors import BudgetError, InputError
from solver._base.graph import NumberedGraph
from solver._check.comparison import Comparison
from solver._check.judge import Judge, standard_for
from solver._check.stored import Stored
from solver._check.verdict import conclude, excludes, phase, smallest_solution, wrong_answer
from solver._decomposition.tree import Decomposition
from solver._dp.engine import Budget, Progress
from solver._labelled.definition.apex import ApexEnumeration
from solver._labelled.definition.enumeration import Enumeration
from solver._minors.patterns import pattern_named
from solver._solve import MAX_ROWS, run_pattern

MAX_VERTICES = 16  # 2^n sets of deleted vertices
MAX_APEX_VERTICES = 10  # 3^n, as a kept vertex may be tied to the apex or not
MAX_TRUE_ROWS = 1_000_000
# Each node has its own enumeration. This is the work of 64 that have the largest graph below them.
MAX_SETS, MAX_APEX_SETS = 64 * 2**MAX_VERTICES, 64 * 3**MAX_APEX_VERTICES


def check_definition(
    graph: nx.Graph,
    pattern: str,
    *,
    decomposition: Decomposition | nx.Graph | None = None,
    form: str = "compact",
    reduce: bool = True,
    max_rows: int = MAX_ROWS,
    progress: Progress | None = None,
) -> Comparison:
    """Enumerate every node's partial solutions, and compare. Too large a graph is an InputError."""
    chosen = pattern_named(pattern)
    has_apex = chosen.has_apex(form)
    size, limit = len(NumberedGraph.of(graph)), MAX_APEX_VERTICES if has_apex else MAX_VERTICES
    if size > limit:
        where = f" in the paper form, and {MAX_VERTICES} in the others" if has_apex else ""
        raise InputError(
            f"The check against the definition tries every set of vertices. The limit is {limit} "
            f"vertices{where}; this graph has {size:,}."
        )
    run = run_pattern(graph, chosen, decomposition, form, reduce, max_rows, phase(progress, 0, 2))
    trace, standard = run._trace, standard_for(chosen, form, reduce)
    nodes = range(len(trace.nodes))
    budget = Budget(min(max_rows, MAX_TRUE_ROWS), len(nodes), phase(progress, 1, 2))
    truth = (ApexEnumeration if has_apex else Enumeration)(trace.graph, trace.nodes, chosen, budget)
    _require_few_sets(truth, has_apex)
    judge = Judge(trace, truth, Stored(trace), standard)
    try:
        differences = judge.differences(nodes, budget.progress)
    except BudgetError:
        raise InputError(
            f"The complete tables outgrew the check's limit of {budget.max_rows:,} rows at width "
            f"{run.width}. Try a smaller or sparser graph."
        ) from None
    # The meanings rest on the structure lemma. The answer is tested without it.
    is_solution = excludes(trace.graph, chosen)
    best = smallest_solution(size, is_solution, None)
    if fault := wrong_answer(trace, best, is_solution):
        differences.setdefault(nodes[-1], [fault])
    optima = len(best or ()), trace.optimum
    sides = "definition", "rules"
    return conclude(run, differences, set(nodes), standard, "the definition", sides, optima)


def _require_few_sets(truth: Enumeration, has_apex: bool) -> None:
    choices, limit = (3, MAX_APEX_SETS) if has_apex else (2, MAX_SETS)
    own = (1 << len(truth.graph)) - 1  # without the apex
    sets = sum(choices ** (below & own).bit_count() for below in truth.below)
    if sets > limit:
        raise InputError(
            f"The check against the definition would try {sets:,} sets over the "
            f"{len(truth.nodes):,} steps of this decomposition. The limit is {limit:,}. "
            "Try a decomposition with fewer bags."
        )
