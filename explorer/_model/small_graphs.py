"""The drawings of H. The 30 graphs of the gallery have their customary ones."""

import cmath
from urllib.parse import quote

from explorer._layout import Position, layout
from explorer._layout.geometry import EDGE
from solver._minors import graph_named, symbol_of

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


_DRAWINGS: dict[str, _Points] = {
    "P2": (-0.7 + 0j, 0.7 + 0j),
    "P3": _TRIANGLE,
    "P4": _SQUARE,
    "K1,3": _TRIANGLE,
    "K1,4": _SQUARE,
    "C3": _TRIANGLE,
    "C4": _SQUARE,
    "paw": _PAW,
    "chair": _CHAIR,
    "banner": _FLAG,
    "diamond": _SQUARE,
    "K4": _TRIANGLE,
    "P5": _PENTAGON,
    "C5": _PENTAGON,
    "bull": _BULL,
    "cricket": _SQUARE,
    "co-banner": _HOUSE,
    "house": _HOUSE,
    "butterfly": _SQUARE,
    "dart": _KITE,
    "kite": _KITE,
    "K2,3": _SPINDLE,
    "gem": _PENTAGON,
    "book": _BOOK,
    "lollipop": _KITE,
    "K2,3+e": _SPINDLE,
    "W4": _SQUARE,
    "K5-P3": _HOUSE,
    "K5-e": _PENTAGON,
    "K5": _PENTAGON,
}
_WORDS = {"K1,3": "claw", "W4": "wheel"}


def label_of(name: str) -> str:
    """Text, for a button."""
    return _WORDS.get(name) or symbol_of(name)


def places_of(name: str) -> dict[int, Position]:
    """In pixels."""
    graph = graph_named(name)
    if name not in _DRAWINGS:
        return layout(graph)
    points = (0.7 * EDGE * point for point in _DRAWINGS[name])
    return {v: (point.real, point.imag) for v, point in zip(graph, points, strict=False)}


def icon_of(name: str) -> str:
    """A data address of the drawing in black."""
    points = _DRAWINGS.get(name) or _within_unit_square(
        [complex(*p) for p in places_of(name).values()]
    )
    graph, at = graph_named(name), [f"{p.real:.2f} {p.imag:.2f}" for p in points]
    lines = "".join(f"M{at[u]}L{at[v]}" for u, v in graph.edges)
    dots = "".join(f"M{at[v]}h0" for v in graph)
    return "data:image/svg+xml," + quote(
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="-1.45 -1.2 2.9 2.4" stroke="#000" '
        f'stroke-linecap="round"><path d="{lines}" stroke-width=".1"/>'
        f'<path d="{dots}" stroke-width=".42"/></svg>'
    )


def _within_unit_square(points: list[complex]) -> _Points:
    xs, ys = [p.real for p in points], [p.imag for p in points]
    centre = complex(min(xs) + max(xs), min(ys) + max(ys)) / 2
    reach = max(max(xs) - centre.real, 1.25 * (max(ys) - centre.imag), EDGE) / 1.15
    return tuple((point - centre) / reach for point in points)
