"""The patterns H, by name."""

import re
from dataclasses import dataclass

import networkx as nx

from solver._base.errors import InputError
from solver._base.text import notation

_EDGES = {
    "P2": "01",
    "P3": "01 02",
    "P4": "01 12 23",
    "C3": "01 12 20",
    "C4": "01 12 23 30",
    "paw": "01 12 20 03",
    "chair": "01 02 03 34",
    "banner": "01 12 23 30 04",
}
_BY_KEY = {name.lower(): name for name in _EDGES}
_ALIASES = {
    **dict.fromkeys(["k2", "edge", "vc", "vertexcover"], "p2"),
    **dict.fromkeys(["k3", "triangle", "fvs", "feedbackvertexset"], "c3"),
    "square": "c4",
    "claw": "k1,3",
    "fork": "chair",
}


@dataclass(frozen=True)
class Pattern:
    name: str
    star_leaves: int = 0  # s, if H is K_{1,s}

    @property
    def symbol(self) -> str:
        """Text."""
        return notation(re.sub(r"[\d,]+", r"_[\g<0>]", self.name))

    @property
    def relation(self) -> str:
        return "topological minor" if self.star_leaves >= 4 else "minor"

    def graph(self) -> nx.Graph:
        if self.star_leaves:
            return nx.star_graph(self.star_leaves)
        return nx.Graph((int(u), int(v)) for u, v in map(tuple, _EDGES[self.name].split()))


def pattern_named(name: str) -> Pattern:
    key = re.sub(r"[\s_{}-]", "", str(name)).lower().translate(str.maketrans("₁₂₃₄", "1234"))
    key = _ALIASES.get(key, key)
    if key in _BY_KEY:
        return Pattern(_BY_KEY[key], {"p2": 1, "p3": 2}.get(key, 0))
    if star := re.fullmatch(r"k1,0*([1-9][0-9]{0,17})", key):
        return Pattern(f"K1,{star[1]}", int(star[1]))
    raise InputError(
        f"There is no algorithm for a pattern named {name!r}. Choose P2, P3, P4, C3, C4, paw, "
        "chair, banner, or K1,s with a number s ≥ 1, as in K1,3."
    )
