"""The whole course as a folder for any static host: a replay for each lesson, and an index."""

from collections.abc import Iterator
from html import escape
from itertools import groupby

from explorer._exports.assets import page_opening, style
from explorer._exports.replay import replay
from explorer._model.course import INTRODUCTION, TITLE, course
from explorer._model.job import Job
from explorer._scenes.glossary import terms
from explorer._scenes.scenes import Scenes

_INDEX = """{opening}
<style>{style}</style>
</head>
<body class="mx">
<main>
<h1>{title}</h1>
<p>{introduction}</p>
{parts}
<h2>Glossary</h2>
{glossary}
</main>
</body>
</html>
"""


def course_files() -> Iterator[tuple[str, str]]:
    """Each file's name and text."""
    for name, lesson in course().items():
        run, comparison = Job(lesson.document, lesson.rules(), compare=True).show()
        yield f"{name}.html", replay(Scenes(run, lesson.document, comparison), linked=True).html
    yield "index.html", _index()


def _index() -> str:
    parts = []
    for part, lessons in groupby(course().values(), key=lambda lesson: lesson.part):
        items = "".join(
            f'<li value="{it.number}"><a href="{it.name}.html">{escape(it.document.title)}</a>'
            f"<br>{escape(it.document.description)}</li>"
            for it in lessons
        )
        parts.append(f"<h2>{escape(part)}</h2><ol>{items}</ol>")
    return _INDEX.format(
        opening=page_opening(TITLE, scripts=False),
        title=TITLE,
        style=style("course"),
        introduction=escape(INTRODUCTION),
        parts="\n".join(parts),
        glossary=glossary_html(),
    )


def glossary_html() -> str:
    return "\n".join(
        f"<section><h3>{escape(topic)}</h3><dl>"
        + "".join(f"<dt>{escape(it['term'])}</dt><dd>{escape(it['meaning'])}</dd>" for it in listed)
        + "</dl></section>"
        for topic, listed in groupby(terms(), key=lambda term: term["topic"])
    )
