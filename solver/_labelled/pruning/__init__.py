"""Why a row can be left out: spared vertices, hopeless labels, and rows that beat it."""
