"""Each export as bytes."""

import io

from explorer._exports.kinds import EXPORTS, Order, in_memory


def _file(kind, ending, *order):
    data = io.BytesIO()
    EXPORTS[kind].files[ending](data, Order(*order))
    return data.getvalue()


def image(scenes, step, format):
    return _file("image", f".{format}", scenes, range(step, step + 1))


def slides(scenes, steps):
    return in_memory("slides", Order(scenes, steps))[0]["-slides.pdf"]


def latex(scenes, steps):
    return _file("tex", ".tex", scenes, steps)


def csv(scenes, steps):
    return _file("csv", ".csv", scenes, steps)


def worksheet(scenes, steps, mode, answers):
    return _file("worksheet", "-key.pdf" if answers else "-worksheet.pdf", scenes, steps, mode)
