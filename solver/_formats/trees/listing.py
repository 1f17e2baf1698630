"""Bags and tree edges as a text gives them, and the tree that joins them."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

import networkx as nx

from solver._base.errors import DecompositionError
from solver._base.progress import paced
from solver._base.text import count as count_of

Bag = frozenset[Hashable]


@dataclass
class Listing:
    """Bags go by their position."""

    bags: list[tuple[int, str, list[str]]] = field(default_factory=list)  # line, name, members
    edges: list[tuple[int, int]] = field(default_factory=list)
    root: int = 0
    renumbering: str = ""  # how the bags' names relate to the numbers that messages give them


def joined(
    bags: Sequence[Bag], edges: list[tuple[int, int]], notes: list[str]
) -> list[tuple[int, int]]:
    """The tree edges, completed if there are none, or if they give a tree for each component."""
    if len(edges) >= len(bags) - 1:
        return edges
    if not edges:
        notes.append("No tree edges were given, so a tree was found that fits the bags.")
        return _tree_for(bags)
    forest = nx.empty_graph(len(bags))
    forest.add_edges_from(edges)
    if len(forest) > len(bags):
        return edges
    trees = sorted(map(sorted, nx.connected_components(forest)))
    vertices = [{v for bag in tree for v in bags[bag]} for tree in trees]
    if not all(vertices) or sum(map(len, vertices)) > len(set().union(*vertices)):
        return edges
    notes.append(f"The bags form {count_of(len(trees), 'tree')}, which were joined into one.")
    return edges + [(0, tree[0]) for tree in trees[1:]]


def _tree_for(bags: Sequence[Bag]) -> list[tuple[int, int]]:
    """Tarjan and Yannakakis's maximum cardinality search, which finds a tree if any fits.

    The next bag is one with the most vertices seen. If a tree fits, the bag in which the latest of
    these was first seen holds them all.
    """
    homes: dict[Hashable, list[int]] = {}
    for position, bag in enumerate(bags):
        for v in bag:
            homes.setdefault(v, []).append(position)
    first_seen: dict[Hashable, tuple[int, int]] = {}  # the turn, and the bag
    seen_in = [0] * len(bags)  # −1 once taken
    waiting = [list(reversed(range(len(bags))))]  # by `seen_in`, with outdated entries
    edges = []
    for turn in paced(range(len(bags)), "finding a tree"):
        while not waiting[-1] or seen_in[waiting[-1][-1]] != len(waiting) - 1:
            (waiting[-1] or waiting).pop()
        position = waiting[-1].pop()
        seen_in[position] = -1
        shared = [v for v in bags[position] if v in first_seen]
        _, parent = max((first_seen[v] for v in shared), default=(0, 0))
        if not bags[parent].issuperset(shared):
            names = ", ".join(sorted(map(str, shared))[:12]) + ", …" * (len(shared) > 12)
            raise DecompositionError(
                "No tree fits these bags: in each one, the bags of some vertex are not connected. "
                f"Bag {position + 1} shares {names} with other bags that overlap in a ring; "
                "one of them would have to hold all of these.",
                sorted(shared, key=str),
            )
        edges += [(parent, position)] * bool(turn)
        for v in sorted(bags[position].difference(shared), key=str):  # alike on every run
            first_seen[v] = turn, position
            for other in homes[v]:
                if seen_in[other] >= 0:
                    seen_in[other] += 1
                    waiting += [[]] * (seen_in[other] == len(waiting))
                    waiting[seen_in[other]].append(other)
    return edges
