"""Errors, text, progress, bit masks and the numbered graph: what every other folder uses."""
