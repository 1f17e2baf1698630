"""A user's tree decomposition, in any of the ways in which one is written."""
