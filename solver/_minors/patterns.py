"""The patterns H: each one's graph, its structure lemma, and the families that the lemma allows."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import networkx as nx

from solver._base.errors import InputError
from solver._base.text import notation
from solver._labelled.families import clique, degree
from solver._labelled.families.base import Family
from solver._labelled.families.cactus import Cactus
from solver._labelled.families.diamond import Diamond
from solver._labelled.families.forest import Forest
from solver._labelled.families.paw import Paw
from solver._labelled.families.star import Star


@dataclass(frozen=True)
class Pattern:
    name: str
    symbol: str  # text
    lemma: str  # text
    edges: Callable[[], Iterable[tuple[int, int]]]
    families: Callable[[int], list[Family]]  # given the largest degree in G
    star_leaves: int = 0  # s, if H is K_{1,s}

    def graph(self) -> nx.Graph:
        return nx.Graph(self.edges())

    @property
    def relation(self) -> str:
        return "topological minor" if self.star_leaves >= 4 else "minor"

    @property
    def rank_based(self) -> bool:
        return any(family.shortest_forbidden_cycle for family in self.families(0))

    def has_apex(self, form: str) -> bool:
        return form == "paper" and self.rank_based


def _pattern(
    name: str, edges: str, condition: str, *families: Callable[[], Family], star_leaves: int = 0
) -> Pattern:
    symbol = re.sub(r"\d", r"_[\g<0>]", name)
    return Pattern(
        name,
        notation(symbol),
        notation(f"A graph has no {symbol} minor exactly when {condition}."),
        lambda: [(int(pair[0]), int(pair[1])) for pair in edges.split()],
        lambda _: [family() for family in families],
        star_leaves,
    )


def _star(s: int) -> Pattern:
    symbol = f"K_[1,{s}]"
    lemma = f"A graph has no {symbol} {'topological ' * (s >= 4)}minor exactly when "
    lemma += f"every degree is at most {s - 1}." if s > 1 else "it has no edge."
    if s >= 4:
        lemma += " As an ordinary minor this H is harder, and is not what is solved here."
    return Pattern(
        f"K1,{s}",
        notation(symbol),
        notation(lemma),
        lambda: ((0, leaf) for leaf in range(1, s + 1)),
        lambda largest: [degree.bounded_degree(s - 1, largest)],
        s,
    )


_EACH = "each component is "
_FIXED = [
    _pattern("P2", "01", "it has no edge, so S is a vertex cover",
             degree.independent_set, star_leaves=1),
    _pattern("P3", "01 02", "every degree is at most 1", degree.matching, star_leaves=2),
    _pattern("P4", "01 12 23", _EACH + "a star or a triangle", Star, clique.triangles),
    _pattern("C3", "01 12 20", "it is a forest, so S is a feedback vertex set", Forest),
    _pattern("C4", "01 12 23 30", _EACH + "a triangle cactus: all its cycles are triangles",
             Cactus),
    _pattern("paw", "01 12 20 03", _EACH + "a tree or a cycle", Forest, degree.Cycle),
    _pattern("chair", "01 02 03 34", _EACH + "a path, a cycle, a star, a paw, a diamond or a K_[4]",
             degree.paths_and_cycles, Star, clique.four_cliques, Paw, Diamond),
    _pattern("banner", "01 12 23 30 04", _EACH + "a triangle cactus, a cycle, a diamond or a K_[4]",
             Cactus, degree.Cycle, clique.four_cliques, Diamond),
]  # fmt: skip

_BY_NAME = {pattern.name.lower(): pattern for pattern in _FIXED}
_ALIASES = {
    **dict.fromkeys(["k2", "edge", "vc", "vertexcover"], "p2"),
    **dict.fromkeys(["k3", "triangle", "fvs", "feedbackvertexset"], "c3"),
    "square": "c4",
    "claw": "k1,3",
    "fork": "chair",
}

# One of each kind, in the order of the paper's sections.
NAMES = ("P2", "P3", "P4", "K1,3", "K1,4", "C3", "C4", "paw", "chair", "banner")


def pattern_named(name: str) -> Pattern:
    key = re.sub(r"[\s_{}-]", "", str(name)).lower().translate(str.maketrans("₁₂₃₄", "1234"))
    key = _ALIASES.get(key, key)
    if key in _BY_NAME:
        return _BY_NAME[key]
    if star := re.fullmatch(r"k1,0*([1-9][0-9]{0,17})", key):
        return _star(int(star[1]))
    raise InputError(
        f"There is no algorithm for a pattern named {name!r}. Choose P2, P3, P4, C3, C4, paw, "
        "chair, banner, or K1,s with a number s ≥ 1, as in K1,3."
    )
