"""Names inside Streamlit's frontend that we rely on, and that it does not promise to keep."""

import re
from pathlib import Path

import pytest
import streamlit

from tests.paths import TOP


def text_of(folder, *endings):
    paths = [path for path in folder.rglob("*") if path.suffix in endings]
    return "\n".join(path.read_text("utf-8") for path in paths)


@pytest.fixture(scope="module")
def frontend():
    return text_of(Path(streamlit.__file__).with_name("static"), ".js")


def test_every_test_id_and_class_that_we_select_is_still_there(frontend):
    ours = text_of(TOP / "explorer", ".css", ".js", ".py")
    ids = set(re.findall(r"""data-testid\W?=\\?["']?([\w-]+)""", ours))
    classes = set(re.findall(r"\.(st[A-Z]\w*)", ours))
    assert ids and classes
    theirs = set(re.findall(r"""(?<=["'` ])st[A-Z][\w-]*(?=["'` ])""", frontend))
    assert (ids | classes) - theirs == set()


def test_hosts_are_still_told_of_the_address_as_we_tell_them(frontend):
    ours = text_of(TOP / "explorer" / "_static" / "courier", ".js")
    [(version, kind, field)] = re.findall(r'stCommVersion: (\d+), type: "(\w+)", (\w+):', ours)
    assert re.search(rf"stCommVersion:{version}\b", frontend)
    assert re.search(rf"type:.{kind}.,{field}:", frontend)
