"""A note names the line, and says what was made of it."""

import pytest

from solver._formats import parse_graph

ALONE = "Line 3 has only one name, “q”, so it gives a vertex but no edge."


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("a b\nb c\nq", ALONE),
        ("a b\nb c\nq\nr\ns", f"{ALONE} The same goes for 2 more lines."),
        ("p tw 2 1\n\n1 2", "Line 2 is blank, and was skipped."),
    ],
)
def test_a_note_says_what_became_of_the_line(text, note):
    assert note in parse_graph(text.encode()).notes
