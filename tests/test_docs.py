"""The manual's examples run, and its links lead somewhere."""

import re

from explorer._model.saved import from_json
from tests.paths import TOP

PAGES = [TOP / "README.md", TOP / "sample_graphs" / "README.md", *sorted(TOP.glob("docs/*.md"))]


def example(page, language):
    return re.search(f"```{language}\n(.*?)```", (TOP / page).read_text("utf-8"), re.DOTALL)[1]


def test_the_readmes_python_example():
    names = {}
    exec(example("README.md", "python"), names)
    assert names["run"].size == 3


def test_the_examples_of_the_python_page(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text, names = (TOP / "docs" / "python.md").read_text("utf-8"), {}
    for source in re.findall("```python\n(.*?)```", text, re.DOTALL):
        exec(source, names)
    assert (tmp_path / "talk.pdf").read_bytes().startswith(b"%PDF")


def test_the_example_of_weights():
    names = {}
    exec(example("docs/any-pattern.md", "python"), names)
    assert names["run"].verified


def test_the_saved_file_example():
    assert from_json(example("docs/saving.md", "json")).solve().size == 1


def anchors(page):
    headings = re.findall("^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_between_pages():
    broken = []
    for page in PAGES:
        for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {path}#{anchor}")
    assert broken == []
