"""Everything a person sees: the app, the command line and the exports.

Only `show` is public. The mathematics is in `solver`.
"""

from explorer._exports.notebook import show

__all__ = ["show"]
