"""The 30 connected graphs on two to five vertices, each with its customary drawing."""

import cmath
from dataclasses import dataclass
from urllib.parse import quote

import networkx as nx

from solver._base import notation

# Places for the vertices a, b, c, …, within the unit disc.
_Points = tuple[complex, ...]
_PENTAGON = tuple(cmath.rect(1, cmath.tau * (k / 5 - 0.25)) + 0.1j for k in range(5))
_TRIANGLE = (-0.8j, 0.92 + 0.8j, -0.92 + 0.8j, 0.22j)
_SQUARE = (-0.75 - 0.75j, 0.75 - 0.75j, 0.75 + 0.75j, -0.75 + 0.75j, 0j)
_HOUSE = (-0.65 - 0.2j, 0.65 - 0.2j, 0.65 + 0.9j, -0.65 + 0.9j, -0.95j)
_KITE = (-1.15 + 0j, -0.42 - 0.75j, 0.3 + 0j, -0.42 + 0.75j, 1.2 + 0j)
_SPINDLE = (-0.9j, 0.9j, -1 + 0j, 0j, 1 + 0j)
_BOOK = (-0.3 - 0.9j, -0.3 + 0.9j, -1.1 + 0j, 0.35 + 0j, 1.15 + 0j)
_FLAG = (-0.55 - 0.85j, 0.6 - 0.85j, 0.6 + 0.05j, -0.55 + 0.05j, -0.55 + 0.95j)
_CHAIR = (-0.5 + 0.05j, -0.5 - 0.9j, -0.5 + 0.95j, 0.55 + 0.05j, 0.55 + 0.95j)
_PAW = (0.1 + 0j, -0.95 - 0.7j, -0.95 + 0.7j, 1.1 + 0j)
_BULL = (-0.55 - 0.1j, 0.55 - 0.1j, 0.9j, -1 - 0.85j, 1 - 0.85j)


@dataclass(frozen=True)
class SmallGraph:
    label: str  # as in `notation`
    edges: str
    points: _Points
    pattern: str | None = None  # its name in the solver, if the paper has an algorithm for it

    @property
    def symbol(self) -> str:
        return notation(self.label)

    def graph(self) -> nx.Graph:
        return nx.Graph(tuple(edge) for edge in self.edges.split())

    def picture(self) -> str:
        """A data address of the drawing in black."""
        at = {v: f"{p.real:.2f} {p.imag:.2f}" for v, p in zip("abcde", self.points, strict=False)}
        lines = "".join(f"M{at[u]}L{at[v]}" for u, v in self.graph().edges)
        dots = "".join(f"M{at[v]}h0" for v in self.graph())
        return "data:image/svg+xml," + quote(
            '<svg xmlns="http://www.w3.org/2000/svg" viewBox="-1.45 -1.2 2.9 2.4" stroke="#000" '
            f'stroke-linecap="round"><path d="{lines}" stroke-width=".1"/>'
            f'<path d="{dots}" stroke-width=".42"/></svg>'
        )


SMALL_GRAPHS = (
    SmallGraph("P_[2]", "ab", (-0.7 + 0j, 0.7 + 0j), "P2"),
    SmallGraph("P_[3]", "ab ac", _TRIANGLE, "P3"),
    SmallGraph("P_[4]", "da ab bc", _SQUARE, "P4"),
    SmallGraph("claw", "da db dc", _TRIANGLE, "K1,3"),
    SmallGraph("K_[1,4]", "ea eb ec ed", _SQUARE, "K1,4"),
    SmallGraph("C_[3]", "ab bc ca", _TRIANGLE, "C3"),
    SmallGraph("C_[4]", "ab bc cd da", _SQUARE, "C4"),
    SmallGraph("paw", "ab bc ca ad", _PAW, "paw"),
    SmallGraph("chair", "ab ac ad de", _CHAIR, "chair"),
    SmallGraph("banner", "ab bc cd da de", _FLAG, "banner"),
    SmallGraph("diamond", "ab bc cd da ac", _SQUARE),
    SmallGraph("K_[4]", "ab bc ca da db dc", _TRIANGLE),
    SmallGraph("P_[5]", "de ea ab bc", _PENTAGON),
    SmallGraph("C_[5]", "ab bc cd de ea", _PENTAGON),
    SmallGraph("bull", "ab bc ca ad be", _BULL),
    SmallGraph("cricket", "ea eb ec ed cd", _SQUARE),
    SmallGraph("co-banner", "ab ae be bc cd", _HOUSE),
    SmallGraph("house", "ab bc cd da ae be", _HOUSE),
    SmallGraph("butterfly", "ea eb ec ed ad bc", _SQUARE),
    SmallGraph("dart", "ab bc cd da ac ce", _KITE),
    SmallGraph("kite", "ab bc cd da bd ce", _KITE),
    SmallGraph("K_[2,3]", "ac ad ae bc bd be", _SPINDLE),
    SmallGraph("gem", "ab ac ad ae bc cd de", _PENTAGON),
    SmallGraph("book", "ab ac ad ae bc bd be", _BOOK),
    SmallGraph("lollipop", "ab bc cd da ac bd ce", _KITE),
    SmallGraph("K_[2,3] + e", "ac ad ae bc bd be cd", _SPINDLE),
    SmallGraph("wheel", "ab bc cd da ea eb ec ed", _SQUARE),
    SmallGraph("K_[5] − P_[3]", "ab bc cd da ac bd ae be", _HOUSE),
    SmallGraph("K_[5] − e", "ab ac ad ae bc bd cd ce de", _PENTAGON),
    SmallGraph("K_[5]", "ab ac ad ae bc bd be cd ce de", _PENTAGON),
)
