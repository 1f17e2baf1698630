"""A user's vertex cover, with no optional part."""

from solver import Rules


class Cover(Rules):
    def leaf(self, node):
        yield (), 0

    def introduce(self, node, state):
        yield tuple(v for v in node.bag if v in (*state, node.vertex)), 1
        if node.neighbours[node.vertex] <= set(state):
            yield state, 0

    def forget(self, node, state):
        yield tuple(v for v in state if v != node.vertex), 0

    def join(self, node, left, right):
        if left == right:
            yield left, -len(left)
