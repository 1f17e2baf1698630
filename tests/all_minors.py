"""Brute force for any H: every minor of a small graph, by deleting and contracting."""

from functools import cache
from itertools import chain, combinations, groupby, permutations, product


@cache
def _canonical(size, edges):
    around = [[a + b - v for a, b in edges if v in (a, b)] for v in range(size)]

    def look(v):
        return sorted(len(around[u]) for u in around[v])

    ties = (permutations(list(tied)) for _, tied in groupby(sorted(range(size), key=look), look))
    places = ({v: i for i, v in enumerate(chain(*order))} for order in product(*ties))
    return size, min(
        tuple(sorted(tuple(sorted((at[a], at[b]))) for a, b in edges)) for at in places
    )


def _form(vertices, edges):
    at = {v: i for i, v in enumerate(vertices)}
    return _canonical(len(at), frozenset(tuple(sorted((at[a], at[b]))) for a, b in edges if a != b))


@cache
def _minors(form, topological):
    size, edges = form
    smaller = [_form(range(size), set(edges) - {edge}) for edge in edges]
    degree = [sum(v in edge for edge in edges) for v in range(size)]
    others = [[u for u in range(size) if u != v] for v in range(size)]
    smaller += [_form(others[v], edges) for v in range(size) if not degree[v]]
    for u, v in edges:
        if not topological or 2 in (degree[u], degree[v]):
            smaller.append(_form(others[v], [[u if x == v else x for x in e] for e in edges]))
    return frozenset([form]).union(*(_minors(minor, topological) for minor in smaller))


def holds_any(graph, patterns, topological=False, deleted=()):
    rest = graph.subgraph(set(graph) - set(deleted))
    minors = _minors(_form(rest, rest.edges), topological)
    return any(_form(pattern, pattern.edges) in minors for pattern in patterns)


def lightest(graph, patterns, topological=False, weight=lambda v: 1):
    sets = chain.from_iterable(combinations(graph, size) for size in range(len(graph) + 1))
    ranked = sorted((sum(map(weight, members)), i, members) for i, members in enumerate(sets))
    return next(
        w for w, _, members in ranked if not holds_any(graph, patterns, topological, members)
    )
