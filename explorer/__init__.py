"""Everything a person sees: the app, the command line and the exports.

Only `show` and `export` are public. The mathematics is in `solver`.
"""

from explorer._exports.public import export, show

__all__ = ["export", "show"]
