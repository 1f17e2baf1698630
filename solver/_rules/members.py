"""The members of a user's class of rules: that they are usable, and that none is misspelt."""

import dis
import inspect
import warnings
from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from itertools import pairwise
from types import CodeType
from typing import Any

from solver._base.errors import RuleError
from solver._base.text import listing, printable
from solver._dp.objective import OBJECTIVES
from solver._dp.rank import NO_CYCLE, ONE_BLOCK_WEIGHTED
from solver._rules.faults import describe
from solver._rules.interface import Rules, has_hook

FITS = {"connected": ONE_BLOCK_WEIGHTED, "acyclic": NO_CYCLE}
_HOOKS = ("introduce_edge", "definition", "root_value")
_SETTINGS = ("objective", "rank_reduction", "vertex_attributes", "edge_attributes")
_HARMLESS = ("title", "meanings", "row", "join_key", "is_solution", "largest_graph")
_SYNONYMS = {
    **dict.fromkeys(["edge", "addedge", "introedge", "insertedge", "edgenode"], "introduce_edge"),
    **dict.fromkeys(["maximize", "maximise", "semiring"], "objective"),
}


def is_basic(rules: Rules[Any]) -> bool:
    """Whether these are four rules that minimise, and use none of the members for other kinds."""
    stated = any(_is_set(rules, name) for name in _SETTINGS)
    return not (stated or any(has_hook(rules, name) for name in _HOOKS))


def require_usable(rules: Rules[Any]) -> None:
    if not isinstance(rules.meanings, Mapping):
        raise RuleError("The rules' meanings must be a dictionary from label to text.")
    _require_one_of(rules, "objective", list(OBJECTIVES))
    if rules.rank_reduction is not None:
        _require_one_of(rules, "rank_reduction", list(FITS))
        if OBJECTIVES[rules.objective].adds_up:
            raise RuleError("Rank reduction keeps a best row, so it cannot be used for counting.")
        if not has_hook(rules, "row"):
            raise RuleError("Rank reduction needs a row() that gives each state's partition.")
    for name in "vertex_attributes", "edge_attributes":
        asked = getattr(rules, name)
        if not (isinstance(asked, Mapping) and all(map(_are_values, asked.values()))):
            raise RuleError(f'The rules\' {name} must be such as {{"weight": range(1, 10)}}.')
    match rules.largest_graph:
        case (int(vertices), int(edges)) if 1 <= vertices <= 16 and edges >= 0:
            _report_misspelt(rules)
        case _:
            raise RuleError(
                "The rules' largest_graph must be (vertices, edges), up to 16 vertices."
            )


def _are_values(values: object) -> bool:
    return isinstance(values, Sequence) and not isinstance(values, str) and len(values) > 0


def _require_one_of(rules: Rules[Any], name: str, choices: list[str]) -> None:
    if (given := getattr(rules, name)) not in choices:
        known = listing([f"“{choice}”" for choice in choices])
        raise RuleError(f"The rules' {name} is “{describe(given)}”. The choices are {known}.")


def _own_classes(rules: Rules[Any]) -> list[type]:
    return [kind for kind in type(rules).__mro__ if kind not in Rules.__mro__]


def _is_set(rules: Rules[Any], name: str) -> bool:
    return any(name in getattr(owner, "__dict__", ()) for owner in (rules, *_own_classes(rules)))


def _report_misspelt(rules: Rules[Any]) -> None:
    """A name that is close to a member's, and that the class never uses, is meant as that member.

    It is only a warning where the answer cannot depend on it, or where no member is close.
    """
    own = {name: value for kind in _own_classes(rules) for name, value in vars(kind).items()}
    unset = [name for name in (*_HOOKS, *_SETTINGS, *_HARMLESS, "accepts") if name not in own]
    spellings = {_bare(name): name for name in unset}
    for name in sorted(own.keys() - set(dir(Rules))):
        near = get_close_matches(_bare(name), spellings, 1, 0.84)
        meant = spellings[near[0]] if near else _SYNONYMS.get(_bare(name))
        suspect = meant in unset or _takes_node(own[name])
        if name.startswith("_") or not suspect or name in _names_used(rules):
            continue
        guess = meant if meant in unset else f"one of {listing([*_HOOKS[:1], 'join_key', 'row'])}"
        words = (
            f"The rules define {printable(name)}, which nothing uses. Did you mean {guess}? "
            "If not, start its name with an underscore."
        )
        if meant in unset and meant not in _HARMLESS:
            raise RuleError(words)
        warnings.warn(words, stacklevel=1)


def _takes_node(member: object) -> bool:
    return inspect.isfunction(member) and member.__code__.co_varnames[1:2] == ("node",)


def _bare(name: str) -> str:
    return name.replace("_", "").lower()


def _names_used(rules: Rules[Any]) -> set[str]:
    """By the methods of the class, and by the functions of the modules that they are from."""
    members = [value for kind in _own_classes(rules) for value in vars(kind).values()]
    inner = (getattr(m, key, m) for m in members for key in ("__wrapped__", "fget", "func"))
    methods = list(filter(inspect.isfunction, inner))
    beside = [f for m in methods for f in m.__globals__.values() if inspect.isfunction(f)]
    return {name for function in (*methods, *beside) for name in _names(function.__code__)}


def _names(code: CodeType) -> Iterator[str]:
    """Those that it loads, except from a node or a graph: `node.edge` is no use of `edge`."""
    for before, load in pairwise(dis.get_instructions(code)):
        owner = before.argval[-1:] if isinstance(before.argval, tuple) else (before.argval,)
        if load.opname.endswith(("_ATTR", "_METHOD")) and owner not in [("node",), ("graph",)]:
            yield load.argval
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)
