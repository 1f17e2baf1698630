"""The choice between two readings of a text."""

from urllib.parse import unquote
from xml.etree import ElementTree

import pytest

from explorer._model.readings import choices
from solver._formats import parse_graph


def offered(text):
    return choices(text.encode(), None, 1, parse_graph(text))


def test_both_readings_are_drawn_with_their_names_as_text():
    pair = offered("source,target\n<b>,a&b")
    assert [(choice.format, choice.size) for choice in pair] == [
        (None, "2 vertices, 1 edge"),
        ("edges", "4 vertices, 2 edges"),
    ]
    pictures = [ElementTree.fromstring(unquote(c.picture.partition(",")[2])) for c in pair]
    names = [set(picture.itertext()) for picture in pictures]
    assert names == [{"<b>", "a&b"}, {"<b>", "a&b", "source", "target"}]


@pytest.mark.parametrize("text", ["a b\nb c", "3 2\n1 2\n2 3"])
def test_there_is_no_choice_without_a_second_graph(text):
    assert offered(text) == ()
