"""Formats that have a specification, a file for each."""
