"""A model of H among some vertices: follow the one row that keeps them until it is refused, then
trace the fragment that became H back through the steps that made it."""

from collections.abc import Iterable, Sequence, Set

import networkx as nx

from solver._any_minor.fragments import Fragment, Fragments, FragmentSet, is_whole
from solver._any_minor.shapes import FIRST_SLOT, NOTHING
from solver._base.graph import NumberedGraph
from solver._base.progress import paced
from solver._decomposition.nice import NiceNode, assign_slots
from solver._minors.models import Model

_SHORTENED = 200  # nodes, up to which a model is made as small as deleting vertices can


class ModelFinder:
    def __init__(
        self,
        fragments: Fragments,
        members: Sequence[str],
        graph: NumberedGraph,
        nodes: list[NiceNode],
    ) -> None:
        self.fragments, self.members, self.nodes = fragments, members, nodes
        self.neighbours = graph.neighbours
        self.bit = {v: 1 << FIRST_SLOT + slot for v, slot in assign_slots(nodes).items()}

    def find(self, kept: Set[int]) -> Model | None:
        model = self._first(kept)
        for v in model.vertices if model and len(self.nodes) <= _SHORTENED else ():
            if model and v in model.vertices:
                model = self._first(set(model.vertices) - {v}) or model
        return model

    def _first(self, kept: Set[int]) -> Model | None:
        fragments, bit, sets = self.fragments, self.bit, list[FragmentSet]()
        for kind, bag, v, children in paced(self.nodes, "looking for H"):
            past = sets[-1] if children else fragments.start
            if kind == "join":
                past = fragments.join[sets[children[0]], past]
            elif kind == "forget" and v in kept:
                past = fragments.forget[past, bit[v], self._bits(self._beside(v, bag, kept))]
            sets.append(past)
            if kind == "join" or (kind == "introduce" and v in kept):
                order = sorted(filter(kept.__contains__, bag), key=bit.__getitem__)
                closing = [(u, self._beside(u, order[i:], kept)) for i, u in enumerate(order)]
                if fragments.holds_pattern[
                    past, tuple((bit[u], self._bits(x)) for u, x in closing)
                ]:
                    return self._traced(sets, closing, kept)
        return None

    def _beside(self, v: int, bag: Iterable[int], kept: Set[int]) -> list[int]:
        return sorted(
            (u for u in bag if u in self.neighbours[v] and u in kept), key=self.bit.__getitem__
        )

    def _bits(self, vertices: Iterable[int]) -> tuple[int, ...]:
        return tuple(map(self.bit.__getitem__, vertices))

    def _traced(
        self, sets: list[FragmentSet], closing: list[tuple[int, list[int]]], kept: Set[int]
    ) -> Model:
        choices, stages = _Choices(self.fragments, self.bit), [sets[-1]]
        for v, around in closing:
            stages.append(self.fragments.forget[stages[-1], self.bit[v], self._bits(around)])
        whole = fragment = _simplest(filter(is_whole, stages.pop()))
        for v, around in reversed(closing):
            fragment = choices.before_forgetting(fragment, stages.pop(), v, around)
        pending = [(len(sets) - 1, fragment)]
        while pending:
            t, fragment = pending.pop()
            kind, bag, v, children = self.nodes[t]
            if fragment.shape == NOTHING:
                continue
            if kind == "join":
                pair = choices.before_joining(fragment, *(sets[child] for child in children))
                pending += zip(children, pair, strict=True)
                continue
            if kind == "forget" and v in kept:
                fragment = choices.before_forgetting(
                    fragment, sets[t - 1], v, self._beside(v, bag, kept)
                )
            pending.append((t - 1, fragment))
        name = next(
            name
            for name, target in zip(self.members, self.fragments.targets, strict=True)
            if target.order == len(whole.shape[2]) and target.fits(whole.shape[2], target.order)
        )
        return choices.model(name)


class _Choices:
    """What was done to edges and vertices, gathered backwards."""

    def __init__(self, fragments: Fragments, bit: dict[int, int]) -> None:
        self.fragments, self.bit = fragments, bit
        self.added, self.contracted = nx.Graph(), nx.Graph()
        self.finished: list[int] = []  # the last vertex of each branch set

    def before_forgetting(
        self, made: Fragment, past: FragmentSet, v: int, around: list[int]
    ) -> Fragment:
        fragments, bit = self.fragments, self.bit
        stages: list[Set[Fragment]] = [past]
        for u in around:
            stages.append(fragments.offer(stages[-1], bit[u], bit[v]))
        results = fragments.forget_results[bit[v]]
        before = _simplest(f for f in stages.pop() if made in results[f])
        self.finished += [v] * (len(before.shape[2]) < len(made.shape[2]))
        for u in reversed(around):
            made, results = before, fragments.edge_results[bit[u] | bit[v]]
            if made not in (stage := stages.pop()):
                before = _simplest(f for f in stage if made in results[f])
                (self.added if before.edges < made.edges else self.contracted).add_edge(u, v)
        return before

    def before_joining(
        self, made: Fragment, left: FragmentSet, right: FragmentSet
    ) -> Sequence[Fragment]:
        (nothing,) = self.fragments.start
        if made in left or made in right:
            return (made, nothing) if made in left else (nothing, made)
        pairs = self.fragments.pairs_making(made, left, right)
        return min(pairs, key=lambda pair: (pair[0].shape, pair[1].shape))

    def model(self, name: str) -> Model:
        self.contracted.add_nodes_from(self.finished)
        sets = [sorted(nx.node_connected_component(self.contracted, v)) for v in self.finished]
        if not self.fragments.topological:
            return Model.of(name, sets, list(self.added.edges))
        paths = []
        for start, second in self.added.edges(self.finished):
            path = [start, second]
            while path[-1] not in self.finished:
                path += set(self.added[path[-1]]) - {path[-2]}
            paths.append(min(path, path[::-1]))
        return Model.of(name, sets, sorted(set(map(tuple, paths))))


def _simplest(fragments: Iterable[Fragment]) -> Fragment:
    return min(fragments, key=lambda f: (f.edges, sum(f.shape[0]).bit_count(), f.shape))
