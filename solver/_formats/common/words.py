"""The words by which sentences and captions differ from the names of vertices."""

import re

LONG_WORD = re.compile(r"[^\W\d_]{3,}")
# Words that sentences have and names seldom are.
OF_SENTENCES = re.compile(
    r"(?<![\w'-])(?:the|is|are|was|were|not|this|that|these|here|there|of|for|with|and|has|have"
    r"|you|your|my|our|we|it|please|thanks?|hello|dear|regards|sorry|error|denied|found|failed"
    r"|invalid|missing|unknown|undefined|unable|cannot|been|would|should|about"
    r"|der|das|ist|nicht|und|ein|eine|les|est|une|pas|que|una|lorem|ipsum)(?![\w'-])",
    re.IGNORECASE,
)
# Words that name a graph, and give none of its edges.
OF_FAMILIES = re.compile(
    r"graphs?|grid|cycle|path|clique|complete|wheel|hypercube|triangle|paw|claw|diamond|figure",
    re.IGNORECASE,
)
# Words with which people label a graph.
OF_CAPTIONS = re.compile(
    r"\b(?:(?:di)?graphs?|(?:graph|sparse)6|network|edges|vertices|nodes|adjacency|matrix|list"
    r"|figure|fig|table|example|exercise|problem|question|input|output|instance|title|name|author"
    r"|source|date|description|comment|treewidth|width|decomposition|bags|aufgabe|kanten)\b",
    re.IGNORECASE,
)
# Captions that have the shape of an edge.
SHORT_CAPTION = re.compile(
    r"^(?:(?:figure|fig\.|table|example|exercise|problem|question|task|graph|instance|case|page"
    r"|aufgabe) #?\d[\d.]*+|\d++ (?:vertices|nodes|edges)|thanks[!.]?)$",
    re.IGNORECASE | re.MULTILINE,
)


def is_balanced(text: str) -> bool:
    """Whether every bracket has its partner."""
    open_ones = []
    for bracket in re.findall(r"[\[\]{}()]", text):
        if bracket in "([{":
            open_ones.append(bracket)
        elif not open_ones or open_ones.pop() + bracket not in ("()", "[]", "{}"):
            return False
    return not open_ones
