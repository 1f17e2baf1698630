"""One colour per meaning, for the screen and for every export.

The hues start from Okabe and Ito's colour-blind-safe set. A glyph or a word always goes with one.
"""

LIGHT = {
    "page": "#f6f7f9",
    "panel": "#ffffff",
    "line": "#d9dee5",
    "ink": "#1b2430",
    "muted": "#5a6675",
    "faint": "#a2adbb",
    "past": "#4a5768",  # vertices and edges already processed
    "bag": "#0b63b0",  # the current bag, node and selection
    "deleted": "#c8450a",
    "winner": "#8a5600",  # the starred rows
    "dropped": "#98336f",  # rank reduction
    "forbidden": "#c2103c",  # a copy of H, a refusal, a wrong row
    "good": "#00795a",
    "family0": "#00795a",
    "family1": "#6b4fc8",
    "family2": "#8a6a12",
    "family3": "#0a7f96",
    "family4": "#5c6f1d",
    "block0": "#56b4e9",
    "block1": "#e6b800",
    "block2": "#3cc79a",
    "block3": "#a08cf0",
    "block4": "#b9926a",
    "block5": "#8a97a8",
    "block6": "#e58fbf",
}

DARK = {
    **LIGHT,
    "page": "#10151c",
    "panel": "#19212b",
    "line": "#303c4b",
    "ink": "#e9eef4",
    "muted": "#a0adbd",
    "faint": "#627185",
    "past": "#b4c0cf",
    "bag": "#62b2f5",
    "deleted": "#ff8a50",
    "winner": "#f5c04a",
    "dropped": "#ec8fc6",
    "forbidden": "#ff6b86",
    "good": "#3fd0a2",
    "family0": "#3fd0a2",
    "family1": "#b3a0ff",
    "family2": "#d9bd6a",
    "family3": "#5cd3e6",
    "family4": "#b5cc66",
}

BLOCK_COLOURS = 7  # one for each vertex of the largest H
