"""The problem of excluding H: the named graphs, finding one in a graph, and naming what is left."""

from solver._minors.patterns import Pattern, pattern_named

__all__ = ["Pattern", "pattern_named"]
