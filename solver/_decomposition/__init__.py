"""Tree decompositions: finding one, validating one, and making it nice."""

from solver._decomposition.find import find_decomposition, is_treewidth
from solver._decomposition.tree import validate

__all__ = ["find_decomposition", "is_treewidth", "validate"]
